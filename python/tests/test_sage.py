"""The conversions, against real Sage. Without it, these tests are skipped."""

from fractions import Fraction

import pytest

import ucycle

sage = pytest.importorskip("sage.all__sagemath_combinat")
graphs = pytest.importorskip("sage.all__sagemath_graphs")


def test_integers_permutations_and_words_are_accepted():
    four, cycle = sage.Integer(4), ucycle.generate(3)
    assert ucycle.count(four) == 384 and cycle[sage.Integer(-1)] == 2
    assert ucycle.rank(sage.Permutation([1, 3, 4, 2])) == 6
    assert ucycle.unrank(four, sage.Integer(6)) == [1, 3, 4, 2]
    assert (
        ucycle.verify(sage.Word([3, 2, 1, 3, 1, 2])) == ucycle.verify(sage.Word("cbacab")) == cycle
    )
    assert ucycle.count(four, contains=[sage.Word([1, 2, 3, 4])]) == ucycle.count(
        4, contains="1234"
    )
    assert ucycle.generate(content=sage.Partition([2, 1, 1])).n == 4
    assert ucycle.Table([{"n": four, "share": four / 6}])[0] == {"n": 4, "share": Fraction(2, 3)}


def test_graphs_go_to_sage():
    assert ucycle.graph("quotient", 4).to_sage().is_isomorphic(graphs.graphs.CubeGraph(3))
    jackson, cayley = (ucycle.graph(kind, 4).to_sage() for kind in ("jackson", "cayley"))
    assert jackson.is_eulerian() and jackson.line_graph().is_isomorphic(cayley)
    assert ucycle.graph("dual", 3).to_sage().size() == 3


def test_a_formula_evaluates_to_the_count():
    from sage.misc.sage_eval import sage_eval

    names = {"n": sage.Integer(7), "factorial": sage.factorial, "Integer": sage.Integer}
    assert sage_eval(ucycle.formula(4).sage, locals=names) == ucycle.count(7, 4)


def test_a_word_is_never_split_into_letters():
    for word in sage.Word("1234"), sage.Word([1, 2, 3, 4]), (1, 2, 3, 4):
        assert ucycle.count(4, contains=word) == 224
        assert word not in ucycle.search(4, avoid=word)
    assert ucycle.count(4, contains=sage.Word("abcd"), alphabet=sage.Word("abcd")) == 224


def test_rows_are_found_by_a_rational():
    table = ucycle.Table([{"mean": Fraction(194, 3)}, {"mean": 14}])
    assert len(table.where(mean=sage.QQ((194, 3)))) == len(table.where(mean=sage.QQ(14))) == 1
