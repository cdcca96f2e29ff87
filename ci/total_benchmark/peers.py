"""What a user of networkx or python-igraph would write to check a total on a simple graph.

    python -m ci.total_benchmark.peers LIBRARY GRAPH CERTIFICATE K FAULTS

It exits with 1 at the first dropped edge whose ends K faults can part. Mixed faults part two
vertices that are not adjacent exactly when as many vertex faults do.
"""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

Edges = list[tuple[int, int]]
Test = Callable[[int, int], bool]
"""Whether more than K disjoint paths join two vertices."""


def _in_one_of(blocks: Iterable[Iterable[int]]) -> Test:
    homes: dict[int, set[int]] = {}
    for number, block in enumerate(blocks):
        for vertex in block:
            homes.setdefault(vertex, set()).add(number)
    return lambda u, v: not homes.get(u, set()).isdisjoint(homes.get(v, ()))


def _networkx(n: int, kept: Edges, total: int, faults: str) -> Test:
    import networkx as nx
    from networkx.algorithms import connectivity
    from networkx.algorithms.flow import build_residual_network

    graph = nx.empty_graph(n)
    graph.add_edges_from(kept)
    if total == 1 and faults == "edge":
        graph.remove_edges_from(list(nx.bridges(graph)))
        return _in_one_of(nx.connected_components(graph))
    if total == 1:
        blocks: Any = nx.biconnected_components(graph)  # its stub has one list too many
        return _in_one_of(blocks)
    kind = "edge" if faults == "edge" else "node"
    auxiliary = getattr(connectivity, f"build_auxiliary_{kind}_connectivity")(graph)
    reused = {"auxiliary": auxiliary, "residual": build_residual_network(auxiliary, "capacity")}
    paths = getattr(connectivity, f"local_{kind}_connectivity")
    return lambda u, v: paths(graph, u, v, cutoff=total + 1, **reused) > total


def _igraph(n: int, kept: Edges, total: int, faults: str) -> Test:
    import igraph

    graph = igraph.Graph(n, kept)
    if total == 1 and faults == "edge":
        graph.delete_edges(graph.bridges())
        return _in_one_of(graph.connected_components())
    if total == 1:
        return _in_one_of(graph.biconnected_components())
    paths = graph.edge_connectivity if faults == "edge" else graph.vertex_connectivity
    return lambda u, v: paths(u, v, checks=False) > total


LIBRARIES = {"igraph": _igraph, "networkx": _networkx}


def holds(library: str, edges: Edges, kept: Edges, total: int, faults: str) -> bool:
    n, in_subgraph = 1 + max(map(max, edges)), set(kept)
    connected, root = LIBRARIES[library](n, kept, total, faults), list(range(n))

    def find(vertex: int) -> int:
        while root[vertex] != vertex:
            root[vertex] = vertex = root[root[vertex]]
        return vertex

    for u, v in edges:
        if (u, v) in in_subgraph or (v, u) in in_subgraph or find(u) == find(v):
            continue
        if not connected(u, v):
            return False
        if faults == "edge":  # where ties are transitive, so that n - 1 flows are enough
            root[find(u)] = find(v)
    return True


def _read(path: str) -> Edges:
    ends = list(map(int, Path(path).read_text().split()))
    return list(zip(ends[::2], ends[1::2], strict=True))


if __name__ == "__main__":
    sys.modules["matplotlib"] = None  # type: ignore[assignment]  # igraph would take a second on it
    library, graph, certificate, total, faults = sys.argv[1:]
    sys.exit(0 if holds(library, _read(graph), _read(certificate), int(total), faults) else 1)
