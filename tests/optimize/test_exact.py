"""Costs are compared exactly, whatever their sizes."""

from itertools import combinations

import networkx as nx
import pytest

import faultcert
from faultcert._build.optimize.program import Program

K5 = [7, 7, 1, 5, 9, 8, 7, 5, 8, 6]


def weighted(weights, *more):
    graph = nx.Graph()
    pairs = zip(combinations(range(5), 2), weights, strict=True)
    graph.add_weighted_edges_from([*((u, v, weight) for (u, v), weight in pairs), *more])
    return graph


@pytest.mark.parametrize("pendant", [10**10, 10**30])
def test_a_dear_edge_does_not_hide_a_small_saving(pendant):
    found = faultcert.optimize(weighted(K5, (0, 5, pendant)), 1, weight="weight")
    assert (found.cost, found.lower_bound, found.optimal) == (pendant + 34, pendant + 34, True)


@pytest.mark.parametrize(
    ("unit", "cost"), [(5e-324, 34 * 5e-324), (0.1, 3.4), (0, 0), (10**90, 34 * 10**90)]
)
def test_the_unit_does_not_matter(unit, cost):
    graph = weighted([round(w * unit, 1) if unit == 0.1 else w * unit for w in K5])
    found = faultcert.optimize(graph, 1, weight="weight")
    assert (found.cost, found.lower_bound, found.optimal) == (cost, cost, True)


def test_the_least_float_counts_beside_a_huge_one():
    graph = weighted([w * 5e-324 for w in K5], (0, 5, 1e99))
    found = faultcert.optimize(graph, 1, weight="weight")
    small = [w for _, v, w in found.certificate.edges(data="weight") if v != 5]
    assert (sum(small), found.optimal) == (34 * 5e-324, True)


def test_a_bound_that_falls_short_by_a_trifle_is_reported_as_it_is(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Program, "relax", interrupt)
    found = faultcert.optimize(weighted(K5, (0, 5, 10**12)), 1, weight="weight")
    assert 10**12 < found.lower_bound < found.cost
    assert not found.optimal
