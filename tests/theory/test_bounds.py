from math import log2

import networkx as nx
import pytest

from faultcert import Block, FaultSet, InputError
from faultcert._check.definition import check_counterexample
from faultcert._model.graph import Graph
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert.theory import (
    block_of_cycle,
    blocking_violation,
    hamming_graph,
    hypercube_blow_up,
    multi_edge_clique,
    orient,
    outdegree_bound,
    paper_outdegree_bound,
    restrict,
    size_bound,
)
from faultcert.theory._lower_bounds import clique_counterexample

PATH_BLOCKS = [Block((0, 1), FaultSet()), Block((1, 2), FaultSet())]


def test_the_sharp_bound_solves_the_recurrence_of_the_proof():
    for f in range(5):
        bound = [0, 0]
        for n in range(2, 300):
            bound.append(min(n - 1, max(bound[n - 1], bound[n // 2] + f + 1)))
        assert [outdegree_bound(n, f) for n in range(300)] == bound
    assert [outdegree_bound(16, 1), outdegree_bound(1024, 1)] == [7, 19]


@pytest.mark.parametrize("f", [1, 2])
def test_the_papers_bound_says_nothing_up_to_sixty_f(f):
    assert next(n for n in range(1, 200) if paper_outdegree_bound(n, f) < n - 1) == 60 * f + 1


def test_size_bounds():
    assert [size_bound(n, 1) for n in (0, 1, 4, 16)] == [0, 0, 6, 112]
    by_model = [size_bound(64, 2, faults=m, multigraph=True) for m in ("vertex", "edge", "mixed")]
    assert by_model == [64 * 15, 64 * 18, 64 * 37]


def test_the_multi_edge_clique_outgrows_even_the_constant_ten():
    """One pair stands for all, by symmetry: the graph itself has 67 million edges."""
    n = 512
    f, rows = 2 * n - 3, [{v: n for v in range(n) if v != u} for u in range(n)]
    kept = [rows[0] | {1: n - 1}, rows[1] | {0: n - 1}, *rows[2:]]
    graph = Graph(list(range(n)), {v: v for v in range(n)}, rows)
    check_counterexample(
        Instance(graph, kept, FaultRules(f, "mixed")), clique_counterexample(n, 0, 1)
    )
    assert n * n * (n - 1) // 2 > 10 * f * n * log2(n)


def test_the_constructions_match_networkx():
    cube, triangle = nx.hypercube_graph(3), nx.complete_graph(3)
    blown_up = nx.lexicographic_product(cube, nx.empty_graph(2))
    assert nx.is_isomorphic(hypercube_blow_up(3, 2).graph, blown_up)
    assert nx.is_isomorphic(hamming_graph(2, 2).graph, nx.cartesian_product(triangle, triangle))


def test_the_orientation_does_not_recurse():
    n = 3000
    blocks = [Block((v, v + 1), FaultSet()) for v in range(n - 1)]
    orientation = orient(nx.path_graph(n), blocks, 0)
    assert (len(orientation.steps), orientation.outdegree) == (n - 1, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: orient(nx.cycle_graph(3), PATH_BLOCKS, 1), "has no block"),
        (lambda: orient(nx.path_graph(2), PATH_BLOCKS, 1), "block 1: 2 is not a vertex"),
        (lambda: blocking_violation(nx.path_graph(2), None, 1), "sequence of Block"),
        (lambda: blocking_violation(nx.path_graph(2), [Block((0, 1), {2})], 1), "sequence of"),
        (lambda: restrict([Block((0, 1, 2), FaultSet())], [0]), "sequence of Block"),
        (lambda: restrict([((0, 1), ())], [0]), "sequence of Block"),
        (lambda: block_of_cycle(PATH_BLOCKS, [0, 1, 2]), "an edge that has no block"),
        (lambda: block_of_cycle(PATH_BLOCKS, [0, 1, 0]), "each once"),
        (lambda: paper_outdegree_bound(5, 0), "f=0"),
        (lambda: size_bound(-1, 1), "n=-1"),
        (lambda: hypercube_blow_up(2, 0), "f=0"),
        (lambda: multi_edge_clique(1), "n=1"),
        (lambda: hamming_graph(2, 1).counterexample((0, 3)), "not in the graph"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
