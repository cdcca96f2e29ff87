"""A builder entry: its keys, and the hunt that it stands for."""

from dataclasses import dataclass
from pathlib import Path

from faultcert._gate.outcome import Outcome, broken
from faultcert._gate.tables import Table
from faultcert._hunt.campaign import Campaign
from faultcert._hunt.findings.corpus import DEFAULT_CORPUS
from faultcert._hunt.plan import Plan, checked_memory, checked_seconds, make_plan
from faultcert._hunt.pool import NEVER, Pool
from faultcert._hunt.report import detail_lines, extent_lines, headline, summary_dict
from faultcert._hunt.running.builders import named_builder
from faultcert._hunt.running.judge import BUILDER_TIMEOUT, VERIFY_TIMEOUT, Subject
from faultcert._model.errors import InputError
from faultcert._search.runtime.deadline import Deadline

PLAN_KEYS = (
    "faults",
    "f",
    "total",
    "stretch",
    "max_vertices",
    "time",
    "cases",
    "seed",
    "exhaustive",
)
BUILDER_KEYS = (
    *("name", "builder", "command", "directory", "corpus", "multigraph", "fail_fast"),
    *("baseline", "baseline_command", "size_bound", "builder_timeout", "verify_timeout"),
    *("builder_memory", "names", "feedback", "graphs", "graph6", "weighted"),
    *PLAN_KEYS,
)


@dataclass(frozen=True)
class BuilderEntry:
    name: str
    subject: Subject
    plan: Plan
    corpus: Path


def parse_builder(name: str, table: Table) -> BuilderEntry:
    directory, values = table.path("directory", "."), table.values
    builder = named_builder(*table.one_of("builder", "command"), directory)
    if builder is None:
        raise InputError("the key 'builder' or 'command' is missing")
    subject = Subject(
        builder=builder,
        baseline=named_builder(*table.one_of("baseline", "baseline_command"), directory),
        size_bound=bool(table.get("size_bound", bool)),
        builder_timeout=checked_seconds(
            "builder_timeout", values.get("builder_timeout", BUILDER_TIMEOUT), positive=True
        ),
        verify_timeout=checked_seconds(
            "verify_timeout", values.get("verify_timeout", VERIFY_TIMEOUT)
        ),
        builder_memory=checked_memory(values.get("builder_memory")),
    )
    plan = make_plan(
        multigraph=bool(table.get("multigraph", bool)),
        weighted=bool(table.get("weighted", bool)),
        fail_fast=bool(table.get("fail_fast", bool)),
        names=bool(table.get("names", bool)),
        feedback=table.get("feedback", bool) is not False,
        graphs=_graphs(table),
        graph6=table.path("graph6") if "graph6" in values else None,
        **{key: values[key] for key in PLAN_KEYS if key in values},
    )
    return BuilderEntry(name, subject, plan, table.path("corpus", DEFAULT_CORPUS))


def _graphs(table: Table) -> list[Path]:
    given = table.values.get("graphs", [])
    if "graphs" in table.values and given == []:
        raise InputError("graphs must list at least one path")
    listed = given if isinstance(given, list) else [given]
    return [Table({"graphs": each}, ["graphs"], table.folder).path("graphs") for each in listed]


def run_builder(entry: BuilderEntry, pool: Pool, deadline: Deadline = NEVER) -> Outcome:
    """An entry that the deadline cuts short is undecided, unless it has a finding."""
    campaign = Campaign(entry.subject, entry.plan, entry.corpus)
    summary, seed = campaign.summary, entry.plan.seed
    try:
        if not entry.subject.builder.directory.is_dir():
            raise InputError(f"the directory {entry.subject.builder.directory} does not exist")
        campaign.run(pool, deadline)
    except Exception as error:
        found = [f"seed {seed}", *detail_lines(summary, with_fixed=False)]
        return broken(entry.name, "builder", error, found)
    details = detail_lines(summary, with_fixed=False) + extent_lines(summary)
    if entry.corpus.name != DEFAULT_CORPUS and not entry.corpus.exists():  # perhaps mistyped
        details.append(f"note: the corpus {entry.corpus} does not exist, so nothing was replayed")
    return Outcome(
        entry.name,
        "builder",
        summary.status,
        f"seed {seed}; {headline(summary)}",
        details,
        {"result": {"seed": seed, **summary_dict(summary)}},
        summary.seconds,
    )
