"""Rules of one's own in every family, and questions under constraints."""

import json
from pathlib import Path

import pytest

import ucycle

FAMILIES = [{"n": 5, "k": 2}, {"n": 4}, {"n": 4, "k": 1}, {"content": [2, 2, 1]}]


@pytest.mark.parametrize("family", FAMILIES)
def test_a_cycles_own_successors_give_it_back(family):
    cycle = ucycle.generate(**family, method="uniform", seed=2)
    symbols, k = list(cycle) * 2, cycle.k
    after = {tuple(symbols[at : at + k]): symbols[at + k] for at in range(len(cycle))}
    assert ucycle.from_successor(after.get, **family) == cycle.canonical()
    assert (
        list(ucycle.from_successor(after.get, **family, start=symbols[3 : 3 + k]))
        == symbols[3 : 3 + len(cycle)]
    )


def test_a_rule_for_a_multiset_shows_its_closed_walks():
    with pytest.raises(ucycle.NotUniversal, match="3 closed walks") as caught:
        ucycle.from_rule(content=[2, 1, 1], rule=lambda a, beta, z: False)
    assert caught.value.walks[0] == (1, 1, 2, 3)


@pytest.mark.parametrize("value", [None, "1", 0, 9, 2, -1, 1.0, True])
def test_a_rule_that_gives_no_symbol_names_the_window(value):
    with pytest.raises(ValueError, match="after the window 12 "):
        ucycle.from_successor(lambda window: value, 4, 2)


def test_a_rule_that_raises_keeps_its_exception_and_names_the_window():
    with pytest.raises(ZeroDivisionError, match="window 432"):
        ucycle.from_rule(4, lambda a, beta, z: 1 / 0)
    with pytest.raises(KeyError) as caught:
        ucycle.from_successor(lambda window: {}[window], content=[2, 1])
    assert "window 11" in caught.value.__notes__[0]


def test_constraints_reach_every_call():
    asked = {"content": [3, 2, 1], "avoid": "11121", "avoid_bits": "111", "contains": "123112"}
    cycles = list(ucycle.enumerate(**asked))
    counts = ucycle.distribution(**asked)
    assert len(cycles) == ucycle.count(**asked) == sum(counts.values())
    asked["avoid"] = "111231"
    cycles, counts = set(ucycle.enumerate(**asked)), ucycle.distribution(**asked)
    assert set(ucycle.generate(**asked, samples=5)) <= cycles
    assert ucycle.search(**asked, most_sigma_n=True, certificate="c.json").sigma_n == max(counts)
    assert json.loads(Path("c.json").read_text())["question"]["sigma_n_at_least"] == max(counts) + 1


def test_an_unproved_best_comes_with_its_bounds():
    with pytest.raises(ucycle.Undecided) as caught:
        ucycle.search(8, avoid_bits="111", fewest_sigma_n=True, time_limit=5)
    assert caught.value.bounds == (13442, caught.value.best.sigma_n)
