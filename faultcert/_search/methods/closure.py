"""Start clusters wherever shared neighbours tie enough vertices. `Clusters` grows them."""

from collections.abc import Iterator

from faultcert._model.instance import Instance
from faultcert._search.clusters import Clusters
from faultcert._search.effort import Work, scaled
from faultcert._search.runtime.deadline import Deadline
from faultcert._search.state import Search

_PATIENCE = 100  # tries, and one more for each vertex that a cluster gains
_WORK_PER_TRY = 25


def close(search: Search) -> None:
    """Go on for as long as it pays. The rest is left for `work`."""
    patience, trivial = scaled(_PATIENCE), search.instance.rules.default_budget + 1
    for size in tries(search.instance, search.clusters, search.deadline):
        patience += max(0, size - trivial) - 1
        if patience <= 0:
            return
    search.closed = True


def work(search: Search) -> Work:
    if not search.closed:
        for _ in tries(search.instance, search.clusters, search.deadline):
            yield _WORK_PER_TRY


def start_clusters(instance: Instance, clusters: Clusters, deadline: Deadline) -> None:
    for _ in tries(instance, clusters, deadline):
        pass


def tries(instance: Instance, clusters: Clusters, deadline: Deadline) -> Iterator[int]:
    """The size of the cluster that each vertex starts, or 0.

    The best connected come first, so that one cluster covers most of the others.
    """
    subgraph, firm = instance.subgraph, clusters.firm
    degree = list(map(len, subgraph))
    for vertex in sorted(range(len(subgraph)), key=degree.__getitem__, reverse=True):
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
        if tied(vertex, other) and all(tied(member, other) for member in seed[1:]):
            seed.append(other)
    # A cluster of vertices that can all fail takes nothing in until it outnumbers a budget.
    if len(seed) > (1 if clusters.firm[vertex] else budget):
        clusters.found(seed)
