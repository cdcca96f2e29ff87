"""Min-max s-t cut: separate s from t so that no vertex has many cut edges.

A cut is given by the side that holds s. Its degree counts parallel edges one by one.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import sqrt
from typing import Any

from faultcert._model.damage import reachable
from faultcert._model.errors import InternalError
from faultcert._model.graph import Adjacency, Pair
from faultcert._search.runtime.deadline import Deadline, OutOfTime

DUAL_SCALE = 2**40  # so that rounding a dual to integers loses less than the solver's tolerance


class SolverFailed(InternalError):
    """HiGHS gave up on a feasible, bounded program."""


@dataclass(frozen=True)
class Relaxation:
    """`lower_bound` is the optimum, proved exactly from below: no cut has a smaller degree."""

    lower_bound: Fraction
    potentials: Mapping[int, float]


def cut_edges(graph: Adjacency, side: Set[int]) -> list[Pair]:
    """One entry for each copy, with the end inside `side` first."""
    return [
        (u, v)
        for u in sorted(side)
        for v, copies in graph[u].items()
        if v not in side
        for _ in range(copies)
    ]


def cut_degree(graph: Adjacency, side: Set[int]) -> int:
    return max(Counter(end for edge in cut_edges(graph, side) for end in edge).values(), default=0)


def relax(graph: Adjacency, s: int, t: int, deadline: Deadline) -> Relaxation:
    """Minimise the largest sum of lengths at a vertex, where d(uv) >= |p(u) - p(v)|, p(s) = 0
    and p(t) = 1. The potentials cover the component of s.
    """
    import numpy as np
    from scipy.optimize import linprog
    from scipy.sparse import block_array, csr_array, eye_array

    component = reachable(graph, s, set(), {})
    if t not in component:
        return Relaxation(Fraction(0), dict.fromkeys(component, 0.0))
    column = {vertex: position for position, vertex in enumerate(sorted(component))}
    pairs = [(u, v) for u in column for v in graph[u] if u < v]
    n, m = len(column), len(pairs)
    ends = np.repeat(np.arange(m), 2), np.array([column[end] for pair in pairs for end in pair])
    drop = csr_array((np.tile([1.0, -1.0], m), ends), shape=(m, n))
    load = csr_array((np.repeat([float(graph[u][v]) for u, v in pairs], 2), ends), shape=(m, n)).T
    minus_length, minus_one = -eye_array(m), csr_array(-np.ones((n, 1)))
    bounds: list[tuple[float | None, float | None]] = [(None, None)] * (n + m + 1)
    bounds[column[s]], bounds[column[t]] = (0, 0), (1, 1)
    rows: Any = [[drop, minus_length, None], [-drop, minus_length, None], [None, load, minus_one]]
    limits: Any = block_array(rows)  # SciPy's stubs do not know that linprog takes sparse arrays
    deadline.check()
    solution = linprog(  # the columns are p, d and the largest sum
        np.r_[np.zeros(n + m), 1.0],
        A_ub=limits,
        b_ub=np.zeros(2 * m + n),
        bounds=bounds,
        method="highs-ipm",
        options={"time_limit": deadline.remaining()},
    )
    if solution.status == 1:
        raise OutOfTime
    if solution.status != 0 or solution.x is None:
        raise SolverFailed(f"HiGHS failed on a min-max cut: {solution.message}")
    marginals = np.nan_to_num(solution.ineqlin.marginals, posinf=0, neginf=0)
    dual = [round(-float(marginal) * DUAL_SCALE) for marginal in marginals]
    flow = {pair: dual[m + row] - dual[row] for row, pair in enumerate(pairs)}
    weights = dict(zip(column, dual[2 * m :], strict=True))
    return Relaxation(
        proven_bound(graph, s, t, weights, flow),
        {vertex: float(solution.x[position]) for vertex, position in column.items()},
    )


def proven_bound(
    graph: Adjacency, s: int, t: int, weights: Mapping[int, int], flow: Mapping[Pair, int]
) -> Fraction:
    """A lower bound on the degree of every s-t cut, from any integers at all.

    Give u-v the capacity copies * (y(u) + y(v)) for weights y >= 0, and clip the flow to it. A cut
    of degree k has capacity sum(y(v) * cut edges at v) <= k * sum(y). That is at least the flow
    across it, the sum of net outflows on the side of s, which is at least the outflow of s plus
    all negative outflows other than t's. So a bad dual solution only weakens the bound.
    """
    weight = Counter({vertex: y for vertex, y in weights.items() if y > 0})
    outflow: Counter[int] = Counter()
    for (u, v), amount in flow.items():
        capacity = graph[u][v] * (weight[u] + weight[v])
        clipped = max(-capacity, min(capacity, amount))
        outflow[u] += clipped
        outflow[v] -= clipped
    leaks = sum(min(0, net) for vertex, net in outflow.items() if vertex not in (s, t))
    return Fraction(max(0, outflow[s] + leaks), weight.total() or 1)


def _layers(graph: Adjacency, s: int, usable: Callable[[int, int], bool]) -> Iterable[set[int]]:
    seen, layer = {s}, {s}
    while layer:
        yield layer
        layer = {v for u in layer for v in graph[u] if v not in seen and usable(u, v)}
        seen |= layer


def distance_potentials(graph: Adjacency, s: int, t: int) -> Mapping[int, float]:
    """A feasible solution in linear time: how far along from s to t each vertex lies."""
    from_s, from_t = (
        {v: k for k, layer in enumerate(_layers(graph, end, lambda *_: True)) for v in layer}
        for end in (s, t)
    )
    return {v: k / (k + from_t[v]) if t in from_s else 0.0 for v, k in from_s.items()}


def value_of(graph: Adjacency, potentials: Mapping[int, float]) -> float:
    """The largest sum of lengths at a vertex."""
    return max(
        sum(copies * abs(own - potentials[v]) for v, copies in graph[u].items())
        for u, own in potentials.items()
    )


def rounded_side(graph: Adjacency, s: int, t: int, potentials: Mapping[int, float]) -> set[int]:
    """A cut of degree at most (value + 2 * largest multiplicity) * sqrt(n).

    A vertex has at most value * sqrt(n) edges of length 1 / sqrt(n) or more. Without them t is
    more than sqrt(n) steps from s, so two adjacent layers hold fewer than 2 * sqrt(n) vertices.
    """
    long = 1 / sqrt(len(potentials))
    layers: list[set[int]] = []
    for layer in _layers(graph, s, lambda u, v: abs(potentials[u] - potentials[v]) < long):
        layers.append(layer)
        if t in layer:
            widths = [len(near) + len(far) for near, far in pairwise(layers)]
            del layers[widths.index(min(widths)) + 1 :]
            break
    return set[int]().union(*layers)


def optimal_side(graph: Adjacency, s: int, t: int, deadline: Deadline) -> set[int]:
    """A cut of the least degree: ask z3 for a better one until there is none. NP-hard."""
    import z3

    component = reachable(graph, s, set(), {})
    if t not in component:
        return component
    best = min({s}, component - {t}, key=lambda side: cut_degree(graph, side))
    context = z3.Context()
    solver = z3.SolverFor("QF_FD", ctx=context)
    while (limit := cut_degree(graph, best) - 1) > 0:
        deadline.check()
        if (seconds := deadline.remaining()) < 2**21:  # z3 takes milliseconds, in 32 bits
            solver.set(timeout=int(seconds * 1000) + 1)
        solver.from_string(_cut_problem(graph, component, s, t, limit))
        answer = solver.check()
        if answer == z3.unsat:
            break
        if answer != z3.sat:
            if "interrupted" in solver.reason_unknown():
                raise KeyboardInterrupt
            raise OutOfTime
        model = solver.model()
        best = {v for v in component if z3.is_true(model[z3.Bool(f"near{v}", context)])}
        if s not in best or t in best or cut_degree(graph, best) > limit:
            raise InternalError("z3's cut does not meet its constraints")
        solver.reset()
    return best


def _cut_problem(graph: Adjacency, vertices: Set[int], s: int, t: int, limit: int) -> str:
    lines = [f"(declare-const near{v} Bool)" for v in sorted(vertices)]
    lines.append(f"(assert (and near{s} (not near{t})))")
    for u in sorted(vertices):
        if sum(graph[u].values()) > limit:
            copies = " ".join(map(str, graph[u].values()))
            cut = " ".join(f"(xor near{u} near{v})" for v in graph[u])
            lines.append(f"(assert ((_ pble {limit} {copies}) {cut}))")
    return "\n".join(lines)
