"""Take H apart, into deeper cores and along sparse cuts, until a piece has lambda_2 > 2f.

`_check.spectral` has the proof that such a piece is a cluster, and makes the rigorous test.
"""

import math
from collections.abc import Callable, Generator, Iterator

from faultcert._check import spectral
from faultcert._check.spectral import MOST_ROUNDS, gap_exceeds, gap_exceeds_at_random, induced_rows
from faultcert._model.instance import Instance
from faultcert._model.steps import Spectral
from faultcert._search.clusters import Clusters
from faultcert._search.orders import core
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.smoothing import SLACK, Smoothed
from faultcert._search.splits import components

# Limits on the pieces that are looked at, and on their summed size, so that it takes linear time.
_SURVEYS, _VISITS_PER_VERTEX = 24, 6
_WORK_TO_IMPORT = 1_000_000  # a long wait, for a piece that shows no promise
_BALANCED = 0.1  # a cut with a smaller side than this is left for a deeper core to shed
_FEW_ROUNDS = 192  # enough where lambda_2 exceeds 2f by a tenth of the degree
_MANY_ROUNDS = MOST_ROUNDS // 2  # so that the checker's own draw passes too
_WORK_PER_ENTRY = 0.004  # of the Laplacian, in one round; see `effort`

Estimate = Callable[[set[int]], Generator[float, None, Smoothed | None]]


def expanders(
    instance: Instance,
    clusters: Clusters,
    whole: set[int],
    deadline: Deadline,
    estimate: Estimate | None = None,
    *,
    randomised: bool = False,
) -> Iterator[float | Spectral]:
    """Work, and the clusters proved within these vertices. Admit each before the next.

    Only with `randomised` is a piece tried that is too large to factorise.
    """
    subgraph, budgets = instance.subgraph, clusters.budgets
    yield sum(len(subgraph[vertex]) for vertex in whole) / 8
    # The bound goes by the largest budget. Closure can fetch the vertices that are left out.
    f = sorted(map(budgets.__getitem__, whole))[len(whole) // 2]
    pieces = _dense_parts(instance, {v for v in whole if budgets[v] <= f}, 2 * f + 1)
    if not pieces:
        return
    promising = _could_expand(instance, pieces[0], f)
    if promising and estimate and (rough := (yield from estimate(pieces[0]))):
        promising = rough.quotient > 2 * f - SLACK  # a deeper core may gain that much
    if not promising:
        yield _WORK_TO_IMPORT
    from faultcert._search import fiedler

    visits = _VISITS_PER_VERTEX * len(whole)
    for _ in range(_SURVEYS):
        pieces = [piece for piece in pieces if not clusters.holds(piece)]
        if not pieces or visits <= 0:
            return
        vertices = sorted(piece := pieces.pop(0))
        visits -= len(piece)
        rows = induced_rows(subgraph, vertices)
        large = randomised and len(rows) > spectral.MAX_VERTICES
        if large and (yield from _passes_at_random(rows, f, deadline)):
            yield Spectral(0, vertices)
            continue
        [mode] = fiedler.low_modes(rows, 1, deadline, normalised=False)
        if mode.quotient > 2 * f and len(rows) <= spectral.MAX_VERTICES:
            if gap_exceeds(rows, f, deadline.check):
                yield Spectral(0, vertices)
                continue
            yield len(rows) ** 3 / 100_000
        yield 2 * fiedler.work_of(rows)
        side = {vertices[i] for i in mode.side}
        deeper = _dense_parts(instance, piece, min(map(len, rows)) + 1)
        if deeper and len(side) < _BALANCED * len(piece):
            pieces += deeper
        else:
            for part in (piece - side, side):
                pieces += _dense_parts(instance, part, 2 * f + 1)


def _passes_at_random(
    rows: list[list[int]], f: int, deadline: Deadline
) -> Generator[float, None, bool]:
    """A short try, and a long one that waits until the other methods have had as much time."""
    if gap_exceeds_at_random(rows, f, deadline.check, _FEW_ROUNDS):
        return True
    yield _WORK_PER_ENTRY * sum(map(len, rows)) * (_FEW_ROUNDS + _MANY_ROUNDS)
    return gap_exceeds_at_random(rows, f, deadline.check, _MANY_ROUNDS)


def _dense_parts(instance: Instance, vertices: set[int], least_degree: int) -> list[set[int]]:
    """The components of a core, the largest first. Degrees of 2f or less hold lambda_2 down."""
    dense = core(instance.subgraph, vertices, least_degree)
    return sorted(components(instance.subgraph, sorted(dense), dense), key=len, reverse=True)


def _could_expand(instance: Instance, piece: set[int], f: int) -> bool:
    """Whether a random graph of the piece's mean degree would about meet the bound."""
    degree = sum(len(instance.subgraph[vertex].keys() & piece) for vertex in piece) / len(piece)
    return degree - 2 * math.sqrt(degree - 1) > 2 * f - SLACK
