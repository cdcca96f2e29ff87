"""`--jobs`: run the methods side by side, in worker processes, until one of them has a verdict.

Every lane has all the methods, since one often finishes what another began, but it gives most of
its time to its favourites.
"""

import math
from collections.abc import Sequence
from contextlib import closing, suppress
from copy import copy

from faultcert._search.runtime import workers
from faultcert._search.runtime.deadline import Deadline, OutOfTime, silent
from faultcert._search.runtime.memory import collector_paused
from faultcert._search.scheduler import Method, take_turns
from faultcert._search.state import Refuted, Search

_FAVOURITES = {
    2: [{"formula"}, {"batch", "learning", "seeds", "attack", "spectral", "z3"}],
    3: [{"formula"}, {"seeds", "spectral"}, {"batch", "learning", "attack", "z3"}],
    4: [{"formula"}, {"seeds", "spectral"}, {"batch", "learning", "attack"}, {"z3"}],
}
_OTHERS = 0.1
_RETURN_SECONDS = 0.5


def race(search: Search, methods: Sequence[Method]) -> None:
    """Leave the search as the first lane to finish has it, or else the one that got furthest."""
    lanes = _FAVOURITES[min(search.jobs, max(_FAVOURITES))]
    left = search.deadline.remaining()
    seconds = max(left / 2, left - _RETURN_SECONDS)
    tasks = []
    for favourites in lanes:
        lane = copy(search)
        lane.instance, lane.progress = search.instance.anonymous(), silent
        lane.clusters = search.clusters.about(lane.instance)
        lane.deadline = Deadline(seconds)
        lane.jobs = search.jobs - len(lanes) + 1 if favourites == {"z3"} else 1
        tasks.append((_run, (lane, [_weighted(method, favourites) for method in methods])))
    search.report(f"{len(lanes)} lanes")
    timed_out = False
    with closing(workers.as_completed(tasks, len(tasks), search.deadline)) as endings:
        for _, ending in endings:
            if isinstance(ending, Refuted):
                raise ending
            timed_out |= math.isfinite(seconds) and ending.deadline.expired()
            if len(ending.open) < len(search.open):
                search.clusters = ending.clusters.about(search.instance)
                search.open, search.settled = ending.open, ending.settled
            if not search.open:
                return
    if timed_out:
        raise OutOfTime


def _weighted(method: Method, favourites: set[str]) -> Method:
    if method.name in favourites:
        return method
    return method._replace(share=method.share * _OTHERS, least_share=method.least_share * _OTHERS)


def _run(search: Search, methods: list[Method]) -> Search | Refuted:
    """Runs in a worker."""
    try:
        with collector_paused(), suppress(OutOfTime):
            take_turns(search, methods)
    except Refuted as found:
        return found
    return search
