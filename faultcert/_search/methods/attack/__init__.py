"""Look for a counterexample near the sparse cuts of H. This can only refute.

It finds sparse cuts, the cheapest way first, and anneals from each toward a legal split.
"""

import math
from collections.abc import Iterable

from faultcert._check.spectral import induced_rows
from faultcert._search.clusters import LARGE
from faultcert._search.effort import Work
from faultcert._search.methods.attack import exact_cuts
from faultcert._search.methods.attack.annealing import SHORT, anneal
from faultcert._search.methods.attack.guided import mended
from faultcert._search.methods.attack.halving import halve
from faultcert._search.orders import core
from faultcert._search.smoothing import SLACK
from faultcert._search.splits import components
from faultcert._search.state import Search

_WORK_TO_IMPORT = 120_000  # NumPy takes about a tenth of a second
_UNPROMISING = 4  # it waits so many times as long for NumPy if the rough estimate shows no cut
_ROUGHNESS = 1.15  # a rough cut has somewhat more edges than the legal one near it
_MODES = 3  # the legal cut need not be the sparsest, and a few more modes cost next to nothing
_MOST_TIERS = 4  # a graph with more different degrees than this is no symmetric fabric
_INNER_PIECES = 6  # each costs another eigenvector
_CLUSTER_GROWTH = 1.2  # the border of a cluster is tried again only once it has moved


def work(search: Search) -> Work:
    instance = search.instance
    for whole in search.open_components():
        if len(whole) > 1:
            yield from _attack(search, whole)
    tried = 0
    while search.turn < math.inf:  # for as long as another method may prove a cluster
        # Where H falls into two robust parts, a large cluster is most of one side.
        members = search.clusters.members_of(search.clusters.largest)
        if len(members) > max(_CLUSTER_GROWTH * tried, LARGE):
            tried = len(members)
            rest = set(range(len(instance.subgraph))) - members
            search.offer("attack", (yield from anneal(instance, min(members, rest, key=len))))
        yield search.turn


def _attack(search: Search, whole: set[int]) -> Work:
    instance, vertices = search.instance, sorted(whole)
    f = max(map(search.clusters.budgets.__getitem__, vertices))
    rough = yield from search.smoothed(whole)
    # A legal split needs lambda_2 <= 2f, and has at most f edges out of A for each vertex in it.
    places = rough.sparse_side(_ROUGHNESS * f) if rough and rough.quotient < 2 * f + SLACK else []
    if side := {vertices[i] for i in places}:
        search.offer("attack", (yield from anneal(instance, side, SHORT)))
        search.offer("attack", (yield from mended(search, whole, side)))
    if whole.isdisjoint(u for u, _ in search.open):
        return
    yield _WORK_TO_IMPORT * (1 if side or rough is None else _UNPROMISING)
    from faultcert._search import fiedler

    rows = induced_rows(instance.subgraph, vertices)
    yield fiedler.work_of(rows)
    modes = fiedler.low_modes(rows, _MODES, search.deadline, normalised=True)
    if modes[0].quotient > 2 * f + SLACK:
        return
    if len(set(map(len, rows))) <= _MOST_TIERS:
        # Normalised, the modes of a fat tree's pods and planes have one eigenvalue, and mix.
        yield fiedler.work_of(rows)
        for mode in fiedler.low_modes(rows, _MODES, search.deadline, normalised=False):
            if mode.quotient < 2 * f + SLACK and len(mode.support) < len(whole):
                support = {vertices[i] for i in mode.support}
                blocks = components(instance.subgraph, sorted(support), support)
                yield from halve(search, whole, blocks)
    for mode in modes:
        yield from _anneal_from(search, vertices, mode.side)
    if instance.rules.faults != "vertex":
        yield exact_cuts.work_of(rows)
        yield from _anneal_from(search, vertices, exact_cuts.exact_cut(rows, f))
    # A fringe of small cuts can mask the one that matters, so look inside the dense part too.
    pieces = _inner_pieces(search, whole, {vertices[i] for i in modes[0].side}, f)
    for _ in range(_INNER_PIECES):
        if pieces:
            vertices = sorted(piece := pieces.pop(0))
            rows = induced_rows(instance.subgraph, vertices)
            yield fiedler.work_of(rows)
            [mode] = fiedler.low_modes(rows, 1, search.deadline, normalised=True)
            yield from _anneal_from(search, vertices, mode.side)
            pieces += _inner_pieces(search, piece, {vertices[i] for i in mode.side}, f)


def _inner_pieces(search: Search, piece: set[int], side: set[int], f: int) -> list[set[int]]:
    """The components of the piece's dense core; or, if that is all of it, those of its sides'."""
    instance = search.instance
    parts = [core(instance.subgraph, piece, 2 * f + 1)]
    if parts == [piece]:
        parts = [core(instance.subgraph, part, 2 * f + 1) for part in (side, piece - side)]
    found = (inner for part in parts for inner in components(instance.subgraph, sorted(part), part))
    return [inner for inner in found if not search.clusters.holds(inner)]


def _anneal_from(search: Search, vertices: list[int], places: Iterable[int]) -> Work:
    if side := {vertices[i] for i in places}:
        search.offer("attack", (yield from anneal(search.instance, side)))
