"""Building cycles: by a construction, by a rule of one's own, or by search."""

import itertools
import os
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, SupportsFloat, SupportsIndex

from . import _arguments, _core
from ._arguments import Alphabet, Content, Number, Words, natural, optional
from ._cycle import CHUNK, Cycle, PatternCycle, Symbols
from ._errors import NotUniversal


def _shown(cycle: Symbols, alphabet: Alphabet, linear: bool = False) -> Any:
    """A `Cycle` is circular, and in the symbols from 1. Any other form of it is text."""
    return cycle.spell(alphabet, linear=linear) if linear or alphabet is not None else cycle


def generate(
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    method: str | None = None,
    seed: Number = None,
    samples: Number = None,
    sigma_n: Number | str = None,
    contains: Words = (),
    alphabet: Alphabet = None,
    linear: bool = False,
    algorithm: str | None = None,
    order_isomorphic: bool = False,
    symbols: Number = None,
) -> Any:
    """Build a `Cycle` in memory, and verify it. With `alphabet` or `linear`, return its text.

    The seed of "uniform" is 0 unless you give one, so equal calls give equal cycles. For a list
    of independent ones, give their number as `samples`. If no cycle holds the words, or has so
    few symbols, it raises `NoCycle`.

    >>> print(ucycle.generate(4))
    432142134132431241234231
    >>> [cycle.sigma_n for cycle in ucycle.generate(7, method="uniform", seed=1, samples=2)]
    [2570, 2542]
    >>> ucycle.generate(3, alphabet="abc")
    'cbacab'
    >>> print(ucycle.generate(3, order_isomorphic=True))
    564132
    """
    family, alphabet = _arguments.family(n, k, content), _arguments.names(alphabet)
    choice = _arguments.choice(method, seed, sigma_n, algorithm)
    if order_isomorphic:
        if _arguments.words(contains) or any(
            it is not None for it in (k, content, samples, *choice)
        ):
            raise ValueError("an order-isomorphic cycle takes only n and symbols")
        cycle = PatternCycle._of(_core.isomorphic(family.n, optional(symbols, "symbols")))
        return _shown(cycle, alphabet, linear)
    if symbols is not None:
        raise ValueError("symbols needs order_isomorphic=True")
    question = _arguments.question(family, alphabet, contains)
    made = question.generate(choice, optional(samples, "samples"))
    cycles = [_shown(Cycle._of(cycle), alphabet, linear) for cycle in made]
    return cycles[0] if samples is None else cycles


def stream(
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    method: str | None = None,
    seed: Number = None,
    sigma_n: Number | str = None,
    start: Number = None,
    count: Number = None,
) -> Iterator[int]:
    """Yield a cycle's symbols without holding them, from the rank `start` to its end.

    With `count` it yields that many, and goes round again if need be.

    >>> list(ucycle.stream(30, start=10**24, count=4))
    [22, 2, 21, 9]
    """
    family, choice = _arguments.family(n, k, content), _arguments.choice(method, seed, sigma_n)
    ends = optional(start, "start", None), optional(count, "count", None)
    symbols = _core.stream(family, choice, *ends)
    return itertools.chain.from_iterable(iter(lambda: symbols.take(CHUNK // 16), []))


def from_rule(n: SupportsIndex, rule: Callable[[int, tuple[int, ...], int], object]) -> Cycle:
    """Walk a rule from n…1, and verify the cycle.

    `rule(a, beta, z)` is called once for each permutation `a β z`. A true value takes σ_{n-1},
    to `β a z`, and a false one takes σ_n, to `β z a`. If that gives no cycle, `NotUniversal`
    shows the closed walks, and holds them all in `walks`.

    >>> print(ucycle.from_rule(3, lambda a, beta, z: beta == (3,)))
    321312
    >>> ucycle.from_rule(3, lambda a, beta, z: False)
    Traceback (most recent call last):
    ucycle.NotUniversal: the rule makes 2 closed walks, not one: 2 of length 3
      321
      123
    """
    n = natural(n, "n")
    if not callable(rule):
        raise TypeError(f"the rule must be a function of a, beta and z, not {type(rule).__name__}")
    cycle, walks, merges = _core.from_rule(n, rule)
    if cycle is not None:
        return Cycle._of(cycle)
    error = NotUniversal(_diagnosis(n, walks, merges))
    error.walks = [tuple(walk) for walk in walks]
    raise error


def _diagnosis(n: int, walks: list[list[int]], merges: list[list[int]]) -> str:
    def spell(word: list[int]) -> str:
        return _core.spell(word[:60], n) + "…" * (len(word) > 60)

    lengths = sorted(Counter(map(len, walks)).items(), reverse=True)
    sizes = ", ".join(f"{count} of length {length}" for length, count in lengths[:12])
    many = f"{len(walks)} closed walks, not one" if len(walks) > 1 else "1 closed walk, too short"
    lines = [f"the rule makes {many}: {sizes}{', …' * (len(lengths) > 12)}"]
    lines += [f"  {spell(walk)}" for walk in walks[:8]]
    if len(walks) > 8:
        lines.append(f"  and {len(walks) - 8} more, in this exception's `walks`")
    if merges:
        *beta, a, z = merges[0]
        lines.append(
            f"{spell([a, *beta, z])} and {spell([z, *beta, a])} both lead to {spell(merges[0])}: "
            "a rule must give the same answer when a and z change places"
        )
    return "\n".join(lines)


def search(
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    contains: Words = (),
    avoid: Words = (),
    avoid_bits: Words = (),
    alphabet: Alphabet = None,
    linear: bool = False,
    sigma_n: Number | str = None,
    symmetric: bool = False,
    seed: SupportsIndex = 0,
    time_limit: SupportsFloat | None = 60,
    dimacs: str | os.PathLike[str] | None = None,
) -> Any:
    """Return a `Cycle` that meets the constraints, or None if there is provably none.

    After `time_limit` seconds it raises `Undecided`. None sets no limit. With `alphabet` or
    `linear`, the cycle comes as text.

    >>> ucycle.search(4, avoid_bits=["000", "111"]) is None
    True
    >>> "000" in ucycle.search(6, avoid_bits=["000", "111"]).bits
    False
    """
    family, alphabet = _arguments.family(n, k, content), _arguments.names(alphabet)
    if isinstance(time_limit, str):
        raise TypeError("time_limit must be a number of seconds, not str")
    seconds = float("inf" if time_limit is None else time_limit)
    question = _arguments.question(family, alphabet, contains, avoid, avoid_bits)
    choice = _arguments.choice(None, natural(seed, "seed"), sigma_n)
    found = question.search(choice, bool(symmetric), seconds, dimacs)
    return None if found is None else _shown(Cycle._of(found), alphabet, linear)


def enumerate(
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    contains: Words = (),
    alphabet: Alphabet = None,
    up_to: str = "rotation",
    limit: Number = None,
) -> Iterator[Any]:
    """Yield the least string of each class, in order. Over a million need a `limit`.

    Each is a `Cycle` or, with an `alphabet`, its text.

    >>> [str(cycle) for cycle in ucycle.enumerate(3)]
    ['121323', '123132', '123213']
    """
    family, alphabet = _arguments.family(n, k, content), _arguments.names(alphabet)
    question = _arguments.question(family, alphabet, contains)
    cycles = question.enumerate(up_to, optional(limit, "limit", 62))
    batch = 64 if family.n < 7 else 1
    found = itertools.chain.from_iterable(iter(lambda: cycles.take(batch), []))
    return (_shown(Cycle._of(cycle), alphabet) for cycle in found)
