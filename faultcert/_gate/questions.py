"""The entries that ask for a verdict, `[[certificate]]` and `[[robust]]`, and their keys."""

import math
import reprlib
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, Literal, get_args

from faultcert._api.answering import VERIFY_TIMEOUT
from faultcert._formats.options import COLUMN_OPTIONS, REPEATED_OPTIONS, ReadOptions, as_texts
from faultcert._gate.tables import Table
from faultcert._hunt.plan import checked_seconds
from faultcert._model.errors import InputError
from faultcert._model.faults import FaultModel, checked_count, checked_model

FILE_KEYS = ("graph", "certificate", "policy", "evidence")
READING_KEYS = tuple(field.name for field in fields(ReadOptions))
ROBUST_KEYS = (
    *("name", "graph", "f", "faults", "policy", "timeout", "smallest", "evidence"),
    *READING_KEYS,
)
CERTIFICATE_KEYS = (
    *ROBUST_KEYS,
    *("certificate", "max_edges", "max_cost", "weight"),
    *(f"certificate_{key}" for key in READING_KEYS if key != "strict"),  # it holds for both files
)


@dataclass(frozen=True, kw_only=True)
class QuestionEntry:
    """`files` has a path for each of `FILE_KEYS` that is given."""

    name: str
    files: dict[str, Path]
    f: int
    faults: FaultModel
    timeout: float
    smallest: bool
    max_edges: int | None
    max_cost: float | None
    weight: str | None
    options: ReadOptions
    certificate_options: ReadOptions

    @property
    def kind(self) -> Literal["certificate", "robust"]:
        return "certificate" if "certificate" in self.files else "robust"

    @property
    def terms(self) -> str:
        policy = ", with a policy" if "policy" in self.files else ""
        return f"for f = {self.f}, {self.faults} faults{policy}"


def parse_certificate(name: str, table: Table) -> QuestionEntry:
    table.require("graph", "certificate", "f")
    return _question(name, table)


def parse_robust(name: str, table: Table) -> QuestionEntry:
    table.require("graph", "f")
    return _question(name, table)


def _question(name: str, table: Table) -> QuestionEntry:
    values, smallest = table.values, bool(table.get("smallest", bool))
    stored = "evidence" in values
    if smallest and stored:
        raise InputError("'smallest' needs a search, and 'evidence' replaces it; give only one")
    if "max_cost" in values and "weight" not in values:
        raise InputError("'max_cost' needs 'weight'; to limit the count of edges, use 'max_edges'")
    most_edges, most_cost = values.get("max_edges"), values.get("max_cost")
    # Checking stored evidence always comes to an end, so it needs no limit unless one is asked for.
    timeout = values.get("timeout", math.inf if stored else VERIFY_TIMEOUT)
    return QuestionEntry(
        name=name,
        files={key: table.path(key) for key in FILE_KEYS if key in values},
        f=checked_count("f", values["f"]),
        faults=checked_model(values.get("faults", "mixed")),
        timeout=checked_seconds("timeout", timeout),
        smallest=smallest,
        max_edges=None if most_edges is None else checked_count("max_edges", most_edges),
        max_cost=None if most_cost is None else _checked_cost(most_cost),
        weight=table.get("weight", str),
        options=_read_options(table, ""),
        certificate_options=_read_options(table, "certificate_"),
    )


def _checked_cost(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value < 1e300:
        raise InputError(f"max_cost={reprlib.repr(value)} must be a finite number, 0 or more")
    return value


def _read_options(table: Table, prefix: str) -> ReadOptions:
    options: dict[str, Any] = {}
    for field in fields(ReadOptions):
        key = prefix + field.name
        if field.name in COLUMN_OPTIONS:
            options[field.name] = _columns(key, table.values.get(key))
        elif field.name in REPEATED_OPTIONS:
            options[field.name] = as_texts(key, table.values.get(key))
        else:
            kind, _ = get_args(field.type)  # each is of one type, or None
            options[field.name] = table.get(key, kind)
    return ReadOptions(**options)


def _columns(key: str, value: object) -> tuple[str, ...] | None:
    if value is None:
        return None
    if not isinstance(value, list) or any(type(each) not in (str, int) for each in value):
        raise InputError(f'{key}={reprlib.repr(value)} must be a list such as ["a", "b"] or [2, 3]')
    return tuple(map(str, value))
