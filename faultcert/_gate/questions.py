"""The entries that ask for a verdict, `[[certificate]]` and `[[robust]]`, and their keys."""

import math
import os
import reprlib
from contextlib import suppress
from dataclasses import dataclass, fields
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal, get_args

from faultcert._api.answering import VERIFY_TIMEOUT
from faultcert._api.exact import checked_stretch
from faultcert._api.explain import show_name, show_number
from faultcert._formats.options import COLUMN_OPTIONS, REPEATED_OPTIONS, ReadOptions, as_texts
from faultcert._gate.tables import Table
from faultcert._hunt.plan import checked_seconds
from faultcert._model.errors import InputError
from faultcert._model.faults import checked_count
from faultcert._model.rules import FaultRules, checked_rules

FILE_KEYS = ("graph", "certificate", "policy", "evidence")
READING_KEYS = tuple(field.name for field in fields(ReadOptions))
_MINIMUM_KEYS = ("min_vertices", "min_edges", "min_terminals")
_SHARED_KEYS = (
    *("name", "graph", "f", "total", "faults", "policy", "timeout", "smallest", "evidence"),
    *("min_vertices", "min_edges", *READING_KEYS),
)
ROBUST_KEYS = (*_SHARED_KEYS, "min_terminals", "weak_spots")
CERTIFICATE_KEYS = (
    *_SHARED_KEYS,
    *("certificate", "stretch", "max_edges", "max_cost", "weight"),
    *(f"certificate_{key}" for key in READING_KEYS if key != "strict"),  # it holds for both files
)


@dataclass(frozen=True, kw_only=True)
class QuestionEntry:
    """`files` has a path for each of `FILE_KEYS` that is given, and `minimums` each `min_` key."""

    name: str
    files: dict[str, Path]
    rules: FaultRules
    stretch: Fraction | None
    timeout: float
    smallest: bool
    weak_spots: bool
    minimums: dict[str, int]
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
        """As in "for stretch 3 (km), f = 1, total = 2, mixed faults, with a policy"."""
        parts = []
        if self.stretch is not None:
            lengths = "" if self.weight is None else f" ({show_name(self.weight)})"
            parts.append(f"stretch {show_number(self.stretch)}{lengths}")
        limits = {"f": self.rules.f, "total": self.rules.total}
        parts += (f"{key} = {limit}" for key, limit in limits.items() if limit is not None)
        parts.append(f"{self.rules.faults} faults")
        parts += ["with a policy"] if "policy" in self.files else []
        return f"for {', '.join(parts)}"

    @property
    def length_attribute(self) -> str | None:
        """Without a stretch, `weight` is only a cost, and no part of the question."""
        return None if self.stretch is None else self.weight


def parse_certificate(name: str, table: Table) -> QuestionEntry:
    table.require("graph", "certificate")
    return _question(name, table)


def parse_robust(name: str, table: Table) -> QuestionEntry:
    table.require("graph")
    return _question(name, table)


def _question(name: str, table: Table) -> QuestionEntry:
    values, smallest = table.values, bool(table.get("smallest", bool))
    stored = "evidence" in values
    if "f" not in values and "total" not in values:
        raise InputError("the key 'f' is missing; give it, or 'total', or both")
    if smallest and stored:
        raise InputError("'smallest' needs a search, and 'evidence' replaces it; give only one")
    if (weak_spots := bool(table.get("weak_spots", bool))) and (smallest or stored):
        raise InputError("'weak_spots' has a search of its own; give no 'smallest' or 'evidence'")
    if "max_cost" in values and "weight" not in values:
        raise InputError("'max_cost' needs 'weight'; to limit the count of edges, use 'max_edges'")
    most_edges, most_cost = values.get("max_edges"), values.get("max_cost")
    # Checking stored evidence always comes to an end, so it needs no limit unless one is asked for.
    timeout = values.get("timeout", math.inf if stored else VERIFY_TIMEOUT)
    return QuestionEntry(
        name=name,
        files={key: _relative(table.path(key)) for key in FILE_KEYS if key in values},
        rules=checked_rules(values.get("f"), values.get("faults", "mixed"), values.get("total")),
        stretch=checked_stretch(values["stretch"]) if "stretch" in values else None,
        timeout=checked_seconds("timeout", timeout),
        smallest=smallest,
        weak_spots=weak_spots,
        minimums={key: checked_count(key, values[key]) for key in _MINIMUM_KEYS if key in values},
        max_edges=None if most_edges is None else checked_count("max_edges", most_edges),
        max_cost=None if most_cost is None else _checked_cost(most_cost),
        weight=table.get("weight", str),
        options=_read_options(table, ""),
        certificate_options=_read_options(table, "certificate_"),
    )


def _relative(path: Path) -> Path:
    """From the working directory, so that a command in a CI log also works in another clone."""
    with suppress(OSError, ValueError):  # Windows has no way from one drive to another
        if path.is_absolute():
            return Path(os.path.relpath(os.path.realpath(path.parent))) / path.name
    return path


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
