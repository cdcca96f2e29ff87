"""Instances on which the shortcuts fire, and an oracle that tries every split."""

import itertools
import random
from dataclasses import replace
from functools import cache

import numpy as np
from hypothesis import strategies as st

from faultcert._model.goals import Robust
from faultcert._model.graph import Graph, adjacency_of
from faultcert._model.instance import Instance
from faultcert._model.policy import Policy
from faultcert._model.rules import FaultRules

A, B, FAILED = range(3)
CERTIFICATE_KINDS = ("simple", "multigraph", "policy", "total")
KINDS = (*CERTIFICATE_KINDS, "robust")


def instance(n, in_h, dropped, f, faults):
    edges = [*in_h, *dropped]
    graph = Graph(list(range(n)), {v: v for v in range(n)}, adjacency_of(n, edges), edges)
    return Instance(graph, adjacency_of(n, in_h), FaultRules(f, faults))


def _copies(rng, multi):
    return rng.choice((1, 1, 2, 3)) if multi else 1


def _tiny(rng, f, faults, multi):
    """One or two blobs, from too sparse to hold together up to complete."""
    n = rng.randint(4, 9)
    first = rng.choice((n, n, rng.randint(2, n - 1)))
    within, across = rng.uniform(0.45, 1), rng.uniform(0.1, 0.6)
    in_h, dropped = [], []
    if faults == "vertex" and rng.random() < 0.4:
        # A ring has no shared neighbours to count, and a dense G lets few vertices fail.
        n = max(n, 7)
        ring = {(v, (v + 1) % n) for v in range(n)} | {(v, (v + 3) % n) for v in range(n * (f > 1))}
        in_h = [edge for edge in sorted(ring) for _ in range(_copies(rng, multi))]
        others = [p for p in itertools.combinations(range(n), 2) if not {p, p[::-1]} & ring]
        return instance(n, in_h, [p for p in others if rng.random() < 0.9] or in_h[:1], f, faults)
    if rng.random() < 0.3:
        # Across a bipartite graph no pair has a shared neighbour, so it takes a solver to tie one.
        n, first, within, across = max(n, 8), 4, 0, rng.uniform(0.8, 1)
    for u, v in itertools.combinations(range(n), 2):
        if rng.random() < (within if (u < first) == (v < first) else across):
            in_h += [(u, v)] * _copies(rng, multi)
            dropped += [(u, v)] * (multi and rng.random() < 0.1)
        elif rng.random() < 0.6:
            dropped.append((u, v))
    return instance(n, in_h, dropped or [in_h[0] if in_h else (0, 1)], f, faults)


def _medium(rng, f, faults, multi):
    """A grown core with hubs, large enough to be an anchor, and a loose fringe around it."""
    core, n = rng.choice((0, 36)), rng.randint(50, 75)
    in_h = set(itertools.combinations(range(2 * f + 1), 2))
    for v in range(2 * f + 1, core):
        in_h |= {(u, v) for u in rng.sample(range(max(f + 1, v // 4)), f + 1)}
    for v in range(max(core, 2 * f + 1), n):
        for u in rng.sample(range(n), rng.choice((f + 1, f + 1, f + 2))):
            in_h |= {(min(u, v), max(u, v))} if u != v else set()
    others = sorted(set(itertools.combinations(range(n), 2)) - in_h)
    dropped = rng.sample(others, rng.choice((1, 3, 20)))
    copied = [edge for edge in sorted(in_h) for _ in range(1 + (multi and rng.random() < 0.05))]
    return instance(n, copied, dropped, f, faults)


def _prism(rng, f, faults, multi):
    """Two blobs joined by a matching, so that one legal cut has many edges across it."""
    half = rng.choice((3, 4)) if f == 1 else 4
    pairs = [p for p in itertools.combinations(range(half), 2) if rng.random() < 0.9]
    inner = [(u + shift, v + shift) for shift in (0, half) for u, v in pairs]
    edges = [edge for edge in inner for _ in range(_copies(rng, multi))]
    edges += [(v, half + (v + shift) % half) for v in range(half) for shift in range(f)]
    return instance(2 * half, edges, [(0, 2 * half - 1)] * rng.randint(0, 1), f, faults)


def _with_policy(rng, case):
    vertices, share = range(len(case.subgraph)), rng.choice((0.1, 0.3))
    pairs = sorted({(min(edge), max(edge)) for edge in case.graph.edges})
    policy = Policy(
        frozenset(v for v in vertices if rng.random() < share),
        frozenset(pair for pair in pairs if rng.random() < share / 2),
        {v: rng.randint(0, case.rules.f + 1) for v in vertices if rng.random() < share},
    )
    return case.with_rules(policy=policy)


def _about_robustness(rng, case):
    n = len(case.subgraph)
    edges = [
        (u, v) for u, row in enumerate(case.subgraph) for v in row if u < v for _ in range(row[v])
    ]
    terminals = frozenset(rng.sample(range(n), rng.choice((2, 3, n // 2, n))))
    case = replace(instance(n, edges, [], case.rules.f, case.rules.faults), goal=Robust(terminals))
    case = _with_policy(rng, case) if rng.random() < 0.4 else case
    return _with_total(rng, case) if rng.random() < 0.2 else case


def _with_total(rng, case):
    """Mostly a little above f, where both limits count; else in place of f."""
    f = case.rules.f
    if rng.random() < 0.3:
        return case.with_rules(f=None, total=rng.randint(f, f + 2))
    return case.with_rules(total=f + rng.choice((1, 1, 2, 3)))


def _under_a_total(rng, case):
    return _with_total(rng, _with_policy(rng, case) if rng.random() < 0.3 else case)


def _instance_of_kind(rng, make, faults, kind):
    f = rng.choice((1, 1, 2))
    multi = kind == "multigraph" or (kind != "simple" and rng.random() < 0.4)
    case = make(rng, f, faults, multi)
    vary = {"policy": _with_policy, "robust": _about_robustness, "total": _under_a_total}
    return vary[kind](rng, case) if kind in vary else case


def _drawn(make, faults, kind):
    return st.randoms(use_true_random=True).map(
        lambda rng: _instance_of_kind(rng, make, faults, kind)
    )


def tiny_instances(faults, kind):
    return _drawn(_tiny, faults, kind)


def tiny_instance(seed, faults, kind):
    return _instance_of_kind(random.Random(seed), _tiny, faults, kind)


def medium_instance(seed, faults, kind):
    return _instance_of_kind(random.Random(seed), _medium, faults, kind)


def prisms(faults, kind):
    return _drawn(_prism, faults, kind)


def medium_instances(faults, kind):
    return _drawn(_medium, faults, kind)


@cache
def _assignments(n, states):
    return np.array(list(itertools.product(range(states), repeat=n)))


def legal_splits(case):
    """Two matrices, with a row for each legal split that marks its side A, and its side B."""
    n = len(case.subgraph)
    graph, in_h = (
        np.array([[row.get(v, 0) for v in range(n)] for row in adjacency], dtype=float)
        for adjacency in (case.graph.adjacency, case.subgraph)
    )
    side = _assignments(n, 2 if case.rules.faults == "edge" else 3)
    a, b, failed = ((side == state).astype(float) for state in (A, B, FAILED))
    across = a * (b @ in_h) + b * (a @ in_h)
    load = across + (1 - failed) * (failed @ (graph > 0))
    f = np.inf if case.rules.f is None else case.rules.f
    legal = (load <= [case.rules.policy.budgets.get(v, f) for v in range(n)]).all(axis=1)
    if case.rules.total is not None:
        legal &= failed.sum(axis=1) + across.sum(axis=1) / 2 <= case.rules.total
    legal &= ~failed[:, sorted(case.rules.policy.vertices)].any(axis=1)
    for u, v in case.rules.policy.pairs:
        if in_h[u, v]:
            legal &= a[:, u] * b[:, v] + b[:, u] * a[:, v] == 0
    if case.rules.faults == "vertex":
        legal &= across.max(axis=1) == 0
    return a[legal], b[legal]


def partable(case):
    """The matrix of pairs that some legal split has on its two sides."""
    a, b = legal_splits(case)
    return a.T @ b > 0


def unsafe_pairs(case):
    apart = partable(case)
    pairs = itertools.combinations(sorted(case.goal.terminals), 2)
    return {pair for pair in (*pairs, *case.dropped_pairs()) if apart[pair]}
