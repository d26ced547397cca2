"""Cycles saved by NumPy, pandas and networkx themselves, with their usual options."""

import json
from pathlib import Path

import networkx
import numpy
import pandas
import pytest

import ucycle

ORIENTS = ["columns", "index", "records", "split", "table", "values"]
PATH = Path("saved")


def saved(cycles):
    """Yield a name for each way to save the cycles, once it has been written to PATH."""
    rows = pandas.DataFrame(cycles)
    columns = pandas.DataFrame(dict(zip("abc", cycles, strict=False)))
    named = {"name": list("abc")[: len(cycles)], "n": max(cycles[0])}
    frames = {
        "rows": rows,
        "floats": rows.astype(float),
        "columns": columns,
        "melted": columns.reset_index(names="position").melt("position"),
        "stacked": columns.stack().reset_index(),
        "strings": pandas.DataFrame({**named, "word": ["".join(map(str, it)) for it in cycles]}),
        "lists": pandas.DataFrame({**named, "word": cycles}),
    }
    for name, frame in frames.items():
        for options in {}, {"index": False}, {"sep": "\t"}, {"sep": ";", "quoting": 1}:
            frame.to_csv(PATH, **options)
            yield name, options
        for orient in ORIENTS:
            frame.to_json(PATH, orient=orient)
            yield name, orient
        frame.to_json(PATH, orient="records", lines=True)
        yield name, "lines"
    for array in numpy.array(cycles), numpy.array(cycles).T:
        for options in {}, {"fmt": "%d"}, {"delimiter": ","}, {"fmt": "%.1f", "header": "mine"}:
            numpy.savetxt(PATH, array, **options)
            yield array.shape, options


@pytest.mark.parametrize(("n", "count"), [(3, 2), (4, 1), (4, 2), (5, 3)])
def test_saved_cycles_are_read_and_damage_is_found(n, count):
    def read():
        try:
            return ucycle.read(PATH)
        except ValueError as error:
            return error

    cycles = ucycle.generate(n, samples=count, seed=1)
    lists = [list(cycle) for cycle in cycles]
    assert [(way, found) for way in saved(lists) if (found := read()) != cycles] == []
    lists[-1][3] = lists[-1][2]
    assert [way for way in saved(lists) if not isinstance(read(), ValueError)] == []


def test_tours_come_back_from_networkx():
    graph = networkx.MultiDiGraph(ucycle.graph("jackson", 5).to_networkx())
    numbered = networkx.convert_node_labels_to_integers(graph, ordering="sorted")
    for each in graph, numbered:
        for keys in False, True:
            tour = list(networkx.eulerian_circuit(each, keys=keys))
            assert ucycle.verify(str(tour)) == ucycle.verify(json.dumps(tour))


def test_a_frame_is_read_by_column_or_row():
    frame = pandas.DataFrame({"good": list("321312"), "bad": list("321321")})
    assert ucycle.verify(frame, column="good") == ucycle.verify(frame.T, row="good")
    with pytest.raises(ucycle.NotUniversal):
        ucycle.verify(frame)
    with pytest.warns(UserWarning, match="line 1"):
        ucycle.verify("# 12132\n321312")
