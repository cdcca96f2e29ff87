"""The formula behind a solver step, which depends on the instance and the step alone.

A split that contradicts the step gives a model. Restrict it to the region, where the loads and the
number of faults only fall. Then swap its sides if need be: so that the anchor is off side A, or
without an anchor so that the first survivor among the vertices asked about is on side B. An
unsatisfiable formula therefore proves the step. The order of the clauses is part of the format.
"""

from collections.abc import Iterator
from itertools import combinations, count, islice
from math import comb

from faultcert._check.definition import Rejected
from faultcert._check.limits import Tick, check_formula_size, no_limit
from faultcert._model.instance import Instance
from faultcert._model.steps import SolverStep, Unsplit

Clause = tuple[int, ...]

_MOST_DIRECT_CLAUSES = 100
_ORDERED_VERTICES = 6


def at_most(side: int, spared: list[int], bound: int, fresh: Iterator[int]) -> list[Clause]:
    """If `side` holds, at most `bound` of the literals in `spared` are false."""
    if comb(len(spared), bound + 1) <= _MOST_DIRECT_CLAUSES:
        return [(-side, *chosen) for chosen in combinations(spared, min(bound, len(spared)) + 1)]
    # A sequential counter: cell i of row j is implied by j+1 losses among the first i+j+1.
    width = len(spared) - bound
    clauses: list[Clause] = []
    reached: list[Clause] = [()] * width
    for j in range(bound):
        row = list(islice(fresh, width))
        clauses += [(cell, spared[i + j], *reached[i]) for i, cell in enumerate(row)]
        clauses += [(-cell, cell + 1) for cell in row[:-1]]
        reached = [(-cell,) for cell in row]
    return clauses + [(-side, spared[i + bound], *reached[i]) for i in range(width)]


def formula_of(instance: Instance, step: SolverStep, tick: Tick = no_limit) -> list[Clause]:
    check_formula_size(instance, step)
    # The literals that put a vertex on side A and on side B, and that make it fail.
    stride = 1 if instance.rules.faults == "edge" else 3
    a = {v: stride * i + 1 for i, v in enumerate(dict.fromkeys(step.region))}
    b = {v: -variable if stride == 1 else variable + 1 for v, variable in a.items()}
    x = {v: variable + 2 for v, variable in a.items() if stride == 3}
    if isinstance(step, Unsplit):
        asked, anchored = step.vertices, []
    else:
        asked, anchored = step.joiners + [v for pair in step.pairs for v in pair], step.anchored
    if not all(a.keys() >= set(vertices) for vertices in (asked, anchored, *step.known)):
        raise Rejected("it speaks of a vertex outside its region")
    fresh = count(stride * len(a) + 1)
    clauses: list[Clause] = []
    for v in a:
        tick()
        if x:
            clauses += [(a[v], b[v], x[v]), (-a[v], -b[v]), (-a[v], -x[v]), (-b[v], -x[v])]
            clauses += [] if instance.rules.can_fail(v) else [(-x[v],)]
        near = sorted(instance.graph.adjacency[v].keys() & a.keys(), key=a.__getitem__)
        kept, budget = instance.subgraph[v], instance.rules.budget(v)
        linked = [w for w in near if w in kept]
        clauses += [(-a[v], -b[w]) for w in linked if not instance.rules.can_cut(v, w)]
        # An H-neighbour off this side costs 1, and its further copies if it is across. Any other
        # neighbour in G costs 1 if it has failed.
        further = [w for w in linked if kept[w] > 1 for _ in range(min(kept[w] - 1, budget))]
        alive = [-x[w] for w in near if w not in kept] if x else []
        for own, other in ((a, b), (b, a)):
            spared = [own[w] for w in linked] + [-other[w] for w in further] + alive
            clauses += at_most(own[v], spared, budget, fresh)
    if isinstance(step, Unsplit):
        clauses += [tuple(a[v] for v in asked), tuple(b[v] for v in asked)]
    else:
        goals = [a[v] for v in step.joiners]
        for u, v in step.pairs:
            goals.append(parted := next(fresh))
            clauses += [(-parted, a[u], a[v]), (-parted, b[u], b[v])]
        clauses.append(tuple(goals))
    if isinstance(step, Unsplit) or step.anchor is None:
        first = asked[:_ORDERED_VERTICES]
        clauses += [(-a[v], *(b[w] for w in first[:i])) for i, v in enumerate(first)]
    clauses += [(-a[v],) for v in anchored]
    for members, side in zip(step.known, fresh, strict=False):
        clauses += [clause for v in members for clause in ((-a[v], side), (-b[v], -side))]
    if step.counts_total and (total := instance.rules.total) is not None:
        spared = [-failed for failed in x.values()]
        for v in a:
            for w in sorted(instance.subgraph[v].keys() & a.keys(), key=a.__getitem__):
                if a[v] < a[w] and instance.rules.can_cut(v, w):
                    cut = next(fresh)
                    clauses += [(-a[v], -b[w], cut), (-b[v], -a[w], cut)]
                    spared += [-cut] * min(instance.subgraph[v][w], total + 1)
        always = next(fresh)
        clauses += [(always,), *at_most(always, spared, total, fresh)]
    return clauses
