"""Hamilton cycles and paths in the Cayley digraph of any permutations.

A step takes π to π∘g, whose i-th symbol is π's g(i)-th. GAP, Sage and SymPy multiply the other way
round, which reverses every word. The generators are the letters a, b, c, … in the order given.

Give them as one text or as a list. Each is a text as the command takes it ("2314", "(1 2 3)",
"sigma_3", "pancake"), a sequence of the integers from 1, or a permutation of Sage or SymPy. SymPy's
point 0 is our symbol 1. A group of Sage or SymPy stands for its generators.

>>> ucycle.cayley.count(4, ["(1 2)", "(2 3)", "(3 4)"])
88
>>> ucycle.cayley.search(5, "sigma-tau").uses
{'a': 84, 'b': 36}
"""

import itertools
import json
import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, SupportsFloat, SupportsIndex

from . import _arguments, _core
from ._arguments import File, Number, natural, optional
from ._errors import Undecided
from ._graphs import Graph

__all__ = ["Tour", "count", "generate", "graph", "info", "search", "stream", "verify"]

Permutation = tuple[int, ...]


class Tour:
    """A verified Hamilton cycle or path. `word` is walked from the identity, and `str` gives it too."""

    def __init__(self, inner: _core.Tour) -> None:
        self._inner, generators = inner, inner.generators()
        self.word, self.is_path = inner.word(), inner.is_path()
        self.generators = dict(
            zip(generators.names(), map(tuple, generators.permutations()), strict=True)
        )
        self.uses = dict(zip(self.generators, inner.uses(), strict=True))
        self.n = len(generators.permutations()[0])

    def __str__(self) -> str:
        return self.word

    def __repr__(self) -> str:
        shown = self.word if len(self.word) <= 40 else self.word[:30] + "…"
        kind = "path" if self.is_path else "cycle"
        return f"<Tour {shown}: a Hamilton {kind}, n = {self.n}, length {len(self)}>"

    def __len__(self) -> int:
        return sum(self.uses.values())

    def __iter__(self) -> Iterator[str]:
        return iter(self.word if "a" in self.generators else self.word.split())

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self.word, self.n, tuple(self.generators.values()), self.is_path)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tour) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.word)

    def permutations(self) -> Iterator[Permutation]:
        """Yield each element once, in order from the identity."""

        def step(perm: Permutation, letter: str) -> Permutation:
            return tuple(perm[at - 1] for at in self.generators[letter])

        walk = itertools.accumulate(self, step, initial=tuple(range(1, self.n + 1)))
        return itertools.islice(walk, len(self) + self.is_path)


def _restore(word: str, n: int, generators: Iterable[Permutation], path: bool) -> Tour:
    return verify(word, n, generators, path=path)


def _text(perm: Any, n: int | None) -> str:
    """Write one permutation as the library reads it. Sage and SymPy may leave out the last fixed points."""
    if isinstance(perm, str):
        return perm
    is_foreign = type(perm).__module__.startswith(("sage.", "sympy."))
    if hasattr(perm, "array_form"):
        symbols = [point + 1 for point in perm.array_form]
    else:
        symbols = _arguments.naturals(
            perm.tuple() if is_foreign and hasattr(perm, "tuple") else perm, "a permutation"
        )
    if is_foreign and n is not None:
        symbols += range(len(symbols) + 1, n + 1)
    return str(symbols)


def _texts(generators: Any, n: int | None) -> list[str]:
    if hasattr(generators, "gens"):
        generators = generators.gens()
    elif hasattr(generators, "is_transitive"):
        generators = generators.generators
    if (
        isinstance(generators, str)
        or hasattr(generators, "array_form")
        or hasattr(generators, "cycle_string")
    ):
        return [_text(generators, n)]
    found = _arguments.items(generators, "the generators")
    is_one = bool(found) and all(hasattr(it, "__index__") for it in found)
    return [_text(it, n) for it in ([found] if is_one else found)]


def _generators(n: SupportsIndex, generators: Any) -> _core.Generators:
    size = natural(n, "n")
    return _core.Generators(size, _texts(generators, min(size, 1000)))


def info(n: SupportsIndex, generators: Any) -> dict[str, Any]:
    """Return the group's `order`, its `generators` with their orders, and any `obstruction` to a cycle.

    >>> facts = ucycle.cayley.info(6, "sigma-tau")
    >>> facts["order"], facts["obstruction"]
    (720, 'rankin')
    """
    facts: dict[str, Any] = json.loads(_generators(n, generators).info())
    for part in facts, *facts["generators"]:
        part["order"] = int(part["order"])
    return facts


def verify(source: Any, n: Number = None, generators: Any = None, *, path: bool = False) -> Tour:
    """Verify a word, a list of permutations, or a `Path` to a file of either.

    It raises `NotHamiltonian` with the first fault. Without generators it takes only a list, whose
    steps must be one of the named sets.

    >>> ucycle.cayley.verify("aabaab", 3, "sigma-tau")
    <Tour aabaab: a Hamilton cycle, n = 3, length 6>
    """
    size = optional(n, "n")
    if isinstance(source, Tour) and generators is None:
        size, generators = source.n, list(source.generators.values())
    if isinstance(source, os.PathLike):
        source = Path(source)
    elif isinstance(source, str | Tour):
        source = str(source)
    else:
        source = "\n".join(_text(it, size) for it in _arguments.items(source, "the list"))
    texts = [] if generators is None else _texts(generators, size and min(size, 1000))
    return Tour(_core.tour(source, size, texts, bool(path)))


def search(
    n: SupportsIndex,
    generators: Any,
    *,
    path: bool = False,
    avoid: str | Iterable[str] = (),
    fewest: str | None = None,
    most: str | None = None,
    seed: SupportsIndex = 0,
    time_limit: SupportsFloat | None = 60,
    certificate: File = None,
) -> Tour | None:
    """Return a Hamilton cycle or path that avoids some words, or None if there is provably none.

    With a letter as `fewest` or `most`, its number of uses is proved best. After `time_limit` seconds
    it raises `Undecided`, which holds the best so far. `certificate` is a file for the evidence that
    there is none, or no better one.

    >>> ucycle.cayley.search(4, "sigma-tau") is None
    True
    >>> ucycle.cayley.search(4, "pancake", fewest="a").uses["a"]
    3
    """
    effort = _arguments.effort(fewest is not None, most is not None, time_limit, None, certificate)
    words = ["".join(avoid)] if _arguments.is_one_word(avoid) else ["".join(it) for it in avoid]
    letter = most if fewest is None else fewest
    try:
        found = _generators(n, generators).search(
            bool(path), words, letter, natural(seed, "seed"), effort
        )
    except Undecided as error:
        error.best = None if error.best is None else Tour(error.best)
        raise
    return None if found is None else Tour(found)


def count(n: SupportsIndex, generators: Any, *, by: str | None = None, force: bool = False) -> Any:
    """Return the number of directed Hamilton cycles or, with a letter `by`, {its uses: cycles}.

    >>> ucycle.cayley.count(4, "star", by="a")
    {4: 12, 10: 24}
    """
    counts = dict(_generators(n, generators).count(by, bool(force)))
    return sum(counts.values()) if by is None else counts


def generate(n: SupportsIndex, method: str, *, path: bool = False) -> Tour:
    """Build "sigma-tau", "corbett", "zaks" or "plain-changes" in memory, and verify it.

    The letters are those of the set "sigma-tau", "rotator", "pancake" or "adjacent".

    >>> print(ucycle.cayley.generate(3, "zaks"))
    ababab
    """
    return Tour(_core.construct(method, natural(n, "n"), bool(path)))


def stream(n: SupportsIndex, method: str, *, path: bool = False) -> Iterator[int]:
    """Yield the steps of a construction at any n, each as the number of its generator, from 1.

    >>> next(ucycle.cayley.stream(100, "plain-changes"))
    99
    """
    letters = _core.Letters(method, natural(n, "n"), bool(path))
    return (it + 1 for batch in iter(lambda: letters.take(1024), []) for it in batch)


def graph(n: SupportsIndex, generators: Any, *, cycle: Tour | str | None = None) -> Graph:
    """Build the digraph, and mark a `Tour` or the word of a cycle. An arc's label is its letter.

    >>> ucycle.cayley.graph(4, "pancake").to_networkx().number_of_edges()
    72
    """
    tour = verify(cycle, n, generators) if isinstance(cycle, str) else cycle
    figure = _core.Figure.of_digraph(
        _generators(n, generators), None if tour is None else tour._inner
    )
    return Graph(figure, f"cayley: n = {n}")
