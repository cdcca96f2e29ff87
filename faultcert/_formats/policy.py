"""Read a policy file. docs/policies.md is its specification.

This module checks the form alone. `_api.policies` finds the vertices that it speaks of.
"""

import codecs
import os
import tomllib
from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from faultcert._model.errors import InputError

VERSION = 1
MAX_POLICY_BYTES = 16 << 20  # room to name every vertex of a very large graph, but no endless file


@dataclass(frozen=True)
class Selector:
    """Whatever has a name like `pattern`, and one of the listed values for every attribute."""

    pattern: str | None
    attributes: tuple[tuple[str, tuple[object, ...]], ...]

    def __str__(self) -> str:
        parts = [] if self.pattern is None else [f"pattern = {brief(self.pattern)}"]
        for key, values in self.attributes:
            parts.append(f"{brief(key)[1:-1]} = {' or '.join(map(brief, values))}")
        return "{ " + ", ".join(parts) + " }"


Choice = Hashable | Selector
"""One vertex by its name, or several by a selector."""


@dataclass(frozen=True)
class PolicyFile:
    """A policy as it was written. Later budgets replace earlier ones. `origin` is for errors."""

    origin: str
    terminals: tuple[Choice, ...] | None
    vertices: tuple[Choice, ...]
    edges: tuple[tuple[Choice, Choice] | Selector, ...]
    budgets: tuple[tuple[Choice, int], ...]


def brief(value: object) -> str:
    """A piece of a policy, safe for a terminal and of bounded length."""
    try:
        text = repr(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        return "a huge number"
    return text if len(text) <= 60 else f"{text[:56]}...{text[-1]}"


def read_policy(path: str | os.PathLike[str]) -> PolicyFile:
    origin = os.fspath(path)
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_POLICY_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the policy {origin}: {error.strerror}") from error
    except ValueError as error:
        raise InputError(f"cannot read the policy {origin!r}: {error}") from error
    if len(data) > MAX_POLICY_BYTES:
        raise InputError(f"{origin}: a policy may have at most {MAX_POLICY_BYTES >> 20} MiB")
    return parse_policy(data, origin)


def parse_policy(data: bytes, origin: str) -> PolicyFile:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))  # as PowerShell writes
    try:
        document = tomllib.loads(data.decode("utf-16" if wide else "utf-8-sig"))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{origin}, line {line}: a policy must be saved as UTF-8") from error
    except RecursionError as error:
        raise InputError(f"{origin}: the policy is nested too deeply") from error
    except ValueError as error:
        raise InputError(f"{origin}: a policy must be TOML, and this is not: {error}") from error
    if "version" not in document:
        raise InputError(f"{origin}: a policy file must begin with version = {VERSION}")
    return policy_of(document, origin)


def policy_of(document: Mapping[Any, Any], origin: str) -> PolicyFile:
    """The policy in a parsed file, or in a mapping of the same shape."""
    try:
        _check_version(document.get("version", VERSION))
        known = ("version", "terminals", "protected", "budgets", "group_budgets")
        _table(document, "the policy", known)
        protected = _table(document.get("protected", {}), "[protected]", ("vertices", "edges"))
        terminals = document.get("terminals")
        if terminals is not None and not (terminals := _choices(terminals, "terminals")):
            raise InputError("terminals is empty; leave it out to make every vertex a terminal")
        return PolicyFile(
            origin,
            terminals,
            _choices(protected.get("vertices", ()), "protected.vertices"),
            tuple(map(_edge, _items(protected.get("edges", ()), "protected.edges"))),
            (*_group_budgets(document.get("group_budgets", ())), *_named_budgets(document)),
        )
    except InputError as error:
        raise InputError(f"{origin}: {error}") from None
    except RecursionError as error:
        raise InputError(f"{origin}: the policy is nested too deeply") from error


def _check_version(version: object) -> None:
    if isinstance(version, str):
        raise InputError(f"version = {brief(version)} is text; write the number without quotes")
    if type(version) is not int or version < 1:
        raise InputError(f"version = {brief(version)} must be a whole number, 1 or more")
    if version > VERSION:
        raise InputError(
            f"policy version {brief(version)} is newer than this release reads ({VERSION}); "
            "upgrade faultcert"
        )


def _table(value: object, place: str, known: Sequence[str]) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{place} must be a table, not {brief(value)}")
    for key in value:
        if key not in known:
            misplaced = "; terminals must stand above every table" if key == "terminals" else ""
            raise InputError(
                f"{place} has no key {brief(key)}; its keys are {', '.join(known)}{misplaced}"
            )
    return value


def _items(value: object, place: str) -> list[Any]:
    if isinstance(value, str | bytes) or not isinstance(value, Sequence | Set):
        raise InputError(f"{place} must be a list in square brackets, not {brief(value)}")
    return list(value)


def _choices(value: object, place: str) -> tuple[Choice, ...]:
    return tuple(_choice(item, place) for item in _items(value, place))


def _choice(item: object, place: str) -> Choice:
    if isinstance(item, Mapping):
        return _selector(item, place)
    try:
        hash(item)
    except TypeError:
        raise InputError(f"{place}: {brief(item)} is neither a name nor a selector") from None
    return item


def _selector(table: Mapping[Any, Any], place: str) -> Selector:
    wanted = dict(table)
    pattern = wanted.pop("pattern", None)
    if pattern is not None and not isinstance(pattern, str):
        raise InputError(f'{place}: pattern = {brief(pattern)} must be text, such as "spine*"')
    escaped = wanted.pop("attributes") if isinstance(wanted.get("attributes"), Mapping) else {}
    attributes = (*_flattened(wanted, "", place), *_flattened(escaped, "", place))
    if pattern is None and not attributes:
        raise InputError(f"{place}: a selector needs a pattern or an attribute")
    return Selector(pattern, attributes)


def _flattened(
    table: Mapping[Any, Any], prefix: str, place: str
) -> Iterator[tuple[str, tuple[object, ...]]]:
    for key, value in table.items():
        if isinstance(value, Mapping) and value:
            yield from _flattened(value, f"{prefix}{key}.", place)
            continue
        values = tuple(value) if isinstance(value, list | tuple | Set) else (value,)
        if not values or not all(isinstance(one, str | Real) for one in values):
            raise InputError(
                f"{place}: the attribute {brief(f'{prefix}{key}')} must be given text, a number, "
                f"true or false, or a list of those, not {brief(value)}"
            )
        yield f"{prefix}{key}", values


def _edge(item: object) -> tuple[Choice, Choice] | Selector:
    place = "protected.edges"
    if isinstance(item, Mapping):
        if (selector := _selector(item, place)).pattern is not None:
            raise InputError(
                f"{place}: an edge has no name for {selector} to match; give its two ends, "
                'as in [{ pattern = "core*" }, { pattern = "*" }]'
            )
        return selector
    if not isinstance(item, list | tuple) or len(item) != 2:
        raise InputError(f'{place}: {brief(item)} is not a pair such as ["core1", "core2"]')
    return _choice(item[0], place), _choice(item[1], place)


def _group_budgets(groups: object) -> Iterator[tuple[Choice, int]]:
    place = "[[group_budgets]]"
    if isinstance(groups, Mapping):
        raise InputError(f"write {place} with double brackets, once for each group")
    for group in _items(groups, place):
        table = _table(group, place, ("vertices", "budget"))
        if not table.get("vertices") or "budget" not in table:
            raise InputError(f"each {place} needs both vertices and a budget")
        budget = _budget(table["budget"], f"{place}: budget")
        for choice in _choices(table["vertices"], f"{place}: vertices"):
            yield choice, budget


def _named_budgets(document: Mapping[Any, Any]) -> Iterator[tuple[Choice, int]]:
    if not isinstance(budgets := document.get("budgets", {}), Mapping):
        raise InputError("[budgets] must be a table of names; selectors go in [[group_budgets]]")
    for name, value in budgets.items():
        if isinstance(value, Mapping):
            raise InputError(
                f"[budgets]: {brief(name)} is a table; put a name that has a dot in quotes"
            )
        if name == "terminals" and isinstance(value, list):
            raise InputError("[budgets]: terminals must stand above every table")
        yield name, _budget(value, f"[budgets]: {brief(name)}")


def _budget(value: object, place: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 0 <= int(value) < 2**63:
        raise InputError(f"{place} = {brief(value)} must be a whole number, 0 or more")
    return int(value)
