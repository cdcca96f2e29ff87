"""Rows that make a square of entries, with or without labels."""

from typing import NamedTuple

from faultcert._formats.tables.rows import Row, is_number
from faultcert._formats.values import exact_float

_NO_EDGE = frozenset(("0", "", "-", ".", "inf", "+inf", "infinity", "na", "nan", "false"))


class Frame(NamedTuple):
    """A matrix's rows of entries, and the labels above them and beside them, if any."""

    body: list[Row]
    above: list[str]
    beside: list[str]


def entry(cell: str) -> float | None:
    """None if the cell is no entry of a matrix."""
    if (word := cell.lower()) in _NO_EDGE:
        return 0
    if word in ("1", "true", "x"):
        return 1
    return exact_float(cell.replace(",", ".")) if is_number(cell) else None


def frames(found: list[Row], *, is_whole: bool = True) -> list[Frame]:
    """Each way in which the rows make a square. If not `is_whole`, more rows follow these."""
    if len(found) > 1 and found[0].filled == 1 and found[0].cells[0].isdigit():
        stated = found[0].cells[0]  # a line with the number of vertices
        if counted := [f for f in frames(found[1:], is_whole=is_whole) if _size(f) == stated]:
            return counted
    squares = []
    for has_header, has_labels in ((False, False), (True, True), (True, False), (False, True)):
        body = found[has_header:]
        size = len(body[0].cells) - has_labels if body else 0
        if not size or (len(body) != size if is_whole else len(body) > size):
            continue
        if any(len(row.cells) != size + has_labels for row in body):
            continue
        above = found[0].cells[-size:] if has_header else []
        if has_header and len(found[0].cells) not in (size, size + has_labels):
            continue
        beside = [row.cells[0] for row in body] if has_labels else []
        if any("" in labels or len(set(labels)) < len(labels) for labels in (above, beside)):
            continue
        if has_labels:
            body = [row._replace(cells=row.cells[1:]) for row in body]
        squares.append(Frame(body, above, beside))
    return squares


def _size(frame: Frame) -> str:
    return str(len(frame.body[0].cells))
