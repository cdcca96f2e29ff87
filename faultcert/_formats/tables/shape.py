"""Check that a table has one shape of row from top to bottom, lone names and attributes aside.

Rows at the top or the bottom that are unlike the rest may be counts, a title or another section.
"""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice, takewhile
from typing import NamedTuple

from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source
from faultcert._formats.tables.cables import device_columns
from faultcert._formats.tables.layout import Layout
from faultcert._formats.tables.names import endpoint_pairs
from faultcert._formats.tables.rows import Kind, Row, kind_of, rows
from faultcert._model.errors import InputError

_MOST_TOP_ROWS = 30  # a longer run of odd rows is a section, which has its own check
_MOST_COUNTS = 3  # lines that count vertices, edges and one more thing, such as switches
_ROWS_COMPARED = 200  # enough to show the usual shape, at a cost that does not grow with the file
_FEW_EDGES = 5  # below this, rows often add up by chance
_VERTEX_WORDS = r"(?:nodes?|vertex|vertices|routers?|switch(?:es)?|sites?|bus(?:es)?|points?)"
_EDGE_WORDS = r"(?:edges?|links?|arcs?|connections?|cables?|branch(?:es)?)"
HEADING = re.compile(
    rf"\W*(?:{_VERTEX_WORDS}|{_EDGE_WORDS}|demands?|traffic|eof|end)(?:_?(?:list|section))?\W*"
    r"|\[.*\]|<.*>|.*=.*|.*:|[-=*_~]{3,}",
    re.I,
)
_VERTEX_COMMENT = re.compile(rf"^\W*{_VERTEX_WORDS}\b[^\d\n]*$", re.I | re.M)
_EDGE_COMMENT = re.compile(rf"^\W*{_EDGE_WORDS}\b[^\d\n]*$|^#$", re.I | re.M)
_SNAP_COUNTS = re.compile(r"^#\s*Nodes:\s*\d+,?\s+Edges:\s*(\d{1,18})\b", re.M | re.I)
_COUNT = re.compile(r"(?:^|=)(0|[1-9][0-9]{0,11})[,;]?$")


class _Shape(NamedTuple):
    width: int
    ends: tuple[Kind, ...]


@dataclass(eq=False, repr=False)
class Table:
    """What was read. `lone` has the rows with one name, each with the number of edges above it.

    `is_described` says that the user has named its format or its columns.
    """

    source: Source
    layout: Layout
    records: Records
    lone: list[tuple[Row, int]]
    is_described: bool

    @property
    def is_titled(self) -> bool:
        """Whether its header says which columns hold the endpoints."""
        titles = self.layout.header.cells if self.layout.header else []
        return bool(endpoint_pairs(titles) or device_columns(titles))

    @property
    def remedy(self) -> str:
        """What to do if the odd row is an edge or a vertex after all."""
        if self.is_titled:
            return "put the row's first name in quotes if it is a vertex"
        return "give --header no if every row is an edge or a vertex"

    def ends(self, row: Row) -> list[str]:
        cells = row.cells
        if row.filled <= 1:
            return cells[:1]
        return ["".join(cells[column : column + 1]) for column in self.layout.columns]

    def is_edge(self, row: Row) -> bool:
        return row.filled > 1 and "" not in self.ends(row)

    def shape(self, row: Row) -> _Shape:
        return _Shape(len(row.cells), tuple(map(kind_of, self.ends(row))))

    def usual_shape(self, found: Sequence[Row]) -> _Shape:
        return Counter(map(self.shape, found[:_ROWS_COMPARED])).most_common(1)[0][0]

    def names(self, start: int, stop: int | None = None) -> set[str]:
        """The endpoints of these edge records."""
        records = self.records
        return {records.ids[v] for v in {*records.tails[start:stop], *records.heads[start:stop]}}

    def refusal(self, row: Row, what: str, first_edge: Row | None) -> InputError:
        advice = "leave only the edges in the file"
        if first_edge is not None:
            advice = f"give --skip {first_edge.line - 1} to start at the edges"
        return self.source.error(row.line, f"this looks like {what}; {advice}, or {self.remedy}")


def check_shape(table: Table) -> None:
    if not table.records.tails:
        return
    if table.source.known is not None and _is_plain_certificate(table):
        _note_counts_in_certificate(table)
        return
    if not table.is_titled:
        _check_for_vertex_section(table)
    _check_bottom(table)
    if not table.is_titled:
        _check_top(table)
    _check_headings(table)


def _is_plain_certificate(table: Table) -> bool:
    """Whether it holds only pairs of the graph's vertices, so that its shape needs no check."""
    known, sample = table.source.known or (), table.layout.sample
    return all(len(row.cells) <= 2 and all(c in known for c in row.cells) for row in sample)


def _note_counts_in_certificate(table: Table) -> None:
    """A certificate may begin with a count line, which has the graph's edges or its own."""
    first, records = table.layout.sample[0], table.records
    if table.layout.header is None and len(numbers := _whole_numbers(first)) == 2:
        vertices, edges = len(table.source.known or ()), len(records.tails) - 1
        if any(n == vertices and m >= edges > 0 for n, m in (numbers, numbers[::-1])):
            records.may_have_counts = True
            table.source.guess(
                first.line,
                "read as an edge, though it could be the counts of vertices and edges; give "
                "--certificate-header yes or no",
            )


def _whole_numbers(row: Row) -> list[int]:
    return [int(digits) for cell in row.cells[:9] for digits in _COUNT.findall(cell)]


def _check_top(table: Table) -> None:
    """Check that any rows above the first one of the usual shape are edges or vertices."""
    sample = table.layout.sample
    if not (edges := [row for row in sample[:_ROWS_COMPARED] if row.filled > 1]):
        return
    usual = table.usual_shape(edges[len(edges) // 2 :])
    top = list(takewhile(lambda row: table.shape(row) != usual, sample[: _MOST_TOP_ROWS + 1]))
    if 0 < len(top) <= _MOST_TOP_ROWS:
        _check_odd_rows(table, top, usual)
    if table.layout.header is None and sample[0].filled > 1:
        _check_first_row(table)


def _check_odd_rows(table: Table, top: list[Row], usual: _Shape) -> None:
    below = table.layout.sample[len(top) :]
    start = sum(row.filled > 1 for row in top)
    names, edges = table.names(start), len(table.records.tails) - start
    shapes = set(map(table.shape, below[:_ROWS_COMPARED]))
    lone = [row for row in top if row.filled == 1]
    for row in top:
        shape, numbers = table.shape(row), _whole_numbers(row)
        is_stranger = names.isdisjoint(table.ends(row))
        if row.filled == 1:
            lists_vertices = len(lone) > _MOST_COUNTS or len(table.lone) > len(lone)
            odd = not lists_vertices and _is_lone_count(table, row, names, edges)
            what = "a count above the edges"
            if is_stranger and not numbers and Kind.WORD not in usual.ends:
                odd, what = HEADING.fullmatch(row.cells[0]) is not None, "a title or a setting"
        elif shape in shapes:
            continue
        elif numbers and (len(numbers) == len(row.cells) or row.cells[0] not in names):
            is_enough = edges > 1 or edges in numbers
            odd = is_enough and max(numbers) >= min(len(names), edges)
            is_narrow = len(numbers) == len(row.cells) and shape.width != usual.width
            odd &= is_narrow or {each.ends for each in shapes} == {usual.ends} != {shape.ends}
            what = "counts above the edges"
        else:
            odd = is_stranger and edges > 1 and all(shape.ends != each.ends for each in shapes)
            odd &= table.source.known is None  # which would name the unknown vertex
            what = "a title or a header"
        if odd:
            raise table.refusal(row, what, below[0])


def _is_lone_count(table: Table, row: Row, names: set[str], edges: int) -> bool:
    if not (numbers := _whole_numbers(row)):
        return False
    most = max(_highest(names) + 1, len(names)) + max(2, len(names) // 4)  # some may be isolated
    if numbers[0] in (edges, edges / 2) or len(names) <= numbers[0] <= most:
        return numbers[0] > 0
    if numbers[0] > most:
        table.source.guess(
            row.line, "read as a vertex; --header yes skips it as a count, and no confirms it"
        )
    return False


def _check_first_row(table: Table) -> None:
    """A line with the numbers of vertices and edges can have the very shape of an edge."""
    first, *rest = table.layout.sample
    records, numbers = table.records, _whole_numbers(first)
    if len(numbers) != len(first.cells) or not rest:
        return
    edges = len(records.tails) - 1
    for n, m in ((numbers[0], numbers[1]), (numbers[0], numbers[-1]), (numbers[1], numbers[0])):
        if not edges or edges not in (m, 2 * m) or len(records.ids) > n + 2:
            continue
        names = table.names(1)
        fits = len(names) == n or max(_highest(names), len(names)) <= n
        if n != numbers[0]:  # the rarer order needs more to show for it
            fits &= len(names) == n > 2
        if fits and (edges == m or _is_mirrored(records)):
            # Two numbers often fit loosely by chance, and so do three above a few edges.
            is_exact = (numbers[0], m) == (len(names), edges)
            is_exact |= len(numbers) > 2 and edges >= _FEW_EDGES
            if is_exact and (not table.is_described or edges >= _FEW_EDGES):
                raise table.refusal(first, "the counts of vertices and edges", rest[0])
            advice = "give --header yes if it has the counts of vertices and edges, or no"
            table.source.guess(first.line, f"read as an edge; {advice} to confirm")
            return


def _highest(names: set[str]) -> int:
    return max((int(name) for name in names if name.isdecimal() and len(name) < 13), default=0)


def _is_mirrored(records: Records) -> bool:
    arcs = set(zip(records.tails[1:], records.heads[1:], strict=True))
    return all((v, u) in arcs for u, v in arcs)


def _check_for_vertex_section(table: Table) -> None:
    """Refuse rows that begin with each vertex once, above rows between those vertices."""
    records = table.records
    for start in range(min(_MOST_COUNTS, len(records.tails))):  # counts may stand above them
        listed: set[int] = set()
        for tail in islice(records.tails, start, None):
            if tail in listed:
                break
            listed.add(tail)
        cut = start + len(listed)
        rest = (v for ends in (records.tails, records.heads) for v in islice(ends, cut, None))
        if len(listed) > 1 and cut < len(records.tails) and all(v in listed for v in rest):
            _check_cut(table, start, cut)


def _check_cut(table: Table, start: int, cut: int) -> None:
    source, layout = table.source, table.layout
    every = rows(source, layout.delimiter, layout.start, layout.line)
    found = list(islice((row for row in every if row.filled > 1), cut + _ROWS_COMPARED))
    above, below = found[start:cut], found[cut:]
    if not below:
        return
    listed = table.records.tails[start:cut]
    if 2 * len(table.names(cut)) < len(listed) or len(above) < 2:
        return
    joined = set(listed).intersection(table.records.heads[start:cut])
    describes = 2 * len(joined) < len(listed)
    gap = source.text[above[-1].end : below[0].start]
    is_announced = bool(endpoint_pairs(above[-1].cells)) or (
        _EDGE_COMMENT.search(gap) is not None
        and (gap.strip() == "#" or bool(_VERTEX_COMMENT.search(source.text, 0, above[0].start)))
    )
    if not joined and _is_counted(table, above, len(table.records.tails) - cut):
        is_announced = True
    upper, lower = ({*map(table.shape, part[:_ROWS_COMPARED])} for part in (above, below))
    is_unlike = upper.isdisjoint(lower) and len(upper) <= 2 and len(lower) == 1
    if (describes and is_announced) or (is_unlike and (describes or len(above) > 2)):
        raise table.refusal(above[0], "a section of vertices, above one of edges", below[0])


def _is_counted(table: Table, vertices: list[Row], edges: int) -> bool:
    """Whether the file begins with the number of these vertices, alone or before the edges'."""
    top = [row for row in table.layout.sample[: _MOST_COUNTS + 1] if row.line < vertices[0].line]
    if len(top) > (_MOST_COUNTS if all(row.filled == 1 for row in top) else 1):
        return False
    if any(len(_whole_numbers(row)) < row.filled for row in top):
        return False
    numbers = [number for row in top for number in _whole_numbers(row)]
    is_uniform = len({table.shape(row) for row in vertices[:_ROWS_COMPARED]}) == 1
    return is_uniform and numbers[:1] == [len(vertices)] and edges in (numbers[1:] or [edges])


def _check_headings(table: Table) -> None:
    """Refuse a lone word such as `links` or `[nodes]` that no edge has."""
    headings = [
        (row, above)
        for row, above in table.lone
        if HEADING.fullmatch(text := table.source.text[row.start : row.end].strip())
        and not (text[0] == '"' and table.is_titled)
    ]
    names = table.names(0) if headings else set()
    if not (headings := [(row, above) for row, above in headings if row.cells[0] not in names]):
        return
    (row, above_first), (last, above) = headings[0], headings[-1]
    if above_first == len(table.records.tails) and (len(headings) == 1 or table.is_titled):
        table.source.guess(row.line, f"read {shown(row.cells[0])} as a vertex; {table.remedy}")
        return
    after = rows(table.source, table.layout.delimiter, last.end, last.line + 1)
    leads_to_edges = not above or re.search(_EDGE_WORDS, last.cells[0], re.I)
    first_edge = next(after, None) if leads_to_edges else None
    raise table.refusal(row, "the heading of a section, or a setting", first_edge)


def _check_bottom(table: Table) -> None:
    """Refuse a total, or a section that describes the vertices, under the edges."""
    source, layout, records = table.source, table.layout, table.records
    start = max(layout.start, source.text.rfind("\n", 0, max(0, len(source.text) - 2_000)) + 1)
    if source.text.find('"', start) >= 0 or len(records.tails) < 3:
        return
    found = list(filter(table.is_edge, rows(source, layout.delimiter, start)))
    if not found or not (edges := list(filter(table.is_edge, layout.sample))):
        return
    end = found[-1].cells
    if set(end) in ({"0"}, {"-1"}) and end[0] not in table.names(0, -1):
        raise table.refusal(found[-1]._replace(line=source.last_line()), "a mark for the end", None)
    usual, last = table.usual_shape(edges[:2]), table.shape(found[-1])
    if last.ends == usual.ends:
        return
    odd = list(takewhile(lambda row: table.shape(row) == last, reversed(found)))
    first = odd[-1]._replace(line=source.line_at(odd[-1].start))
    above = len(records.tails) - len(odd)
    names, firsts = table.names(0, above), {table.ends(row)[0] for row in odd}
    words = {cell for cell in table.ends(first) if kind_of(cell) is Kind.WORD}
    totals = {above, len(names)}.intersection(_whole_numbers(first))
    if len(odd) <= 2 and totals and words and names.isdisjoint(words):
        raise table.refusal(first, "a total below the edges", None)
    is_unlike = last.width != usual.width or last.ends[1] is Kind.DECIMAL
    covers = len(odd) == len(found) or firsts >= names
    if is_unlike and covers and len(firsts) == len(odd) > 1:
        raise table.refusal(first, "a section of vertices, below the edges", None)


def check_declared_edges(source: Source, layout: Layout, records: Records) -> None:
    """Hold the file to the edge count in a SNAP comment."""
    counts = _SNAP_COUNTS.search(source.text, 0, layout.start)
    if counts and len(records.tails) < int(counts[1]):
        problem = (
            f"line {source.line_at(counts.start())} declares {int(counts[1]):,} edges, but there "
            f"are {len(records.tails):,}"
        )
        if source.known is None or not source.text.endswith("\n"):
            raise source.error(
                source.last_line(),
                f"the file is cut off: {problem}; if it is whole, correct that comment",
            )
        source.note(None, problem)  # a certificate is often the graph's file less some lines
