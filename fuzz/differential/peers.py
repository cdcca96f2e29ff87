"""Hold a total against the connectivity that networkx and python-igraph compute.

On a simple graph, H withstands K faults if the ends of each dropped edge have a connectivity above
K in H, and G is robust if its own connectivity is above K. Where vertices can fail, it is vertex
connectivity that counts: a failed edge does no more harm than a failed end.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import networkx as nx

import faultcert
from faultcert._model.policy import NO_POLICY
from fuzz.differential.attempt import Attempt
from fuzz.differential.trials import Trial
from fuzz.differential.verdicts import expect_verdict

Connectivity = Callable[..., float]
"""Of two vertices that are not adjacent or, without arguments, of the whole graph."""


def _by_networkx(graph: "nx.Graph[int]", of_edges: bool) -> Connectivity:
    return partial(nx.edge_connectivity if of_edges else nx.node_connectivity, graph)


def _by_igraph(graph: "nx.Graph[int]", of_edges: bool) -> Connectivity:
    import igraph

    same = igraph.Graph(len(graph), list(graph.edges))
    return partial(same.edge_connectivity if of_edges else same.vertex_connectivity)


PEERS = {"networkx": _by_networkx, "igraph": _by_igraph}


def compare(peer: str, attempt: Attempt) -> list[str]:
    """The peers know no policy, degree or parallel edge, so the case goes without them."""
    given, total = attempt.problem, attempt.problem.total
    assert total is not None
    edges, kept = (tuple(dict.fromkeys(each)) for each in (given.edges, attempt.trial.kept))
    problem = replace(given, edges=edges, f=None, multigraph=False, policy=NO_POLICY)
    subgraph, complete = problem.to_networkx(kept), not attempt.hurried
    options: dict[str, Any] = attempt.options() | problem.arguments()
    connectivity = PEERS[peer](subgraph, problem.faults == "edge")

    valid = all(connectivity(*pair) > total for pair in problem.dropped(kept))
    verdict = faultcert.verify(problem.to_networkx(), subgraph, **options)
    expect_verdict(verdict, Trial(problem, kept, valid), complete=complete)

    unbreakable = problem.faults == "vertex" and nx.density(subgraph) == 1
    network = Trial(problem.restricted_to(kept), kept, unbreakable or connectivity() > total)
    robust, terminals = faultcert.robust(subgraph, **options), frozenset(subgraph)
    expect_verdict(robust, network, complete=complete, terminals=terminals)
    return [verdict.status, f"robust {robust.status}"]
