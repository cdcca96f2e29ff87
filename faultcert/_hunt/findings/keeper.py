"""Take each new finding through its steps: save it, confirm it, shrink it, count its failures.

Only the campaign's own process writes findings.
"""

import time
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from faultcert._hunt.cases import Case, Finding, Signature
from faultcert._hunt.findings.confirming import ENOUGH_FAILURES, MOST_TRIALS, confirmed, measured
from faultcert._hunt.findings.corpus import finding_path, write_finding
from faultcert._hunt.findings.passes import LEAST_STEADY_TRIALS
from faultcert._hunt.findings.shrink import Progress, shrink_slice
from faultcert._hunt.pool import Pool
from faultcert._hunt.running.judge import Subject
from faultcert._model.errors import InputError

SHRINK_SECONDS = 30.0
"""Most findings need a few seconds. The next hunt goes on with one that needs longer."""
COUNTING_SECONDS = 15.0
"""The more failures a finding records, the fewer passes each later replay needs."""
MOST_SIGHTINGS = 3
"""A bug that never comes again would otherwise interrupt the search without end."""


@dataclass
class Catch:
    """A finding, where it is saved, and how many cases had run when it was first seen."""

    finding: Finding
    cases_before: int
    path: Path | None = None
    owns_file: bool = False
    sightings: int = 1
    shrink_until: float = 0.0


def counted(subject: Subject, finding: Finding) -> Finding:
    """The finding with enough trials on record for a replay to tell when it is fixed."""
    end = time.monotonic() + COUNTING_SECONDS
    while (seen := finding.frequency).failures < ENOUGH_FAILURES and seen.trials < MOST_TRIALS:
        if seen.trials >= LEAST_STEADY_TRIALS and time.monotonic() > end:
            break
        finding = measured(subject, finding)
    return finding


class Keeper:
    """`known` holds the signatures that the search need not report again."""

    def __init__(
        self,
        subject: Subject,
        corpus: Path | None,
        catches: list[Catch],
        announce: Callable[[Catch], None],
    ) -> None:
        self.subject, self.corpus, self.catches, self.announce = subject, corpus, catches, announce
        self.known: set[Signature] = set()
        self.tasks: dict[Future[Any], tuple[Catch, Callable[[Pool, Catch, Any], None]]] = {}

    def take(self, pool: Pool, finding: Finding, earlier: tuple[Case, ...], cases: int) -> None:
        """A bug that did not come again gets a few more chances, on other cases."""
        if finding.signature in self.known:
            return
        catch = next((c for c in self.catches if c.finding.signature == finding.signature), None)
        if catch is None:
            self.catches.append(catch := Catch(finding, cases))
        else:
            catch.finding, catch.sightings = finding, catch.sightings + 1
        self._save(catch)
        if catch.sightings == 1:
            self.announce(catch)
        self._confirm(pool, catch, earlier)

    def resume(self, pool: Pool, finding: Finding, path: Path) -> None:
        """Go on with what an interrupted campaign left."""
        self.catches.append(catch := Catch(finding, 0, path, owns_file=True))
        self._confirm(pool, catch, finding.earlier)

    def _confirm(self, pool: Pool, catch: Catch, earlier: tuple[Case, ...]) -> None:
        self.known.add(catch.finding.signature)
        task = pool.submit(confirmed, self.subject, catch.finding, earlier)
        self.tasks[task] = catch, self._after_confirming

    def advance(self, pool: Pool, task: Future[Any]) -> None:
        """Take in the result of one of `tasks`, and start that finding's next step."""
        catch, go_on = self.tasks.pop(task)
        go_on(pool, catch, pool.result(task))

    def _after_confirming(self, pool: Pool, catch: Catch, finding: Finding) -> None:
        if finding.frequency.is_unreproduced:
            self._update(pool, catch, finding)
            if catch.sightings < MOST_SIGHTINGS:
                self.known.discard(finding.signature)
        else:
            catch.shrink_until = time.monotonic() + SHRINK_SECONDS
            self._after_shrinking(pool, catch, Progress(finding))

    def _after_shrinking(self, pool: Pool, catch: Catch, progress: Progress) -> None:
        self._update(pool, catch, progress.finding)
        if catch.finding.shrunk or time.monotonic() > catch.shrink_until:
            self.tasks[pool.submit(counted, self.subject, catch.finding)] = catch, self._update
        else:
            task = pool.submit(shrink_slice, self.subject, progress)
            self.tasks[task] = catch, self._after_shrinking

    def _update(self, pool: Pool, catch: Catch, finding: Finding) -> None:
        if finding != catch.finding:
            catch.finding = finding
            self._save(catch)

    def _save(self, catch: Catch) -> None:
        """Write the new file before the old one goes. A file that others wrote is left alone."""
        if self.corpus is None:
            return
        path = finding_path(self.corpus, catch.finding)
        stale = catch.path if catch.owns_file and catch.path != path else None
        ours = not path.exists() or (catch.owns_file and catch.path == path)
        if ours:
            write_finding(path, catch.finding, self.subject)
        catch.path, catch.owns_file = path, ours
        if stale is not None:
            try:
                stale.unlink(missing_ok=True)
            except OSError as error:
                raise InputError(f"cannot replace {stale}: {error.strerror}") from error
