"""Run faultcert and its peers on each case."""

import sys
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field

from ci.benchmark.cases import Case
from ci.benchmark.peers import PEERS
from ci.benchmark.processes import FAULTCERT, Run
from ci.benchmark.runner import DECIDED_OR_NOT, PEER_MODULE, Made, NotRun, Runner

US, EVIDENCE, CHECK = "faultcert", "with evidence", "check"
TABLE = "Against general solvers"
CONTESTANTS = (US, *PEERS)
VERDICT_OF_CODE: dict[int | None, str] = {0: "certified", 1: "refuted"}
GRACE = 5
"""faultcert stops itself at its limit, and is killed so many seconds later."""


@dataclass(frozen=True)
class Rules:
    """Only `programs` are started. With `race`, a peer stops at the best peer's time so far."""

    limit: float
    peer_limit: float
    race: bool = False
    programs: Collection[str] = CONTESTANTS


@dataclass(frozen=True)
class Row:
    """`seconds` holds all who ran. One without a verdict was stopped after that long."""

    case: Case
    edges: int
    verdicts: dict[str, str] = field(default_factory=dict)
    seconds: dict[str, float] = field(default_factory=dict)

    def agreed(self) -> bool:
        return len(set(self.verdicts.values())) <= 1

    def best_peer(self) -> float | None:
        """No peer that ran decides sooner than this."""
        return min((self.seconds[peer] for peer in PEERS if peer in self.seconds), default=None)

    def note(self, who: str, verdict: str | None, seconds: float) -> None:
        self.seconds[who] = seconds
        if verdict:
            self.verdicts[who] = verdict


def compare(runner: Runner, rules: Rules, case: Case) -> Row:
    row = Row(case, case.paths(runner.work)[0].read_text().count("\n"))
    if US in rules.programs:
        with suppress(NotRun):
            _run_faultcert(runner, rules.limit, row)
    else:
        for who in (US, EVIDENCE, CHECK):
            _recall(runner, row, who)
    _run_peers(runner, rules, row)
    return row


def _recall(runner: Runner, row: Row, who: str) -> bool:
    """Take this program's result from the data file, if that has one."""
    recorded = runner.data.cells(TABLE, row.case.name)
    if cell := str(recorded.get(who, "")):
        verdict = None if cell.startswith(">") else str(recorded["verdict"])
        row.note(who, verdict, float(cell.lstrip(">")))
    return bool(cell)


def _run_faultcert(runner: Runner, limit: float, row: Row) -> None:
    def decides(who: str, *arguments: object) -> bool:
        command = [*FAULTCERT, *arguments, "--timeout", limit]
        run = runner.run(command, limit + GRACE, DECIDED_OR_NOT)
        row.note(who, VERDICT_OF_CODE.get(run.code), run.seconds)
        return who in row.verdicts

    case, files = row.case, row.case.files(runner.work)
    question, evidence = case.question(runner.work), Made(case.evidence(runner.work))
    asking = ["robust" if case.robust else "verify", *question]
    if decides(US, *asking) and decides(EVIDENCE, *asking, "--evidence", evidence):
        options = [*question[len(files) :], *["--robust"] * case.robust]
        decides(CHECK, "check", *files, evidence, *options)


def _run_peers(runner: Runner, rules: Rules, row: Row) -> None:
    def command(peer: str) -> list[object]:
        asked = [*row.case.files(runner.work), row.case.f, row.case.faults]
        return [sys.executable, "-m", PEER_MODULE, peer, *asked]

    def note(peer: str, run: Run) -> None:
        row.note(peer, run.output.strip(), run.seconds)

    for peer in PEERS:
        is_recalled = peer not in rules.programs and _recall(runner, row, peer)
        if not is_recalled and (run := runner.stored(command(peer))):
            note(peer, run)
    for peer in _likeliest_first(row.case):
        if peer in rules.programs:
            to_beat = [row.seconds[who] for who in PEERS if rules.race and who in row.verdicts]
            with suppress(NotRun):
                note(peer, runner.run(command(peer), min([rules.peer_limit, *to_beat])))


def _likeliest_first(case: Case) -> list[str]:
    """The order changes no figure, but a race is shortest if its winner starts."""
    favourite = "CP-SAT" if case.title.startswith(("ca-AstroPh", "facebook", "email")) else None
    return sorted(PEERS, key=lambda peer: peer != favourite)
