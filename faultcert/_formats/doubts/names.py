"""Doubts about what the names stand for: no device, half of one, or two of them."""

import re
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Sequence

from faultcert._formats.doubts.reading import Doubt, Reading, where_not
from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source
from faultcert._formats.tables.cables import place_columns, sided_columns
from faultcert._formats.tables.rows import is_number

_EXCEL_ERROR = re.compile(r"#(?:N/A|(?:REF|VALUE|DIV/0|NULL|NUM|SPILL|CALC)!|NAME\?)")
_NO_NAME = (
    r"[-?*_.\u2010-\u2015\u2212]+|n/[ac]|n\.a\.?|\\n|none|null|nil|nan|undefined|unknown|unk"
    r"|tb[acd]|todo|to be \w+|un(?:used|connected|assigned|patched|specified)|disconnected"
    r"|(?:not|no)[ _-](?:lldp |cdp )?(?:advertised|connect\w*|available|applicable|used?|in use"
    r"|set|found|known|received|assigned|patched|neighbou?r|device|peer|link|name|cable)"
    r"|0\.0\.0\.0|(?:00[:-]){5}00|(?:ff[:-]){5}ff|(?i:" + _EXCEL_ERROR.pattern + ")"
)
# These can be real, as NA is for North America. They count in a cable list, or in one
# of a table's endpoint columns alone.
_PERHAPS_NO_NAME = r"\?|na|nc|spare|free|open|empty|blank|reserved|future|vacant|missing"
_PLACEHOLDER = re.compile(
    rf"\0[-(<\[* ]{{0,4}}(?:{_PERHAPS_NO_NAME}|({_NO_NAME}))[-)>\]* ]{{0,4}}(?=\0)"
)
_LOOKALIKES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-") | dict(
    zip(map(ord, "\u0430\u0441\u0435\u043e\u0440\u0445\u0443"), "aceopxy", strict=True)  # Cyrillic
)
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")  # in text that was captured from a terminal
_PART = re.compile(r"0*([0-9]+)|([^-_ 0-9]+)")
# CDP puts a serial number after the name, and an absolute domain name ends in a dot.
_SUFFIX = re.compile(r"\.(?=[a-z][\w.-]*\Z|\Z)|\((?=\w{8,}\)\Z)", re.I)
_ODD_NUMERAL = re.compile(r"\0(?:[-+]?0[0-9]|\+|[-+]?[0-9]*+[.eE][-+]?[0-9]{0,30}+(?:[eE]|\0))")
# Decimal would spend long on more digits than these, and no such name is meant as a number.
_LONGEST_NUMERAL, _LONG_EXPONENT = 40, re.compile(r"[eE][-+]?[0-9]{4}")
_LONGEST_DOMAIN_NAME = 253  # the limit of DNS


def is_placeholder(name: str) -> bool:
    return not name.strip() or _PLACEHOLDER.match(f"\0{name.casefold()}\0") is not None


def refuse_error_cells(source: Source, records: Records) -> None:
    """In a workbook, `#N/A` is a formula that failed. In a text it is only a placeholder."""
    for vertex, name in enumerate(records.ids) if source.workbook else ():
        if _EXCEL_ERROR.fullmatch(name):
            problem = f"an endpoint is the Excel error {name}; mend the cell, or delete its row"
            raise source.error(records.vertex_line(vertex), problem)


def _joined(reading: Reading) -> str:
    """All names between NULs, since one search of a long text is far quicker than many."""
    text = "\0".join(reading.names)
    if text.count("\0") >= len(reading.names):  # JSON can put one into a name
        text = "\0".join(name.replace("\0", "\ufffd") for name in reading.names)
    return f"\0{text}\0"


def placeholders(reading: Reading) -> Iterator[Doubt]:
    """A word for "nothing here" joins every device that has an unused port."""
    records, text = reading.records, _joined(reading).casefold()
    if text.replace("\0", "").isdigit():
        return
    vertex = offset = 0
    for found in list(_PLACEHOLDER.finditer(text))[:20]:  # each costs a pass over the records
        vertex, offset = vertex + text.count("\0", offset, found.start()), found.start()
        is_tail, is_head = vertex in records.tails, vertex in records.heads
        rows = reading.records_at(vertex)
        is_hub = len(rows) > 1 and bool(records.ports or (records.columns and is_tail != is_head))
        if rows and (found[1] or is_hub):
            titles = records.header if len(records.header) == 2 else ("source", "target")
            keys = [key for key, is_at in zip(titles, (is_tail, is_head), strict=True) if is_at]
            yield Doubt(
                "placeholders",
                rows,
                f"{reading.name(vertex)} is read as a vertex, though it may stand for no device",
                f"give {' '.join(where_not(key, records.ids[vertex]) for key in keys)} to leave "
                "those links out",
            )


def aliases(reading: Reading) -> Iterator[Doubt]:
    """Two names for one device split it into two vertices, which fail one at a time."""
    names, text = reading.names, _joined(reading)
    twins: list[tuple[tuple[int, int] | None, str]] = []
    if not text.isascii() or not text.replace("\0", "").isprintable() or " " in text:
        twins.append((_first_twins(map(_as_shown, names)), "look the same"))
    if "." in text or "(" in text:
        twins.append((_name_and_longer_form(reading), "differ only in a domain or a suffix"))
    # `--vertex-key id` says that names are to be taken to the letter.
    if reading.options.vertex_key != "id" and not reading.records.has_literal_names:
        if (folded := _folded(text)) != text:
            keys = folded.split("\0")[1:-1]
            if not reading.records.columns:  # outside tables, codes such as FI and Fi are meant
                keys = [
                    key if len(key) > 2 else name for key, name in zip(keys, names, strict=True)
                ]
            twins.append((_first_twins(keys), "differ only in letter case or Unicode form"))
        if _ODD_NUMERAL.search(text):
            twins.append((_first_twins(_as_numbers(names)), "are the same number"))
        if reading.records.ports:  # people type a device's name, but `AB-1` and `AB1` are two genes
            parts = (tuple(_PART.findall(name.casefold())) or name for name in names)
            twins.append((_first_twins(parts), "differ only in punctuation or leading zeros"))
    for pair, likeness in twins:
        if pair:
            yield Doubt(
                "aliases",
                [row for vertex in pair for row in reading.records_at(vertex)[:1]],
                f"{' and '.join(map(reading.name, pair))} are two vertices, though they {likeness}",
                "spell the name in one way",
            )
            return


def _first_twins(keys: Iterable[Hashable]) -> tuple[int, int] | None:
    first: dict[Hashable, int] = {}
    for vertex, key in enumerate(keys):
        if (twin := first.setdefault(key, vertex)) != vertex:
            return twin, vertex
    return None


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def _as_shown(name: str) -> str:
    """Without what the eye misses: characters of no width, lookalikes, and extra spaces."""
    if not (name.isascii() and name.isprintable()):
        name = _COLOUR_CODE.sub("", name)
        visible = (c for c in name if c.isspace() or unicodedata.category(c) not in ("Cf", "Cc"))
        name = "".join(visible).translate(_LOOKALIKES)
    return " ".join(name.split())


def _as_numbers(names: Iterable[str]) -> Iterator[Hashable]:
    from decimal import Decimal

    for name in names:
        is_modest = len(name) < _LONGEST_NUMERAL and not _LONG_EXPONENT.search(name)
        yield Decimal(name) if is_modest and "," not in name and is_number(name) else name


def _name_and_longer_form(reading: Reading) -> tuple[int, int] | None:
    """`b` and `b.example.net`, but not `b.ams` and `b.fra`, nor `10.0.0.1` and `10.0.0.1.5`."""
    index: dict[str, int] = {}
    for vertex, name in enumerate(reading.names):
        for suffix in _SUFFIX.finditer(name) if len(name) <= _LONGEST_DOMAIN_NAME else ():
            index = index or {other.casefold(): v for v, other in enumerate(reading.names)}
            if (short := index.get(name[: suffix.start()].casefold())) is not None:
                return short, vertex
    return None


def shared_names(reading: Reading) -> Iterator[Doubt]:
    """One name at two sites makes one vertex of two devices, and so joins the sites."""
    records, keys = reading.records, list(reading.values)
    for near, far in ((keys[i], keys[j]) for i, j in place_columns(keys)):
        if len(reading.values[near] | reading.values[far]) < 2:
            continue
        if (1, 0) in sided_columns(records.header):  # --columns named the far end first
            near, far = far, near
        if clash := _first_in_two_places(records, reading.column(near), reading.column(far)):
            vertex, rows, places = clash
            yield Doubt(
                "shared-names",
                rows,
                f"{reading.name(vertex)} is read as one vertex, though {shown(near)} and "
                f"{shown(far)} put it in {' and in '.join(map(shown, places))}",
                "give each device a name of its own",
            )
            return


def _first_in_two_places(
    records: Records, near: Sequence[str], far: Sequence[str]
) -> tuple[int, tuple[int, int], tuple[str, str]] | None:
    """The vertex, two of its records, and where they put it."""
    known = {text: {text.casefold()} for text in {*near, *far} if not is_placeholder(text)}
    seen: dict[int, tuple[set[str], int]] = {}
    for record, (u, v, p, q) in enumerate(
        zip(records.tails, records.heads, near, far, strict=True)
    ):
        at_tail, at_head = known.get(p), known.get(q)
        if record in records.undirected:  # its writer may have turned the edge round
            at_tail = at_head = at_tail and at_head and at_tail | at_head
        for vertex, here in ((u, at_tail), (v, at_head)):
            if here and (earlier := seen.setdefault(vertex, (here, record)))[0] is not here:
                there, first = earlier
                if there.isdisjoint(here):
                    return vertex, (first, record), (min(there), min(here))
                seen[vertex] = there & here, first
    return None
