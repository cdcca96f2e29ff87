"""Typed access to one TOML table, with errors that name the key."""

import difflib
import reprlib
import tomllib
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, TypeVar

from faultcert._model.errors import InputError

Value = TypeVar("Value")
_TYPE_NAMES = {str: "text", bool: "true or false", int: "a whole number", dict: "a table"}
_LONGEST_QUOTED_VALUE = 100  # a longer text is no number that was put in quotes by mistake


def unknown_key(key: str, keys: Collection[str]) -> str:
    nearest = difflib.get_close_matches(key.lower().replace("-", "_"), keys, 1, cutoff=0.5)
    advice = f"did you mean {nearest[0]!r}?" if nearest else f"the keys are {', '.join(keys)}"
    return f"unknown key {reprlib.repr(key)}; {advice}"


def unquoted(value: object) -> object:
    """The number, boolean or list that a text spells; any other value as it is."""
    if isinstance(value, list):
        return [each if isinstance(each, list) else unquoted(each) for each in value]
    if not isinstance(value, str) or len(value) > _LONGEST_QUOTED_VALUE:
        return value
    text = value.lower() if value.lower() in ("true", "false") else value
    try:
        spelled = tomllib.loads(f"value = {text}")["value"]
    except ValueError:
        return value
    return spelled if isinstance(spelled, int | float | list) else value


def quotes_are_the_cause(key: str, meant: object) -> str:
    written = str(meant).lower() if isinstance(meant, bool) else repr(meant)
    return f"the quotes make {key} a text; write {key} = {written}"


class Table:
    def __init__(self, values: dict[str, Any], keys: Collection[str], folder: Path) -> None:
        if unknown := [unknown_key(key, keys) for key in values if key not in keys]:
            raise InputError(
                " Also: ".join(text if text.endswith("?") else f"{text}." for text in unknown[:3])
            )
        self.values, self.folder = values, folder

    def parsed_by(self, parse: Callable[["Table"], Value]) -> Value:
        """What `parse` makes of the table. If a value is wrong only in its quotes, say that."""
        try:
            return parse(self)
        except InputError as error:
            key = str(error).partition("=")[0]  # an error about a value starts with its key
            if key not in self.values or (meant := unquoted(self.values[key])) == self.values[key]:
                raise
            try:
                parse(Table({**self.values, key: meant}, self.values, self.folder))
            except InputError as other:
                if str(other).startswith(f"{key}="):
                    raise error from None
            raise InputError(quotes_are_the_cause(key, meant)) from error

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self.values:
                raise InputError(f"the key {key!r} is missing")

    def get(self, key: str, kind: type[Value]) -> Value | None:
        value = self.values.get(key)
        if value is not None and type(value) is not kind:
            advice = "; put it in quotes" if kind is str and type(value) in (int, float) else ""
            raise InputError(f"{key}={reprlib.repr(value)} must be {_TYPE_NAMES[kind]}{advice}")
        return value

    def path(self, key: str, default: str = "") -> Path:
        """Relative paths start at the manifest's folder."""
        text = self.get(key, str) if key in self.values else default
        if not text or "\0" in text or Path(text) == Path("-"):
            raise InputError(f"{key}={text!r} must be a path")
        return self.folder / text

    def one_of(self, first: str, second: str) -> tuple[str | None, str | None]:
        if first in self.values and second in self.values:
            raise InputError(f"give {first!r} or {second!r}, not both")
        return self.get(first, str), self.get(second, str)
