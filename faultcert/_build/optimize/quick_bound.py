"""Lower bounds that need no solver, and so serve on a graph of any size."""

from collections import defaultdict

from faultcert._build.optimize.inequalities import Row, degree_rows
from faultcert._build.optimize.problem import Problem
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.union_find import UnionFind

_GRAIN = 2**40  # shares of a cost are rounded down to this part of 1, which loses next to nothing


def forest_bound(problem: Problem) -> int:
    """A certificate has G's components, so it costs no less than the cheapest spanning forest."""
    if not problem.connects_all:
        return 0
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


def degree_bound(problem: Problem, deadline: Deadline) -> int:
    """Share each offer's cost between its two ends, and let each vertex meet its own degree row at
    the least cost to itself. However the costs are shared, a valid design pays each vertex that."""
    rows = []
    for vertex in range(len(problem.instance.subgraph)):
        deadline.check()
        rows += degree_rows(problem, vertex)[-1:]
    # Sharing evenly suits even degrees. Beside hubs, the end with less choice should pay more.
    by_need = [1 + _GRAIN * row.least**4 // max(1, len(row.coefficients)) ** 4 for row in rows]
    return max(
        _shared_bound(problem, rows, shares, deadline) for shares in ([1] * len(rows), by_need)
    )


def _shared_bound(problem: Problem, rows: list[Row], shares: list[int], deadline: Deadline) -> int:
    all_shares: defaultdict[int, int] = defaultdict(int)
    for row, share in zip(rows, shares, strict=True):
        for offer in row.coefficients:
            all_shares[offer] += share
    paid = 0
    for row, share in zip(rows, shares, strict=True):
        deadline.check()
        lacking = row.least
        prices = sorted(
            (_GRAIN * problem.costs[offer] * share // (all_shares[offer] * value), value)
            for offer, value in row.coefficients.items()
        )
        for price, value in prices:
            paid += price * min(value, lacking)
            if (lacking := lacking - value) <= 0:
                break
    return -(-paid // _GRAIN)  # rounded up, as every cost is whole
