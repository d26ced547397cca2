"""Cycles from a rule of one's own."""

import operator
from collections.abc import Callable, Sequence
from typing import Any, SupportsIndex

from . import _arguments, _core
from ._arguments import Content, Number, Word
from ._cycle import Cycle
from ._errors import NotUniversal


def from_rule(
    n: Number = None,
    rule: Callable[[int, tuple[int, ...], int], object] | None = None,
    *,
    content: Content = None,
    start: Word | None = None,
) -> Cycle:
    """Walk a rule that chooses rotations, and verify the cycle.

    `rule(a, beta, z)` is called once for each permutation `a β z`. A true value takes σ_{n-1},
    to `β a z`, and a false one takes σ_n, to `β z a`. The walk begins at `start`: by default n…1,
    or the least permutation of a multiset. If that gives no cycle, `NotUniversal` shows the
    closed walks, and holds them all in `walks`.

    >>> print(ucycle.from_rule(3, lambda a, beta, z: beta == (3,)))
    321312
    >>> print(ucycle.from_rule(content=[2, 2], rule=lambda a, beta, z: beta == (1, 2)))
    112122
    >>> ucycle.from_rule(3, lambda a, beta, z: False)
    Traceback (most recent call last):
    ucycle.NotUniversal: the rule makes 2 closed walks, not one: 2 of length 3
      321
      123
    """
    family = _arguments.family(n, None, content)
    if not callable(rule):
        raise TypeError(f"the rule must be a function of a, beta and z, not {type(rule).__name__}")

    def choose(a: int, beta: tuple[int, ...], z: int) -> bool:
        try:
            return bool(rule(a, beta, z))
        except Exception as error:
            _locate(error, f"at the window {_spell(family, (a, *beta))}, with z = {z}")
            raise

    descending = range(family.n, 0, -1) if content is None else None
    return _follow(family, descending if start is None else start, choose, True)


def from_successor(
    successor: Callable[[tuple[int, ...]], SupportsIndex],
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    start: Word | None = None,
) -> Cycle:
    """Walk a rule that gives the symbol after each window, in any family, and verify the cycle.

    It begins at the window `start`, or else at the least. It fails as `from_rule` does.

    >>> print(ucycle.from_successor(lambda window: window[0] % 4 + 1, 4, 1))
    1234
    """
    if not callable(successor):
        raise TypeError(f"the rule must be a function of a window, not {type(successor).__name__}")
    family = _arguments.family(n, k, content)

    def checked(window: tuple[int, ...]) -> int:
        try:
            symbol = successor(window)
        except Exception as error:
            _locate(error, f"at the window {_spell(family, window)}")
            raise
        is_integer = hasattr(symbol, "__index__") and not isinstance(symbol, bool)
        if not is_integer or not 0 <= operator.index(symbol) < 2**32:
            place = _spell(family, window)
            raise ValueError(
                f"after the window {place} the rule gives {symbol!r}, which is no symbol"
            )
        return operator.index(symbol)

    return _follow(family, start, checked, False)


def _spell(family: _core.Family, word: Sequence[int]) -> str:
    return _core.spell(word, len(family.content) if family.content else family.n)


def _locate(error: Exception, place: str) -> None:
    """Add to a rule's own exception where it was raised. Its type stays, for those who catch it."""
    if len(error.args) == 1 and str(error) == error.args[0]:
        error.args = (f"{error} (in the rule, {place})",)
    elif not error.args:
        error.args = (f"in the rule, {place}",)
    else:
        vars(error).setdefault("__notes__", []).append(f"in the rule, {place}")


def _follow(family: _core.Family, start: Word | None, rule: Any, rotates: bool) -> Cycle:
    word = None if start is None else _arguments.word(start, "start")
    cycle, diagnosis, walks = _core.from_rule(family, word, rule, rotates)
    if cycle is not None:
        return Cycle._of(cycle)
    error = NotUniversal(diagnosis)
    error.walks = [tuple(walk) for walk in walks]
    raise error
