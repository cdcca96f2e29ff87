"""What there is to choose from. An *offer* is one copy of an edge that the design may buy."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property

from faultcert._model.goals import Robust
from faultcert._model.graph import Pair, link, ordered
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules

Design = frozenset[int]
"""The offers bought. Of one pair's offers it holds the first few, which are the cheapest."""


@dataclass(frozen=True)
class Problem:
    """`instance.subgraph` is owned already. Offers are numbered pair by pair, cheapest copy first.

    A design is *valid* unless it lacks one of the `demands` and has a legal split that parts the
    pair of that offer. Where the last offer of every pair is a demand, the valid designs are the
    certificates. If the goal has terminals, G must be robust, and a design is valid if it is robust
    once it is built alone. Either way, buying more keeps a design valid.

    Costs are whole numbers of any size, so that every comparison is exact.
    """

    instance: Instance
    pairs: Sequence[Pair]
    costs: Sequence[int]
    demands: Sequence[int]

    @cached_property
    def offers_of(self) -> dict[Pair, range]:
        first: dict[Pair, int] = {}
        return {
            pair: range(first.setdefault(pair, offer), offer + 1)
            for offer, pair in enumerate(self.pairs)
        }

    @cached_property
    def to_connect(self) -> Set[int]:
        """The vertices that a design must keep as connected as they are in G."""
        return self.instance.goal.terminals or frozenset(range(len(self.instance.subgraph)))

    @property
    def connects_all(self) -> bool:
        return len(self.to_connect) == len(self.instance.subgraph)

    @property
    def has_own_loads(self) -> bool:
        """Whether a design allows faults that G rules out, by lacking edges that carry loads."""
        return bool(self.instance.goal.terminals) and loads_follow_edges(self.instance.rules)

    def between(self, u: int, v: int) -> range:
        return self.offers_of.get(ordered(u, v), range(0))

    def up_to(self, offer: int) -> range:
        """The offer, and the cheaper copies that must be bought with it."""
        return range(self.offers_of[self.pairs[offer]].start, offer + 1)

    def onwards(self, offer: int) -> range:
        """The offer, and the dearer copies that cannot be bought without it."""
        return range(offer, self.offers_of[self.pairs[offer]].stop)

    def is_last_bought(self, offer: int, design: Set[int]) -> bool:
        return offer + 1 not in design or self.pairs[offer + 1] != self.pairs[offer]

    def cost(self, design: Iterable[int]) -> int:
        return sum(map(self.costs.__getitem__, design))

    def design_of(self, edges: Iterable[Pair]) -> Design:
        """The cheapest design with as many copies of each pair, or with all that are of use."""
        copies = Counter(ordered(*edge) for edge in edges)
        return frozenset(
            offer for pair, count in copies.items() for offer in self.between(*pair)[:count]
        )


def loads_follow_edges(rules: FaultRules) -> bool:
    """Whether an edge can make faults illegal, by loading a vertex with a failed neighbour."""
    return rules.faults != "edge" and (rules.f is not None or bool(rules.policy.budgets))


def useful_copies(instance: Instance, u: int, v: int) -> int:
    """No legal split crosses so many copies of u-v, so further ones change nothing."""
    return (
        min(instance.rules.budget(u), instance.rules.budget(v)) + 1
        if instance.rules.can_cut(u, v)
        else 1
    )


def whole_problem(
    instance: Instance, weights: Sequence[int], candidates: Iterable[int]
) -> tuple[Problem, list[int]]:
    """The problem, and each offer's position in `Graph.edges`. H lacks the `candidates`."""
    copies: defaultdict[Pair, list[int]] = defaultdict(list)
    for position in sorted(candidates, key=weights.__getitem__):
        copies[ordered(*instance.graph.edges[position])].append(position)
    pairs: list[Pair] = []
    positions: list[int] = []
    demands = []
    for (u, v), held in copies.items():
        wanted = useful_copies(instance, u, v) - instance.subgraph[u].get(v, 0)
        if offered := held[: max(0, wanted)]:
            pairs += [(u, v)] * len(offered)
            positions += offered
            demands.append(len(pairs) - 1)
    return Problem(instance, pairs, [weights[p] for p in positions], demands), positions


def with_edges(instance: Instance, edges: Iterable[Pair]) -> Instance:
    """The question that decides the design: H with these edges, and alone if it must be robust."""
    subgraph = [dict(row) for row in instance.subgraph]
    for u, v in edges:
        link(subgraph, u, v)
    designed = replace(instance, subgraph=subgraph)
    return built_alone(designed) if instance.goal.terminals else designed


def built_alone(instance: Instance) -> Instance:
    """Whether H is robust, in a world without G's other edges."""
    subgraph, policy = instance.subgraph, instance.rules.policy
    edges = [(u, v) for u, row in enumerate(subgraph) for v in row if u < v for _ in range(row[v])]
    protected = frozenset((u, v) for u, v in policy.pairs if v in subgraph[u])
    return Instance(
        replace(instance.graph, adjacency=subgraph, edges=edges),
        subgraph,
        replace(instance.rules, policy=replace(policy, pairs=protected)),
        Robust(instance.goal.terminals or frozenset(range(len(subgraph)))),
    )
