"""The lists of a report. Faults and cut-off vertices are all there, whatever is drawn."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from faultcert._api.cables import with_ports
from faultcert._api.explain import show_number
from faultcert._model.graph import Pair, ordered
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage, surviving_length, takes_a_dropped_copy
from faultcert._report.exhibit import Exhibit
from faultcert._report.goals import chosen_terminals, words_for
from faultcert._report.names import natural
from faultcert._report.sentences import vertices
from faultcert._report.web.markup import Content, Html, joined, tag

_FOLDED_PAST = 60  # rows, which is about one screen
MOST_DROPPED_PAIRS = 2_000  # nobody reads more, and a large network would make the page huge


def table(heads: Sequence[str], rows: Iterable[Sequence[Content]]) -> Html:
    return tag(
        "table",
        tag("thead", tag("tr", (tag("th", head, scope="col") for head in heads))),
        tag("tbody", (tag("tr", (tag("td", cell) for cell in row)) for row in rows)),
    )


@dataclass(frozen=True)
class Tables:
    exhibit: Exhibit
    instance: Instance
    damage: Damage
    names: Sequence[str]
    drawn: frozenset[int]

    def all(self) -> Iterator[Html]:
        yield from self._core()
        yield from self._ways()
        yield from self._faults()
        yield from self._additions()
        yield from self._open()
        yield from self._policy()
        yield from self._dropped()

    def _core(self) -> Iterator[Html]:
        if (found := self.exhibit.survey) is not None:
            for title, members in (("Core", found.core), ("Undecided", found.undecided)):
                if numbers := [self.instance.graph.index[name] for name in members]:
                    yield _section(title, len(numbers), self.name_list(numbers))

    def _ways(self) -> Iterator[Html]:
        instance, damage = self.instance, self.damage
        for title, path, kept in (
            ("Short way in the whole network", damage.short_way, False),
            ("Detour in the design", damage.detour, True),
        ):
            rows: list[list[Content]] = []
            for u, v in pairwise(path):
                length = surviving_length(instance, damage, ordered(u, v), kept=kept)
                is_dropped = not kept and takes_a_dropped_copy(instance, damage, ordered(u, v))
                remark = tag("span", " (dropped)", class_="aside") if is_dropped else ""
                rows.append([self.name(u), [self.name(v), remark], show_number(length)])
            if rows:
                yield _section(title, len(rows), table(("From", "To", "Length"), rows))

    def _faults(self) -> Iterator[Html]:
        damage, graph = self.damage, self.instance.graph.adjacency
        if damage.failed:
            rows = [(self.name(v), f"{len(graph[v]):,}") for v in self._sorted(damage.failed)]
            yield _section("Failed vertices", len(rows), table(("Vertex", "Neighbours"), rows))
        yield from self._pairs("Failed edges", damage.cut)
        if damage.cut_off:
            groups = (
                tag(
                    "div",
                    tag("p", f"Group {i}: {vertices(len(group))}") if damage.groups[1:] else "",
                    self.name_list(group),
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
            [*map(self.name, self._sorted(pair)), _amount(cost)] for cost, pair in costly
        ]
        rows.append([tag("b", "Total"), "", tag("b", _amount(sum(exhibit.added_costs)))])
        unit = f"Cost ({exhibit.cost_unit})" if exhibit.cost_unit else "Cost"
        yield _section("Added edges", len(costly), table(("From", "To", unit), rows))

    def _open(self) -> Iterator[Html]:
        verdict, index = self.exhibit.verdict, self.instance.graph.index
        pairs = (
            {(index[u], index[v]): 1 for u, v in verdict.open_edges} if verdict is not None else {}
        )
        if self.exhibit.survey is None:  # which lists the undecided terminals instead
            title = words_for(self.instance).open_pairs
            yield from self._pairs(title, pairs, MOST_DROPPED_PAIRS, are_edges=False)

    def _policy(self) -> Iterator[Html]:
        policy = self.instance.rules.policy
        if terminals := chosen_terminals(self.instance):
            yield _section("Terminals", len(terminals), self.name_list(terminals))
        if policy.vertices:
            yield _section(
                "Protected vertices", len(policy.vertices), self.name_list(policy.vertices)
            )
        graph = self.instance.graph.adjacency
        yield from self._pairs("Protected edges", {(u, v): graph[u][v] for u, v in policy.pairs})
        if policy.budgets:
            rows = [(self.name(v), str(policy.budgets[v])) for v in self._sorted(policy.budgets)]
            yield _section("Own budgets", len(rows), table(("Vertex", "Faults it may see"), rows))

    def _dropped(self) -> Iterator[Html]:
        graph, kept = self.instance.graph.adjacency, self.instance.subgraph
        pairs = self.instance.dropped_pairs()
        copies = {(u, v): graph[u][v] - kept[u].get(v, 0) for u, v in pairs}
        yield from self._pairs("Dropped edges", copies, MOST_DROPPED_PAIRS)

    def _pairs(
        self,
        title: str,
        copies: dict[Pair, int],
        most: int | None = None,
        *,
        are_edges: bool = True,
    ) -> Iterator[Html]:
        if not copies:
            return
        cables = self.exhibit.scenery.cables if are_edges else {}
        rows = []
        for pair in list(copies)[:most]:
            u, v = sorted(
                pair, key=lambda end: (end not in self.damage.cut_off, natural(self.names[end]))
            )
            edges = [self.instance.named((u, v))] * copies[pair]
            for (_, (p, q)), count in Counter(with_ports(edges, cables)).items():
                order = [natural(text) for text in (self.names[u], self.names[v], p)]
                rows.append((order, self.end(u, p), self.end(v, q), f"{count:,}"))
        columns = 2 + any(row[-1] != "1" for row in rows)
        cells = (row[:columns] for _, *row in sorted(rows))
        body = [table(("From", "To", "Copies")[:columns], cells)]
        if most is not None and most < len(copies):
            body.insert(0, tag("p", f"Only {len(rows):,} rows are listed.", class_="aside"))
        yield _section(title, sum(copies.values()), body)

    def _sorted(self, members: Iterable[int]) -> list[int]:
        return sorted(members, key=lambda vertex: natural(self.names[vertex]))

    def name_list(self, members: Iterable[int]) -> Html:
        return tag("ul", (tag("li", self.name(v)) for v in self._sorted(members)), class_="names")

    def end(self, vertex: int, port: str) -> Html:
        return joined([self.name(vertex), tag("bdi", f":{port}", class_="port") if port else ""])

    def name(self, vertex: int) -> Html:
        """A right-to-left name must not reorder its surroundings, so each is isolated."""
        if vertex in self.drawn:
            return tag("bdi", self.names[vertex], data_vertex=str(vertex))
        return tag("bdi", self.names[vertex])


def _section(title: str, count: int, body: Content) -> Html:
    heading = tag("summary", title, " ", tag("span", f"{count:,}", class_="count"))
    return tag("details", heading, body, **({"open": ""} if count <= _FOLDED_PAST else {}))


def _amount(cost: float) -> str:
    return f"{cost:,.2f}".rstrip("0").rstrip(".") if abs(cost) >= 1 else f"{cost:.3g}"
