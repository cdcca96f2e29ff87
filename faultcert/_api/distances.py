"""What a counterexample to a stretch shows: the short way in G, and the detour in H."""

from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction

from faultcert._check.definition import numbered_faults
from faultcert._model.faults import Counterexample
from faultcert._model.graph import Adjacency, ordered
from faultcert._model.instance import Instance
from faultcert._model.stretch import Stretch


def with_distances(found: Counterexample, instance: Instance) -> Counterexample:
    """The counterexample with both distances and both paths, if the goal is a stretch."""
    if not isinstance(goal := instance.goal, Stretch):
        return found
    graph = instance.graph
    failed, cut = numbered_faults(graph, found.failed_vertices, found.failed_edges)
    start, end = (graph.index[name] for name in found.separated)

    def shortest(adjacency: Adjacency) -> tuple[Fraction | None, tuple[Hashable, ...]]:
        distances = goal.distances(adjacency, end, failed, cut, start)
        if start not in distances:
            return None, ()
        # Each vertex was reached from an earlier one. That order ends the walk over zero lengths.
        rank = {vertex: position for position, vertex in enumerate(distances)}
        path = [start]
        while (u := path[-1]) != end:
            before = [
                v
                for v, copies in adjacency[u].items()
                if v in rank
                and (lost := cut.get(pair := ordered(u, v), 0)) < copies
                and distances[v] + goal.length(pair, lost, copies) == distances[u]
            ]
            path.append(min(before, key=rank.__getitem__))
        return distances[start] * goal.unit, tuple(graph.names[vertex] for vertex in path)

    distance, path = shortest(graph.adjacency)
    detour, detour_path = shortest(instance.subgraph)
    return replace(found, distance=distance, path=path, detour=detour, detour_path=detour_path)
