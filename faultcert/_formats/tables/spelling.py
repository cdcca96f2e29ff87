"""Names that may not be what they seem. A table declares no vertices, so a slip makes a new one."""

import re
import unicodedata
from collections.abc import Iterable

from faultcert._formats import patterns
from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source
from faultcert._formats.tables.rows import is_number

_ODD_NUMERAL = patterns.pattern(
    r"\0(?:[-+]?0[0-9]|\+|[-+]?[0-9]*+[.eE][-+]?[0-9]{0,30}+(?:[eE]|\0))"
)
_LONGEST_NUMERAL, _LONGEST_EXPONENT = 40, patterns.pattern(r"[eE][-+]?[0-9]{4}")


def check_comments(source: Source, records: Records) -> None:
    """A vertex whose name begins with # or % turns its own lines into comments."""
    if "#" not in source.text and "%" not in source.text:
        return
    if (
        not any(f"{gap}{mark}" in source.text for gap in " \t" for mark in "#%")
        and not source.known
    ):
        return
    names = source.known or set(records.ids)
    for mark in ("#", "%"):
        for word in re.finditer(rf"{mark}\S+", source.text) if mark in source.text else ():
            before = source.text[max(word.start() - 1, 0) : word.start()]
            if before in ("", "\n") and word[0] in names:
                raise source.error(
                    source.line_at(word.start()),
                    f"this is a comment, yet {shown(word[0])} is a vertex; put the name in double "
                    f"quotes, or a space after the {mark}",
                )


def note_twins(source: Source, records: Records) -> None:
    text = "\0".join(records.ids)
    if (folded := unicodedata.normalize("NFKC", text).casefold()) != text:
        keyed = zip(records.ids, folded.split("\0"), strict=False)
        _note_first_twins(source, keyed, "differ only in letter case or Unicode form")
    if _ODD_NUMERAL.search(f"\0{text}\0"):
        from decimal import Decimal

        numerals = ((name, Decimal(name)) for name in filter(_is_numeral, records.ids))
        _note_first_twins(source, numerals, "are the same number: names are text")


def _is_numeral(name: str) -> bool:
    is_modest = len(name) < _LONGEST_NUMERAL and not _LONGEST_EXPONENT.search(name)
    return is_modest and "," not in name and is_number(name)


def _note_first_twins(source: Source, keyed: Iterable[tuple[str, object]], likeness: str) -> None:
    first: dict[object, str] = {}
    for name, key in keyed:
        if (twin := first.setdefault(key, name)) != name:
            source.guess(
                None,
                f"{shown(twin)} and {shown(name)} are two vertices, though they {likeness}; "
                "--vertex-key id confirms that",
            )
            return
