"""The explicit graphs."""

import json
import os
from typing import Any

from . import _arguments, _core
from ._arguments import Content, Number
from ._cycle import Cycle, PatternCycle, inner

# The bytes for each window: as text, and as Python's objects.
AS_TEXT, AS_OBJECTS = 1000, 4000


class Graph:
    """One of the graphs of a family, perhaps with a cycle marked. `ucycle.graph` makes it.

    A vertex is named by its word. An edge has a `label` and, if a cycle is marked, `in_cycle`
    and its `step`.
    """

    __module__ = "ucycle"

    def __init__(self, figure: _core.Figure, name: str) -> None:
        self._figure, self._name = figure, name

    def __repr__(self) -> str:
        return f"<Graph {self._name}>"

    def _repr_svg_(self) -> str | None:
        try:
            return self.render("svg")
        except ValueError:
            return None

    def render(self, format: str = "dot") -> str:
        """Return "dot", "graphml", "json", "digraph6", "graph6", "sparse6", "svg" or "tikz"."""
        return self._figure.render(format, AS_TEXT)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file, in the format of its ending unless one is given."""
        _core.save(path, self.render(format or _core.graph_format(path) or "dot"))

    def _parts(self) -> tuple[Any, list[str], list[tuple[str, str, dict[str, Any]]]]:
        data = json.loads(self._figure.render("json", AS_OBJECTS))
        words = [node["label"] for node in data["nodes"]]
        edges = [(words[it.pop("source")], words[it.pop("target")], it) for it in data["edges"]]
        return data, words, edges

    def to_networkx(self) -> Any:
        """Return a networkx MultiDiGraph or, for a quotient, a MultiGraph."""
        import networkx

        data, words, edges = self._parts()
        graph = (networkx.MultiDiGraph if data["directed"] else networkx.MultiGraph)(
            **data["graph"]
        )
        graph.add_nodes_from(words)
        graph.add_edges_from(edges)
        return graph

    def to_sage(self) -> Any:
        """Return a Sage DiGraph or Graph, whose edges carry their labels."""
        from sage.graphs import digraph, graph

        data, words, edges = self._parts()
        ends = {(a, b) if data["directed"] else frozenset((a, b)) for a, b, _ in edges}
        return (digraph.DiGraph if data["directed"] else graph.Graph)(
            [words, [(a, b, edge["label"]) for a, b, edge in edges]],
            format="vertices_and_edges",
            name=data["graph"]["name"],
            multiedges=len(ends) < len(edges),
            loops=any(a == b for a, b, _ in edges),
        )


def graph(
    kind: str,
    n: Number = None,
    k: Number = None,
    *,
    content: Content = None,
    cycle: Cycle | PatternCycle | None = None,
    method: str | None = None,
    seed: Number = None,
    sigma_n: Number | str = None,
) -> Graph:
    """Build the graph "cayley", "jackson", "quotient", "dual" or "patterns".

    It marks your `cycle`, or the one that `method`, `seed` and `sigma_n` choose.

    >>> ucycle.graph("quotient", 4).render("graph6")
    'GQYSrG\\n'
    """
    family = _arguments.family(n, k, content)
    choice = _arguments.choice(method, seed, sigma_n)
    if cycle is not None and any(it is not None for it in choice):
        raise ValueError("a cycle of your own takes no method, seed or sigma_n")
    figure = _core.Figure(kind, family, None if cycle is None else inner(cycle), choice)
    return Graph(figure, f"{kind}: n = {family.n}, k = {family.k}")
