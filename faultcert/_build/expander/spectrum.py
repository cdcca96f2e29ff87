"""Prove that a set expands, thin it while it does, or else cut it.

Only the trusted `gap_exceeds` proves anything. The estimates here spare it the hopeless cases.
"""

import warnings
from contextlib import suppress
from random import Random
from typing import Any

import numpy as np
from scipy.linalg.lapack import dpotrf, dpotri
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import lobpcg

from faultcert._build.expander.pieces import Neighbours
from faultcert._check.spectral import MAX_VERTICES, gap_exceeds
from faultcert._model.graph import Pair
from faultcert._search.runtime.deadline import Deadline, OutOfTime

_DENSE_UP_TO = 100  # vertices, on which a full eigendecomposition is quicker than an iteration
_PROVED_OUTRIGHT_UP_TO = 500  # vertices, on which the proof costs no more than an estimate
_INVERTED_UP_TO = 2_000  # vertices, on which a dense inverse takes a fraction of a second
_CROWDED = 8  # times (f+1) n edges; more are thinned roughly first, which needs no inverse
_ITERATIONS = 30  # an estimate only has to guide, as a proof follows
_LEAST_SIDE = 1 / 8
"""No side of a cut is smaller, so that a decomposition has O(log n) levels."""
_PRECISION = 1 / 200  # of the edges; to save fewer is not worth another proof


def _edges_within(graph: Neighbours, vertices: list[int]) -> list[Pair]:
    """By position in `vertices`."""
    place = {vertex: i for i, vertex in enumerate(vertices)}
    return [(i, place[w]) for v, i in place.items() for w in graph[v] if place.get(w, -1) > i]


def _lowest_mode(n: int, edges: list[Pair]) -> tuple[float, Any]:
    """About the Fiedler vector, and its Rayleigh quotient, which is at least lambda_2."""
    tails, heads = np.array(edges).T
    half = csr_array((np.ones(len(edges)), (tails, heads)), shape=(n, n))
    degree = np.bincount(tails, minlength=n) + np.bincount(heads, minlength=n) + 0.0
    laplacian = diags_array(degree) - half - half.T
    if n <= _DENSE_UP_TO:
        vector = np.linalg.eigh(laplacian.toarray() + 2)[1][:, 0]  # + 2 lifts the constant vector
    else:
        start, scale = np.random.default_rng(0).standard_normal((n, 1)), 1 / np.maximum(degree, 1)
        with warnings.catch_warnings(action="ignore"):  # it need not converge
            vector = lobpcg(
                laplacian,
                start,
                M=diags_array(scale),
                Y=np.ones((n, 1)),
                tol=1e-3,
                maxiter=_ITERATIONS,
                largest=False,
            )[1][:, 0]
    return float(vector @ (laplacian @ vector) / (vector @ vector)), vector


def _proved(n: int, edges: list[Pair], f: int, deadline: Deadline) -> bool:
    deadline.check()
    if n > MAX_VERTICES or (n > _PROVED_OUTRIGHT_UP_TO and _lowest_mode(n, edges)[0] <= 2 * f):
        return False
    rows: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        rows[u].append(v)
        rows[v].append(u)
    return gap_exceeds(rows, f, deadline.check)


def expands(graph: Neighbours, vertices: list[int], f: int, deadline: Deadline) -> bool:
    return _proved(len(vertices), _edges_within(graph, vertices), f, deadline)


def thinned(graph: Neighbours, vertices: list[int], f: int, deadline: Deadline) -> list[Pair]:
    """Few edges of an expander, for which lambda_2 > 2f is still proved."""
    n = len(vertices)
    edges = _edges_within(graph, vertices)
    with suppress(OutOfTime):
        if n > _INVERTED_UP_TO or len(edges) > _CROWDED * (f + 1) * n:
            edges = _shortest_prefix(n, _evenly(n, edges), f, deadline)
        while n <= _INVERTED_UP_TO and (fewer := _less_the_idlest(n, edges, f, deadline)):
            edges = fewer
    return [(vertices[u], vertices[v]) for u, v in edges]


def _shortest_prefix(n: int, edges: list[Pair], f: int, deadline: Deadline) -> list[Pair]:
    """An edge never lowers lambda_2, so bisection finds it."""
    too_few, enough = max(n - 2, f * (n - 1)), len(edges)
    while enough - too_few > max(1, enough * _PRECISION):
        middle = (too_few + enough) // 2
        if _proved(n, edges[:middle], f, deadline):
            enough = middle
        else:
            too_few = middle
    return edges[:enough]


def _less_the_idlest(n: int, edges: list[Pair], f: int, deadline: Deadline) -> list[Pair] | None:
    """Drop a matching of the edges that the bound leans on least; None if too few can go.

    M = L - 2f I + J stays positive definite without the edge b = u - v exactly if b' M^-1 b < 1.
    """
    tails, heads = np.array(edges).T
    matrix = np.ones((n, n))
    matrix[tails, heads] = matrix[heads, tails] = 0
    matrix[np.diag_indices(n)] += np.bincount(np.ravel(edges), minlength=n) - 2 * f
    inverse = dpotri(dpotrf(matrix, overwrite_a=1)[0], overwrite_c=1)[0]
    lean = inverse[tails, tails] + inverse[heads, heads] - 2 * inverse[tails, heads]
    idle, touched = list[int](), set[int]()
    for k in np.argsort(lean, kind="stable")[: len(edges) // 3 + 1].tolist():
        if lean[k] < 1 and touched.isdisjoint(edges[k]):
            idle.append(k)
            touched.update(edges[k])
    while len(idle) > len(edges) * _PRECISION:
        gone = set(idle)
        if _proved(n, fewer := [e for k, e in enumerate(edges) if k not in gone], f, deadline):
            return fewer
        del idle[len(idle) // 2 :]
    return None


def _evenly(n: int, edges: list[Pair]) -> list[Pair]:
    """An order whose prefixes are random and nearly regular, as the best expanders are."""
    Random(0).shuffle(edges)
    degree, order, level = [0] * n, [], 0
    while edges:
        level += 1 + level // 16
        for end in (max, min):  # first the edges that both ends lack
            later = []
            for u, v in edges:
                if end(degree[u], degree[v]) < level:
                    order.append((u, v))
                    degree[u] += 1
                    degree[v] += 1
                else:
                    later.append((u, v))
            edges = later
    return order


def sparse_cut(graph: Neighbours, vertices: list[int]) -> list[list[int]]:
    """The two sides of the sparsest cut along the Fiedler vector of a connected piece."""
    n, edges = len(vertices), _edges_within(graph, vertices)
    order = np.argsort(_lowest_mode(n, edges)[1])
    first, last = np.sort(np.argsort(order)[np.array(edges)]).T
    across = np.cumsum(np.bincount(first, minlength=n) - np.bincount(last, minlength=n))
    least = max(1, int(n * _LEAST_SIDE))
    sizes = np.arange(least, n - least + 1)
    size = sizes[np.argmin(across[sizes - 1] / (sizes * (n - sizes)))]
    return [[vertices[i] for i in side] for side in (order[:size], order[size:])]
