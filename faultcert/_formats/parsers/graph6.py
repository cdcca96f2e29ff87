"""graph6 and sparse6, one graph a line.

networkx's readers are not used: they lose the order of the edges, and allocate whatever vertex
count a line declares.
"""

import re
from collections.abc import Iterator
from math import isqrt

from faultcert._formats.options import ReadOptions
from faultcert._formats.records import Details, Records, check_declared, chosen, numbered, shown
from faultcert._formats.source import Source

_LINE = re.compile(r"(?:>>(?:graph6|sparse6)<<)?(:?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
_HEADERS = (">>graph6<<", ">>sparse6<<")
_BITS = {63 + value: f"{value:06b}" for value in range(64)}


def is_graph(line: str) -> bool:
    """Whether a line is sparse6, or graph6 of just the right length, with clean padding."""
    if not (parts := _LINE.fullmatch(line)):
        return False
    if parts[1]:
        return True
    padding = 6 * len(parts[3]) - _pair_count(_size(parts[2]))
    return 0 <= padding < 6 and (ord(line[-1]) - 63) % (1 << padding) == 0


def parse(source: Source, options: ReadOptions) -> Records:
    found = re.finditer(r"^[ \t]*+([^#\s].*)", source.text, re.M)
    starts = [line.start(1) for line in found if line[1].strip() not in _HEADERS]
    if not starts:
        raise source.error(source.last_line(), "there is no graph; the file may be cut off")
    start = chosen(source, starts, options.index)
    line, stop = source.line_at(start), source.text.find("\n", start)
    text = source.text[start : stop if stop >= 0 else None].strip()
    if not (parts := _LINE.fullmatch(text)):
        raise source.error(line, f"expected a graph6 or sparse6 string, found {shown(text)}")
    size, bits = _size(parts[2]), parts[3].translate(_BITS)
    check_declared(source, line, size)
    if parts[1]:
        edges = _sparse(size, bits)
        if stop < 0:
            source.note(line, "the line has no end, and sparse6 cannot show whether it is cut off")
    else:
        needed = -(-_pair_count(size) // 6)
        if len(parts[3]) != needed:
            cause = "the file is cut off: " if len(parts[3]) < needed else ""
            problem = f"{size:,} vertices take {needed:,} characters, not {len(parts[3]):,}"
            raise source.error(line, cause + problem)
        check_declared(source, line, size, bits.count("1"))
        edges = _dense(size, bits)
    records = Records(numbered(source, line, size, 0), [], [])
    for u, v in edges:
        records.tails.append(u)
        records.heads.append(v)
    records.undirected = range(len(records.tails))
    records.samples = list
    records.details = lambda: Details(edge_lines=[line] * len(records.tails))
    records.format = "sparse6" if parts[1] else "graph6"
    return records


def _size(text: str) -> int:
    digits = text[2:] if len(text) == 8 else text[1:] if len(text) == 4 else text
    return int(digits.translate(_BITS), 2)


def _pair_count(size: int) -> int:
    return size * (size - 1) // 2


def _dense(size: int, bits: str) -> Iterator[tuple[int, int]]:
    """The bits are the upper triangle of the adjacency matrix, column by column."""
    for one in re.finditer("1", bits[: _pair_count(size)]):
        v = (1 + isqrt(1 + 8 * one.start())) // 2
        yield one.start() - _pair_count(v), v


def _sparse(size: int, bits: str) -> Iterator[tuple[int, int]]:
    """Each item is a bit that advances v, then a vertex: v jumps up to it, or is joined to it."""
    width, v = max(size - 1, 1).bit_length(), 0
    for start in range(0, len(bits) - width, width + 1):
        v += bits[start] == "1"
        u = int(bits[start + 1 : start + 1 + width], 2)
        if max(u, v) >= size:  # padding
            return
        if u > v:
            v = u
        else:
            yield u, v
