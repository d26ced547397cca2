"""Any Cayley digraph."""

import pickle
import subprocess

import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import ucycle
from ucycle import cayley


def command(*arguments):
    return subprocess.run(["ucycle", "cayley", *arguments], capture_output=True, text=True).stdout


def test_python_and_the_command_agree():
    tour = cayley.search(5, "pancake", avoid=["aba", "cd"], seed=3)
    flags = ["-g", "pancake", "--avoid", "aba", "--avoid", "cd", "--seed", "3"]
    assert f"{tour}\n" == command("search", "5", *flags)
    listed = command("generate", "4", "--method", "corbett", "--form", "perms").split()
    assert ["".join(map(str, it)) for it in cayley.generate(4, "corbett").permutations()] == listed
    assert cayley.verify(listed) == cayley.generate(4, "corbett")
    assert cayley.graph(4, "star").render("json") == command(
        "graph", "4", "-g", "star", "--format", "json"
    )


def test_sympys_and_sages_permutations_are_generators():
    expected = cayley.info(5, "sigma_3, sigma_n")
    sympy = [Permutation(0, 1, 2), Permutation(0, 1, 2, 3, 4)]
    for generators in sympy, PermutationGroup(sympy), [(2, 3, 1, 4, 5), "23451"]:
        assert cayley.info(5, generators) == expected
    pytest.importorskip("sage.all__sagemath_combinat")
    from sage.combinat.permutation import Permutation as Sage

    assert cayley.info(5, [Sage([2, 3, 1]), Sage("(1,2,3,4,5)")]) == expected
    assert cayley.count(3, Sage([2, 3, 1])) == 1 and expected["order"] == 60


def test_a_tour_pickles_and_a_stored_one_opens(root):
    tour = cayley.generate(4, "sigma-tau", path=True)
    assert pickle.loads(pickle.dumps(tour)) == tour and len(list(tour.permutations())) == 24
    assert pickle.loads((root / "tests/stored/tour.pickle").read_bytes()) == tour


def test_faults_have_their_exceptions():
    with pytest.raises(ucycle.NotHamiltonian, match="step 3 comes to 123"):
        cayley.verify("aaabab", 3, "sigma-tau")
    with pytest.raises(ValueError, match="identity"):
        cayley.count(3, [[1, 2, 3]])
    with pytest.raises(ucycle.TooLarge, match="2432902008176640000"):
        cayley.search(20, "star")
    with pytest.raises(ucycle.Undecided) as caught:
        cayley.search(7, "pancake", fewest="f", time_limit=2)
    assert caught.value.bounds == (0, caught.value.best.uses["f"])
