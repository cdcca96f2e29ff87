"""The counterexamples that take no search: a vertex with too few edges, or a missing connection."""

from faultcert._search.splits import Split, isolating
from faultcert._search.state import Search


def cut_off_vertices(search: Search) -> None:
    instance, budgets = search.instance, search.clusters.budgets
    subgraph, graph = instance.subgraph, instance.graph.adjacency
    weak = {u for u, row in enumerate(subgraph) if len(row) <= budgets[u]}
    weak = {u for u in weak if subgraph[u] != graph[u] or u in instance.goal.terminals}
    for u, v in search.open if weak else ():
        if u in weak:
            search.offer("attack", isolating(instance, u, v))
        if v in weak:
            search.offer("attack", isolating(instance, v, u))


def compare_components(search: Search) -> None:
    found = search.open_components()
    if len(found) == 1 and len(found[0]) == len(search.instance.subgraph):
        return
    home: dict[int, set[int]] = {}
    for members in found:
        home |= dict.fromkeys(members, members)
    for u, v in search.open:
        if v not in home[u]:
            search.offer("attack", Split(home[u], set()))
