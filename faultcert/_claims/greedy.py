"""Algorithm 1, and the size of its output."""

from __future__ import annotations

import networkx as nx
from hypothesis import strategies as st

from faultcert._api.convert import from_networkx
from faultcert._check.enumeration import legal_fault_sets
from faultcert._claims.cases import Task, enumerable, medium, tasks
from faultcert._claims.claim import Claim, Observation, require, within
from faultcert._claims.oracles import blocking_failure, is_certificate
from faultcert._model.damage import reachable
from faultcert._model.faults import FaultModel
from faultcert._model.graph import Adjacency, link, ordered
from faultcert._model.rules import FaultRules
from faultcert.strategies import graphs
from faultcert.theory import size_bound


def _is_certificate(task: Task) -> Observation:
    kept = task.built().certificate
    valid = is_certificate(task.graph, kept, task.f, task.faults)
    require(valid, "the output is not a certificate", output=kept)
    return Observation(task.f > 0 and kept.size() < task.graph.size())


def _follows_the_algorithm(task: Task) -> Observation:
    graph = from_networkx(task.graph)
    fault_sets = list(legal_fault_sets(graph.adjacency, FaultRules(task.f, task.faults)))
    kept: Adjacency = [{} for _ in graph.names]
    expected = []
    for edge in task.order:
        u, v = ordered(graph.index[edge[0]], graph.index[edge[1]])
        if any(
            vertices.isdisjoint((u, v))
            and edges.get((u, v), 0) < graph.adjacency[u][v]
            and v not in reachable(kept, u, vertices, edges)
            for vertices, edges in fault_sets
        ):
            link(kept, u, v)
            expected.append(frozenset(edge))
    found = [frozenset(block.edge) for block in task.built().blocking_set or ()]
    require(found == expected, "other edges are kept", kept=found, expected=expected)
    return Observation(task.f > 0 and len(expected) < len(task.order))


def _blames_a_blocking_set(task: Task) -> Observation:
    result = task.built()
    blocks = result.blocking_set or ()
    failure = blocking_failure(result.certificate, blocks, task.f, task.faults)
    require(failure is None, f"the blame sets are no blocking set: {failure}", blocks=blocks)
    return Observation(any(block.faults.vertices or block.faults.edges for block in blocks))


def _dense_tasks(faults: FaultModel) -> st.SearchStrategy[Task]:
    def dense(graph: nx.Graph[int]) -> nx.Graph[int]:
        return max(graph, nx.complement(graph), key=nx.number_of_edges)

    sizes = {1: (18, 30), 2: (27, 31)}
    inputs = [
        (f, graphs(min_vertices=least, max_vertices=most, f=f).map(dense))
        for f, (least, most) in sizes.items()
    ]
    return tasks(inputs, faults)


def _is_sparse(task: Task) -> Observation:
    bound = size_bound(len(task.graph), task.f, faults=task.faults)
    size = task.built().certificate.size()
    return within(size, bound, "the number of edges", nontrivial=task.graph.size() > bound)


CLAIMS = (
    Claim(
        "greedy-algorithm",
        "Algorithm 1",
        _follows_the_algorithm,
        "build keeps exactly the edges that the algorithm, run by enumeration, keeps.",
        lambda faults: tasks(enumerable(faults), faults),
    ),
    Claim(
        "greedy-certificate",
        "Proposition 2.8",
        _is_certificate,
        "In every edge order, the greedy's output is a certificate.",
        lambda faults: tasks(enumerable(faults), faults),
        effort=2,
    ),
    Claim(
        "greedy-blocking-set",
        "Observation 2.6",
        _blames_a_blocking_set,
        "The greedy's blame sets are a blocking set of its output.",
        lambda faults: tasks(medium(), faults),
    ),
    Claim(
        "greedy-size",
        "Theorem 1.3",
        _is_sparse,
        "On a simple graph the greedy keeps at most n T(n) edges.",
        _dense_tasks,
        effort=0.25,
    ),
)
