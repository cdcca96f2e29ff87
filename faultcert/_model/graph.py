"""An undirected multigraph on the vertices 0..n-1, with the user's names beside it."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field

Pair = tuple[int, int]
Adjacency = list[dict[int, int]]
"""`adjacency[u][v]` is the number of parallel u-v edges: symmetric, positive, and u != v."""


@dataclass
class Graph:
    """`edges` keeps the input's order, with one entry for each parallel copy."""

    names: list[Hashable] = field(default_factory=list)
    index: dict[Hashable, int] = field(default_factory=dict)
    adjacency: Adjacency = field(default_factory=list)
    edges: list[Pair] = field(default_factory=list)
    self_loops: int = 0

    def add_vertex(self, name: Hashable) -> int:
        """The number of the vertex with this name, which is added if it is new."""
        vertex = self.index.setdefault(name, len(self.names))
        if vertex == len(self.names):
            self.names.append(name)
            self.adjacency.append({})
        return vertex

    def add_edge(self, u: int, v: int) -> None:
        """Add one copy of u-v. A self-loop is counted and left out."""
        if u == v:
            self.self_loops += 1
        else:
            self.edges.append((u, v))
            link(self.adjacency, u, v)


def ordered(u: int, v: int) -> Pair:
    return (u, v) if u < v else (v, u)


def link(adjacency: Adjacency, u: int, v: int) -> None:
    """Add one copy of u-v."""
    adjacency[u][v] = adjacency[v][u] = adjacency[u].get(v, 0) + 1


def adjacency_of(vertex_count: int, edges: Iterable[Pair]) -> Adjacency:
    adjacency: Adjacency = [{} for _ in range(vertex_count)]
    for u, v in edges:
        link(adjacency, u, v)
    return adjacency


def edge_count(adjacency: Adjacency) -> int:
    """The number of edges, with multiplicity."""
    return sum(map(sum, map(dict.values, adjacency))) // 2
