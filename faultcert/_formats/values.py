"""The values of attributes: numbers that keep their digits, and how keys and values are matched."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from numbers import Real
from typing import Any

# Every decimal of at most 15 digits survives the way through a float, unless it has an exponent.
_DIGITS_IN_A_FLOAT = 15
DECIMAL_COMMA = re.compile(
    r"[+-]?(?:[0-9]+|[0-9]{1,3}(?:[. \xa0\u202f][0-9]{3})+),[0-9]+(?:[eE][+-]?[0-9]+)?"
)


class LongDecimal(float):
    """A number with more digits than a float holds. It prints as the file spelled it."""

    __slots__ = ("text",)
    text: str

    def __repr__(self) -> str:
        return self.text


def exact_float(text: str) -> float:
    """The number, as a float whose `repr` has exactly the value of the text."""
    number = float(text)
    if (len(text) <= _DIGITS_IN_A_FLOAT and "e" not in text.lower()) or repr(number) == text:
        return number
    from decimal import Decimal, InvalidOperation

    with suppress(InvalidOperation):  # an exponent of twenty digits
        if (exact := Decimal(text)).is_finite() and exact != Decimal(repr(number)):
            long = LongDecimal(number)
            long.text = str(exact).lower()
            return long
    return number


def from_decimal_comma(text: str) -> float:
    """`2,5`, `1.002,5` or `1 002,5`, as `DECIMAL_COMMA` matches them."""
    return exact_float(re.sub(r"[.\s]", "", text).replace(",", "."))


def number_in(value: object) -> float | None:
    """The number that a value is or spells, which may be infinite."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return None
    try:
        number = float(value)
    except (ValueError, OverflowError):
        return None
    return None if math.isnan(number) else number


def spellings(wanted: str, keys: Iterable[Any]) -> list[str]:
    """The keys that are `wanted` in some letter case. Its own spelling comes first."""
    found = {key for key in keys if isinstance(key, str) and key.casefold() == wanted.casefold()}
    return sorted(found, key=lambda key: (key != wanted, key))


def value_at(fields: Mapping[Any, Any], key: str) -> Any:
    """The attribute in any letter case, or None. A dot in `key` may lead into a nested table."""
    if key in fields:
        return fields[key]
    if found := spellings(key, fields):
        return fields[found[0]]
    head, dot, rest = key.partition(".")
    inner = value_at(fields, head) if dot else None
    return value_at(inner, rest) if isinstance(inner, Mapping) else None


def is_same_value(found: object, wanted: object) -> bool:
    """Formats differ in whether they give 10 or "10", and true or "true", so text decides."""
    if found is None:
        return False
    if isinstance(wanted, bool) or isinstance(found, bool):
        return text_of(found).lower() == text_of(wanted).lower()
    if isinstance(found, float) and isinstance(wanted, str) and DECIMAL_COMMA.fullmatch(wanted):
        return found == from_decimal_comma(wanted)
    if isinstance(found, Real) and isinstance(wanted, Real):
        return found == wanted
    return text_of(found) == text_of(wanted)


def text_of(value: object) -> str:
    try:
        return str(value)
    except ValueError:  # Python refuses to print an integer of thousands of digits
        return "a huge number"
