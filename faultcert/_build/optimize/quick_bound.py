"""Lower bounds that need no solver, and so serve on a graph of any size."""

import math
from collections import defaultdict
from collections.abc import Callable

from faultcert._build.optimize.inequalities import Row, degree_rows
from faultcert._build.optimize.problem import Problem
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.union_find import UnionFind


def forest_bound(problem: Problem) -> float:
    """A certificate has G's components, so it costs no less than the cheapest spanning forest."""
    joined, forest = UnionFind(len(problem.instance.subgraph)), []
    for u, row in enumerate(problem.instance.subgraph):
        for v in row:
            joined.union(u, v)
    for offer in sorted(range(len(problem.costs)), key=problem.costs.__getitem__):
        u, v = problem.pairs[offer]
        if joined.find(u) != joined.find(v):
            joined.union(u, v)
            forest.append(offer)
    return problem.cost(forest)


def degree_bound(problem: Problem, deadline: Deadline) -> float:
    """Share each offer's cost between its two ends, and let each vertex meet its own degree row at
    the least cost to itself. However the costs are shared, a certificate pays each vertex that."""
    rows = []
    for vertex in range(len(problem.instance.subgraph)):
        deadline.check()
        rows += degree_rows(problem, vertex)[-1:]
    # Sharing evenly suits even degrees. Beside hubs, the end with less choice should pay more.
    return max(
        _shared_bound(problem, rows, claim, deadline)
        for claim in (lambda _: 1.0, lambda row: (row.least / max(1, len(row.coefficients))) ** 4)
    )


def _shared_bound(
    problem: Problem, rows: list[Row], claim: Callable[[Row], float], deadline: Deadline
) -> float:
    claims: defaultdict[int, float] = defaultdict(float)
    for row in rows:
        own = claim(row)
        for offer in row.coefficients:
            claims[offer] += own
    paid = []
    for row in rows:
        deadline.check()
        lacking, own = row.least, claim(row)
        prices = sorted(
            (problem.costs[offer] * own / claims[offer] / value, value)
            for offer, value in row.coefficients.items()
        )
        for price, value in prices:
            paid.append(price * min(value, lacking))
            if (lacking := lacking - value) <= 0:
                break
    return math.fsum(paid) * (1 - 1e-12)
