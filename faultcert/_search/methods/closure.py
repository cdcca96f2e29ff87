"""Start clusters wherever shared neighbours tie enough vertices. `Clusters` grows them."""

from collections.abc import Iterator

from faultcert._model.instance import Instance
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Work, scaled
from faultcert._search.orders import by_rising_degree
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search

# The opening gives up after so many tries in vain, since in a graph without triangles or squares
# all of them fail. Each vertex that a cluster gains earns one more.
_PATIENCE = 100
_WORK_PER_TRY = 25  # see `effort`


def close(search: Search) -> None:
    """Go on for as long as it pays. The rest is left for `work`."""
    patience, trivial = scaled(_PATIENCE), search.instance.rules.default_budget + 1
    for size in _tries(search.instance, search.clusters, search.untried_starts, search.deadline):
        patience += max(0, size - trivial) - 1
        if patience <= 0:
            return


def work(search: Search) -> Work:
    for _ in _tries(search.instance, search.clusters, search.untried_starts, search.deadline):
        yield _WORK_PER_TRY


def start_clusters(instance: Instance, clusters: Clusters, deadline: Deadline) -> None:
    for _ in _tries(instance, clusters, by_rising_degree(instance.subgraph), deadline):
        pass


def _tries(
    instance: Instance, clusters: Clusters, untried: list[int], deadline: Deadline
) -> Iterator[int]:
    """Take vertices off the end of `untried`, and yield the size of the cluster that each starts.

    The best connected come first, so that one cluster covers most of the others.
    """
    subgraph, firm = instance.subgraph, clusters.firm
    degree = list(map(len, subgraph))
    while untried:
        vertex = untried.pop()
        if clusters.of[vertex] or (degree[vertex] <= clusters.budgets[vertex] and not firm[vertex]):
            continue
        if deadline.expired():
            return
        neighbours = sorted(subgraph[vertex], key=degree.__getitem__, reverse=True)
        start_cluster(clusters, vertex, neighbours)
        yield max(map(clusters.size, clusters.of[vertex]), default=0)


def start_cluster(clusters: Clusters, vertex: int, neighbours: list[int]) -> None:
    """Start one from the vertex and its first neighbours, if enough of them are tied."""
    tied, budget, seed = clusters.evidently_tied, clusters.budgets[vertex], [vertex]
    for other in neighbours[: 4 * budget + 8]:
        if len(seed) > 2 * budget + 1 and clusters.has_links(other, seed):
            continue  # it joins without a test against each member
        if tied(vertex, other) and all(tied(member, other) for member in seed[1:]):
            seed.append(other)
    # A cluster of vertices that can all fail takes nothing in until it outnumbers a budget.
    if len(seed) > (1 if clusters.firm[vertex] else budget):
        clusters.start(seed)
