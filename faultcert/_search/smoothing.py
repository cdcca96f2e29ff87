"""A rough Fiedler vector in plain Python, which on a modest graph takes less than importing NumPy.

It guides the search, and proves nothing.
"""

import math
from operator import itemgetter, mul
from typing import NamedTuple

from faultcert._model.graph import Pair

_MOST_ENTRIES = 50_000  # on a larger graph, importing NumPy is quicker
_ROUNDS = 15  # enough for a cut that is much sparser than the rest of the graph to stand out
SLACK = 0.5  # the quotient comes down to lambda_2 from above


class Smoothed(NamedTuple):
    """`quotient` estimates lambda_2. `vector` has a value for each of the graph's `rows`."""

    rows: list[list[int]]
    vector: list[float]
    quotient: float

    def sparse_side(self, most: float) -> list[int]:
        """The smaller side of the sparsest cut between the low and the high values.

        It is empty if more than `most` edges leave it for each of its vertices.
        """
        rows, n = self.rows, len(self.rows)
        order = sorted(range(n), key=self.vector.__getitem__)
        inside, across, scores = set[int](), 0, []
        for size, vertex in enumerate(order[:-1], 1):
            across += len(rows[vertex]) - 2 * len(inside.intersection(rows[vertex]))
            inside.add(vertex)
            scores.append((across / (size * (n - size)), size, across))
        _, best, across = min(scores)
        side = order[:best] if 2 * best <= n else order[best:]
        return side if across <= most * len(side) else []


def work_of(vertices: int, entries: int) -> float:
    return 0 if entries > _MOST_ENTRIES else _ROUNDS * (entries / 60 + vertices / 4)


def smoothed(rows: list[list[int]], pairs: list[Pair]) -> Smoothed | None:
    """For a connected simple graph. None if it is a tree or too large, or there is no pair.

    Opposite charges on the ends of each pair are averaged over neighbours, so that among equally
    sparse cuts one that parts a pair stands out. The momentum damps the walk's eigenvalues up to
    a random graph's second.
    """
    n, degrees = len(rows), list(map(len, rows))
    if not (pairs and 2 * n < (entries := sum(degrees)) <= _MOST_ENTRIES):
        return None
    before, vector = [0.0] * n, [0.0] * n
    for count, (u, v) in enumerate(pairs[:: 1 + len(pairs) // n], 1):
        charge = math.sin(count * count)  # as good as random, with no import
        vector[u] += charge / degrees[u]
        vector[v] -= charge / degrees[v]
    second = 2 * math.sqrt(entries / n - 1) * n / entries
    lazy, momentum = (1 - second) / 2, ((1 + second) / 4) ** 2
    # A getter of one item gives no tuple, so each also gets a zero from the end.
    getters = [itemgetter(*row, n) for row in rows]

    def sums(values: list[float]) -> list[float]:
        padded = [*values, 0.0]
        return [sum(getter(padded)) for getter in getters]

    for _ in range(_ROUNDS):
        columns = zip(sums(vector), degrees, vector, before, strict=True)
        before = vector
        vector = [near / degree + lazy * now - momentum * old for near, degree, now, old in columns]
    squares = list(map(mul, vector, vector))
    energy = sum(map(mul, squares, degrees)) - sum(map(mul, vector, sums(vector)))
    return Smoothed(rows, vector, energy / total) if (total := sum(squares)) else None
