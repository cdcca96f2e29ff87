"""Findings on disk: one small JSON file each, named after its content."""

import hashlib
import json
import math
import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from faultcert._formats.atomic import check_destination, write_atomically
from faultcert._formats.stored.documents import read_document
from faultcert._hunt.cases import KINDS, SEEDS, Case, Finding, Frequency, Kind, is_attribute
from faultcert._hunt.plan import MOST_F, MOST_STORED_VERTICES, checked_stretches
from faultcert._hunt.running.judge import BUILDER_TIMEOUT, Subject
from faultcert._hunt.text import shell_word
from faultcert._model.errors import InputError
from faultcert._model.faults import FAULT_MODELS
from faultcert._model.graph import ordered

FORMAT, VERSION = "faultcert-finding", 3
PLAIN_VERSION = 2
"""Version 3 adds totals, stretches, weights and seeds. A finding with none is a version 2."""
DEFAULT_CORPUS = "faultcert-corpus"


@dataclass(frozen=True)
class Saved:
    """What a replay needs of a file. The rest of it is for people.

    Version 1 has no `frequency`.
    """

    path: Path
    kind: Kind
    case: Case
    builder: str
    limit: int | None
    shrunk: bool
    earlier: tuple[Case, ...] = ()
    frequency: Frequency | None = None


def read_corpus(path: Path) -> list[Saved]:
    """The findings in a folder, or in one file. A folder that is not there yet holds none."""
    try:
        if path.is_file():
            return [read_finding(path)]
        files = sorted(path.iterdir()) if path.exists() else []
    except OSError as error:
        raise InputError(f"cannot read the corpus {path}: {error.strerror}") from error
    return [read_finding(file) for file in files if file.suffix == ".json" and file.name[0] != "."]


class _Fields:
    """One JSON object, with errors that name the file and the key."""

    def __init__(self, document: dict[str, Any], place: str) -> None:
        self.document, self.place = document, place

    def get(self, key: str, is_fit: Callable[[Any], object], expected: str, default: Any) -> Any:
        if not is_fit(value := self.document.get(key, default)):
            raise InputError(f'{self.place}: "{key}" must be {expected}')
        return value

    def count(self, key: str, most: int) -> int:
        expected = f"a whole number from 0 to {most}"
        return int(self.get(key, lambda n: type(n) is int and 0 <= n <= most, expected, None))

    def choice(self, key: str, options: tuple[str, ...]) -> Any:
        return self.get(key, options.__contains__, f"one of {', '.join(options)}", None)

    def flag(self, key: str, default: bool) -> bool:
        return bool(self.get(key, lambda value: type(value) is bool, "true or false", default))


def read_finding(path: Path) -> Saved:
    fields = _Fields(read_document(path, FORMAT, VERSION), str(path))
    kind, case = fields.choice("kind", KINDS), _case(fields)
    builder = fields.get("builder", lambda value: isinstance(value, str), "text", "")
    limit = fields.count("limit", 2**31) if kind.startswith("above-") else None
    saved = Saved(path, kind, case, builder, limit, fields.flag("shrunk", True))
    if fields.document["version"] == 1:
        return saved
    listed = fields.get(
        "earlier",
        lambda value: isinstance(value, list) and all(isinstance(each, dict) for each in value),
        "a list of cases",
        [],
    )
    earlier = (
        _case(_Fields(each, f"{path}, earlier case {number}"))
        for number, each in enumerate(listed, 1)
    )
    trials = fields.count("trials", 2**31)
    frequency = Frequency(fields.count("failures", trials), trials)
    return replace(saved, earlier=tuple(earlier), frequency=frequency)


def _case(fields: _Fields) -> Case:
    faults, multigraph = fields.choice("faults", FAULT_MODELS), fields.flag("multigraph", False)
    n = fields.count("vertices", MOST_STORED_VERTICES)
    expected = f"a list of pairs of different vertices below {n}"
    listed = fields.get("edges", lambda value: _are_edges(value, n), expected, None)
    edges = tuple(ordered(u, v) for u, v in listed)
    is_simple = len(set(edges)) == len(edges)
    fields.get("edges", lambda _: multigraph or is_simple, 'distinct, unless "multigraph"', None)
    expected = f"a list of {n} different whole numbers, or of {n} different texts"
    names = fields.get("names", lambda value: value is None or _are_names(value, n), expected, None)
    expected = "a list of [u, v, {attributes}], whose values are not lists or objects"
    rows = fields.get("attributes", lambda value: _are_attributes(value, n), expected, [])
    attributes = tuple((ordered(u, v), tuple(items.items())) for u, v, items in rows)
    case = Case(n, edges, None, faults, multigraph, tuple(names) if names else None, attributes)
    return _with_question(case, fields)


def _with_question(case: Case, fields: _Fields) -> Case:
    given = {key for key, value in fields.document.items() if value is not None}
    if "total" in given:
        case = replace(case, total=fields.count("total", MOST_F))
    if "seed" in given:
        case = replace(case, seed=fields.count("seed", SEEDS - 1))
    if "f" in given or case.total is None:
        case = replace(case, f=fields.count("f", MOST_F))
    if "stretch" in given:
        try:
            [stretch] = checked_stretches([fields.document["stretch"]])
        except InputError as error:
            raise InputError(f'{fields.place}: "stretch": {error}') from error
        case = replace(case, stretch=stretch)
    if "weights" in given:
        expected = "a number from 0 for each edge, the same for parallel edges"
        weights = fields.get("weights", lambda value: _are_weights(value, case), expected, None)
        case = replace(case, weights=tuple(dict(zip(case.edges, weights, strict=True)).items()))
    return case


def _are_weights(value: object, case: Case) -> bool:
    return (
        isinstance(value, list)
        and len(value) == len(case.edges)
        and all(type(weight) in (int, float) and 0 <= weight < math.inf for weight in value)
        and len(set(zip(case.edges, value, strict=True))) == len(set(case.edges))
    )


def _are_names(value: object, vertices: int) -> bool:
    return (
        isinstance(value, list)
        and any(all(type(name) is kind for name in value) for kind in (int, str))
        and len(value) == len(set(value)) == vertices
    )


def _are_attributes(value: object, vertices: int) -> bool:
    return isinstance(value, list) and all(
        isinstance(row, list)
        and len(row) == 3
        and _are_edges([row[:2]], vertices)
        and isinstance(row[2], dict)
        and all(is_attribute(*item) for item in row[2].items())
        for row in value
    )


def _are_edges(value: object, vertices: int) -> bool:
    return isinstance(value, list) and all(
        isinstance(edge, list)
        and len(edge) == 2
        and all(type(end) is int and 0 <= end < vertices for end in edge)
        and edge[0] != edge[1]
        for edge in value
    )


def check_corpus(folder: Path) -> None:
    """Refuse a folder that could not take a finding, before the search for one."""
    try:
        existing = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    except OSError as error:
        raise InputError(f"cannot use the corpus {folder}: {error.strerror}") from error
    if not existing.is_dir():
        raise InputError(f"the corpus {folder} must be a folder, and {existing} is a file")
    check_destination(existing / "finding.json")


def finding_path(folder: Path, finding: Finding) -> Path:
    calls = "".join(json.dumps(case.to_dict()) for case in (*finding.earlier, finding.case))
    digest = hashlib.sha256(calls.encode()).hexdigest()
    return folder / f"{finding.kind}-{digest[:12]}.json"


def finding_document(finding: Finding, subject: Subject, path: Path | None) -> dict[str, Any]:
    output, counterexample = finding.output, finding.counterexample
    is_plain = all(case.is_plain and not case.seed for case in (*finding.earlier, finding.case))
    document = {
        "format": FORMAT,
        "version": PLAIN_VERSION if is_plain else VERSION,
        "kind": finding.kind,
        "detail": finding.detail,
        "builder": subject.builder.label,
        **finding.case.to_dict(),
        "output": None if output is None else [list(edge) for edge in output],
        "counterexample": counterexample and counterexample.to_dict(),
        "z3": finding.z3,
        "limit": finding.limit,
        "earlier": [case.to_dict() for case in finding.earlier] or None,
        "failures": finding.frequency.failures,
        "trials": finding.frequency.trials,
        "shrunk": finding.shrunk,
        "replay": path and replay_command(subject, path),
    }
    return {key: value for key, value in document.items() if value is not None or key == "f"}


def write_finding(path: Path, finding: Finding, subject: Subject) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot create the corpus {path.parent}: {error.strerror}") from error
    items = finding_document(finding, subject, path).items()
    rows = ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in items)
    write_atomically(path, f"{{\n{rows}\n}}\n")


def replay_command(subject: Subject, path: Path) -> str | None:
    """The command line that replays the file, from the builder's directory.

    A function that came as an object has none: the test that passed it replays the corpus.
    """
    builder, baseline = subject.builder, subject.baseline
    if builder.pickled is not None:
        return None
    words = ["faultcert", "replay", "--command" if builder.is_command else "--builder"]
    words.append(builder.label)
    if baseline is not None:
        words += ["--baseline-command" if baseline.is_command else "--baseline", baseline.label]
    if subject.size_bound:
        words.append("--size-bound")
    if subject.builder_timeout != BUILDER_TIMEOUT:
        words += ["--builder-timeout", f"{subject.builder_timeout:g}"]
    if subject.builder_memory is not None:
        words += ["--builder-memory", str(subject.builder_memory)]
    shown = os.path.relpath(path.resolve(), builder.directory)
    words += ["--corpus", f"./{shown}" if shown.startswith("-") else shown]
    return " ".join(map(shell_word, words))
