"""The command, Python and brute force give one answer to the same request."""

import functools
import itertools
import random
import subprocess
from collections import Counter
from pathlib import Path

import pytest

import ucycle

FAMILIES = [(3, 2), (4, 3), (4, 2), (4, 1), (5, 1), [2, 1, 1], [2, 2, 1], [3, 2]]
ALPHABETS = [None, "01234", "vwxyz", "23451", "54321"]


@functools.cache
def every_cycle(pool, k):
    """List the cycles by trying every next symbol, each from its least window."""
    windows = set(itertools.permutations(pool, k))
    found, text, seen = [], list(min(windows)), {min(windows)}

    def extend():
        if len(seen) == len(windows) and text[len(seen) :] == text[: k - 1]:
            found.append("".join(text[: len(seen)]))
        for symbol in sorted(set(pool)):
            text.append(symbol)
            if (window := tuple(text[-k:])) in windows and window not in seen:
                seen.add(window)
                extend()
                seen.remove(window)
            text.pop()

    extend()
    return found


def run(*arguments):
    done = subprocess.run(["ucycle", *arguments], capture_output=True, text=True, check=False)
    return done.returncode, done.stdout.split()


def holds(cycle, word):
    return word in cycle * 3


class Request:
    def __init__(self, dice):
        self.dice, family = dice, dice.choice(FAMILIES)
        if isinstance(family, list):
            pool = "".join(str(i) * times for i, times in enumerate(family, 1))
            self.k, self.keywords = len(pool) - 1, {"content": family}
            self.flags = ["--content", ",".join(map(str, family))]
        else:
            pool, self.k = "12345"[: family[0]], family[1]
            self.keywords = {"n": family[0], "k": self.k}
            self.flags = [str(family[0]), "-k", str(self.k)]
        size = len(set(pool))
        if alphabet := dice.choice(ALPHABETS):
            self.keywords["alphabet"] = alphabet[:size]
            self.flags += ["--alphabet", alphabet[:size]]
        names = str.maketrans("12345", alphabet or "12345")
        self.cycles = [it.translate(names) for it in every_cycle(pool, self.k)]

    def word(self):
        start = self.dice.randrange(len(self.cycles[0]))
        return (self.dice.choice(self.cycles) * 3)[start:][: self.k + self.dice.randint(0, 3)]

    def ask(self, name, most):
        """Add some words, each spelled in a way of its own for each front end."""
        words = [self.word() for _ in range(self.dice.randint(0, most))]
        spellings = [str, ",".join, " ".join, lambda it: f"[{', '.join(it)}]"]
        self.flags += [f"--{name}={self.dice.choice(spellings)(it)}" for it in words]
        spellings.append(lambda word: tuple(int(it) if it.isdigit() else it for it in word))
        self.keywords[name] = [self.dice.choice(spellings)(it) for it in words]
        return words


def test_random_requests_get_one_answer():
    outcomes = Counter()
    for seed in range(120):
        request = Request(random.Random(seed))
        flags, keywords = request.flags, request.keywords
        contains = request.ask("contains", 3)
        kept = [it for it in request.cycles if all(holds(it, word) for word in contains)]
        assert run("count", *flags) == (0, [str(len(kept))]), flags
        assert ucycle.count(**keywords) == len(kept), flags
        if kept:
            listed = [str(it) for it in ucycle.enumerate(**keywords)]
            assert run("enumerate", *flags) == (0, listed) and sorted(listed) == sorted(kept)
            drawn = str(ucycle.generate(**keywords, method="uniform", seed=seed))
            assert run("generate", *flags, "--method=uniform", f"--seed={seed}") == (0, [drawn])
            assert any(holds(it, drawn) for it in kept)
        avoid = request.ask("avoid", 2)
        kept = [it for it in kept if not any(holds(it, word) for word in avoid)]
        found = ucycle.search(**keywords, seed=seed)
        assert run("search", *flags, f"--seed={seed}") == ((0, [str(found)]) if kept else (1, []))
        assert any(holds(it, str(found)) for it in kept) if kept else found is None
        outcomes[bool(kept)] += 1
    assert min(outcomes[True], outcomes[False]) > 25


def test_random_windows_get_one_rank():
    for seed in range(40):
        request = Request(random.Random(seed))
        text = request.dice.choice(request.cycles)
        rank = request.dice.randrange(len(text))
        window, path = (text * 2)[rank:][: request.k], Path("cycle.txt")
        path.write_text(text)
        flags = request.flags if "content" in request.keywords else ["-n", *request.flags]
        assert run("rank", window, *flags, "--cycle", path) == (0, [str(rank)]), (text, flags)
        assert ucycle.rank(window, **request.keywords, cycle=path) == rank


def test_a_cycle_finds_words_round_the_circle():
    cycle = ucycle.generate(4)
    assert "134" in cycle and (1, 4, 3) in cycle and 4 in cycle and "11" not in cycle
    assert cycle.index("143") == 23 and cycle.count("43") == 2 and cycle.count(4) == 6
    with pytest.raises(ValueError):
        cycle.index("11")


def test_python_has_what_the_command_has():
    linear = ucycle.generate(4, alphabet="abcd", linear=True)
    assert run("generate", "4", "--alphabet=abcd", "--linear") == (0, [linear])
    assert run("rank", "1342", "--explain") == (0, ucycle.rank("1342", explain=True).split())
    assert len(set(ucycle.generate(6, samples=5))) == 5
    with pytest.raises(ucycle.NotUniversal) as raised:
        ucycle.verify("121213", strict=True, all_faults=True)
    assert len(raised.value.faults["missing"]) == 2
