"""Estimates of the low end of a Laplacian's spectrum. They guide the search and prove nothing.

Lanczos' method is written out here, since importing SciPy's takes longer than most verdicts.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np

from faultcert._search.runtime.deadline import Deadline

_ZERO = 1e-6  # of the largest entry: far above the rounding errors
_ITERATIONS = 50  # each is made orthogonal to all before it, so the cost grows with the square


class Mode(NamedTuple):
    """An approximate eigenvector: `quotient` is at least lambda_2, and `side` is the smaller side
    of the sparsest cut between its low and its high entries. `support` is where it is not zero."""

    quotient: float
    side: list[int]
    support: list[int]


def work_of(rows: list[list[int]]) -> float:
    """The work of one call of `low_modes`."""
    return 2_000 + 0.5 * sum(map(len, rows)) + 3 * len(rows)


def low_modes(
    rows: list[list[int]], count: int, deadline: Deadline, *, normalised: bool
) -> list[Mode]:
    """The lowest modes of a connected simple graph with an edge.

    The normalised Laplacian converges faster on graphs with hubs, and its cuts are as good.
    """
    n = len(rows)
    degree = np.array([len(row) for row in rows])
    tails, firsts = np.repeat(np.arange(n), degree), np.cumsum(degree) - degree
    heads = np.fromiter(chain.from_iterable(rows), dtype=np.intp, count=len(tails))
    scale = degree**-0.5 if normalised else np.ones(n)

    def laplacian(vector: np.ndarray) -> np.ndarray:
        product: np.ndarray = degree * vector - np.add.reduceat(vector[heads], firsts)
        return product

    basis = np.empty((min(_ITERATIONS, n - 1) + 1, n))
    images = np.empty_like(basis)
    basis[0] = (1 / scale) / np.linalg.norm(1 / scale)  # the null vector, which is kept out
    vector, size = np.sin(np.arange(1.0, n + 1) ** 2), 1  # as good as random, with no import
    while size < len(basis):
        deadline.check()
        for _ in range(2):
            vector = vector - (basis[:size] @ vector) @ basis[:size]
        if (length := np.linalg.norm(vector)) < 1e-9:
            break
        basis[size] = vector / length
        images[size] = vector = scale * laplacian(scale * basis[size])
        size += 1
    mixtures = np.linalg.eigh(basis[1:size] @ images[1:size].T)[1][:, :count]
    modes = []
    for vector in scale * (mixtures.T @ basis[1:size]):
        centred = vector - vector.mean()
        quotient = float(centred @ laplacian(centred) / (centred @ centred))
        support = np.flatnonzero(np.abs(vector) > _ZERO * np.abs(vector).max()).tolist()
        modes.append(Mode(quotient, _sweep(vector, tails, heads), support))
    return modes


def _sweep(vector: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> list[int]:
    n, order = len(vector), np.argsort(vector)
    rank = np.argsort(order)
    change = np.bincount(rank[tails], np.sign(rank[heads] - rank[tails]), n)
    size = np.arange(1, n)
    best = int(np.argmin(np.cumsum(change)[:-1] / (size * (n - size)))) + 1
    side: list[int] = (order[:best] if 2 * best <= n else order[best:]).tolist()
    return side
