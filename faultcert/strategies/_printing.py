"""Make Hypothesis print an example as code that builds it again.

networkx's own repr is an address. Hypothesis prefers a method `_repr_pretty_` to any repr.
"""

from __future__ import annotations

from functools import partial
from typing import Any, TypeVar

import networkx as nx

Graph = TypeVar("Graph", bound="nx.Graph[Any]")


def graph_code(graph: nx.Graph[Any]) -> str:
    """Each edge is listed at its first end, which keeps the order of vertices and of edges."""
    has_data = any(data for *_, data in graph.edges(data=True))
    rows: dict[Any, Any] = {u: {} if has_data else [] for u in graph}
    for u, v in graph.edges():
        if not has_data:
            rows[u].append(v)
        else:  # in a multigraph, this maps the key of each copy to its attributes
            rows[u][v] = dict(graph[u][v])
    return f"nx.{'MultiGraph' if graph.is_multigraph() else 'Graph'}({rows!r})"


def printed_as_code(graph: Graph) -> Graph:
    """The method goes on the object, as a subclass would fail `type(graph) is nx.Graph`."""
    vars(graph)["_repr_pretty_"] = partial(_print_graph, graph)
    return graph


def _print_graph(graph: nx.Graph[Any], printer: Any, cycle: bool) -> None:
    printer.text(graph_code(graph))


class PrintedAsCode:
    """For a dataclass that holds graphs."""

    def __repr__(self) -> str:
        fields = (
            f"{name}={graph_code(value) if isinstance(value, nx.Graph) else repr(value)}"
            for name, value in vars(self).items()
        )
        return f"{type(self).__name__}({', '.join(fields)})"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))
