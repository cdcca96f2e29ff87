"""Cuts of symmetric fabrics, where an eigenvector does not say where each vertex belongs.

In a fat tree, the cut with the least load puts half of the planes on each side. Every lowest switch
then has as many links to one side as to the other, and those switches must be halved too.
"""

from faultcert._model.instance import Instance
from faultcert._search.effort import Work
from faultcert._search.methods.attack.annealing import SHORT, anneal
from faultcert._search.state import Search

_MOST_KINDS = 3  # a fabric has few kinds of block, such as pods and planes
_SIMILAR = 0.8  # blocks that have lost some members to missing links are still of one kind
_LEAST_PLACED = 0.25  # of the vertices; fewer say too little about where the others belong
_WORK_PER_NEIGHBOUR = 0.2  # see `effort`


def halve(search: Search, whole: set[int], blocks: list[set[int]]) -> Work:
    """For each kind of block in this component, put every second one on each side, and anneal.

    The blocks are clusters, or the connected parts on which an eigenvector is not zero.
    """
    instance = search.instance
    if instance.rules.faults == "mixed":  # a failed switch loads both sides, and only misleads
        instance = instance.with_rules(faults="edge")
    for alike in _kinds([block for block in blocks if len(block) > 2 and block <= whole]):
        if len(alike) > 1 and sum(map(len, alike)) >= _LEAST_PLACED * len(whole):
            yield _WORK_PER_NEIGHBOUR * sum(len(instance.subgraph[vertex]) for vertex in whole)
            first, second = (set[int]().union(*alike[start::2]) for start in (0, 1))
            side = _with_the_rest(instance, whole, first, second - first)
            search.offer("attack", (yield from anneal(instance, side, SHORT)))


def _kinds(blocks: list[set[int]]) -> list[list[set[int]]]:
    """Lists of disjoint blocks of about one size, the largest first."""
    left, kinds = sorted(blocks, key=len, reverse=True), list[list[set[int]]]()
    while left and len(kinds) < _MOST_KINDS:
        least, taken = _SIMILAR * len(left[0]), set[int]()
        kinds.append([])
        for block in left:
            if len(block) >= least and taken.isdisjoint(block):
                kinds[-1].append(block)
                taken |= block
        left = [block for block in left if len(block) < least]
    return kinds


def _with_the_rest(
    instance: Instance, whole: set[int], first: set[int], second: set[int]
) -> set[int]:
    """The side of `first`. A vertex that can bear either side goes where it evens out the loads of
    its neighbours. Another goes with most of them, and is placed earlier."""
    rows, inside, placed = instance.subgraph, set(first), first | second
    surplus = dict.fromkeys(placed, 0)  # of its other neighbours, those inside less those outside
    votes = {}
    for vertex in whole - placed:
        near, far = len(rows[vertex].keys() & first), len(rows[vertex].keys() & second)
        votes[vertex] = near - far if max(near, far) > instance.rules.budget(vertex) else 0
    for vertex in sorted(votes, key=lambda v: (-abs(votes[v]), v)):
        neighbours = rows[vertex].keys() & placed
        if joins := (votes[vertex] or -sum(map(surplus.__getitem__, neighbours))) > 0:
            inside.add(vertex)
        for w in neighbours:
            surplus[w] += 1 if joins else -1
    return inside
