"""The rules that count through known sets, against every split of small graphs.

The known sets are any that the oracle finds to be clusters, which is more than a search would know.
All cases are seeded, so how often a rule fires does not depend on luck.
"""

from collections import Counter
from itertools import combinations
from random import Random

import numpy as np
import pytest
from hypothesis import settings

from faultcert._check import counting, spectral
from faultcert._check.definition import Rejected
from faultcert._check.ledger import Ledger
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.steps import Spectral, Ties
from properties.search.instances import KINDS, legal_splits, tiny_instance

ENOUGH = 5


def some_clusters(apart, rng):
    """Disjoint ones, of two to four vertices."""
    left, found = rng.sample(range(len(apart)), len(apart)), []
    while left:
        part, size = [left.pop()], rng.randint(2, 4)
        for vertex in list(left):
            if len(part) < size and not apart[vertex, part].any():
                part.append(vertex)
                left.remove(vertex)
        found += [part] * (len(part) > 1)
    return found


def accepted(case, step):
    ledger = Ledger(case)
    for number, members in enumerate(step.known, 1):
        ledger.add(ledger.members[number], members)
    try:
        if isinstance(step, Spectral):
            spectral.check_spectral(case, step)
        ledger.apply(step)
    except Rejected:
        return False
    return True


def assert_capacities_hold(case, a, known):
    n = len(case.subgraph)
    adjacent = np.array([[w in row for w in range(n)] for row in case.subgraph], dtype=float)
    for part in known:
        rest = [v for v in range(n) if v not in part]
        _, capacities = counting.quotient(case, part + rest, known)
        on_a = a[a[:, part].any(axis=1)]
        outward = adjacent[np.ix_(part, rest)]
        held = ((on_a[:, part] @ outward) * on_a[:, rest]).sum(axis=1)
        assert (outward.sum() - held <= capacities[0]).all()


def firings(faults, kind):
    """How often each rule holds where it would not without the known sets."""
    fired = Counter()
    for seed in range(settings().max_examples):
        case, rng = tiny_instance(seed, faults, kind), Random(seed)
        a, b = legal_splits(case)
        apart, vertices = a.T @ b > 0, list(range(len(case.subgraph)))
        known = some_clusters(apart, rng)
        assert_capacities_hold(case, a, known)
        steps = [Ties(0, [*pair], known) for pair in combinations(vertices, 2)]
        for _ in range(6):
            parts = rng.sample(known, rng.randint(0, len(known)))
            chosen = sorted({*rng.sample(vertices, rng.randint(2, len(vertices)))}.union(*parts))
            steps += [Spectral(0, chosen, known), Ties(0, chosen[:3], known)]
        for step in steps:
            if accepted(case, step):
                assert not apart[np.ix_(step.vertices, step.vertices)].any()
                fired[type(step)] += not accepted(case, type(step)(0, step.vertices, []))
    return fired


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("faults", FAULT_MODELS)
def test_what_they_accept_is_a_cluster(faults, kind):
    fired = firings(faults, kind)
    assert min(fired[Ties], fired[Spectral]) >= ENOUGH, fired


def _one_more_in_common(*arguments, right=counting.neighbour_bits):
    return ((vertex, 2 * bits + 1) for vertex, bits in right(*arguments))


def _as_if_none_failed(case, part, outward, right=counting._capacity):
    return right(case.with_rules(faults="edge"), part, outward)


def _half_the_capacities(rows, capacities, tick, right=spectral.gap_exceeds):
    return right(rows, [c // 2 for c in capacities] if isinstance(capacities, list) else capacities)


@pytest.mark.parametrize(
    ("target", "wrong"),
    [
        ("ledger.neighbour_bits", _one_more_in_common),
        ("counting._capacity", _as_if_none_failed),
        ("spectral.gap_exceeds", _half_the_capacities),
    ],
)
def test_the_property_catches_a_lax_rule(target, wrong, monkeypatch):
    monkeypatch.setattr(f"faultcert._check.{target}", wrong)
    with pytest.raises(AssertionError):
        [firings("mixed", kind) for kind in KINDS]
