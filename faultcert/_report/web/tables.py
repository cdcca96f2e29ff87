"""The lists of a report. Faults and cut-off vertices are all there, whatever is drawn."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Exhibit
from faultcert._report.names import natural
from faultcert._report.sentences import has_chosen_terminals, vertices
from faultcert._report.web.markup import Content, Html, tag

_FOLDED_PAST, MOST_DROPPED_PAIRS = 60, 2_000


def table(heads: Sequence[str], rows: Iterable[Sequence[Content]]) -> Html:
    return tag(
        "table",
        tag("thead", tag("tr", (tag("th", head, scope="col") for head in heads))),
        tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows)),
    )


@dataclass(frozen=True)
class Lists:
    exhibit: Exhibit
    instance: Instance
    damage: Damage
    names: Sequence[str]
    drawn: frozenset[int]

    def all(self) -> Iterator[Html]:
        for group in (self._faults, self._additions, self._open, self._policy, self._dropped):
            yield from group()

    def _faults(self) -> Iterator[Html]:
        damage, graph = self.damage, self.instance.graph.adjacency
        if damage.failed:
            rows = [(self._name(v), f"{len(graph[v]):,}") for v in self._sorted(damage.failed)]
            yield _section("Failed vertices", len(rows), table(("Vertex", "Neighbours"), rows))
        yield from self._pairs("Failed edges", damage.cut)
        if damage.cut_off:
            groups = (
                tag(
                    "div",
                    tag("p", f"Group {i}: {vertices(len(group))}") if damage.groups[1:] else "",
                    self._names(group),
                )
                for i, group in enumerate(damage.groups, 1)
            )
            yield _section("Vertices cut off", len(damage.cut_off), groups)
        yield from self._pairs("Dropped edges that would have helped", damage.helpful)

    def _additions(self) -> Iterator[Html]:
        exhibit = self.exhibit
        if not exhibit.added_costs:
            yield from self._pairs("Added edges", Counter(ordered(*p) for p in exhibit.added))
            return
        costly = sorted(zip(exhibit.added_costs, exhibit.added, strict=True), reverse=True)
        rows: list[list[Content]] = [
            [*map(self._name, self._sorted(pair)), _amount(cost)] for cost, pair in costly
        ]
        rows.append([tag("b", "Total"), "", tag("b", _amount(sum(exhibit.added_costs)))])
        unit = f"Cost ({exhibit.cost_unit})" if exhibit.cost_unit else "Cost"
        yield _section("Added edges", len(costly), table(("From", "To", unit), rows))

    def _open(self) -> Iterator[Html]:
        verdict, index = self.exhibit.verdict, self.instance.graph.index
        pairs = (
            {(index[u], index[v]): 1 for u, v in verdict.open_edges} if verdict is not None else {}
        )
        if self.instance.goal.name != "robust":
            yield from self._pairs(
                "Dropped edges not yet known to be safe", pairs, MOST_DROPPED_PAIRS
            )
        else:
            yield from self._pairs(
                "Pairs not yet known to stay connected", pairs, MOST_DROPPED_PAIRS
            )

    def _policy(self) -> Iterator[Html]:
        policy, terminals = self.instance.rules.policy, self.instance.goal.terminals
        if terminals and has_chosen_terminals(self.instance):
            yield _section("Terminals", len(terminals), self._names(terminals))
        if policy.vertices:
            yield _section("Protected vertices", len(policy.vertices), self._names(policy.vertices))
        graph = self.instance.graph.adjacency
        yield from self._pairs("Protected edges", {(u, v): graph[u][v] for u, v in policy.pairs})
        if policy.budgets:
            rows = [(self._name(v), str(policy.budgets[v])) for v in self._sorted(policy.budgets)]
            yield _section("Own budgets", len(rows), table(("Vertex", "Faults it may see"), rows))

    def _dropped(self) -> Iterator[Html]:
        graph, kept = self.instance.graph.adjacency, self.instance.subgraph
        pairs = self.instance.dropped_pairs()
        copies = {(u, v): graph[u][v] - kept[u].get(v, 0) for u, v in pairs}
        yield from self._pairs("Dropped edges", copies, MOST_DROPPED_PAIRS)

    def _pairs(
        self, title: str, copies: dict[Pair, int], most: int | None = None
    ) -> Iterator[Html]:
        if not copies:
            return
        has_copies = max(copies.values()) > 1
        rows = []
        for pair in list(copies)[:most]:
            ends = sorted(
                pair, key=lambda v: (v not in self.damage.cut_off, natural(self.names[v]))
            )
            cells = [*map(self._name, ends), *[f"{copies[pair]:,}"] * has_copies]
            rows.append(([natural(self.names[v]) for v in ends], cells))
        body = [table(("From", "To", "Copies")[: 2 + has_copies], (row for _, row in sorted(rows)))]
        if len(rows) < len(copies):
            body.insert(0, tag("p", f"Only {len(rows):,} rows are listed.", class_="aside"))
        yield _section(title, sum(copies.values()), body)

    def _sorted(self, members: Iterable[int]) -> list[int]:
        return sorted(members, key=lambda vertex: natural(self.names[vertex]))

    def _names(self, members: Iterable[int]) -> Html:
        return tag("ul", (tag("li", self._name(v)) for v in self._sorted(members)), class_="names")

    def _name(self, vertex: int) -> Html:
        """A right-to-left name must not reorder its surroundings, so each is isolated."""
        if vertex in self.drawn:
            return tag("bdi", self.names[vertex], data_vertex=str(vertex))
        return tag("bdi", self.names[vertex])


def _section(title: str, count: int, body: Content) -> Html:
    heading = tag("summary", title, " ", tag("span", f"{count:,}", class_="count"))
    return tag("details", heading, body, **({"open": ""} if count <= _FOLDED_PAST else {}))


def _amount(cost: float) -> str:
    return f"{cost:,.2f}".rstrip("0").rstrip(".") if abs(cost) >= 1 else f"{cost:.3g}"
