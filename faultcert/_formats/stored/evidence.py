"""Read the evidence file. docs/evidence.md is its specification."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from types import NoneType
from typing import Any

from faultcert._check.definition import Rejected
from faultcert._check.limits import Tick, no_limit
from faultcert._model.errors import InputError
from faultcert._model.evidence import Evidence
from faultcert._model.faults import Counterexample, Edge
from faultcert._model.goals import Robust
from faultcert._model.graph import Adjacency, Pair
from faultcert._model.instance import Instance
from faultcert._model.numbers import exact_text
from faultcert._model.steps import (
    Exhaustion,
    ExhaustionVersion1,
    Flows,
    Grow,
    Merge,
    Path,
    Spectral,
    Step,
    Ties,
    Unsplit,
)
from faultcert._model.stretch import Detours, Hop, Route, Stretch

FORMAT, VERSION = "faultcert-evidence", 3

_SUBJECT = {
    "question": "question",
    "f": "f",
    "total": "total",
    "faults": "fault model",
    "graph_sha256": "graph",
    "certificate_sha256": "certificate",
    "policy_sha256": "policy",
    "stretch": "stretch",
    "lengths_sha256": "set of weights",
    "terminals_sha256": "set of terminals",
}


def vertex_texts(instance: Instance) -> list[str]:
    """Names as text, so that evidence from the library also holds for the same graph in a file."""
    texts = [str(name) for name in instance.graph.names]
    if len(set(texts)) < len(texts):
        [(twice, _)] = Counter(texts).most_common(1)
        raise InputError(f"evidence names vertices by their text, and two of them are {twice!r}")
    return texts


def subject_of(instance: Instance, texts: list[str]) -> dict[str, Any]:
    """What evidence is about. The digests depend on no file's order or format."""
    order = sorted(range(len(texts)), key=texts.__getitem__)
    rank = dict(zip(order, range(len(order)), strict=True))
    names = json.dumps([texts[vertex] for vertex in order], separators=(",", ":"))

    def digest(lines: Iterable[str]) -> str:
        return hashlib.sha256("".join([names, "\n", *lines]).encode()).hexdigest()

    def edge_lines(adjacency: Adjacency) -> Iterable[str]:
        for i, u in enumerate(order):
            later = sorted([(j, n) for v, n in adjacency[u].items() if (j := rank[v]) > i])
            yield "".join([f"{i} {j} {copies}\n" for j, copies in later])

    policy, terminals = instance.rules.policy, instance.goal.terminals
    rules = [f"vertex {rank[v]}\n" for v in policy.vertices]
    rules += ["edge {} {}\n".format(*sorted((rank[u], rank[v]))) for u, v in policy.pairs]
    rules += [f"budget {rank[v]} {budget}\n" for v, budget in policy.budgets.items()]
    subject = {
        "question": instance.goal.name,
        "f": instance.rules.f,
        "total": instance.rules.total,
        "faults": instance.rules.faults,
        "graph_sha256": digest(edge_lines(instance.graph.adjacency)),
        "policy_sha256": digest(sorted(rules)) if rules else None,
    }
    if isinstance(goal := instance.goal, Stretch):
        lines = sorted(
            " ".join(f"{n:x}" for n in [*sorted((rank[u], rank[v])), *lengths]) + "\n"
            for (u, v), lengths in (goal.lengths or {}).items()
        )
        lengths_digest = digest([f"{goal.unit.denominator:x}\n", *lines]) if lines else None
        subject |= {"stretch": exact_text(goal.factor), "lengths_sha256": lengths_digest}
    if not isinstance(goal, Robust):
        return subject | {"certificate_sha256": digest(edge_lines(instance.subgraph))}
    return subject | {"terminals_sha256": digest(sorted(f"{rank[v]}\n" for v in terminals))}


class _Reader:
    """Gives each field the type that the checker expects, or rejects it."""

    def __init__(self, instance: Instance, texts: list[str]) -> None:
        self.names, self.of_stretch = instance.graph.names, isinstance(instance.goal, Stretch)
        self.numbers = {text: vertex for vertex, text in enumerate(texts)}

    def field(self, record: Any, key: str, *kinds: type) -> Any:
        if not isinstance(record, dict) or key not in record or type(record[key]) not in kinds:
            raise Rejected(f'"{key}" is missing or has the wrong type')
        return record[key]

    def cluster(self, record: Any, key: str, *other_kinds: type) -> Any:
        if abs((number := self.field(record, key, int, *other_kinds)) or 0) >> 31:
            raise Rejected(f'"{key}" is out of range')  # huge numbers can be made to collide
        return number

    def vertices(self, values: Any) -> list[int]:
        if not isinstance(values, list):
            raise Rejected("a set of vertices is not a list")
        for value in values:
            if not isinstance(value, str):
                raise Rejected("a vertex name is not a string")
            if value not in self.numbers:
                raise Rejected(f"{value[:80]!r} is not a vertex of the graph")
        return [self.numbers[value] for value in values]

    def listed(self, record: Any, key: str) -> list[int]:
        return self.vertices(self.field(record, key, list))

    def pair(self, value: Any) -> Pair:
        if not isinstance(value, list) or len(value) != 2:
            raise Rejected("a pair is not a list of two vertices")
        u, v = self.vertices(value)
        return u, v

    def edge(self, value: Any) -> Edge:
        u, v = self.pair(value)
        return self.names[u], self.names[v]

    def counterexample(self, record: Any) -> Counterexample:
        failed = tuple(self.names[v] for v in self.listed(record, "failed_vertices"))
        edges = tuple(map(self.edge, self.field(record, "failed_edges", list)))
        return Counterexample(failed, edges, self.edge(self.field(record, "separated", list)))

    def path(self, record: Any) -> Path:
        path = Path(self.listed(record, "path"), self.field(record, "amount", int))
        if not path.vertices or path.amount < 1:
            raise Rejected("a path is empty or carries nothing")
        return path

    def join(self, record: Any) -> tuple[int, list[Path]]:
        [vertex] = self.vertices([self.field(record, "vertex", str)])
        return vertex, [*map(self.path, self.field(record, "paths", list))]

    def hop(self, value: Any) -> Hop:
        name, copy = value if isinstance(value, list) and len(value) == 2 else (value, 1)
        if type(copy) is not int:
            raise Rejected("the number of a copy is not a whole number")
        return self.vertices([name])[0], copy

    def route(self, value: Any) -> Route:
        if not isinstance(value, list) or [*map(type, value)] != [list, list]:
            raise Rejected("a route is not a list of two walks")
        return Route([*map(self.hop, value[0])], [*map(self.hop, value[1])])

    def step(self, record: Any, version: int) -> Step:
        rule = self.field(record, "rule", str)
        if self.of_stretch != (rule == "detours"):
            raise Rejected(f"there is no rule {rule[:80]!r} for this question")
        if rule == "grow":
            return Grow(self.cluster(record, "cluster"), self.listed(record, "vertices"))
        if rule == "spectral" or (rule == "ties" and version > 2):
            kind = Ties if rule == "ties" else Spectral
            known = [*map(self.vertices, self.field(record, "known", list))] if version > 2 else []
            return kind(self.cluster(record, "cluster"), self.listed(record, "vertices"), known)
        if rule == "merge":
            return Merge(self.cluster(record, "cluster"), self.cluster(record, "other"))
        if rule == "flows" and version > 2:
            joins = [*map(self.join, self.field(record, "joins", list))]
            return Flows(self.cluster(record, "cluster"), joins)
        if rule not in ("clauses", "detours") and (rule != "unsplit" or version == 1):
            raise Rejected(f"there is no rule {rule[:80]!r}")
        region, proof = self.listed(record, "region"), self.field(record, "proof", list)
        if not all(isinstance(line, str) for line in proof):
            raise Rejected("a proof line is not a string")
        if rule == "detours":
            routes = [*map(self.route, self.field(record, "routes", list))]
            return Detours(self.pair(self.field(record, "pair", list)), routes, region, proof)
        known = [*map(self.vertices, self.field(record, "known", list))] if version > 1 else []
        counts_total = version > 2 and self.field(record, "counts_total", bool)
        if rule == "unsplit":
            cluster, vertices = self.cluster(record, "cluster"), self.listed(record, "vertices")
            return Unsplit(cluster, vertices, region, proof, known, counts_total)
        anchor, joiners = self.cluster(record, "anchor", NoneType), self.listed(record, "joiners")
        statement = region, anchor, joiners, [*map(self.pair, self.field(record, "pairs", list))]
        if version == 1:
            return ExhaustionVersion1(*statement, proof)
        return Exhaustion(*statement, proof, known, self.listed(record, "anchored"), counts_total)


def parse_evidence(instance: Instance, document: dict[str, Any], tick: Tick = no_limit) -> Evidence:
    """Raises `Rejected` if the document is malformed, or is about another question."""
    texts = vertex_texts(instance)
    reader = _Reader(instance, texts)
    if (version := reader.field(document, "version", int)) == 1:
        document = document | {"question": "certificate", "policy_sha256": None}
    if version < 3:
        document = document | {"total": None, "stretch": None}
    for key, expected in subject_of(instance, texts).items():
        if (found := reader.field(document, key, int, str, NoneType)) != expected:
            found, expected = ("none" if it is None else repr(it) for it in (found, expected))
            raise Rejected(f"it is for another {_SUBJECT[key]}: {found:.80}, not {expected}")
    verdict = reader.field(document, "verdict", str)
    if verdict == "refuted":
        return Evidence(reader.counterexample(reader.field(document, "counterexample", dict)), [])
    if verdict != "certified":
        raise Rejected('"verdict" is neither "certified" nor "refuted"')
    steps = []
    for number, record in enumerate(reader.field(document, "steps", list), 1):
        tick()
        try:
            steps.append(reader.step(record, version))
        except Rejected as error:
            raise Rejected(f"step {number} fails: {error}") from error
    return Evidence(None, steps)
