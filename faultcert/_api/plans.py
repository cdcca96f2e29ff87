"""A design that `optimize` chose, in words: for the command line, the library and a report."""

from dataclasses import dataclass

from faultcert._api.cables import NO_PORTS, ports_of
from faultcert._api.explain import counted, describe_limits, describe_policy, show_edge
from faultcert._api.optimum import Optimum
from faultcert._api.prices import Prices
from faultcert._api.questions import LoadedQuestion
from faultcert._api.summary import reading_of_graph, summarised
from faultcert._model.faults import Edge
from faultcert._model.instance import Instance
from faultcert._model.verdict import Verdict, verdict_under

_MOST_LISTED = 40  # added edges, which is about one screen
_LEAST_SAVING_SHOWN = 0.001  # a smaller one would be printed as 0.0%


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Plan(LoadedQuestion):
    """The question that the design passes, and how the design was chosen.

    `asked` has every offer, and positions refer to its edges. `owned` has those of the design that
    was extended, and is None if there was none.
    """

    asked: Instance
    owned: list[int] | None
    prices: Prices
    found: Optimum

    @property
    def is_robust(self) -> bool:
        return self.asked.goal.name == "robust"

    @property
    def positions(self) -> list[int]:
        """Those of the whole design."""
        return sorted((self.owned or []) + self.found.added)

    @property
    def added(self) -> list[Edge]:
        return [self.asked.named(self.asked.graph.edges[each]) for each in self.found.added]

    @property
    def verdict(self) -> Verdict:
        return summarised(verdict_under(self.instance.rules, "certified"), self)

    def lines(self, *, whole_list: str = "--json") -> list[str]:
        """`whole_list` names where to find all the added edges, if they are too many to show."""
        found, rules, weights = self.found, self.asked.rules, self.prices.weights
        aim = f"for {describe_limits(rules.f, rules.faults, rules.total)}"
        aim += "" if weights.name is None else f", at a cost of {weights.shown(found.cost)}"
        if self.owned is None:
            offers = counted(len(self.asked.graph.edges), "edge")
            lines = [f"kept {len(found.added):,} of {offers} {aim}"]
        else:
            lines = [f"added {counted(len(found.added), 'edge')} to {len(self.owned):,} {aim}"]
            lines += self._additions()
            if len(found.added) > _MOST_LISTED:
                more = len(found.added) - _MOST_LISTED
                lines.append(f"  and {more:,} more; {whole_list} lists them all")
        return [*lines, *describe_policy(reading_of_graph(self.asked)), self._standing()]

    def _additions(self) -> list[str]:
        ports, weights = ports_of(self.network) if self.network else (), self.prices.weights
        return [
            f"  {show_edge(edge, self.labels, ports[position] if ports else NO_PORTS)}"
            + ("" if weights.name is None else f"  {weights.shown(weights.values[position])}")
            for position, edge in zip(self.found.added[:_MOST_LISTED], self.added, strict=False)
        ]

    def _standing(self) -> str:
        found, certified = self.found, "certified robust" if self.is_robust else "certified"
        if found.optimal:
            return f"{certified} and optimal: nothing cheaper will do"
        ending = "when interrupted" if found.interrupted else "in the time given"
        return (
            f"{certified}, and the best found {ending}: the lower bound is "
            f"{self.prices.weights.shown(found.lower_bound)}, so at most "
            f"{max(_LEAST_SAVING_SHOWN, found.saving):.1%} could be saved"
        )


def plan_of(
    loaded: LoadedQuestion, owned: list[int] | None, prices: Prices, found: Optimum
) -> Plan:
    return Plan(
        found.instance,
        [*loaded.notes, *found.notes],
        loaded.labels,
        loaded.network,
        asked=loaded.instance,
        owned=owned,
        prices=prices,
        found=found,
    )
