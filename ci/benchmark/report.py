"""The comparison with the peers: its tables, and its plot."""

import io
import statistics
from collections.abc import Iterable, Iterator
from pathlib import Path

from ci.benchmark.cases import HARD
from ci.benchmark.comparison import CHECK, CONTESTANTS, EVIDENCE, TABLE, US, Row
from ci.benchmark.peers import PEERS
from ci.benchmark.runner import Runner
from ci.benchmark.tables import Cells, seconds, show, show_rows
from faultcert._formats.atomic import write_atomically

_BEYOND_START_UP = 1  # second; a ratio to a quicker peer compares little but start-up and reading
_COLUMNS = (*CONTESTANTS, EVIDENCE, CHECK)
_METHOD = """
A time after > is that of a run stopped without a verdict, and an empty cell was not run. A peer
that was stopped counts as if it had finished then, which can only understate faultcert's gain.
Where faultcert has no verdict, it counts with the time that it used, or a tie if nobody has."""


def comparison(runner: Runner, title: str, measured: Iterable[Row]) -> list[Row]:
    rows: list[Row] = []

    def lines() -> Iterator[Cells]:
        for row in measured:
            rows.append(row)
            yield _line(row)

    show_rows(runner, TABLE, ("instance", "edges", "verdict", *_COLUMNS), lines())
    if rows:
        print(_METHOD)
    head = ("instances", "number", "faultcert decides", "a peer decides", "no peer within 1 s")
    title_of_gains = f"{title}: the geometric mean against the best peer on each"
    show(title_of_gains, (*head, "times faster there", "least"), _gains(rows) if rows else ())
    show(f"{title}: other figures", ("what", "measured"), [*_losses(rows), *_evidence(rows)])
    return rows


def _line(row: Row) -> Cells:
    verdict = next(iter(row.verdicts.values()), "undecided" if US in row.seconds else "")
    times = [
        ">" * (who not in row.verdicts) + seconds(row.seconds[who]) if who in row.seconds else ""
        for who in _COLUMNS
    ]
    verdict = verdict if row.agreed() else f"DISAGREEMENT {row.verdicts}"
    return [row.case.name, row.edges, verdict, *times]


def gain(row: Row) -> float | None:
    """How many times faster than the best peer, or None if either was not run."""
    best = row.best_peer()
    if best is None or US not in row.seconds:
        return None
    ratio = best / row.seconds[US]
    if US in row.verdicts:
        return ratio
    return min(ratio, 1) if row.verdicts else 1


def _gains(rows: list[Row]) -> Iterator[Cells]:
    groups: dict[str, list[Row]] = {}
    for row in filter(gain, rows):
        groups.setdefault(row.case.family, []).append(row)
    groups["all"] = list(filter(gain, rows))
    for name, group in groups.items():
        ours = sum(US in row.verdicts for row in group)
        theirs = sum(not row.verdicts.keys().isdisjoint(PEERS) for row in group)
        gains = [gain(row) or 1 for row in group if (row.best_peer() or 0) >= _BEYOND_START_UP]
        ratios = [f"{statistics.geometric_mean(gains):.1f}", f"{min(gains):.1f}"] if gains else []
        yield name, len(group), ours, theirs, len(gains), *(ratios or ["", ""])


def _losses(rows: list[Row]) -> Iterator[Cells]:
    compared = list(filter(gain, rows))
    slow = [
        row.case.name
        for row in compared
        if any(
            US not in row.verdicts or row.seconds[US] > 2 * row.seconds[peer] + 0.5
            for peer in row.verdicts.keys() & PEERS
        )
    ]
    if compared:
        yield "slower than twice the best peer's time plus 0.5 s", "; ".join(slow) or "none"
    for peer in PEERS:
        if missing := sum(peer not in row.seconds for row in rows):
            yield f"instances on which {peer} was not run, and might be the best peer", missing


def _evidence(rows: list[Row]) -> Iterator[Cells]:
    for who, what in ((EVIDENCE, "`verify --evidence`"), (CHECK, "`check`")):
        for where, group in (("all", rows), (HARD, [r for r in rows if r.case.family == HARD])):
            if ran := [row for row in group if who in row.seconds]:
                ratios = [row.seconds[who] / row.seconds[US] for row in ran]
                worst = ran[ratios.index(max(ratios))].case.name
                unfinished = sum(who not in row.verdicts for row in ran)
                yield (
                    f"{what} against the bare verdict, {where} ({len(ran)})",
                    f"median {statistics.median(ratios):.1f} times, at most {max(ratios):.1f} "
                    f"({worst}){f'; {unfinished} unfinished' * bool(unfinished)}",
                )


def plot(rows: list[Row], limit: float, path: Path) -> None:
    """How many instances are decided, against the time allowed for one."""
    from matplotlib.figure import Figure

    canvas = Figure(figsize=(7, 4), layout="constrained")
    axes = canvas.subplots()
    # In a race, only the winner's time is known.
    for label, team in ((US, {US}), ("the best peer on each", set(PEERS))):
        finishes = ([row.seconds[who] for who in team & row.verdicts.keys()] for row in rows)
        times = sorted(map(min, filter(None, finishes)))
        counts = [*range(len(times) + 1), len(times)]
        end = max([limit, *times])
        axes.step([0.01, *times, end], counts, where="post", label=f"{label} ({len(times)})")
    axes.set(xscale="log", xlim=(0.05, limit), ylim=(0, len(rows)))
    axes.set(xlabel="seconds, whole process", ylabel=f"instances decided, of {len(rows)}")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    text = io.StringIO()
    canvas.savefig(text, format="svg", metadata={"Date": None})
    write_atomically(path, text.getvalue())
