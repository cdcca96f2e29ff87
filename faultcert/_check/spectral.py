"""A rigorous test of lambda_2 > 2f, which makes a vertex set a cluster in every fault model.

Suppose a split has the set S on both sides, and let A be its smaller side within S. Each vertex
of A has at most f neighbours in S - A, as each of those has failed or lies across. The indicator
of A then shows lambda_2 <= f |A| |S| / (|A| |S - A|) <= 2f for the simple graph that H induces.
With budgets, f is the largest budget in S. Protection only takes splits away.
"""

from faultcert._check.limits import Tick, no_limit
from faultcert._model.graph import Adjacency

MAX_VERTICES = 10_000
"""The triangular factor is dense: 420 MB at this size."""
_BAND, _STRIP = 512, 32


def induced_rows(subgraph: Adjacency, vertices: list[int]) -> list[list[int]]:
    """Neighbour lists of the induced simple graph, by position in `vertices`."""
    position = {vertex: i for i, vertex in enumerate(vertices)}
    return [[position[w] for w in subgraph[vertex] if w in position] for vertex in vertices]


def gap_exceeds(rows: list[list[int]], f: int, tick: Tick = no_limit) -> bool:
    """True only if lambda_2 > 2f. It may be false when lambda_2 is barely above.

    M = L - 2f I + J has L's eigenvalues less 2f on the vectors that sum to zero, so it is enough
    that M be positive definite. If floating-point Cholesky runs to its end on N = M - cI, then
    N + E = R'R with ||E|| <= g trace(N) / (1 - g), where g = (n+1) u / (1 - (n+1) u), u = 2^-53,
    in any order of summation (Demmel's bound). c is a power of two above four times that, which
    also covers underflow and division by reciprocals; and it is at least 2^-30, so N is exact.
    """
    import numpy as np

    n = len(rows)
    if not 2 * f < n <= MAX_VERTICES:
        return False
    diagonal = [len(row) + 1 - 2 * f for row in rows]
    shift = 2.0 ** max(-30, ((n + 1) * sum(map(abs, diagonal))).bit_length() - 50)
    # R is made a band of rows at a time, so that a time limit holds and a failure costs little.
    bands: list[np.ndarray] = []
    for start in range(0, n, _BAND):
        height = min(_BAND, n - start)
        band = np.ones((height, n - start))
        for i, row in enumerate(rows[start : start + height]):
            band[i, [j - start for j in row if j >= start]] = 0.0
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
