"""The entry points of the command and the experiments."""

import signal
import sys
from collections.abc import Callable
from functools import partial
from typing import NoReturn

from . import _core


def run(name: str) -> NoReturn:
    # Python would put off Ctrl-C until the program had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        sys.exit(_core.run([name, *sys.argv[1:]]))
    except ValueError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


def __getattr__(name: str) -> Callable[[], NoReturn]:
    """Give pyproject.toml an entry point for any program: `k_perms` runs `ucycle-k-perms`."""
    if name.startswith("_"):
        raise AttributeError(name)
    return partial(run, name if name == "ucycle" else f"ucycle-{name.replace('_', '-')}")
