"""The result of one entry. Every report is made from these alone, so the reports agree."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, get_args

from faultcert._hunt.text import printable
from faultcert._model.errors import InputError, InternalError
from faultcert._report.exhibit import Exhibit

Status = Literal["internal error", "error", "failed", "undecided", "passed"]
WORST_FIRST: tuple[Status, ...] = get_args(Status)
# Each of these begins a detail that holds a command line.
TO_REPEAT, TO_REWRITE = "to repeat: ", "to write the evidence again: "


@dataclass
class Outcome:
    """The texts are single printable lines. `data` is for the JSON report and is left exact.

    Where `question`, `size` and `answer` are given, they say in parts what `summary` says.
    `exhibit` is what the HTML report draws.
    """

    name: str
    kind: str
    status: Status
    summary: str
    details: Sequence[str] = ()
    data: dict[str, Any] = field(default_factory=dict)
    seconds: float = 0.0
    question: str = ""
    size: str = ""
    answer: str = ""
    exhibit: Exhibit | None = None

    def __post_init__(self) -> None:
        self.name, self.summary = printable(self.name), printable(self.summary)
        self.answer = printable(self.answer)
        self.details = [printable(line) for line in self.details]


def overall(outcomes: Sequence[Outcome]) -> Status:
    return min((outcome.status for outcome in outcomes), key=WORST_FIRST.index)


def totals(outcomes: Sequence[Outcome]) -> str:
    counts = Counter(outcome.status for outcome in outcomes)
    return ", ".join(f"{counts[each]} {each}" for each in reversed(WORST_FIRST) if counts[each])


def broken(name: str, kind: str, error: Exception, details: Sequence[str] = ()) -> Outcome:
    if isinstance(error, InputError):
        return Outcome(name, kind, "error", str(error), details)
    reason = str(error) if isinstance(error, InternalError) else repr(error)
    return Outcome(name, kind, "internal error", reason, details)
