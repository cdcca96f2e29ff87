"""The choice of a plan, and the quick methods that the plans lead with."""

import networkx as nx
import pytest

from ci.benchmark import fabrics
from faultcert._api.convert import instance_of
from faultcert._search.decide import decide
from faultcert._search.methods import closure
from faultcert._search.methods.attack import turns as attack
from faultcert._search.methods.plans import METHOD_NAMES, plan_for
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search


def opened(graph, kept, f=1, faults="mixed"):
    search = Search(instance_of(nx.Graph(graph), nx.Graph(kept), f, faults), Deadline(None))
    closure.close(search)
    return search


def thinned(edges):
    return edges, fabrics.share(edges, 0.3, 1)


TORUS = fabrics.torus(8, 8, 8)


@pytest.mark.parametrize(
    ("graphs", "leader"),
    [
        (thinned(fabrics.jellyfish(600, 12)), "seeds"),
        (thinned([*fabrics.jellyfish(600, 12), *((600, v) for v in range(100))]), "learning"),
        ((TORUS, TORUS[1:]), "batch"),
    ],
)
def test_every_plan_has_every_method_and_its_own_leader(graphs, leader):
    names = [method.name for method in plan_for(opened(*graphs))]
    assert (names[0], sorted(names)) == (leader, sorted(METHOD_NAMES))


def test_the_batch_widens_its_region_until_a_cut_closes_around_a_torus():
    verdict = decide(opened(TORUS, TORUS[1:], 1, "edge").instance, timeout=None)
    assert (verdict.status, verdict.found_by) == ("refuted", "batch")


def test_a_solver_mends_the_rough_cut_where_annealing_does_not(monkeypatch):
    def gives_up(*_):
        yield 1

    monkeypatch.setattr(attack, "anneal", gives_up)
    edges = fabrics.jellyfish(400, 24)
    kept = fabrics.broken(edges, fabrics.share(edges, 0.5, 2), 2, "vertex")
    instance = opened(edges, kept, 2, "vertex").instance
    assert decide(instance, timeout=None, only=["attack"]).status == "refuted"
    monkeypatch.setattr(attack, "mended", gives_up)
    assert decide(instance, timeout=None, only=["attack"]).status == "undecided"


def test_closure_finishes_in_its_turns_what_the_opening_gave_up():
    kept = nx.disjoint_union(nx.random_regular_graph(8, 2000, 1), nx.complete_graph(6))
    graph = kept.copy()
    kept.remove_edge(2000, 2001)
    search = opened(graph, kept)
    assert (search.closed, search.open) == (False, [(2000, 2001)])
    assert decide(search.instance, timeout=None, only=["closure"]).settled == {"closure": 1}
