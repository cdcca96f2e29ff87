"""From a split to a counterexample from which no single fault can be left out."""

from collections import Counter
from collections.abc import Iterator

from faultcert._model.faults import Counterexample
from faultcert._model.graph import Adjacency, Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.splits import Split, cut_edges, parted_pair, pieces, tightened
from faultcert._search.union_find import UnionFind


def _surviving(graph: Adjacency, failed: set[int], cut: Counter[Pair]) -> tuple[UnionFind, int]:
    """The components once the faults are removed, and their number. One more set is left over."""
    sets = UnionFind(len(graph) + 1)
    found = pieces(graph, failed, Counter(ordered(*pair) for pair in cut.elements()))
    for piece in found:
        root = min(piece)
        for vertex in piece:
            sets.parent[vertex] = root
    return sets, len(found)


class _Damage:
    """A fault set that leaves H with `gap` > 0 more components than G.

    In G the terminals count as joined, through a vertex `hub` that H lacks. So to part two of them
    is the same harm as to part the ends of a dropped edge.
    """

    def __init__(self, instance: Instance, split: Split) -> None:
        self.instance, self.hub = instance, len(instance.subgraph)
        self.failed = set(split.failed)
        self.cut = Counter(cut_edges(instance, split))
        self.in_subgraph, subgraph_count = _surviving(instance.subgraph, self.failed, self.cut)
        self.in_graph, graph_count = _surviving(instance.graph.adjacency, self.failed, self.cut)
        terminals = instance.goal.terminals - self.failed
        joined = sum(self.in_graph.union(terminal, self.hub) for terminal in terminals)
        self.gap = subgraph_count - graph_count + max(0, joined - 1)

    def restore_some(self) -> bool:
        instance, before = self.instance, len(self.failed) + len(self.cut)
        for vertex in sorted(self.failed):
            neighbours = instance.graph.adjacency[vertex].keys()
            # A restored vertex has a load again, so a subset of a legal set can be illegal.
            if len(neighbours & self.failed) > instance.rules.budget(vertex):
                continue
            own = {vertex, self.hub} if vertex in instance.goal.terminals else {vertex}
            in_subgraph = instance.subgraph[vertex].keys() - self.failed | {vertex}
            if self._restore(in_subgraph, neighbours - self.failed | own):
                self.failed.remove(vertex)
        for pair in sorted(self.cut):
            if self._restore(set(pair), set(pair)):  # one copy back joins as well as all
                del self.cut[pair]
        return len(self.failed) + len(self.cut) < before

    def _restore(self, in_subgraph: set[int], in_graph: set[int]) -> bool:
        """Join these vertices in H and in G, unless that would undo the harm."""
        subgraph_roots = {self.in_subgraph.find(vertex) for vertex in in_subgraph}
        graph_roots = {self.in_graph.find(vertex) for vertex in in_graph}
        gap = self.gap - len(subgraph_roots) + len(graph_roots)
        if gap <= 0:
            return False
        self.gap = gap
        for sets, roots in ((self.in_subgraph, subgraph_roots), (self.in_graph, graph_roots)):
            first = roots.pop()
            for root in roots:
                sets.union(root, first)
        return True

    def separated(self) -> Pair:
        """A pair that shows the harm, starting in the smallest component that has one."""
        roots = list(map(self.in_subgraph.find, range(self.hub)))
        sizes, terminals = Counter(roots), self.instance.goal.terminals
        survivors = [v for v in range(self.hub) if v not in self.failed]
        survivors.sort(key=lambda vertex: sizes[roots[vertex]])
        return next(
            (u, v)
            for u in survivors
            for v in (
                filter(terminals.__contains__, reversed(survivors))
                if u in terminals
                else self._neighbours_left(u)
            )
            if roots[u] != roots[v]
        )

    def _neighbours_left(self, u: int) -> Iterator[int]:
        for v, copies in self.instance.graph.adjacency[u].items():
            if v not in self.failed and copies > self.cut[u, v] + self.cut[v, u]:
                yield v


def minimal_counterexample(instance: Instance, split: Split) -> Counterexample | None:
    """The shrunk counterexample, or None if the split does no harm."""
    pair = parted_pair(instance, split)
    if pair is None:
        return None
    if 2 * len(split.inside) + len(split.failed) > len(instance.subgraph):
        other_side = set(range(len(instance.subgraph))) - split.inside - split.failed
        split, pair = Split(other_side, split.failed), (pair[1], pair[0])
    damage = _Damage(instance, tightened(instance, split, pair[0]))
    while damage.restore_some():
        pass
    return Counterexample(
        tuple(instance.graph.names[vertex] for vertex in sorted(damage.failed)),
        tuple(instance.named(edge) for edge in sorted(damage.cut.elements())),
        instance.named(damage.separated()),
    )
