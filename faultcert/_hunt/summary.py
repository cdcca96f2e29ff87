"""The outcome of a campaign so far, and the status that follows from it."""

from dataclasses import dataclass, field
from typing import Literal

from faultcert._hunt.findings.replay import Replayed
from faultcert._hunt.findings.tracker import NewFinding
from faultcert._hunt.plan import Plan
from faultcert._hunt.running.judge import Subject
from faultcert._hunt.tally import Reach, Tally

Status = Literal["passed", "failed", "undecided"]


@dataclass
class Summary:
    """`skipped` counts other builders' findings in the corpus that lie outside the plan.

    `gap` says which of the graphs that were asked for did not run. `exhausted` is the plan of an
    exhaustive hunt that ran to its end. `never_ran` gives spans of lines for each source file.
    """

    subject: Subject
    replayed: list[Replayed] = field(default_factory=list)
    skipped: int = 0
    new_findings: list[NewFinding] = field(default_factory=list)
    tally: Tally = field(default_factory=Tally)
    reach: Reach = field(default_factory=Reach)
    seconds: float = 0.0
    cut_short: bool = False
    gap: str | None = None
    exhausted: Plan | None = None
    never_ran: dict[str, list[tuple[int, int]]] | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> Status:
        stands = any(not new.finding.frequency.is_unreproduced for new in self.new_findings)
        if stands or any(replayed.findings for replayed in self.replayed):
            return "failed"
        return "undecided" if self.doubt else "passed"

    @property
    def doubt(self) -> str | None:
        """Why the absence of a confirmed finding would prove nothing."""
        statuses = {each.status for each in self.replayed}
        if self.cut_short:
            return "the time for the whole run ran out"
        if self.new_findings or "did not reproduce" in statuses:
            return "a finding did not reproduce, which does not show that it is fixed"
        if self.tally.undecided or "undecided" in statuses:
            return "some outputs could not be verified in time"
        judged = self.tally.cases - self.tally.too_slow
        if not judged and not self.replayed:
            return "every case was too slow" if self.tally.cases else "no case ran"
        if judged and self.tally.uncompared == judged:
            return "the baseline failed on every case"
        return self.gap
