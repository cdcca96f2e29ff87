"""Try ever longer prefixes of orders that begin in a dense part of H, several at a time.

Too short a prefix has a split, which is found at once. Just past that length the proof is hard,
and further on it is easier again, so an attempt waits only a few rounds for the one before it.
"""

from collections.abc import Iterator, Set
from itertools import islice

from faultcert._model.instance import Instance
from faultcert._model.steps import Unsplit
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Meter, scaled
from faultcert._search.methods.seeds.attempt import Attempt
from faultcert._search.orders import adjacency_order, core, peeling_order
from faultcert._search.runtime.deadline import Deadline

_FIRST_LENGTH = 12  # for each unit of f + 1; closure finds most clusters that are smaller
_LENGTH_GROWTH = 1.5  # so that some prefix is not much longer than it need be
_FIRST_CONFLICTS, _CONFLICT_GROWTH = 500, 1.3  # for each attempt in a round: an easy proof's worth
_ROUNDS_PER_PREFIX = 7  # after so many without an answer, a longer prefix is tried beside it
_AT_A_TIME = 3  # attempts, as each holds a solver; the oldest is given up
_WORK_PER_NEIGHBOUR = 0.4  # see `effort`
_WIDE = 5  # a cluster with this fraction of the vertices is no place to look for another

Events = Iterator[float | Unsplit]
"""Work, and the clusters proved. Admit each before the next."""


def seeds(instance: Instance, clusters: Clusters, within: Set[int], deadline: Deadline) -> Events:
    """Look in all of these vertices, and again in what each wide cluster leaves of them."""
    searches: list[Events] = []
    searched: Set[int] = frozenset()
    rest = within
    while True:
        if rest and (not searched or 5 * len(rest) < 4 * len(searched)):
            searches += [
                _try_prefixes(instance, clusters, rest, deadline, peeling=peeling)
                for peeling in (False, True)
            ]
            searched = rest
        elif not searches:
            return
        for search in list(searches):
            if (event := next(search, None)) is None:
                searches.remove(search)
            else:
                yield event
        if clusters.largest is not None and _WIDE * clusters.size(clusters.largest) > len(within):
            wide = (m for m in clusters.members if _WIDE * len(m) > len(within))
            rest = set(within).difference(*wide)
            yield (len(clusters.members) + len(within)) / 10


def _try_prefixes(
    instance: Instance, clusters: Clusters, within: Set[int], deadline: Deadline, *, peeling: bool
) -> Events:
    subgraph, meter = instance.subgraph, Meter()
    entries = sum(len(subgraph[vertex]) for vertex in within)
    yield _WORK_PER_NEIGHBOUR * entries if peeling else len(within) / 2
    order = iter(peeling_order(subgraph, within)) if peeling else adjacency_order(subgraph, within)
    prefixes = _prefixes(instance, order, meter)
    attempts: list[Attempt] = []
    conflicts, rounds, ended = scaled(_FIRST_CONFLICTS), 0, False
    while attempts or not ended:
        rounds += 1
        if not ended and (not attempts or rounds >= _ROUNDS_PER_PREFIX):
            rounds = 0
            vertices = next(prefixes, None)
            if vertices is None or (peeling and attempts and len(vertices) == len(within)):
                ended = True  # the other order ends in the same set
            elif len(vertices) > 1 and not clusters.holds(vertices):
                del attempts[: 1 - _AT_A_TIME]
                attempts.append(Attempt(instance, clusters, vertices, meter))
        for attempt in attempts[::-1]:
            # A conflict costs more in a larger set, and its proof is seldom shorter.
            cheapness = (len(attempts[0].vertices) / len(attempt.vertices)) ** 2
            step = attempt.advance(1 + int(conflicts * min(1, cheapness)), deadline)
            if step is not None and not clusters.holds(step.vertices):
                yield step
            if attempt.spent or clusters.holds(attempt.vertices):
                attempts.remove(attempt)
            else:
                yield meter.take()
        if attempts:
            conflicts = int(conflicts * _CONFLICT_GROWTH) + 1
        yield meter.take()


def _prefixes(instance: Instance, order: Iterator[int], meter: Meter) -> Iterator[list[int]]:
    """Each without the vertices that have too few neighbours in it to be held."""
    prefix: list[int] = []
    more = scaled(_FIRST_LENGTH * (instance.rules.default_budget + 1))
    while added := list(islice(order, more)):
        prefix += added
        meter.work += _WORK_PER_NEIGHBOUR * sum(len(instance.subgraph[vertex]) for vertex in prefix)
        held = core(instance.subgraph, set(prefix), instance.rules.default_budget + 1)
        yield [vertex for vertex in prefix if vertex in held]
        more = int(len(prefix) * (_LENGTH_GROWTH - 1)) + 1
