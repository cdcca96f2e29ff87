"""Keep at one question for all the open pairs, until the other methods have settled many."""

from itertools import chain

from faultcert._search.effort import Work
from faultcert._search.methods.batch.question import answer, first_region
from faultcert._search.relaxation import work_of_region
from faultcert._search.splits import Split
from faultcert._search.state import Search


def work(search: Search) -> Work:
    instance, clusters = search.instance, search.clusters
    while search.open:
        ends = len(set(chain.from_iterable(search.open)))
        yield work_of_region(instance, first_region(ends))
        pairs = search.open
        if instance.goal.name == "robust":  # a tie alone need not settle a terminal
            pairs = [pair for pair in pairs if not clusters.together(*pair)]
        if not pairs:
            return
        stale_at = len(search.open) // 2
        asking = answer(instance, clusters, pairs, search.deadline)
        try:
            while len(search.open) > stale_at:
                yield next(asking)
        except StopIteration as ending:
            if isinstance(ending.value, Split):
                search.offer("batch", ending.value)
                return
            search.admit("batch", ending.value)
            search.review()
