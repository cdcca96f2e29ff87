"""Find, in one graph, the vertices and edges that a policy speaks of."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence
from difflib import get_close_matches
from fnmatch import translate
from functools import cached_property
from typing import Any

from faultcert._api.explain import show_edge
from faultcert._api.network import Network
from faultcert._formats.policy import Choice, PolicyFile, Selector, brief, policy_of, read_policy
from faultcert._formats.values import is_same_value, value_at
from faultcert._model.errors import InputError
from faultcert._model.graph import Pair, ordered
from faultcert._model.policy import Policy

_MOST_NAMES_FOR_HINTS = 20_000  # the search for a near name compares with every name, and is slow


def rules_from(source: object) -> PolicyFile:
    if isinstance(source, Mapping):
        return policy_of(source, "policy")
    if isinstance(source, str | os.PathLike):
        return read_policy(source)
    raise InputError(f"policy={brief(source)} must be the path of a policy file, or a dict")


def resolve(written: PolicyFile, network: Network) -> tuple[Policy, frozenset[int] | None]:
    """The policy on vertex numbers, and the terminals if it lists any."""
    finder = _Finder(written.origin, network)
    protected = finder.all_of(written.vertices, "protected.vertices")
    pairs = frozenset(pair for choice in written.edges for pair in finder.pairs(choice))
    budgets = {v: load for choice, load in written.budgets for v in finder.some(choice, "budgets")}
    terminals = None if written.terminals is None else finder.all_of(written.terminals, "terminals")
    return Policy(protected, pairs, budgets), terminals


class _Finder:
    def __init__(self, origin: str, network: Network) -> None:
        self.origin, self.network, self.graph = origin, network, network.graph

    def all_of(self, choices: Sequence[Choice], place: str) -> frozenset[int]:
        return frozenset(vertex for choice in choices for vertex in self.some(choice, place))

    def some(self, choice: Choice, place: str) -> list[int]:
        if not isinstance(choice, Selector):
            return [self._named(choice, place)]
        found: Sequence[int] = range(len(self.graph.names))
        if choice.pattern is not None:
            fits, texts = re.compile(translate(choice.pattern)).match, self._texts
            found = [vertex for vertex in found if fits(texts[vertex])]
        records = self._vertex_attributes if choice.attributes else ()
        if choice.attributes:
            found = [vertex for vertex in found if _matches(choice, records[vertex])]
        if not found:
            hint = _attribute_hint(choice, records, "vertex") or self._label_hint(choice)
            raise self._error(place, f"{choice} matches no vertex{hint}")
        return list(found)

    def pairs(self, choice: tuple[Choice, Choice] | Selector) -> set[Pair]:
        if isinstance(choice, Selector):
            return self._pairs_by_attribute(choice)
        first, second = (set(self.some(end, "protected.edges")) for end in choice)
        adjacency = self.graph.adjacency
        if found := {ordered(u, v) for u in first for v in adjacency[u] if v in second}:
            return found
        ends = [str(end) if isinstance(end, Selector) else brief(end) for end in choice]
        raise self._error("protected.edges", f"no edge joins {ends[0]} and {ends[1]}")

    def _pairs_by_attribute(self, selector: Selector) -> set[Pair]:
        graph, records = self.graph, self._edge_attributes
        copies = Counter(
            ordered(*pair)
            for pair, record in zip(graph.edges, records, strict=True)
            if _matches(selector, record)
        )
        if not copies:
            hint = _attribute_hint(selector, records, "edge")
            raise self._error("protected.edges", f"{selector} matches no edge{hint}")
        for (u, v), count in copies.items():
            if count < graph.adjacency[u][v]:  # to protect the others too would hide failures
                edge = show_edge((graph.names[u], graph.names[v]), self.network.labels)
                raise self._error(
                    "protected.edges",
                    f"{selector} matches {count} of the {graph.adjacency[u][v]} parallel edges "
                    f"{edge}, and a policy protects all the copies of an edge or none",
                )
        return set(copies)

    def _named(self, name: Hashable, place: str) -> int:
        """By its own name; or else by the text of its name, or by a label that it alone has."""
        if name in self.graph.index and not isinstance(name, bool):
            return self.graph.index[name]
        if isinstance(name, float | bool):  # 1.10 would otherwise find the vertex "1.1"
            raise self._error(place, f"{brief(name)} is not a name; put names in quotes")
        text = name if isinstance(name, str) else brief(name)
        found = self._by_text.get(text) or self._by_label.get(text, [])
        if len(found) == 1:
            return found[0]
        if found:
            names = ", ".join(brief(self.graph.names[vertex]) for vertex in found[:8])
            raise self._error(place, f"{brief(name)} could be any of the vertices {names}")
        raise self._error(place, f"{brief(name)} is not a vertex of the graph{self._hint(text)}")

    def _hint(self, text: str) -> str:
        if "*" in text or "?" in text:
            return (
                f"; a pattern is written {{ pattern = {brief(text)} }}, "
                "and for budgets it goes in [[group_budgets]]"
            )
        known = [*self._by_text, *self._by_label]
        close = len(known) <= _MOST_NAMES_FOR_HINTS and get_close_matches(text[:200], known, 1)
        return f"; the nearest name is {brief(close[0])}" if close else ""

    def _label_hint(self, selector: Selector) -> str:
        if selector.pattern is None or not self.network.labels:
            return ""
        return "; patterns match names, and this graph's vertices are not named by their labels"

    def _error(self, place: str, problem: str) -> InputError:
        return InputError(f"{self.origin}: {place}: {problem}")

    @cached_property
    def _texts(self) -> list[str]:
        return [str(name) for name in self.graph.names]

    @cached_property
    def _by_text(self) -> dict[str, list[int]]:
        vertices = defaultdict(list)
        for vertex, text in enumerate(self._texts):
            vertices[text].append(vertex)
        return vertices

    @cached_property
    def _by_label(self) -> dict[str, list[int]]:
        vertices = defaultdict(list)
        for name, label in self.network.labels.items():
            for text in (label, f"{label} ({name})"):
                vertices[text].append(self.graph.index[name])
        return vertices

    @cached_property
    def _vertex_attributes(self) -> Sequence[Mapping[Any, Any]]:
        return self.network.vertex_attributes()

    @cached_property
    def _edge_attributes(self) -> Sequence[Mapping[Any, Any]]:
        return self.network.edge_attributes()


def _matches(selector: Selector, record: Mapping[Any, Any]) -> bool:
    return all(
        any(is_same_value(value_at(record, key), one) for one in wanted)
        for key, wanted in selector.attributes
    )


def _attribute_hint(selector: Selector, records: Sequence[Mapping[Any, Any]], noun: str) -> str:
    for key, wanted in selector.attributes:
        values = [value for record in records if (value := value_at(record, key)) is not None]
        if not values:
            keys = sorted({brief(name) for record in records for name in record})
            known = f", only {', '.join(keys[:12])}" if keys else ""
            return f"; no {noun} has the attribute {brief(key)}{known}"
        if not any(is_same_value(value, one) for value in values for one in wanted):
            texts = sorted(set(map(brief, values)))
            return f"; the values of {brief(key)} include {', '.join(texts[:8])}"
    return ""
