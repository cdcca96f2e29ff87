"""Cuts whose signs are an exact eigenvector. Sparser cuts can hide them from a Fiedler sweep."""

_MOST_VERTICES = 3_000  # the matrix is dense, and its factorisation cannot be interrupted


def work_of(rows: list[list[int]]) -> float:
    return 0 if len(rows) > _MOST_VERTICES else 150_000 + len(rows) ** 3 / 40_000


def exact_cut(rows: list[list[int]], f: int) -> list[int]:
    """A cut that loads every vertex with f, or whose sides are regular; or else an empty list."""
    if len(rows) > _MOST_VERTICES:
        return []
    spare = max(map(len, rows)) - f
    beyond_regular = [len(row) - spare for row in rows]
    side = _cut_with_loads(rows, [f] * len(rows))
    if not side and 0 <= min(beyond_regular) < f:
        side = _cut_with_loads(rows, beyond_regular)
    return side


def _cut_with_loads(rows: list[list[int]], loads: list[int]) -> list[int]:
    """The cut's signs are a null vector of L - 2 diag(loads), which inverse iteration finds."""
    import numpy as np
    from scipy.linalg import lu_factor, lu_solve

    matrix = np.zeros((len(rows), len(rows)))
    for i, row in enumerate(rows):
        matrix[i, row] = -1.0
        matrix[i, i] = len(row) - 2 * loads[i] + 1e-7  # not quite singular
    factors = lu_factor(matrix, overwrite_a=True)
    start = np.random.default_rng(0).standard_normal(len(rows))
    inside = (lu_solve(factors, lu_solve(factors, start)) > 0).tolist()
    if [sum(inside[w] != inside[v] for w in row) for v, row in enumerate(rows)] != loads:
        return []
    return [v for v in range(len(rows)) if inside[v]]
