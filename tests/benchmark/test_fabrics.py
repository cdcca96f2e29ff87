"""The fabrics have their published shapes, and a broken one is no certificate."""

from collections import Counter

import networkx as nx
import pytest

from ci.benchmark import fabrics
from ci.benchmark.fabric_cases import FABRIC_CASES, HELD_OUT
from faultcert._model.faults import FAULT_MODELS
from fuzz.differential.oracle import is_certificate
from fuzz.differential.problem import Problem


@pytest.mark.parametrize(
    ("edges", "degrees", "diameter"),
    [
        (fabrics.fat_tree(4), {2: 8, 4: 12}, 4),
        (fabrics.dragonfly(4, 2), {5: 36}, 3),
        (fabrics.slim_fly(5), {7: 50}, 2),
        (fabrics.hyperx(3, 4), {5: 12}, 2),
        (fabrics.torus(4, 5), {4: 20}, 4),
        (fabrics.mesh(2, 3), {2: 4, 3: 2}, 3),
        (fabrics.triangular_mesh(2, 2), {2: 2, 3: 2}, 2),
        (fabrics.polar_fly(3), {3: 4, 4: 9}, 2),
        (fabrics.bcube(3, 2), {2: 9, 3: 6}, 4),
        (fabrics.megafly(2, 1), {2: 6, 3: 6}, 4),
        (fabrics.kautz(2, 3), {3: 6, 4: 6}, 3),
        (fabrics.xpander(4, 1), {4: 5}, 1),
    ],
)
def test_degrees_and_diameter(edges, degrees, diameter):
    graph = nx.Graph(edges)
    assert graph.size() == len(edges)
    assert Counter(degree for _, degree in graph.degree) == degrees
    assert nx.diameter(graph) == diameter


@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_a_broken_share_is_refuted(faults):
    edges = fabrics.hyperx(6, 6)
    kept, problem = fabrics.share(edges, 0.8, 1), Problem(36, tuple(edges), 1, faults)
    assert is_certificate(problem, kept)
    assert not is_certificate(problem, fabrics.broken(edges, kept, 1, faults))


def test_the_held_out_families_are_no_others():
    assert {case.family for case in HELD_OUT}.isdisjoint(case.family for case in FABRIC_CASES)
