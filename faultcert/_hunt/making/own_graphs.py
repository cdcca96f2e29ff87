"""The user's own graph files as cases, whole and in pieces."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

from faultcert._hunt.cases import Attributes, Case, is_attribute
from faultcert._hunt.plan import MOST_STORED_VERTICES, Plan
from faultcert._model.errors import InputError
from faultcert._model.graph import Pair, adjacency_of, ordered


def read_own_graphs(plan: Plan, notes: list[str]) -> list[Case]:
    """One case for each file, the smallest first. A folder stands for the files in it."""
    cases = [_read(file, plan, notes) for path in plan.graphs for file in _files(path)]
    return sorted(cases, key=lambda case: len(case.edges))


def _files(path: Path) -> list[Path]:
    try:
        if not path.is_dir():
            return [path]
        files = sorted(file for file in path.iterdir() if file.is_file() and file.name[0] != ".")
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if not files:
        raise InputError(f"the folder {path} holds no graph files")
    return files


def _read(path: Path, plan: Plan, notes: list[str]) -> Case:
    from faultcert._formats.reading import read_graph

    file = read_graph(path)
    names, edges = file.graph.names, [ordered(u, v) for u, v in file.graph.edges]
    notes += file.notes
    if len(names) > MOST_STORED_VERTICES:
        raise InputError(f"{path}: a hunt takes at most {MOST_STORED_VERTICES:,} vertices")
    if len(names) > (plan.reach or len(names)):
        notes.append(f"{path}: above max_vertices = {plan.reach}, so only pieces of it are tried")
    attributes: dict[Pair, Attributes] = {}
    if plan.names:
        for pair, fields in zip(edges, file.edge_attributes(), strict=True):
            if items := tuple((key, v) for key, v in fields.items() if is_attribute(key, v)):
                attributes.setdefault(pair, items)
    if not plan.multigraph and len(distinct := dict.fromkeys(edges)) < len(edges):
        notes.append(f"{path}: parallel edges are merged, as multigraph is not set")
        edges = list(distinct)
    own_names = tuple(map(str, names)) if plan.names else None
    return Case(
        len(names), tuple(edges), 0, plan.faults, plan.multigraph, own_names, (*attributes.items(),)
    )


def whole_cases(graphs: Sequence[Case], plan: Plan) -> Iterator[Case]:
    for graph in graphs:
        if graph.vertices <= (plan.reach or graph.vertices):
            yield from plan.each_question(graph)


class Pieces:
    """Cuts pieces out of some graphs."""

    def __init__(self, graphs: Sequence[Case]) -> None:
        self.graphs = [(case, adjacency_of(case.vertices, case.edges)) for case in graphs]
        self.most_vertices = max(case.vertices for case in graphs)

    def piece(self, like: Case, random: Random) -> Case:
        """The vertices nearest to a random edge, or a whole graph that has no more than asked."""
        fitting = [each for each in self.graphs if 2 * each[0].vertices > like.vertices]
        graph, adjacency = random.choice(fitting or self.graphs)
        if graph.vertices <= like.vertices:
            return graph.asked_like(like)
        queue = [random.choice(graph.edges)[0] if graph.edges else 0]
        found = set(queue)
        for vertex in queue:
            fresh = [other for other in adjacency[vertex] if other not in found]
            queue += random.sample(fresh, min(len(fresh), like.vertices - len(queue)))
            found.update(queue[len(found) :])
        edges = [
            (u, v)
            for u in sorted(found)
            for v, copies in adjacency[u].items()
            if u < v and v in found
            for _ in range(copies)
        ]
        return graph.on_vertices(sorted(found), edges).asked_like(like)
