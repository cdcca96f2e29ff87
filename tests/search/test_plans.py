"""The choice of a plan, and the quick methods that the plans lead with."""

import networkx as nx
import pytest

from ci.benchmark import fabrics
from faultcert._api.convert import instance_of
from faultcert._search.decide import decide
from faultcert._search.methods import attack, closure
from faultcert._search.methods.plans import METHOD_NAMES, plan_for
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search


def opened(graph, subgraph, f=1, faults="mixed"):
    search = Search(instance_of(nx.Graph(graph), nx.Graph(subgraph), f, faults), Deadline(None))
    closure.close(search)
    return search


def thinned(edges):
    return edges, fabrics.share(edges, 0.3, 1)


TORUS = fabrics.torus(8, 8, 8)


@pytest.mark.parametrize(
    "graphs",
    [
        thinned(fabrics.jellyfish(600, 12)),
        thinned([*fabrics.jellyfish(600, 12), *((600, v) for v in range(100))]),
        (TORUS, TORUS[1:]),
    ],
    ids=["even degrees", "a hub", "a remnant"],
)
def test_every_plan_has_every_method_that_serves_the_rules(graphs):
    instance = opened(*graphs).instance

    def names(**rules):
        search = Search(instance.with_rules(**rules), Deadline(None))
        return {method.name for method in plan_for(search)}

    assert names(total=5) == set(METHOD_NAMES)
    assert names() == set(METHOD_NAMES) - {"flows"}
    assert names(f=None, total=5) == names(f=5, total=5) == {"flows"}


def test_the_batch_widens_its_region_until_a_cut_closes_around_a_torus():
    verdict = decide(opened(TORUS, TORUS[1:], 1, "edge").instance, timeout=None, only=["batch"])
    assert verdict.status == "refuted"


def test_a_solver_mends_the_rough_cut_where_annealing_does_not(monkeypatch):
    def gives_up(*_):
        yield 1

    monkeypatch.setattr(attack, "anneal", gives_up)
    edges = fabrics.jellyfish(400, 24)
    subgraph = fabrics.broken(edges, fabrics.share(edges, 0.5, 2), 2, "vertex")
    instance = opened(edges, subgraph, 2, "vertex").instance
    assert decide(instance, timeout=None, only=["attack"]).status == "refuted"
    monkeypatch.setattr(attack, "mended", gives_up)
    assert decide(instance, timeout=None, only=["attack"]).status == "undecided"


def test_closure_finishes_in_its_turns_what_the_opening_gave_up():
    subgraph = nx.disjoint_union(nx.random_regular_graph(8, 2000, 1), nx.complete_graph(6))
    graph = subgraph.copy()
    subgraph.remove_edge(2000, 2001)
    search = opened(graph, subgraph)
    assert search.open == [(2000, 2001)]
    assert 0 < len(search.untried_starts) < len(graph)
    assert decide(search.instance, timeout=None, only=["closure"]).settled == {"closure": 1}
