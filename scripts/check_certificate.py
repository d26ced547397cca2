#!/usr/bin/env python3
"""Check a certificate of ucycle: that no cycle answers its question.

This file uses only Python's standard library, and shares no code with ucycle. It builds the digraph
and the clauses from the question alone. All that it takes from the certificate's cuts is some sets
of vertices. A Hamilton cycle leaves every set that is neither empty nor everything, so no set can
make it believe a falsehood. It prints the question, which you should compare with the claim.

Exit 0 means that it is convinced, and exit 1 that it is not.
"""

import argparse
import functools
import itertools
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any

Word = tuple[int, ...]
# For each vertex, where each mark leads. A mark is a bit, a generator, or else the next symbol.
Digraph = dict[Word, dict[int, Word]]
Arc = tuple[Word, int]

# The keys that a question may have, each with its type, or with that of its items in a list.
COUNTS = ["sigma_n", "sigma_n_at_least", "sigma_n_at_most"]
UNIVERSAL = {"content": [int], "contains": [str], "avoid": [str], "avoid_bits": [str]}
UNIVERSAL_TYPES = {**UNIVERSAL, "symmetric": bool, **dict.fromkeys(["n", "k", *COUNTS], int)}
CAYLEY = {"generators": [str], "avoid": [str], "path": bool, "letter": str}
CAYLEY_TYPES = {**CAYLEY, **dict.fromkeys(["n", "uses_at_least", "uses_at_most"], int)}


def require(condition: object, complaint: str) -> None:
    if not condition:
        sys.exit(f"not convinced: {complaint}")


class Clauses:
    """Clauses on one variable for each arc, which say that the chosen arcs form closed walks."""

    def __init__(self, digraph: Digraph) -> None:
        self.digraph, self.fresh = digraph, itertools.count(1)
        self.arc = {(v, mark): next(self.fresh) for v in digraph for mark in digraph[v]}
        self.clauses: list[list[int]] = []
        entering: dict[Word, list[int]] = {v: [] for v in digraph}
        for (v, mark), variable in self.arc.items():
            entering[digraph[v][mark]].append(variable)
        for v in digraph:
            for group in [self.arc[v, mark] for mark in digraph[v]], entering[v]:
                self.clauses += [group] + [[-a, -b] for a, b in itertools.combinations(group, 2)]

    def forbid(self, arcs: list[Arc]) -> None:
        self.clauses.append([-self.arc[arc] for arc in arcs])

    def forbid_everywhere(self, marks: Word) -> None:
        """No walk from any vertex has these marks."""
        for v in self.digraph:
            arcs = []
            for mark in marks:
                if mark not in self.digraph[v]:
                    break
                arcs.append((v, mark))
                v = self.digraph[v][mark]
            else:
                self.forbid(arcs)

    def at_least(self, literals: list[int]) -> list[int]:
        """Return literals of which number i, from 0, is true if more than i of these are."""
        if len(literals) < 2:
            return literals
        half = len(literals) // 2
        left, right = self.at_least(literals[:half]), self.at_least(literals[half:])
        total = [next(self.fresh) for _ in literals]
        for i, j in itertools.product(range(len(left) + 1), range(len(right) + 1)):
            if i + j:
                self.clauses.append(
                    [-x for x in left[:i][-1:] + right[:j][-1:]] + [total[i + j - 1]]
                )
        return total

    def at_most(self, literals: list[int], bound: int) -> None:
        if bound < len(literals):
            self.clauses.append([-self.at_least(literals)[bound]] if bound >= 0 else [])

    def cut(self, inside: set[Word], vertices: int) -> None:
        require(0 < len(inside) < vertices, "a cut is empty, or holds every vertex")
        arcs = ((v, mark, w) for v in inside for mark, w in self.digraph[v].items())
        self.clauses.append([self.arc[v, mark] for v, mark, w in arcs if w not in inside])

    def are_refuted(self, solver: str) -> bool:
        with tempfile.TemporaryDirectory() as folder:
            lines = [f"p cnf {next(self.fresh)} {len(self.clauses)}"]
            lines += [" ".join(map(str, [*clause, 0])) for clause in self.clauses]
            path = Path(folder, "question.cnf")
            path.write_text("\n".join(lines) + "\n")
            said = subprocess.run([solver, str(path)], capture_output=True, text=True).stdout
        return bool({"s UNSATISFIABLE", "UNSATISFIABLE"} & set(said.splitlines()))


def taking(digraph: Digraph, mark: int) -> dict[Word, Word]:
    """Return where a mark leads from each vertex, or where its first arc does if it lacks the mark."""
    return {v: ways.get(mark, next(iter(ways.values()))) for v, ways in digraph.items()}


def orbits(successor: dict[Word, Word]) -> Iterator[list[Word]]:
    """Yield the closed walks of a permutation of the vertices."""
    left = dict(successor)
    for v in successor:
        walk = []
        while v in left:
            walk.append(v)
            v = left.pop(v)
        if walk:
            yield walk


def possible_counts(digraph: Digraph, mark: int) -> set[int]:
    """Return how often a Hamilton cycle can take a mark, if the marks are 0 and 1.

    A vertex that takes the mark forces the other vertex that could enter its successor to take it
    too. So the vertices fall into blocks that choose together. Changing the choice of a block of m
    vertices makes m-1 exchanges of successors, and each exchange changes the number of closed walks
    by exactly 1. So j blocks can take the mark only if j(m-1) exchanges lead from the walks without
    it to one walk, and those of the other blocks lead there from the walks that always take it. For
    odd m, the parity in this is Rankin's test. For m = 2 it gives the possible σ_n counts.
    """
    always, never = taking(digraph, mark), taking(digraph, 1 - mark)
    before = {w: v for v, w in never.items()}
    blocks = [len(it) for it in orbits({v: before[always[v]] for v in digraph}) if len(it) > 1]
    require(len(set(blocks)) <= 1, "the blocks differ in size")
    m, forced = max(blocks, default=2), sum(list(ways) == [mark] for ways in digraph.values())
    ahead, behind = (len(list(orbits(walks))) - 1 for walks in (never, always))
    return {
        forced + j * m
        for j in range(len(blocks) + 1)
        if ahead <= j * (m - 1) and (j * (m - 1) - ahead) % 2 == 0
        if behind <= (len(blocks) - j) * (m - 1)
    }


def closes_early(digraph: Digraph) -> bool:
    """Say whether a cycle in a Cayley digraph with two generators must repeat tts, which closes early.

    It must if t has order 3, and s or ts has order 2. docs/cayley.md has the two proofs.
    """

    def order(*word: int) -> int:
        ends = {v: functools.reduce(lambda at, mark: digraph[at][mark], word, v) for v in digraph}
        return len(next(orbits(ends)))

    return any(
        order(t) == 3 and 2 in (order(s), order(t, s)) and 3 * order(t, t, s) < len(digraph)
        for t, s in [(0, 1), (1, 0)]
    )


def least_share(patterns: list[Word], marks: int, counted: set[int]) -> Fraction:
    """Return the least share of some marks in a circular word that avoids the patterns, or 2 if none does.

    The word is a closed walk among the patterns' prefixes. Karp's formula gives the least mean.
    """
    states = {pattern[:i] for pattern in patterns for i in range(len(pattern))} | {()}
    arcs = []
    for word in (state + (mark,) for state in states for mark in range(marks)):
        endings = [word[i:] for i in range(len(word) + 1)]
        if not any(ending in patterns for ending in endings):
            arcs.append(
                (word[:-1], next(it for it in endings if it in states), word[-1] in counted)
            )
    least = [dict.fromkeys(states, 0)]  # The least weight of a walk of each length to each state.
    for _ in states:
        weights = [(least[-1][a] + weight, b) for a, b, weight in arcs if a in least[-1]]
        least.append({b: weight for weight, b in sorted(weights, reverse=True)})
    n = len(states)
    means = (max(Fraction(least[n][s] - least[k][s], n - k) for k in range(n)) for s in least[n])
    return min(means, default=Fraction(2))


def symbols(text: str, size: int) -> Word:
    return tuple(map(int, text.split())) if size > 35 else tuple(int(c, 36) for c in text)


def universal(question: dict[str, Any], cuts: list[list[str]]) -> tuple[Clauses, list[Word], int]:
    """The vertices are the windows. With k = n-1 the marks are the bits, and 0 is σ_n."""
    require(
        ("content" in question) != ("n" in question or "k" in question), "which family is meant?"
    )
    content = question.get("content") or [1] * question["n"]
    n, size = sum(content), len(content)
    k = question.get("k", n - 1)
    require(0 < k < n and min(content) > 0, "this is no family")

    def followers(word: Word) -> list[int]:
        return [s for s in range(1, size + 1) if word.count(s) < content[s - 1]]

    windows: list[Word] = [()]
    for _ in range(k):
        windows = [word + (s,) for word in windows for s in followers(word)]
    # σ_n brings in the one symbol that the window lacks.
    digraph = {
        v: {int(s not in followers(v)) if k == n - 1 else s: v[1:] + (s,) for s in followers(v[1:])}
        for v in windows
    }
    clauses = Clauses(digraph)
    for key in "contains", "avoid":
        for word in (symbols(text, size) for text in question.get(key, [])):
            held = [word[i : i + k] for i in range(max(len(word) - k, 0) + 1)]
            require(held[0] and min(word) > 0 and max(word) <= size, "a word has a foreign symbol")
            if any(it.count(s) > content[s - 1] for it in held for s in it):
                require(key == "avoid", "no cycle could hold one of the words")
                continue
            pairs = itertools.pairwise(held)
            arcs = [(v, mark) for v, w in pairs for mark in digraph[v] if digraph[v][mark] == w]
            if key == "avoid":
                clauses.forbid(arcs)
            else:
                clauses.clauses += [[clauses.arc[arc]] for arc in arcs]
    has_bits = question.get("avoid_bits") or set(COUNTS) & set(question)
    require(k == n - 1 or not has_bits, "bits need k = n-1")
    if question.get("symmetric"):
        # The bits have the form ww only if a transposition keeps them (docs/symmetry.md). Without
        # words, relabelling turns that transposition into (1 2).
        require(k == n - 1 == size - 1, "symmetry needs k = n-1 and distinct symbols")
        has_words = question.get("contains") or question.get("avoid")
        swaps = list(itertools.combinations(range(1, n + 1), 2))[: None if has_words else 1]
        chosen = [next(clauses.fresh) for _ in swaps]
        clauses.clauses.append(chosen)
        for (i, (a, b)), v in itertools.product(enumerate(swaps), digraph):
            image = tuple({a: b, b: a}.get(s, s) for s in v)
            clauses.clauses.append([-chosen[i], -clauses.arc[v, 0], clauses.arc[image, 0]])
    for cut in cuts:
        inside = {symbols(text, size) for text in cut}
        require(inside <= digraph.keys(), "a word of a cut is no vertex")
        clauses.cut(inside, len(digraph))
    patterns = [tuple(map("01".index, bits)) for bits in question.get("avoid_bits", [])]
    return clauses, patterns, 2 if k == n - 1 else 0


def letters(text: str, size: int) -> Word:
    word = [int(it) - 1 for it in text.split()] if size > 26 else [ord(c) - ord("a") for c in text]
    require(all(0 <= letter < size for letter in word), f"{text!r} is no word in the generators")
    return tuple(word)


def cayley(question: dict[str, Any], cuts: list[list[str]]) -> tuple[Clauses, list[Word], int]:
    """The vertices are the group's elements, and the marks are the generators. π steps to π∘g."""
    n, size = question["n"], len(question["generators"])
    generators, identity = [symbols(it, n) for it in question["generators"]], tuple(range(1, n + 1))
    require(all(sorted(g) == list(identity) for g in generators), "a generator is no permutation")
    require(
        len({identity, *generators}) == size + 1 > 1, "a generator is repeated, or the identity"
    )
    digraph: Digraph = {}
    waiting = [identity]
    while waiting:
        if (v := waiting.pop()) not in digraph:
            digraph[v] = {mark: tuple(v[i - 1] for i in g) for mark, g in enumerate(generators)}
            waiting += digraph[v].values()
    elements = len(digraph)
    if question.get("path"):
        # A path from the identity closes through one more vertex, by arcs with no letter.
        digraph = {v: {**ways, -1: ()} for v, ways in digraph.items()} | {(): {-1: identity}}
    clauses = Clauses(digraph)
    for cut in cuts:
        inside = set()
        for text in cut:
            v = identity
            for letter in letters(text, size):
                v = digraph[v][letter]
            inside.add(v)
        clauses.cut(inside, elements)
    patterns = [letters(text, size) for text in question.get("avoid", [])]
    return clauses, patterns, size


def check(certificate: dict[str, Any], solver: str) -> str:
    """Return why no cycle answers the question, or exit."""
    is_known = certificate["format"] == "ucycle-certificate" and certificate["schema"] == 1
    require(is_known, "this is no certificate of schema 1")
    question = certificate["question"]
    print("question:", json.dumps(question))
    is_cayley = "generators" in question
    for key, value in question.items():
        kind = (CAYLEY_TYPES if is_cayley else UNIVERSAL_TYPES).get(key)
        require(kind, f"the question has an unknown key, {key}")
        is_list = isinstance(kind, list) and isinstance(value, list)
        fits = all([type(it)] == kind for it in value) if is_list else type(value) is kind
        require(fits, f"{key} has the wrong type")
    clauses, patterns, marks = (cayley if is_cayley else universal)(question, certificate["cuts"])
    require(all(patterns), "a pattern is empty")
    (mark,) = letters(question["letter"], marks) if "letter" in question else (0,)
    length, name = len(clauses.digraph), "uses" if is_cayley else "sigma_n"
    least = max(question.get(name, 0), question.get(f"{name}_at_least", 0))
    most = min(question.get(name, length), question.get(f"{name}_at_most", length))
    counts = set(range(max(least, 0), min(most, length) + 1))
    if marks and not question.get("path"):
        counts &= possible_counts(clauses.digraph, mark) if marks == 2 else counts
        if not counts:
            return "the number of closed walks rules it out"
        if is_cayley and marks == 2 and closes_early(clauses.digraph):
            return "the generators' orders rule it out"
        short = [pattern for pattern in patterns if len(pattern) <= 400]
        low = least_share(short, marks, {mark}) * length
        high = (1 - least_share(short, marks, set(range(marks)) - {mark})) * length
        counts = {count for count in counts if low <= count <= high}
    if not counts:
        return "the density of the patterns rules it out"
    for pattern in patterns:
        clauses.forbid_everywhere(pattern)

    def marked(along: int) -> list[int]:
        """Return the arcs with the mark. Their order only helps the solver."""
        vertices = itertools.chain(*orbits(taking(clauses.digraph, along)))
        return [clauses.arc[v, mark] for v in vertices if (v, mark) in clauses.arc]

    if most < length:
        clauses.at_most(marked(int(mark == 0)), max(counts))
    if least > 0:
        clauses.at_most([-it for it in marked(mark)], len(marked(mark)) - min(counts))
    require(clauses.are_refuted(solver), f"{solver} did not refute the clauses")
    return f"{solver} refuted the clauses, with {len(certificate['cuts'])} cuts"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--solver", default="cadical", help="any program that reads a DIMACS file")
    arguments = parser.parse_args()
    try:
        reason = check(json.loads(arguments.file.read_bytes()), arguments.solver)
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        sys.exit(f"not convinced: {type(error).__name__}: {error}")
    print(f"convinced that nothing answers it: {reason}")


if __name__ == "__main__":
    main()
