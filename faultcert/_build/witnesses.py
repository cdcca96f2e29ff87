"""Use a split again. While it stays legal, every further edge across it is needed too."""

import math
from collections import defaultdict

from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._search.splits import Split, cut_edges, loads


class Witness:
    """A split of the growing H, with the edges that it cuts under the user's names."""

    __slots__ = ("cut", "failed", "legal", "loads")

    def __init__(self, instance: Instance, split: Split) -> None:
        self.failed, self.legal = split.failed, True
        self.cut = [instance.named(edge) for edge in cut_edges(instance, split)]
        self.loads: dict[int, float] = {}


class Witnesses:
    """Only an edge across a split changes its loads, so each watches those edges of G."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._watching: defaultdict[Pair, list[Witness]] = defaultdict(list)

    def remember(self, split: Split) -> Witness:
        instance, (inside, failed) = self._instance, split
        witness = Witness(instance, split)
        witness.loads = loads(instance, split)
        across = [
            ordered(u, v)
            for u in inside
            for v, copies in instance.graph.adjacency[u].items()
            if v not in inside and v not in failed and copies > instance.subgraph[u].get(v, 0)
        ]
        for pair in across:
            self._watching[pair].append(witness)
        return witness

    def parting(self, u: int, v: int) -> Witness | None:
        for witness in self._watching.get(ordered(u, v), ()):
            if witness.legal:
                return witness
        return None

    def notice_edge(self, u: int, v: int) -> None:
        """Call after adding a copy of u-v to H."""
        instance = self._instance
        for witness in self._watching.get(ordered(u, v), ()):
            if witness.legal:
                witness.cut.append(instance.named((u, v)))
                if (total := instance.rules.total) is not None:
                    witness.legal = len(witness.failed) + len(witness.cut) <= total
                weight = 1 if instance.rules.can_cut(u, v) else math.inf
                for end in (u, v):
                    witness.loads[end] = witness.loads.get(end, 0) + weight
                    witness.legal &= witness.loads[end] <= instance.rules.budget(end)
