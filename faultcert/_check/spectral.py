"""A rigorous test of lambda_2 > 2f, which makes a vertex set a cluster in every fault model.

Suppose a split has the set S on both sides, and let A be its smaller side within S. Each vertex
of A has at most f neighbours in S - A, as each of those has failed or lies across. The indicator
of A then shows lambda_2 <= f |A| |S| / (|A| |S - A|) <= 2f for the simple graph that H induces.
With budgets, f is the largest budget in S. Protection only takes splits away.

The same holds with known sets contracted, and each set's capacity in place of f. Let A be the sets
with a survivor on one side, which is the side that has at most half of all the capacity. At most
their capacity in edges leaves them. So with the capacities on the diagonal of D, the form L - 2D is
nowhere positive on the plane of the indicator of A and the vector of ones.
"""

import math
import os
from collections.abc import Iterable

from faultcert._check.counting import quotient
from faultcert._check.definition import Rejected
from faultcert._check.limits import Tick, no_limit
from faultcert._model.graph import Adjacency
from faultcert._model.instance import Instance
from faultcert._model.steps import Spectral, Step

MAX_VERTICES = 10_000
"""The triangular factor is dense: 420 MB at this size."""
_BAND, _STRIP = 512, 32  # rows at a time: enough for fast products, and few for a time limit
MOST_ROUNDS = 2_048  # enough where lambda_2 exceeds 2f by a fiftieth of the largest degree
_RESIDUE = 2_048  # far above what the rounding of so many rounds leaves
_SURE_BITS = 75  # so that all of two thousand tests, more than a search makes, stay below 2^-64


def is_randomised(steps: Iterable[Step]) -> bool:
    plain = (step for step in steps if isinstance(step, Spectral) and not step.known)
    return any(len(set(step.vertices)) > MAX_VERTICES for step in plain)


def check_spectral(instance: Instance, step: Spectral, tick: Tick = no_limit) -> None:
    if step.known:
        if not gap_exceeds(*quotient(instance, step.vertices, step.known), tick):
            raise Rejected("lambda_2 is not shown to exceed twice the capacities")
        return
    f = max(map(instance.rules.budget, step.vertices), default=instance.rules.default_budget)
    test = gap_exceeds_at_random if is_randomised([step]) else gap_exceeds
    if not test(induced_rows(instance.subgraph, sorted(set(step.vertices))), f, tick):
        raise Rejected(f"lambda_2 is not shown to exceed {2 * f}")


def induced_rows(subgraph: Adjacency, vertices: list[int]) -> list[list[int]]:
    """Neighbour lists of the induced simple graph, by position in `vertices`."""
    if vertices == list(range(len(subgraph))):  # each vertex is its own position
        return list(map(list, subgraph))
    position = {vertex: i for i, vertex in enumerate(vertices)}
    return [[position[w] for w in subgraph[vertex] if w in position] for vertex in vertices]


def gap_exceeds(rows: list[list[int]], f: int | list[int], tick: Tick = no_limit) -> bool:
    """True only if lambda_2 > 2f, for one f or one a row. It may be false if it is barely above.

    M = L - 2D + tJ equals L - 2D on the vectors that sum to zero, and each plane has one. So it is
    enough that M be positive definite. If floating-point Cholesky ends on N = M - cI, then
    N + E = R'R with ||E|| <= g trace(N) / (1 - g), where g = (n+1) u / (1 - (n+1) u), u = 2^-53,
    in any order of summation (Demmel's bound). c is a power of two above four times that, which
    also covers underflow and division by reciprocals; and it is at least 2^-30, so N is exact.
    """
    import numpy as np

    if not 0 < (n := len(rows)) <= MAX_VERTICES:
        return False
    bounds, t = [f] * n if isinstance(f, int) else f, 1 + max(map(len, rows)) // n * 8
    if 2 * max(bounds) >= t * n:
        return False
    diagonal = [len(row) + t - 2 * bound for row, bound in zip(rows, bounds, strict=True)]
    shift = 2.0 ** max(-30, ((n + 1) * sum(map(abs, diagonal))).bit_length() - 50)
    # R is made a band of rows at a time, so that a time limit holds and a failure costs little.
    bands: list[np.ndarray] = []
    for start in range(0, n, _BAND):
        height = min(_BAND, n - start)
        band = np.full((height, n - start), float(t))
        for i, row in enumerate(rows[start : start + height]):
            np.subtract.at(band[i], [j - start for j in row if j >= start], 1.0)
            band[i, i] = diagonal[start + i] - shift
        for above in (earlier[:, start - n :] for earlier in bands):
            tick()
            band -= above[:, :height].T @ above
        for first in range(0, height, _STRIP):
            strip = band[first : first + _STRIP, first:]
            strip -= band[:first, first : first + len(strip)].T @ band[:first, first:]
            for i, line in enumerate(strip):
                line[i:] -= strip[:i, i] @ strip[:i, i:]
                if not line[i] > 0:
                    return False
                line[i + 1 :] /= np.sqrt(line[i])  # the diagonal of R is never read
        bands.append(band)
    return True


def gap_exceeds_at_random(
    rows: list[list[int]], f: int, tick: Tick = no_limit, rounds: int = MOST_ROUNDS
) -> bool:
    """If lambda_2 <= 2f, this is true with a probability below 2^-75. A round takes linear time.

    It draws x from N integers an entry, and repeats x <- floor((cI - L) x / (c - 2f)) less a
    constant. Take a unit eigenvector v that sums to zero and has lambda <= 2f. Only the rounding
    can shrink |v.x|, by sqrt(n) a round at most. So if all entries end within R after T rounds,
    |v.x| was at most (T + R) sqrt(n) at the start. Some entry of v is at least 1 / sqrt(n), so that
    has a probability of at most (2 (T + R) n + 1) / N. The starts are independent. As c is above
    every degree, no sum passes c times the largest entry, and so nothing overflows.
    """
    import numpy as np

    degree = np.array([len(row) for row in rows])
    if int(degree.min()) <= 2 * f:
        return False
    heads, firsts = np.array([w for row in rows for w in row]), np.cumsum(degree) - degree
    c = int(degree.max()) * 5 // 4 + f + 1  # the excess also damps the top of the spectrum
    bits = 60 - c.bit_length()
    if (gained := bits - (2 * (rounds + _RESIDUE) * len(rows) + 1).bit_length()) < 1:
        return False
    for _ in range(math.ceil(_SURE_BITS / gained)):
        x = np.frombuffer(os.urandom(8 * len(rows)), np.int64) >> (64 - bits)
        for _ in range(rounds):
            tick()
            x = ((c - degree) * x + np.add.reduceat(x[heads], firsts)) // (c - 2 * f)
            x -= int(x.mean())
            if not _RESIDUE < np.abs(x).max() <= 2 ** (bits + 1):
                break
        if np.abs(x).max() > _RESIDUE:
            return False
    return True
