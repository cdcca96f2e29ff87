"""A campaign's outcome, as lines of text and as JSON."""

import os
import sysconfig
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from faultcert._api.explain import counted, show_number
from faultcert._hunt.cases import Case, Finding
from faultcert._hunt.findings.corpus import finding_document, replay_command
from faultcert._hunt.making.naming import NAME_KINDS
from faultcert._hunt.plan import Plan
from faultcert._hunt.running.judge import Subject
from faultcert._hunt.summary import Summary
from faultcert._hunt.text import printable, shell_word

MOST_LISTED, MOST_EARLIER, MOST_FILES, MOST_SPANS = 60, 3, 5, 12
"""These keep a report to about one screen. The JSON has everything."""


def _some(words: Iterable[str], most: int = MOST_LISTED, joiner: str = " ") -> str:
    listed = list(words)
    more = f" and {len(listed) - most:,} more" if len(listed) > most else ""
    return (joiner.join(listed[:most]) + more) or "none"


def _edges(edges: Iterable[tuple[object, object]]) -> str:
    return _some(f"{u}-{v}" for u, v in edges)


def _in_words(case: Case) -> str:
    shape = "multigraph" if case.multigraph else "graph"
    return f"{case.limits_in_words()}, {case.faults} faults, a {shape} on 0..{case.vertices - 1}"


def _case_rows(finding: Finding) -> Iterator[tuple[str, str]]:
    case, witness, frequency = finding.case, finding.counterexample, finding.frequency
    for before in finding.earlier[-MOST_EARLIER:]:
        yield "called first on", f"{_in_words(before)} with edges {_edges(before.edges)}"
    if len(finding.earlier) > MOST_EARLIER:
        yield "and before that", f"on {counted(len(finding.earlier) - MOST_EARLIER, 'other case')}"
    yield "case", _in_words(case) + ("" if finding.shrunk else " (not fully shrunk)")
    if case.names is not None:
        yield "named", _some((f"{v} is {name!r}" for v, name in enumerate(case.names)), joiner=", ")
    yield "edges", _edges(case.edges)
    if case.is_weighted:
        yield "weights", _some(str(weight) for weight in case.to_dict()["weights"])
    if rows := case.to_dict().get("attributes"):
        yield "attributes", _some((f"{u}-{v} {items}" for u, v, items in rows), MOST_EARLIER, ", ")
    if case.seed and finding.shrunk:
        yield "builder's seed", str(case.seed)
    if finding.output is not None:
        yield "output", _edges(finding.output)
    if witness is not None:
        yield "dropped", _edges((Counter(case.edges) - Counter(finding.output)).elements())
        if witness.failed_vertices:
            yield "failed vertices", _some(map(str, witness.failed_vertices))
        if witness.failed_edges:
            yield "failed edges", _edges(witness.failed_edges)
        u, v = witness.separated
        if witness.distance is None or witness.detour is None:
            yield "separated", f"{u} and {v}, in the output but not in the graph"
        else:
            near, far = show_number(witness.distance), show_number(witness.detour)
            yield "stretched", f"{u} and {v} are {near} apart in the graph, and {far} in the output"
    if finding.z3 == "undecided":
        yield "z3", "ran out of time; the counterexample has passed the definition"
    if frequency.is_flaky:
        yield "comes", f"only at times: in {frequency.failures} of {frequency.trials} fresh runs"
    elif frequency.is_unreproduced:
        yield "seen once", f"it did not reproduce in {counted(frequency.trials, 'fresh run')}"


def finding_lines(finding: Finding, subject: Subject, path: Path | None) -> list[str]:
    lines = [f"{finding.kind}: {finding.detail}"]
    lines += [f"  {name + ':':<17}{value}" for name, value in _case_rows(finding)]
    lines += [f"  {'printed:':<17}{line}" for line in finding.printed.splitlines()[-4:]]
    if path is not None and (command := replay_command(subject, path)):
        if subject.builder.directory != Path.cwd():
            folder = os.path.relpath(subject.builder.directory)  # CI's paths are not the reader's
            command = f"cd {shell_word(folder if folder[0] != '-' else f'./{folder}')} && {command}"
        lines.append(f"  {'replay:':<17}{command}")
    elif path is not None:
        lines.append(f"  {'saved as:':<17}{path}")
    return [printable(line) for line in lines]


def headline(summary: Summary) -> str:
    tally, parts = summary.tally, []
    if summary.replayed:
        statuses = Counter(replayed.status for replayed in summary.replayed)
        counts = ", ".join(f"{count} {status}" for status, count in sorted(statuses.items()))
        parts.append(f"{len(summary.replayed)} replayed ({counts})")
    if summary.skipped:
        parts.append(f"{summary.skipped} of other builders skipped")
    if tally.cases or summary.new_findings or not summary.replayed:
        parts.append(
            f"{counted(tally.cases, 'case')}, {tally.dropped:,} with an edge dropped, "
            f"{tally.undecided:,} undecided"
        )
        if tally.uncompared:
            parts.append(f"the baseline failed on {tally.uncompared:,}")
        parts.append(counted(len(summary.new_findings), "finding"))
    if summary.status == "undecided":
        parts.append(str(summary.doubt))
    return "; ".join(parts)


def detail_lines(summary: Summary, *, with_fixed: bool) -> list[str]:
    lines = []
    for replayed in summary.replayed:
        path = replayed.saved.path
        if with_fixed or replayed.status != "fixed":
            lines.append(printable(f"{replayed.status}: {path}"))
        if replayed.status == "did not reproduce":
            lines.append(
                f"  {counted(replayed.runs, 'run')} passed, but the bug came too seldom for that "
                "to show it fixed; once you have dealt with it, delete the file"
            )
        for finding in replayed.findings[:1]:
            lines += [f"  {line}" for line in finding_lines(finding, summary.subject, path)]
    for new in summary.new_findings:
        lines += finding_lines(new.finding, summary.subject, new.path)
    if summary.status == "passed" and summary.tally.cases and not summary.tally.dropped:
        lines.append("note: the builder dropped no edge, so these cases tested little")
    return lines + [printable(f"note: {note}") for note in summary.notes]


def extent_lines(summary: Summary) -> list[str]:
    """How far the cases went, and so what a pass is worth."""
    tally, reach, lines = summary.tally, summary.reach, []
    if tally.cases > tally.too_slow:
        lines.append(
            f"reached: {counted(reach.vertices, 'vertex', 'vertices')}, degree {reach.degree:,}, "
            f"f = {reach.f}; names: {', '.join(_name_kinds(summary))}"
        )
    if tally.too_slow:
        lines.append(
            f"too slow: {counted(tally.too_slow, 'larger case')} got no answer or no verdict "
            "in time, which is no finding"
        )
    if (plan := summary.exhausted) is not None:
        lines.append(
            f"exhausted: every graph of up to {plan.exhaustive} vertices, each in one labelling "
            f"and order, for {_limits(plan)}"
        )
    missed = summary.never_ran or {}
    # Most of an installed library is no part of the builder, and its lines would fill the screen.
    own = [file for file in missed if not file.startswith(sysconfig.get_path("purelib"))]
    among = "" if tally.traced == tally.cases else f" in the {tally.traced:,} traced cases"
    for file in (shown := own[:MOST_FILES]):
        words = (str(first) if first == last else f"{first}-{last}" for first, last in missed[file])
        lines.append(f"never ran{among}: {file}: {_some(words, MOST_SPANS, ', ')}")
    if rest := len(missed) - len(shown):
        files = counted(rest, "more file" if shown else "installed file")
        lines.append(f"never ran{among}: lines of {files}, which --json lists")
    return [printable(line) for line in lines]


def _limits(plan: Plan) -> str:
    named = {"f =": plan.f_values, "total": plan.totals, "stretch": plan.stretches}
    words = [f"{name} {', '.join(map(str, of))}" for name, of in named.items() if of != (None,)]
    return "; ".join(words) + (", with one draw of weights" if plan.weighted else "")


def _name_kinds(summary: Summary) -> list[str]:
    return [kind for kind in NAME_KINDS if kind in summary.reach.names]


def summary_dict(summary: Summary) -> dict[str, Any]:
    def entry(finding: Finding, path: Path | None) -> dict[str, Any]:
        return {"file": path and str(path), **finding_document(finding, summary.subject, path)}

    return {
        "status": summary.status,
        "builder": summary.subject.builder.label,
        **vars(summary.tally),
        "skipped": summary.skipped,
        "reached": {**vars(summary.reach), "names": _name_kinds(summary)},
        "exhausted": summary.exhausted and summary.exhausted.exhaustive,
        "never_ran": summary.never_ran,
        "notes": summary.notes,
        "replayed": [
            {
                "file": str(each.saved.path),
                "status": each.status,
                "runs": each.runs,
                "findings": [entry(finding, each.saved.path) for finding in each.findings],
            }
            for each in summary.replayed
        ],
        "findings": [entry(new.finding, new.path) for new in summary.new_findings],
    }
