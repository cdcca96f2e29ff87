"""Read a manifest. A faulty entry becomes a `BadEntry`, so that the others still run."""

import codecs
import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from faultcert._formats.values import exact_float
from faultcert._gate import questions
from faultcert._gate.builders import BUILDER_KEYS, BuilderEntry, parse_builder
from faultcert._gate.tables import Table, quotes_are_the_cause, unknown_key, unquoted
from faultcert._model.errors import InputError

# A new key or kind of entry needs no new version: every release refuses those it does not know.
VERSION = 1
MAX_MANIFEST_BYTES = 1 << 24  # far beyond any real manifest, and it stops an endless file


@dataclass(frozen=True)
class BadEntry:
    """`files` are those that it seems to name."""

    name: str
    kind: str
    reason: str
    files: dict[str, Path] = field(default_factory=dict)


Entry = questions.QuestionEntry | BuilderEntry | BadEntry


def default_manifest() -> Path:
    """pyproject.toml, or faultcert.toml if that exists and pyproject.toml has no manifest."""
    project, own = Path("pyproject.toml"), Path("faultcert.toml")
    if not own.exists():
        return project
    if not project.exists():
        return own
    try:
        tools = _document(_content(project), project).get("tool")
    except InputError:
        return project  # it may hold the manifest, so its error is the one to report
    return project if isinstance(tools, dict) and "faultcert" in tools else own


def read_manifest(path: Path) -> list[Entry]:
    return parse_manifest(_content(path), path)


def _content(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_MANIFEST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if len(data) > MAX_MANIFEST_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_MANIFEST_BYTES >> 20} MiB")
    return data


def parse_manifest(data: bytes, path: Path) -> list[Entry]:
    """Certificates first, then robustness, then builders, each in the order written."""
    root = _root_table(data, path)
    _check_version(root.pop("version", VERSION), path)
    entries: list[Entry] = [
        BadEntry(key, "manifest", f"{path}: {unknown_key(key, [*_PARSERS, 'version'])}")
        for key in root
        if key not in _PARSERS
    ]
    for kind in _PARSERS:
        tables = root.get(kind, [])
        for number, table in enumerate(tables if isinstance(tables, list) else [tables], 1):
            entries.append(_entry(kind, number, table, path))
    if not entries:
        raise InputError(f"{path}: no entry is listed, so nothing is checked")
    return entries


def _check_version(version: object, path: Path) -> None:
    if version != VERSION and unquoted(version) == VERSION:
        raise InputError(f"{path}: {quotes_are_the_cause('version', VERSION)}")
    if type(version) is not int or version != VERSION:
        raise InputError(f"{path}: this release reads only manifests with version = {VERSION}")


def _decoded(data: bytes, path: Path) -> str:
    """TOML is UTF-8, but PowerShell and Notepad write UTF-16 with a mark that leaves no doubt."""
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8; save the file as UTF-8") from error


def _document(data: bytes, path: Path) -> dict[str, Any]:
    text = _decoded(data, path)
    try:
        return tomllib.loads(text, parse_float=exact_float)
    except RecursionError as error:
        raise InputError(f"{path}: the TOML is nested too deeply") from error
    except ValueError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from error


def _root_table(data: bytes, path: Path) -> dict[str, Any]:
    document = _document(data, path)
    if "tool" not in document and path.name != "pyproject.toml":
        return document
    tools = document.get("tool")
    root = tools.get("faultcert") if isinstance(tools, dict) else None
    if not isinstance(root, dict):
        raise InputError(f"{path}: there is no [tool.faultcert] table, so nothing is checked")
    if stray := [kind for kind in _PARSERS if kind in document]:
        raise InputError(f"{path}: [[{stray[0]}]] must be [[tool.faultcert.{stray[0]}]] here")
    return root


def _entry(kind: str, number: int, values: object, path: Path) -> Entry:
    place = f"{kind} {number}"
    if not isinstance(values, dict):
        return BadEntry(place, kind, f"{path}: {place} must be a table")
    labels = [values.get(key) for key in ("name", "graph" if kind == "robust" else kind, "command")]
    name = next((label for label in labels if label and isinstance(label, str)), place)
    keys, parse = _PARSERS[kind]
    try:
        table = Table(values, keys, path.parent)
        table.get("name", str)
        return table.parsed_by(partial(parse, name))
    except InputError as error:
        texts = {key: text for key, text in values.items() if isinstance(text, str)}
        files = {key: path.parent / text for key, text in texts.items() if "\0" not in text}
        return BadEntry(name, kind, f"{path}, {place}: {error}", files)


_PARSERS: dict[str, tuple[tuple[str, ...], Callable[[str, Table], Entry]]] = {
    "certificate": (questions.CERTIFICATE_KEYS, questions.parse_certificate),
    "robust": (questions.ROBUST_KEYS, questions.parse_robust),
    "builder": (BUILDER_KEYS, parse_builder),
}
