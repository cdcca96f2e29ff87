"""From a split to a counterexample from which no single fault can be left out."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable

from faultcert._model.faults import Counterexample
from faultcert._model.graph import Adjacency, Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.splits import Split, cut_edges, parted_pair, pieces, tightened
from faultcert._search.union_find import UnionFind


def _surviving(graph: Adjacency, failed: set[int], cut: Counter[Pair]) -> tuple[UnionFind, int]:
    """The components once the faults are removed, and their number."""
    sets = UnionFind(len(graph))
    found = pieces(graph, failed, Counter(ordered(*pair) for pair in cut.elements()))
    for piece in found:
        root = min(piece)
        for vertex in piece:
            sets.parent[vertex] = root
    return sets, len(found)


class _Damage(ABC):
    """A harmful fault set, with the components that it leaves of H."""

    def __init__(self, instance: Instance, split: Split) -> None:
        self.instance = instance
        self.failed = set(split.failed)
        self.cut = Counter(cut_edges(instance, split))
        self.in_subgraph, self.subgraph_count = _surviving(instance.subgraph, self.failed, self.cut)

    @abstractmethod
    def _restore(self, in_subgraph: set[int], in_graph: set[int]) -> bool:
        """Join these vertices in H and in G, unless that would undo the harm."""

    @abstractmethod
    def separated(self) -> Pair:
        """A pair that shows the harm, starting in the smallest component that has one."""

    def restore_some(self) -> bool:
        before = len(self.failed) + len(self.cut)
        for vertex in sorted(self.failed):
            neighbours = self.instance.graph.adjacency[vertex].keys()
            # A restored vertex has a load again, so a subset of a legal set can be illegal.
            if len(neighbours & self.failed) <= self.instance.rules.budget(
                vertex
            ) and self._restore(
                self.instance.subgraph[vertex].keys() - self.failed | {vertex},
                neighbours - self.failed | {vertex},
            ):
                self.failed.remove(vertex)
        for pair in sorted(self.cut):
            if self._restore(set(pair), set(pair)):  # one copy back joins as well as all
                del self.cut[pair]
        return len(self.failed) + len(self.cut) < before

    def _smallest_first(self, vertices: Iterable[int]) -> tuple[list[int], list[int]]:
        """These survivors by the size of their component, and the root of every vertex."""
        roots = [self.in_subgraph.find(vertex) for vertex in range(len(self.instance.subgraph))]
        sizes = Counter(roots)
        survivors = (v for v in vertices if v not in self.failed)
        return sorted(survivors, key=lambda vertex: sizes[roots[vertex]]), roots


class _LostConnection(_Damage):
    """The faults leave H with `gap` > 0 more components than G."""

    def __init__(self, instance: Instance, split: Split) -> None:
        super().__init__(instance, split)
        self.in_graph, graph_count = _surviving(instance.graph.adjacency, self.failed, self.cut)
        self.gap = self.subgraph_count - graph_count

    def _restore(self, in_subgraph: set[int], in_graph: set[int]) -> bool:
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
        survivors, roots = self._smallest_first(range(len(self.instance.subgraph)))
        return next(
            (u, v)
            for u in survivors
            for v, copies in self.instance.graph.adjacency[u].items()
            if roots[u] != roots[v]
            and v not in self.failed
            and copies > self.cut[u, v] + self.cut[v, u]
        )


class _PartedTerminals(_Damage):
    """The faults leave terminals in two components or more, whose roots are `occupied`."""

    def __init__(self, instance: Instance, split: Split) -> None:
        super().__init__(instance, split)
        self.terminals = instance.goal.terminals
        self.occupied = set(map(self.in_subgraph.find, self.terminals - self.failed))

    def _restore(self, in_subgraph: set[int], in_graph: set[int]) -> bool:
        roots = {self.in_subgraph.find(vertex) for vertex in in_subgraph}
        joined = roots & self.occupied
        if len(joined) == len(self.occupied):
            return False
        first = min(roots)
        for root in roots:
            self.in_subgraph.union(root, first)
        if joined or not self.terminals.isdisjoint(in_subgraph):
            self.occupied -= joined
            self.occupied.add(first)
        return True

    def separated(self) -> Pair:
        (u, *others), roots = self._smallest_first(sorted(self.terminals))
        return u, next(v for v in reversed(others) if roots[v] != roots[u])


def minimal_counterexample(instance: Instance, split: Split) -> Counterexample | None:
    """The shrunk counterexample, or None if the split does no harm."""
    pair = parted_pair(instance, split)
    if pair is None:
        return None
    if 2 * len(split.inside) + len(split.failed) > len(instance.subgraph):
        other_side = set(range(len(instance.subgraph))) - split.inside - split.failed
        split, pair = Split(other_side, split.failed), (pair[1], pair[0])
    kind = _LostConnection if instance.goal.name != "robust" else _PartedTerminals
    damage = kind(instance, tightened(instance, split, pair[0]))
    while damage.restore_some():
        pass
    return Counterexample(
        tuple(instance.graph.names[vertex] for vertex in sorted(damage.failed)),
        tuple(instance.named(edge) for edge in sorted(damage.cut.elements())),
        instance.named(damage.separated()),
    )
