"""`--jobs`: run the methods side by side, in worker processes, until one of them has a verdict.

Every worker has a copy of the search with all the methods, since one often finishes what another
began, but it gives most of its time to its favourites.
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

# By the number of workers. `formula` gains most from a core of its own, as its one proof is long.
_FAVOURITES = {
    2: [
        {"formula"},
        {"flows", "batch", "learning", "counting", "seeds", "attack", "spectral", "z3"},
    ],
    3: [
        {"formula"},
        {"counting", "seeds", "spectral"},
        {"flows", "batch", "learning", "attack", "z3"},
    ],
    4: [
        {"formula"},
        {"counting", "seeds", "spectral"},
        {"flows", "batch", "learning", "attack"},
        {"z3"},
    ],
}
_OTHERS = 0.1  # of their usual share: enough to spread what the favourites prove
_RETURN_SECONDS = 0.5  # before the deadline, for a worker to send back what it has settled


def race(search: Search, methods: Sequence[Method]) -> None:
    """Leave the search as the first worker to finish has it, or else the one that got furthest."""
    groups = _FAVOURITES[min(search.jobs, max(_FAVOURITES))]
    left = search.deadline.remaining()
    seconds = max(left / 2, left - _RETURN_SECONDS)
    tasks = []
    for favourites in groups:
        own = copy(search)
        own.instance, own.progress = search.instance.anonymous(), silent
        own.clusters = search.clusters.about(own.instance)
        own.deadline = Deadline(seconds)
        own.jobs = search.jobs - len(groups) + 1 if favourites == {"z3"} else 1
        tasks.append((_run, (own, [_weighted(method, favourites) for method in methods])))
    search.report(f"{len(groups)} processes")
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
