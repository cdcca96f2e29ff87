"""Tie the open pairs by more paths than the total, or find the cut that there is instead.

Where only the total binds, each cut is legal, so this decides the instance. Beside f it settles the
pairs that the total protects by itself, and leaves the rest to the other methods.
"""

from faultcert._search.effort import Work
from faultcert._search.flows import hold_together, only_the_total_binds
from faultcert._search.splits import is_legal
from faultcert._search.state import Search

_WORK_PER_GROUP, _WORK_PER_VERTEX = 100, 20  # see `effort`


def work(search: Search) -> Work:
    instance, clusters, total = search.instance, search.clusters, search.instance.rules.total
    assert total is not None
    degree = [sum(row.values()) for row in instance.subgraph]
    pairs = sorted(search.open, key=lambda pair: -min(degree[pair[0]], degree[pair[1]]))
    exact, spent = only_the_total_binds(instance.rules), 0
    for group in (instance.goal.terminals, *pairs):
        if len(group) < 2 or clusters.holds(group):
            continue
        if not exact and min(map(degree.__getitem__, group)) <= total:
            continue  # the cut would most likely be that vertex's edges, which overload it
        split = hold_together(instance, clusters, group, search.deadline)
        if split is not None and is_legal(instance, split):
            search.offer("flows", split)
        spent += _WORK_PER_GROUP + _WORK_PER_VERTEX * len(split.inside if split else group)
        if spent >= search.turn:
            search.review("flows")
            yield spent
            spent = 0
    search.review("flows")
