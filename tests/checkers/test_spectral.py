from itertools import combinations
from random import Random

import numpy as np
import pytest

from faultcert._check import spectral
from faultcert._check.spectral import gap_exceeds, induced_rows
from tests.checkers.cases import Stopped, graph_of, stop


def complete(n):
    return [[v for v in range(n) if v != u] for u in range(n)]


def test_induced_rows_are_simple_and_by_position():
    assert induced_rows(graph_of("ab bd bd cd").adjacency, [3, 1, 0]) == [[1], [2, 0], [1]]
    whole = graph_of("ab bc bc").adjacency
    assert induced_rows(whole, [0, 1, 2]) == [[1], [0, 2], [1]]
    assert induced_rows(whole, [1, 0, 2]) == [[1, 2], [0], [0]]


def test_a_clique_needs_more_than_2f_vertices():
    for f in range(4):
        assert [gap_exceeds(complete(n), f) for n in (2 * f, 2 * f + 1)] == [False, True]


def test_the_hypercube_has_a_gap_of_exactly_two_and_does_not_pass():
    for dimension in range(1, 7):
        rows = [[v ^ 1 << bit for bit in range(dimension)] for v in range(2**dimension)]
        assert [gap_exceeds(rows, f) for f in (0, 1)] == [True, False]


@pytest.mark.parametrize(("band", "strip"), [(1, 32), (3, 2), (5, 2), (512, 1), (512, 32)])
def test_it_agrees_with_the_eigenvalues(monkeypatch, band, strip):
    monkeypatch.setattr(spectral, "_STRIP", strip)
    monkeypatch.setattr(spectral, "_BAND", band)
    random = Random(0)
    for _ in range(40):
        n, density = random.randint(2, 10), random.choice((0.3, 0.7, 0.9))
        matrix = np.zeros((n, n))
        for u, v in combinations(range(n), 2):
            matrix[u, v] = matrix[v, u] = random.random() < density
        gap = np.linalg.eigvalsh(np.diag(matrix.sum(axis=0)) - matrix)[1]
        rows = [list(np.flatnonzero(row)) for row in matrix]
        assert [gap_exceeds(rows, f) for f in range(4)] == [gap > 2 * f + 1e-7 for f in range(4)]


def test_the_size_limit(monkeypatch):
    monkeypatch.setattr(spectral, "MAX_VERTICES", 4)
    assert [gap_exceeds(complete(n), 1) for n in (4, 5)] == [True, False]


@pytest.mark.parametrize(("n", "exponent"), [(3, -30), (101, -30), (102, -29), (128, -28)])
def test_the_rounding_margin(monkeypatch, n, exponent):
    """At f = 0 a clique's trace is n^2, so (n + 1) n^2 has exponent + 50 bits, or fewer than 20."""
    pivots = []
    monkeypatch.setattr(np, "sqrt", lambda pivot: pivots.append(pivot) or 1.0)
    gap_exceeds(complete(n), 0)
    assert pivots[0] == n - 2.0**exponent


@pytest.mark.parametrize(("root", "passes"), [(np.nan, False), (1 + 2**-31, False), (2.0, True)])
def test_a_pivot_must_be_positive(monkeypatch, root, passes):
    """The second pivot is 1 - 2^-30 - root^-2: not a number, exactly zero, and positive."""
    monkeypatch.setattr(np, "sqrt", lambda _: root)
    assert gap_exceeds([[], []], 0) is passes


def test_time_is_looked_at_between_bands(monkeypatch):
    monkeypatch.setattr(spectral, "_BAND", 2)
    with pytest.raises(Stopped):
        gap_exceeds(complete(3), 1, stop)
