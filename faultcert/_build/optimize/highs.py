"""The call to HiGHS. It runs in a worker, which a time limit or Ctrl-C can end at once."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from faultcert._build.optimize.inequalities import Row
from faultcert._model.errors import InternalError

LARGEST_COST = 100_000
"""HiGHS takes a variable within 1e-6 of a whole number to be whole. With whole costs up to this,
that moves the objective by a tenth at the most, so two different sums are never confused."""

_TOLERANCE = 1e-6


class Solution(NamedTuple):
    """How much of each offer is `bought`, if HiGHS found a way. No way costs less than `bound`."""

    bought: list[float] | None
    bound: int
    finished: bool


def solve(
    costs: Sequence[int], offers: int, rows: Sequence[Row], integral: bool, seconds: float
) -> Solution:
    """The first columns are the `offers`, from 0 to 1. Any others have no upper limit."""
    import numpy as np
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array

    values = np.array([value for row in rows for value in row.coefficients.values()], dtype=float)
    columns = np.array([offer for row in rows for offer in row.coefficients], dtype=np.int32)
    starts = np.cumsum([0, *(len(row.coefficients) for row in rows)], dtype=np.int32)
    matrix = csr_array((values, columns, starts), shape=(len(rows), len(costs)))
    matrix.sort_indices()
    result = milp(
        np.array(costs, dtype=float),
        constraints=LinearConstraint(matrix, lb=np.array([row.least for row in rows])),
        integrality=np.full(len(costs), int(integral)),
        bounds=Bounds(0, np.where(np.arange(len(costs)) < offers, 1, np.inf)),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if result.status == 2:  # buying everything meets every row
        raise InternalError("HiGHS finds no design at all, so an inequality is wrong")
    finished = result.status == 0
    bound = result.fun if finished else result.mip_dual_bound if integral else None
    if bound is None or not math.isfinite(bound):
        bound = 0
    bought = None if result.x is None else result.x[:offers].tolist()
    return Solution(bought, math.ceil(bound - _TOLERANCE * (max(costs) + offers)), finished)
