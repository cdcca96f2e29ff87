"""What a verification concludes."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from faultcert._model.faults import (
    Counterexample,
    Edge,
    FaultModel,
    json_edge,
    json_limits,
    json_name,
)
from faultcert._model.goals import GoalName
from faultcert._model.numbers import json_number
from faultcert._model.result import Result
from faultcert._model.rules import FaultRules

Status = Literal["certified", "refuted", "undecided"]


@dataclass(frozen=True, kw_only=True)
class Reading:
    """The sizes of what a verdict is about, by which a user can tell that it was read rightly.

    Edges are counted with their parallel copies. `certificate_vertices` leaves out the vertices
    that have an edge in the graph and none in the certificate.
    """

    vertices: int
    edges: int
    certificate_vertices: int | None = None
    certificate_edges: int | None = None
    terminals: int | None = None
    protected_vertices: int = 0
    protected_edges: int = 0
    budgets: int = 0

    @property
    def has_policy(self) -> bool:
        return bool(self.protected_vertices or self.protected_edges or self.budgets)

    def to_dict(self) -> dict[str, Any]:
        report: dict[str, Any] = {"graph": {"vertices": self.vertices, "edges": self.edges}}
        if self.certificate_edges is not None:
            report["certificate"] = {
                "vertices": self.certificate_vertices,
                "edges": self.certificate_edges,
            }
        if self.terminals is not None:
            report["terminals"] = self.terminals
        if self.has_policy:
            report["policy"] = {
                "protected_vertices": self.protected_vertices,
                "protected_edges": self.protected_edges,
                "budgets": self.budgets,
            }
        return report


@dataclass(frozen=True, kw_only=True, repr=False)
class Verdict(Result):
    """The answer for one G, H, f and fault model. It is true only when certified.

    - `certified`: no fault set of degree at most f disconnects H more than G. Where `question`
      is "robust": none disconnects two surviving terminals of G.
    - `refuted`: `counterexample` is one that does, re-checked from the definition, and `cut_off`
      lists the vertices that it parts from the rest.
    - `undecided`: neither is known, for the `reason` given; `open_edges` are not settled.

    With a `total`, only fault sets of at most that many faults count, and `f` may be None.
    With a `stretch`, `question` is "stretch", and the harm is to leave two vertices more than that
    many times as far apart in H as in G. `weight` names the lengths; without it each edge is 1.
    `settled` counts the dropped pairs, or the terminals, that each method proved safe, and
    `found_by` names the method that found the counterexample. Where the fewest faults were asked
    for, `smallest` says whether the counterexample is proved to have them. `read` gives the sizes
    of the input, and `notes` what deserves a second look. `labels` has the labels of the
    counterexample's vertices, where a file's vertices had to be named by their ids. If
    `randomised`, the proof rests on a test that errs with a probability below 2^-64.
    """

    status: Status
    f: int | None
    faults: FaultModel
    counterexample: Counterexample | None = None
    found_by: str | None = None
    settled: Mapping[str, int] = field(default_factory=dict)
    open_edges: tuple[Edge, ...] = ()
    reason: str | None = None
    smallest: bool | None = None
    question: GoalName = "certificate"
    cut_off: tuple[Hashable, ...] = ()
    read: Reading | None = None
    notes: tuple[str, ...] = ()
    labels: Mapping[Hashable, str] = field(default_factory=dict)
    total: int | None = None
    stretch: Fraction | None = None
    weight: str | None = None
    randomised: bool = False

    _BRIEF = ("status", "question", "f", "total", "faults", "stretch", "weight")

    def __bool__(self) -> bool:
        return self.status == "certified"

    def to_dict(self) -> dict[str, Any]:
        """The object that `faultcert verify --json` prints."""
        report: dict[str, Any] = {
            "format": "faultcert-verdict",
            "version": 1,
            "verdict": self.status,
            "question": self.question,
            **json_limits(self.f, self.faults, self.total),
            **json_stretch(self.stretch, self.weight),
            "read": self.read and self.read.to_dict(),
            "settled": dict(self.settled),
            "notes": list(self.notes),
        }
        if self.counterexample is not None:
            report["counterexample"] = self.counterexample.to_dict()
            report["cut_off"] = [json_name(name) for name in self.cut_off]
            report["found_by"] = self.found_by
        if self.randomised:
            report["randomised"] = True
        if self.labels:
            report["labels"] = {str(name): label for name, label in self.labels.items()}
        if self.smallest is not None:
            report["smallest"] = self.smallest
        if self.status == "undecided":
            report["reason"] = self.reason
            report["open_edges"] = [json_edge(edge) for edge in self.open_edges]
        return report


def json_stretch(stretch: Fraction | None, weight: str | None) -> dict[str, Any]:
    """The fields that stand only where there is a stretch."""
    return {} if stretch is None else {"stretch": json_number(stretch), "weight": weight}


def verdict_under(rules: FaultRules, status: Status, **fields: Any) -> Verdict:
    return Verdict(status=status, f=rules.f, faults=rules.faults, total=rules.total, **fields)
