"""A builder that takes polynomial time and no solver, after Bodwin, Haeupler and Parter.

It cuts the graph until a piece holds an expander, a set with lambda_2 > 2f. The expander is thinned
while that stays proved, and is then a cluster. Vertices with enough edges to it join, keeping just
enough, and every other edge within the cluster goes. The edges that are left are treated alike.
"""

from collections.abc import Iterator
from itertools import islice
from statistics import median_low

from faultcert._build.expander.pieces import Neighbours, components, core, dense_prefixes
from faultcert._build.expander.spectrum import expands, sparse_cut, thinned
from faultcert._build.selection import Selection
from faultcert._check.ledger import Ledger
from faultcert._model.graph import Pair, link, ordered
from faultcert._model.instance import Instance
from faultcert._model.steps import Grow, Spectral
from faultcert._search.decide import replay
from faultcert._search.runtime.deadline import Deadline, OutOfTime, Progress, silent
from faultcert._search.runtime.memory import collector_paused

_CORES_TRIED = 3  # of each prefix, the deepest first; each try is a factorisation


def expander(
    empty: Instance, order: list[int], deadline: Deadline, progress: Progress = silent
) -> Selection:
    """Add the chosen edges to `empty.subgraph`. Outside expanders, `order` ranks them."""
    with collector_paused():
        builder, finished = _Builder(empty, order, deadline), True
        try:
            while builder.take_out_expanders(progress):
                pass
        except OutOfTime:
            finished = False
        rest = builder.keep_the_rest(order)
        replay(empty, builder.selection.steps)
    builder.selection.undecided = 0 if finished else rest
    return builder.selection


class _Builder:
    """A pair is open until a cluster holds both of its ends."""

    def __init__(self, instance: Instance, order: list[int], deadline: Deadline) -> None:
        self.instance, self.deadline, self.selection = instance, deadline, Selection()
        self.open: Neighbours = [{} for _ in instance.subgraph]
        self.copies: dict[Pair, list[int]] = {}
        for position in order:
            u, v = ordered(*instance.graph.edges[position])
            self.open[u][v] = self.open[v][u] = None
            self.copies.setdefault((u, v), []).append(position)

    def take_out_expanders(self, progress: Progress) -> bool:
        """One decomposition of the open pairs. False if it found no expander."""
        steps, before = self.selection.steps, len(self.selection.steps)
        waiting = [list(range(len(self.open)))]
        while waiting:
            self.deadline.check()
            dense = core(self.open, waiting.pop(), lambda v: 2 * self.instance.rules.budget(v) + 1)
            pieces = components(self.open, dense)
            if len(pieces) != 1:
                waiting += reversed(pieces)  # one's cluster can close the pairs of another
                continue
            [piece] = pieces
            progress(f"{len(steps) // 2:,} expanders found; a piece of {len(piece):,} vertices")
            if seed := self._seed_in(piece):
                self._make_cluster(seed)
                waiting.append(piece)
            else:
                waiting += sparse_cut(self.open, piece)
        return len(steps) > before

    def _seed_in(self, piece: list[int]) -> list[int] | None:
        """A small expander that half the piece would join. To join takes fewer edges than to be
        part of it, and a few large budgets would raise the bound for all of it."""
        budget = self.instance.rules.budget
        f = median_low(map(budget, piece))
        for prefix in dense_prefixes(self.open, [v for v in piece if budget(v) <= f], 2 * f + 1):
            cores, least = [], max(1, 2 * f)
            while prefix := core(self.open, prefix, dict.fromkeys(prefix, least).__getitem__):
                self.deadline.check()
                cores.append(prefix)
                inside = set(prefix)
                least = 1 + min(len(self.open[v].keys() & inside) for v in prefix)
            for seed in cores[::-1][:_CORES_TRIED]:
                missing = max(0, len(piece) // 2 - len(seed))
                if len(list(islice(self._joiners(seed), missing))) == missing and expands(
                    self.open, seed, max(map(budget, seed)), self.deadline
                ):
                    return seed
        return None

    def _make_cluster(self, seed: list[int]) -> None:
        budget, steps = self.instance.rules.budget, self.selection.steps
        for u, v in thinned(self.open, seed, max(map(budget, seed)), self.deadline):
            self._keep(self.copies[ordered(u, v)][0])
        members, joiners = set(seed), list(self._joiners(seed))
        for vertex in joiners:
            self._attach(vertex, members)
            members.add(vertex)
        cluster = len(steps) // 2
        steps += [Spectral(cluster, seed), Grow(cluster, joiners)]
        for vertex in members:
            self.open[vertex] = {w: None for w in self.open[vertex] if w not in members}

    def _load(self, vertex: int, member: int) -> int:
        """The least load on a vertex that is parted from a neighbouring member of a cluster, if
        all their copies are kept. The rule is proved at `Ledger.linked`."""
        instance = self.instance
        if instance.rules.can_fail(member):
            return 1
        if instance.rules.can_cut(vertex, member):
            return instance.graph.adjacency[vertex][member]
        return instance.rules.budget(vertex) + 1

    def _joiners(self, seed: list[int]) -> Iterator[int]:
        members, queue, load = set(seed), list(seed), dict[int, int]()
        for member in queue:
            for vertex in self.open[member]:
                if vertex not in members:
                    load[vertex] = load.get(vertex, 0) + self._load(vertex, member)
                    if load[vertex] > self.instance.rules.budget(vertex):
                        members.add(vertex)
                        queue.append(vertex)
                        yield vertex

    def _attach(self, vertex: int, members: set[int]) -> None:
        wanted = self.instance.rules.budget(vertex) + 1
        for member in self.open[vertex]:
            if member in members and wanted > 0:
                load = min(wanted, self._load(vertex, member))
                copies = load if self.instance.rules.can_cut(vertex, member) else 1
                for position in self.copies[ordered(vertex, member)][:copies]:
                    self._keep(position)
                wanted -= load

    def keep_the_rest(self, order: list[int]) -> int:
        """Keep each open edge, unless its copies or common neighbours already tie its ends."""
        ledger, count = Ledger(self.instance), 0
        for position in order:
            u, v = self.instance.graph.edges[position]
            if v in self.open[u] and not ledger.tied(u, v):
                self._keep(position)
                count += 1
        return count

    def _keep(self, position: int) -> None:
        self.selection.positions.append(position)
        link(self.instance.subgraph, *self.instance.graph.edges[position])
