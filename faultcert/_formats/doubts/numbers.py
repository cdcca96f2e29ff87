"""Doubts about numbers that may mean something else: "no edge", or a position in a list."""

import math
import re
from collections.abc import Iterator

from faultcert._formats.doubts.reading import Doubt, Reading, where_not
from faultcert._formats.records import counted
from faultcert._formats.tables.names import is_measure
from faultcert._formats.values import number_in

# What programs take for infinity: a row of nines, or the largest value of an integer type.
_INFINITY = re.compile(r"9{3,}(\.9*)?|32767|65535|2147483647|4294967295")
# A stand-in for infinity must exceed any path's length, so it dwarfs the real weights.
_DWARFS = 20
# A few real entries may be 0, which is no edge in a matrix.
_NEARLY_COMPLETE = 0.9


def no_edge_values(reading: Reading) -> Iterator[Doubt]:
    """A matrix that has 9999 or -1 in its empty places reads as a complete graph."""
    records, size = reading.records, len(reading.names)
    if size < 3 or len(reading.edges) < _NEARLY_COMPLETE * math.comb(size, 2):
        return
    is_square = records.format in ("matrix", "mtx") or len(records.tails) >= size * (size - 1)
    for key, values in reading.values.items():
        is_alone = len(reading.values) == 1 and key.lower() not in ("id", "key")
        if is_measure(key) or is_alone or key == "column3":
            numbers = {text: n for text in values if (n := number_in(text)) is not None}
            for suspect in _suspects(numbers, is_square=is_square):
                texts = {text for text, number in numbers.items() if number == suspect}
                found = reading.records_with(key, texts)
                if rows := [r for r in found if records.tails[r] != records.heads[r]]:
                    yield Doubt(
                        "no-edge-values",
                        rows,
                        f"the graph is complete or nearly so, and {min(texts)[:40]} may mean no "
                        f"edge in {counted(len(rows), 'place')}, such as {reading.pair(rows[0])}",
                        f"give {where_not(key, min(texts))} to leave them out",
                    )


def _suspects(numbers: dict[str, float], *, is_square: bool) -> Iterator[float]:
    """A list names only the edges that exist, unless it `is_square` and has a row for each pair."""
    if not (ordered := sorted(set(numbers.values()))):
        return
    if ordered[0] < 0 and (len(ordered) == 1 or ordered[1] >= 0):
        yield ordered[0]
    if is_square and 0 in ordered and ordered[-1] > 0:
        yield 0
    largest, second = ordered[-1], max(ordered[:-1], default=0)
    is_infinite = largest == math.inf or _INFINITY.fullmatch(f"{largest:.12g}")
    if is_infinite or (is_square and second > 0 and (largest == 99 or largest >= _DWARFS * second)):
        yield largest


def ids_or_positions(reading: Reading) -> Iterator[Doubt]:
    if reading.records.may_have_positions:
        yield Doubt(
            "edge-ends",
            range(len(reading.records.tails)),
            "the ends of the edges are read as ids, though they could be positions in the list of "
            "nodes, which gives another graph",
            "give --edge-ends position if they are",
        )
