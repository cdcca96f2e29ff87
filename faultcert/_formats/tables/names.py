"""Column names that mark the two ends of an edge."""

import re
from collections.abc import Sequence

Columns = tuple[int, int]

_ENDS = (
    *(("source", end) for end in ("target", "destination", "dest")),
    *(("src", end) for end in ("dst", "dest", "tgt", "trg", "target", "destination")),
    *(("origin", end) for end in ("destination", "dest")),
    ("orig", "dest"),
    ("from", "to"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("origen", "destino"),
)
_NOUN = re.compile(
    r"(node|vertex|bus|router|switch|host|device|site|station|stop|airport|city|user|as|ip)?"
    r"(id|name|label|code|index)?"
)
_LIKELY_ENDS = (
    *_ENDS,
    *(("u", "v"), ("i", "j"), ("start", "end"), ("tail", "head"), ("head", "tail")),
    *(("parent", "child"), ("left", "right"), ("first", "second"), ("sender", "receiver")),
)
_SUFFIXES = (("1", "2"), ("0", "1"), ("a", "b"), ("a", "z"), ("u", "v"), ("i", "j"))


def _plain(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def _rests(name: str, ends: tuple[str, str]) -> list[tuple[str, str]]:
    """If `name` holds the first of `ends`: the rest of it, and the name of its partner."""
    first, second = ends
    found = []
    if name.startswith(first):
        found.append((name[len(first) :], second + name[len(first) :]))
    if name.endswith(first) and name != first:
        found.append((name[: -len(first)], name[: -len(first)] + second))
    return found


def endpoint_pairs(cells: Sequence[str]) -> list[Columns]:
    """The best pairs such as source/target or FromNodeId/ToNodeId. One pair is evident."""
    names = [_plain(cell) for cell in cells[:200]]
    ranked: dict[tuple[bool, bool], list[Columns]] = {}
    for first, name in enumerate(names):
        for ends in _ENDS:
            for rest, partner in _rests(name, ends) if ends[0] in name else ():
                for second, other in enumerate(names):
                    if other == partner and _NOUN.fullmatch(rest):
                        rank = (bool(rest), ends != _ENDS[0])
                        ranked.setdefault(rank, []).append((first, second))
    return ranked[min(ranked)] if ranked else []


def may_be_endpoints(first: str, second: str) -> bool:
    """Names such as node1/node2 or u/v, which head columns but could be vertices as well."""
    first, second = _plain(first), _plain(second)
    if first[:-1].isalpha() and first[:-1] == second[:-1]:
        return (first[-1], second[-1]) in _SUFFIXES
    return any(
        partner == second and (not rest or rest.isalpha()) and (not rest or len(ends[0]) > 1)
        for ends in _LIKELY_ENDS
        for rest, partner in _rests(first, ends)
    )


def is_end(cell: str) -> bool:
    return any(_plain(cell) in ends for ends in _ENDS)


def is_measure(cell: str) -> bool:
    return _plain(cell) in ("weight", "cost", "length", "distance", "capacity", "count", "value")


def position_of(column: str, cells: Sequence[str]) -> int | None:
    """Where the user's column is in this row: a position from 1, or a name in any letter case."""
    if is_position(column):
        return int(column) - 1
    for fold in (str, str.casefold):
        found = [place for place, cell in enumerate(cells) if fold(cell) == fold(column)]
        if len(found) == 1:
            return found[0]
    return None


def is_position(column: str) -> bool:
    return re.fullmatch(r"[1-9][0-9]{0,5}", column) is not None
