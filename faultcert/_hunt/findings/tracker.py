"""Take each new finding through its steps: save it, confirm it, shrink it, and finalise it.

Only the campaign's own process writes findings.
"""

import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from faultcert._hunt.cases import Case, Finding, Signature
from faultcert._hunt.findings.confirming import confirmed, finalised
from faultcert._hunt.findings.corpus import finding_path, write_finding
from faultcert._hunt.findings.shrink import Progress, shrink_slice
from faultcert._hunt.pool import Pool
from faultcert._hunt.running.judge import Subject
from faultcert._model.errors import InputError

SHRINK_SECONDS = 30.0
"""Most findings need a few seconds. The next hunt goes on with one that needs longer."""
MOST_SIGHTINGS = 3
"""A bug that never comes again would otherwise interrupt the search without end."""


@dataclass
class NewFinding:
    """A finding, where it is saved, and how many cases had run when it was first seen."""

    finding: Finding
    cases_before: int
    path: Path | None = None
    owns_file: bool = False
    sightings: int = 1
    shrink_until: float = 0.0


class FindingTracker:
    """`known` holds the signatures that the search need not report again."""

    def __init__(
        self,
        subject: Subject,
        corpus: Path | None,
        new_findings: list[NewFinding],
        announce: Callable[[NewFinding], None],
    ) -> None:
        self.subject, self.corpus, self.new_findings, self.announce = (
            subject,
            corpus,
            new_findings,
            announce,
        )
        self.known: set[Signature] = set()
        self.tasks: dict[
            Future[Any], tuple[NewFinding, Callable[[Pool, NewFinding, Any], None]]
        ] = {}

    def take(self, pool: Pool, finding: Finding, earlier: tuple[Case, ...], cases: int) -> None:
        """A bug that did not come again gets a few more chances, on other cases."""
        if finding.signature in self.known:
            return
        new = next((c for c in self.new_findings if c.finding.signature == finding.signature), None)
        if new is None:
            self.new_findings.append(new := NewFinding(finding, cases))
        else:
            new.finding, new.sightings = finding, new.sightings + 1
        self._save(new)
        if new.sightings == 1:
            self.announce(new)
        self._confirm(pool, new, earlier)

    def resume(self, pool: Pool, finding: Finding, path: Path) -> None:
        """Go on with what an interrupted campaign left."""
        self.new_findings.append(new := NewFinding(finding, 0, path, owns_file=True))
        self._confirm(pool, new, finding.earlier)

    def _confirm(self, pool: Pool, new: NewFinding, earlier: tuple[Case, ...]) -> None:
        self.known.add(new.finding.signature)
        task = pool.submit(confirmed, self.subject, new.finding, earlier)
        self.tasks[task] = new, self._after_confirming

    def advance(self, pool: Pool, task: Future[Any]) -> None:
        """Take in the result of one of `tasks`, and start that finding's next step."""
        new, go_on = self.tasks.pop(task)
        go_on(pool, new, pool.result(task))

    def _after_confirming(self, pool: Pool, new: NewFinding, finding: Finding) -> None:
        if finding.frequency.is_unreproduced:
            self._update(pool, new, finding)
            if new.sightings < MOST_SIGHTINGS:
                self.known.discard(finding.signature)
        else:
            new.shrink_until = time.monotonic() + SHRINK_SECONDS
            self._after_shrinking(pool, new, Progress(finding))

    def _after_shrinking(self, pool: Pool, new: NewFinding, progress: Progress) -> None:
        self._update(pool, new, progress.finding)
        if new.finding.shrunk or time.monotonic() > new.shrink_until:
            self.tasks[pool.submit(finalised, self.subject, new.finding)] = new, self._update
        else:
            task = pool.submit(shrink_slice, self.subject, progress)
            self.tasks[task] = new, self._after_shrinking

    def _update(self, pool: Pool, new: NewFinding, finding: Finding) -> None:
        if finding != new.finding:
            new.finding = finding
            self._save(new)

    def _save(self, new: NewFinding) -> None:
        """Write the new file before the old one goes. A file that others wrote is left alone."""
        if self.corpus is None:
            return
        path = finding_path(self.corpus, new.finding)
        stale = new.path if new.owns_file and new.path != path else None
        ours = not path.exists() or (new.owns_file and new.path == path)
        if ours:
            write_finding(path, new.finding, self.subject)
        new.path, new.owns_file = path, ours
        if stale is not None:
            try:
                stale.unlink(missing_ok=True)
            except OSError as error:
                raise InputError(f"cannot replace {stale}: {error.strerror}") from error
