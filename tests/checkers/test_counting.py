"""Ties through known sets, capacities, and the test of the gap in linear time."""

from functools import partial
from itertools import combinations, product
from random import Random

import numpy as np
import pytest

from faultcert._check import spectral
from faultcert._check.counting import neighbour_bits, quotient
from faultcert._check.definition import Rejected
from faultcert._check.evidence import check_evidence
from faultcert._check.ledger import Ledger
from faultcert._check.spectral import gap_exceeds, gap_exceeds_at_random, is_randomised
from faultcert._model.evidence import Evidence
from faultcert._model.steps import Grow, Spectral, Ties
from tests.checkers.cases import Stopped, clique, instance, rejects, stop, under
from tests.checkers.test_spectral import complete

# a and b have no neighbour in common, and three each in the clique.
SPOKES = f"{clique('cdefgh')} ac ad ae bf bg bh"
CORE = [2, 3, 4, 5, 6, 7]
# Three triangles, and three edges between each two of them.
ROOK = " ".join(map(clique, ["abc", "def", "ghi", "adg", "beh", "cfi"]))
ROWS = [[0, 1, 2], [3, 4, 5], [6, 7, 8]]


def shared(case, known):
    (_, first), (_, second) = neighbour_bits(case, [0, 1], known)
    return (first & second).bit_count()


def test_each_neighbour_is_paired_once_and_within_its_set():
    case = instance(f"{SPOKES} ac bf")
    choices = ([], [CORE], [[2, 3, 5]], [[2, 3], [5, 6]])
    assert [shared(case, known) for known in choices] == [0, 3, 1, 0]
    assert shared(case, [CORE, [2, 3]]) == 1
    assert shared(instance("ac bc ad"), []) == 1


@pytest.mark.parametrize(("budgets", "holds"), [({}, True), ({"a": 2}, False), ({"b": 2}, False)])
def test_a_tie_needs_more_pairs_than_both_budgets(budgets, holds):
    ledger = Ledger(under(instance(SPOKES), **budgets))
    ledger.apply(Grow(1, CORE))
    if holds:
        ledger.apply(Ties(2, [0, 1, 0], [CORE]))
        assert ledger.members[2] == {0, 1}
    else:
        with pytest.raises(Rejected, match="'b' is not tied to each vertex before it"):
            ledger.apply(Ties(2, [0, 1], [CORE]))


def test_every_two_must_be_tied_and_time_is_looked_at():
    case = instance("ad ae af bd be bf bg bh bi cg ch ci")
    with pytest.raises(Rejected, match="'c' is not tied"):
        Ledger(case).apply(Ties(0, [0, 1, 2], []))
    with pytest.raises(Stopped):
        Ledger(case, stop).apply(Ties(0, [0, 1], []))


@pytest.mark.parametrize(
    ("case", "step"),
    [
        (instance(SPOKES, "ab"), Ties(0, [0, 1], [CORE])),
        (instance(ROOK, "ae", faults="edge"), Spectral(0, [*range(9)], ROWS)),
    ],
)
def test_a_known_set_must_have_been_proved(case, step):
    proofs = [Grow(number, members) for number, members in enumerate(step.known, 1)]
    assert check_evidence(case, Evidence(None, [*proofs, step]))
    with pytest.raises(Rejected, match="lies in no cluster"):
        check_evidence(case, Evidence(None, [*proofs[1:], step]))


def test_the_quotient_counts_each_adjacent_pair_among_the_vertices_once():
    rows, capacities = quotient(instance(f"{ROOK} ad", faults="edge"), [0, 1, 2, 3, 4, 6], ROWS)
    assert ([sorted(row) for row in rows], capacities) == (
        [[1, 1, 2], [0, 0, 2], [0, 1]],
        [2, 2, 1],
    )


@pytest.mark.parametrize(
    ("faults", "protected", "budgets", "capacity"),
    [
        ("edge", "", {}, 4 * 2),
        ("edge", "", {"a": 3}, 4 * 3),
        ("mixed", "", {}, 2 * 6),
        ("mixed", "bcd", {}, 1 * 6 + 3 * 1),
        ("mixed", "abcd", {}, 4 * 2),
    ],
)
def test_the_capacity_of_a_clique(faults, protected, budgets, capacity):
    """At f = 2, two of its four members can fail, and each has six edges outward."""
    outward = " ".join(u + v for u in "abcd" for v in "efghij")
    case = under(instance(f"{clique('abcd')} {outward}", "", 2, faults), protected, **budgets)
    assert quotient(case, [*range(10)], [[0, 1, 2, 3]])[1][0] == capacity


def test_the_quotient_must_exceed_twice_the_capacities():
    step = Spectral(0, [*range(9)], ROWS)
    spectral.check_spectral(case := instance(ROOK, faults="edge"), step)
    with pytest.raises(Rejected, match="twice the capacities"):
        spectral.check_spectral(under(case, a=2), step)
    triangle = [[1, 2] * 4, [0, 2] * 4, [0, 1] * 4]
    assert [gap_exceeds(triangle, [c] * 3) for c in (5, 6)] == [True, False]


@pytest.fixture
def draws(monkeypatch):
    """Stands in for the system's random numbers, and lists the sizes asked for."""
    sizes, random = [], Random(0)
    monkeypatch.setattr(spectral.os, "urandom", lambda n: sizes.append(n) or random.randbytes(n))
    return sizes


def test_at_random_it_agrees_with_the_eigenvalues(draws):
    random, answers = Random(0), set()
    for _ in range(30):
        n, density = random.randint(2, 12), random.choice((0.3, 0.7, 0.9))
        matrix = np.zeros((n, n))
        for u, v in combinations(range(n), 2):
            matrix[u, v] = matrix[v, u] = random.random() < density
        gap = np.linalg.eigvalsh(np.diag(matrix.sum(axis=0)) - matrix)[1]
        for f in range(3):
            passes = gap_exceeds_at_random([list(np.flatnonzero(row)) for row in matrix], f)
            assert gap > 2 * f + 1e-7 if passes else gap < 2 * f + 0.2 or n <= 2 * f + 1
            answers.add(passes)
    assert answers == {True, False}


def test_at_random_a_gap_of_exactly_2f_fails_and_a_bipartite_graph_passes(draws):
    cube = [[v ^ 1 << bit for bit in range(5)] for v in range(32)]
    assert [gap_exceeds_at_random(cube, f) for f in (0, 1)] == [True, False]
    assert not gap_exceeds_at_random([[1], [0], [3], [2]], 0)
    assert not gap_exceeds_at_random([[]], 0)


def test_at_random_a_growing_vector_is_stopped_before_it_overflows(draws):
    rows = [[(v + 40) % 80, *(w + v // 40 * 40 for w in complete(40)[v % 40])] for v in range(80)]
    rounds = []
    assert not gap_exceeds_at_random(rows, 15, lambda: rounds.append(1))
    assert 0 < len(rounds) < 10


@pytest.mark.parametrize(("rounds", "starts"), [(2_048, 2), (2**20, 3), (2**52, 0)])
def test_at_random_it_draws_as_many_starts_as_the_bound_needs(draws, rounds, starts):
    """A start of K_8 has 56 bits, of which these rounds use up 17, 25 and all."""
    assert gap_exceeds_at_random(complete(8), 1, rounds=rounds) == bool(starts)
    assert draws == [8 * 8] * starts


def test_only_a_set_too_large_to_factorise_is_tested_at_random(draws, monkeypatch):
    monkeypatch.setattr(spectral, "MAX_VERTICES", 4)
    case = instance(clique("abcde"))
    for vertices, known, expected in [
        ([0, 1, 2, 3, 3], [], False),
        ([0, 1, 2, 3, 4], [[0, 1]], False),
        ([0, 1, 2, 3, 4], [], True),
    ]:
        spectral.check_spectral(case, step := Spectral(0, vertices, known))
        assert is_randomised([Grow(0, vertices), step]) == bool(draws) == expected
    with pytest.raises(Rejected, match="exceed 6"):
        spectral.check_spectral(under(case, a=3), step)
    with pytest.raises(Stopped):
        spectral.check_spectral(case, step, stop)


def test_no_set_is_taken_for_a_vertex():
    case = instance("ca cb de df")
    for known in ([[4, 5]], [[], [4, 5]]):
        bits = dict(neighbour_bits(case, [2, 3], known))
        assert not bits[2] & bits[3]


def test_each_vertex_outside_the_known_sets_is_a_point_of_its_own():
    assert quotient(instance("ab bc", f=0), [0, 1, 2], []) == ([[1], [0, 2], [1]], [0, 0, 0])


def test_the_member_that_fails_may_have_the_most_outside_edges():
    case = instance("ab ac ad ae", f=1)
    assert quotient(case, [0, 1, 2, 3, 4], [[0, 1]])[1][0] == 3


def test_a_set_with_few_inner_edges_gains_no_room_by_that():
    case = instance("ae af be bf ce cf de df", f=1)
    assert quotient(case, [0, 1, 2, 3, 4, 5], [[0, 1, 2, 3]])[1][0] == 3 * 2 + 1


def test_the_quotient_is_refused_by_name_and_looks_at_the_time(monkeypatch):
    step = Spectral(0, [0, 1, 2, 3, 4], [[0]])
    with rejects("lambda_2 is not shown to exceed twice the capacities"):
        spectral.check_spectral(instance("ab bc cd de"), step)
    monkeypatch.setattr(spectral, "_BAND", 2)
    with pytest.raises(Stopped):
        spectral.check_spectral(instance(clique("abcde")), step, stop)


def by_the_proof(rows, f, rounds):
    """The randomised test in exact integers. It gives the result, the starts and the rounds."""
    random, n, c = Random(1), len(rows), max(map(len, rows)) * 5 // 4 + f + 1
    bits, ticks = 60 - c.bit_length(), 0
    if (gained := bits - (2 * (rounds + 2048) * n + 1).bit_length()) < 1:
        return False, 0, 0
    for start in range(1, -(-75 // gained) + 1):
        x = [int(word) >> (64 - bits) for word in np.frombuffer(random.randbytes(8 * n), np.int64)]
        for _ in range(rounds):
            sums = [(c - len(row)) * x[v] + sum(x[w] for w in row) for v, row in enumerate(rows)]
            x, ticks = [it // (c - 2 * f) for it in sums], ticks + 1
            x = [it - int(np.mean(x)) for it in x]
            if not 2048 < max(map(abs, x)) <= 2 ** (bits + 1):
                break
        if max(map(abs, x)) > 2048:
            return False, start, ticks
    return True, start, ticks


def test_at_random_it_does_what_its_proof_says(monkeypatch):
    cube = [[v ^ 1 << bit for bit in range(5)] for v in range(32)]
    asked = [(complete(9), 1, 100), (complete(9), 3, 100), (cube, 0, 300), (cube, 2, 300)]
    for n, power in product((3, 4), (19, 20, 21, 55, 56, 57, 58)):  # where a start more is needed
        asked += [(complete(n), 0, 2**power // (2 * n) - 2048 + more) for more in (-1, 0, 1)]
    for rows, f, rounds in asked:
        random, starts, ticks = Random(1), [], []
        monkeypatch.setattr(
            spectral.os, "urandom", lambda n, s=starts, r=random: s.append(n) or r.randbytes(n)
        )
        passes = gap_exceeds_at_random(rows, f, partial(ticks.append, 1), rounds)
        assert (passes, len(starts), len(ticks)) == by_the_proof(rows, f, rounds)


def test_at_random_it_computes_in_integers(draws, monkeypatch):
    kinds = set()
    monkeypatch.setattr(np, "abs", lambda x: kinds.add(x.dtype) or abs(x))
    assert gap_exceeds_at_random(complete(9), 1)
    assert kinds == {np.dtype(np.int64)}
