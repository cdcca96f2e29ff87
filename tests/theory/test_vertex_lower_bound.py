from itertools import product

import networkx as nx
import pytest

import faultcert
from faultcert import FaultSet, InputError, theory
from faultcert._claims.lower_bounds import unproved_edge
from faultcert.theory._group import Group, _powers_and_logarithms


@pytest.mark.parametrize(("dimension", "elements"), [(1, 2), (2, 8), (3, 256)])
@pytest.mark.parametrize(("f", "twins"), [(1, 1), (2, 1), (3, 2), (5, 3)])
def test_the_graph_has_its_size(dimension, elements, f, twins):
    bound = theory.vertex_lower_bound(dimension, f)
    assert (bound.f, bound.faults, len(bound.graph)) == (f, "vertex", elements * twins)
    assert {degree for _, degree in bound.graph.degree} == {dimension * twins}


@pytest.mark.parametrize(("dimension", "f"), [(3, 1), *product((1, 2), range(1, 6))])
def test_the_checker_accepts_the_explicit_faults_of_every_edge(dimension, f):
    assert unproved_edge(theory.vertex_lower_bound(dimension, f)) is None


def commuting_monomials(group):
    """Each (i, S) with x_i x_S = x_S x_i. These are the top terms of two products of generators."""
    for i, monomial in product(range(group.dimension), range(1, 2**group.dimension)):
        letters = [j for j in range(group.dimension) if monomial >> j & 1]
        if i not in letters:
            left, right = group.product([i, *letters]), group.product([*letters, i])
            if left[monomial | 1 << i] == right[monomial | 1 << i]:
                yield i, letters


@pytest.mark.parametrize("dimension", range(2, 9))
def test_no_monomial_but_1_commutes_with_another_generator(dimension):
    """The algebraic step is linear in h, so this settles it for all words."""
    assert list(commuting_monomials(Group(dimension))) == []
    assert next(commuting_monomials(Group(dimension, commuting=True)))


def test_forced_finds_every_edge():
    graph = theory.vertex_lower_bound(3, 1).graph
    assert len(faultcert.forced(graph, 1, faults="vertex", timeout=None).edges) == 384


@pytest.mark.parametrize(
    ("dimension", "f", "message"),
    [(4, 1, "largest dimension is 3"), (0, 1, "dimension=0"), (2, 0, "f=0")],
)
def test_a_graph_that_cannot_be_listed_is_an_error(dimension, f, message):
    with pytest.raises(InputError, match=message):
        theory.vertex_lower_bound(dimension, f)


@pytest.mark.parametrize("bits", [2, 4, 6, 8])
def test_the_powers_are_those_of_a_field(bits):
    """Multiplication by the generator permutes the nonzero elements, and respects addition."""
    powers, logarithms = _powers_and_logarithms(bits)
    times_g = {0: 0} | {x: powers[(logarithms[x] + 1) % len(powers)] for x in powers}
    assert sorted(times_g) == list(range(2**bits))
    assert all(times_g[x ^ y] == times_g[x] ^ times_g[y] for x in powers for y in powers)


@pytest.mark.parametrize(("i", "j"), [(0, 1), (0, 3), (1, 2), (2, 3)])
def test_the_generators_obey_the_stated_relations(i, j):
    group, monomial, (powers, logarithms) = Group(4), 1 << i | 1 << j, _powers_and_logarithms(8)
    assert group.product([i, i]) == group.product([j, j]) == group.product([])
    forward, backward = (logarithms[group.product(word)[monomial]] for word in ([i, j], [j, i]))
    assert (forward - backward) % len(powers) == 2 ** (i + j)


def test_the_degree_of_a_fault_set_counts_copies_and_neighbours():
    graph = nx.MultiGraph(["ab", "ab", "ac", "ac", "ad"])
    assert theory.fault_degree(graph, FaultSet()) == 0
    assert theory.fault_degree(graph, FaultSet(("b",), (("c", "a"), ("a", "c"), ("a", "b")))) == 3


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        (FaultSet(vertices=(7,)), "7 is not a vertex"),
        (FaultSet(edges=((0, 2),)), "0 - 2"),
        (FaultSet(edges=(0, 1)), "must be a FaultSet"),
        (FaultSet(vertices=1), "must be a FaultSet"),
        ([0], "must be a FaultSet"),
    ],
)
def test_faults_that_are_not_in_the_graph_are_an_error(faults, message):
    with pytest.raises(InputError, match=message):
        theory.fault_degree(nx.path_graph(3), faults)
