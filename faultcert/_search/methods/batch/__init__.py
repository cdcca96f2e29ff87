"""Ask Minicard about all the open pairs at once, in a region around them.

It keeps at that one question until the other methods have settled half of the pairs.
"""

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
        pairs = search.untied(search.open) if clusters.ties else search.open
        if not pairs:  # ties alone need not bring the terminals into one cluster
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
