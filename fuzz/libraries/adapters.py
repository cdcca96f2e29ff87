"""Python builders that each call one function of another library, and import it only then."""

from __future__ import annotations

import subprocess
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import networkx as nx

import faultcert

Graph = Any
Edges = list[tuple[int, int]]


def networkx_trees(graph: Graph, weight: str) -> Graph:
    """One of the three algorithms, by the number of edges."""
    algorithm: Any = ("kruskal", "prim", "boruvka")[graph.size() % 3]
    return nx.minimum_spanning_tree(graph, weight, algorithm)


def networkx_augmentation(graph: Graph, total: int, weight: str) -> Graph:
    """Chooses edges of the graph that withstand the total. It promises that only if all do."""
    if len(graph) < 2 or not nx.is_k_edge_connected(graph, total + 1):
        return graph
    offered: Any = list(graph.edges(data=weight, default=1))
    return list(nx.k_edge_augmentation(nx.create_empty_copy(graph), total + 1, avail=offered))


def scipy_tree(graph: Graph, weight: str) -> Edges:
    """A weight of zero is a stored entry of the sparse matrix, which csgraph takes for an edge."""
    from scipy.sparse.csgraph import minimum_spanning_tree

    tree = minimum_spanning_tree(nx.to_scipy_sparse_array(graph, weight=weight)).tocoo()
    return list(zip(tree.row.tolist(), tree.col.tolist(), strict=True))


def igraph_tree(graph: Graph, weight: str) -> Edges:
    theirs = import_module("igraph").Graph(len(graph), list(graph.edges()))
    lengths = [length for *_, length in graph.edges(data=weight)]
    return list(theirs.spanning_tree(lengths or None).get_edgelist())


def rustworkx_tree(graph: Graph, weight: str) -> Edges:
    rustworkx = import_module("rustworkx")
    theirs = rustworkx.PyGraph()
    theirs.add_nodes_from(list(graph))
    theirs.add_edges_from(list(graph.edges(data=weight)))
    return list(rustworkx.minimum_spanning_tree(theirs, float).edge_list())


def ogdf_augmentation(graph: Graph) -> Graph:
    """Runs `./ogdf biconnect`. That adds edges of its own choice, so its output is no subgraph.

    This checks the promise itself, and a broken one shows as a crash.
    """
    with TemporaryDirectory() as folder:
        given, out = Path(folder, "given.edges"), Path(folder, "out.edges")
        given.write_text("".join(f"{u} {v} 1\n" for u, v in graph.edges()))
        subprocess.run(["./ogdf", "biconnect", given, out], check=True)
        augmented = nx.read_edgelist(out)
    assert not augmented or faultcert.robust(augmented, total=1, faults="vertex", timeout=None)
    return graph
