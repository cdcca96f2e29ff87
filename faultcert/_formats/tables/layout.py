"""Find a table's header, if it has one, and its two endpoint columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from faultcert._formats.options import ReadOptions
from faultcert._formats.ports import looks_like_port
from faultcert._formats.records import shown
from faultcert._formats.source import Source
from faultcert._formats.tables import other_readings
from faultcert._formats.tables.cables import device_columns, port_columns
from faultcert._formats.tables.delimiters import TITLE_ROWS, find_delimiter
from faultcert._formats.tables.names import (
    Columns,
    endpoint_pairs,
    is_end,
    is_measure,
    is_position,
    may_be_endpoints,
    position_of,
)
from faultcert._formats.tables.rows import Row, is_number, rows, unclear_columns

PLAIN_MARK = "# plain edge list: no header\n"
"""A first line that turns all inference off. It is written where names would mislead."""

_SAMPLE_ROWS = 1000  # a layout shows in the first rows, and its cost must not grow with the file
_HEADER_OR_EDGE = "this row could be a header or an edge: give --header yes or --header no"
# A line such as the one under the header of a Markdown table.
_RULE = re.compile(r"[|: ]*+(?:-{3,}+[-+|:,;\s]*+)")
_EXCEL_SEPARATOR = re.compile(r'"?sep=([^"\n])"?\n', re.I)


@dataclass(eq=False, repr=False)
class Layout:
    """The data begin at offset `start`, on line `line`. `sample` holds their first rows.

    `stated` says that the columns were given. `ports` are the columns with the two ends' ports.
    """

    delimiter: str | None
    columns: Columns = (0, 1)
    header: Row | None = None
    start: int = 0
    line: int = 1
    stated: bool = False
    sample: list[Row] = field(default_factory=list)
    ports: Columns | None = None


def find_layout(source: Source, options: ReadOptions) -> Layout:
    if source.text.startswith(PLAIN_MARK):
        return Layout(None, stated=True)
    if (excel := _EXCEL_SEPARATOR.match(source.text)) and options.delimiter in (None, excel[1]):
        layout = Layout(excel[1], start=excel.end(), line=2)
    else:
        layout = Layout(find_delimiter(source, options))
    layout.stated = options.columns is not None
    if options.columns and all(map(is_position, options.columns)):
        layout.columns = (int(options.columns[0]) - 1, int(options.columns[1]) - 1)
    found = rows(source, layout.delimiter, layout.start, layout.line)
    layout.sample = list(islice(found, _SAMPLE_ROWS))
    if layout.sample:
        layout.start, layout.line = layout.sample[0].start, layout.sample[0].line
        if not layout.stated:
            is_whole = len(layout.sample) < _SAMPLE_ROWS
            other_readings.check_not_a_matrix(source, layout.sample, is_whole=is_whole)
        _Finder(source, options, layout).settle()
        layout.ports = _ports(source, options, layout)
    return layout


def _ports(source: Source, options: ReadOptions, layout: Layout) -> Columns | None:
    titles = layout.header.cells if layout.header else []
    if options.port_columns:
        first, second = (position_of(column, titles) for column in options.port_columns)
        width = max(len(row.cells) for row in (layout.header, *layout.sample) if row)
        if first is None or second is None or max(first, second) >= width:
            names = " and ".join(map(shown, options.port_columns))
            raise source.error(layout.line, f"--port-columns: there are no columns {names}")
        if len({first, second, *layout.columns}) < 4:
            raise source.error(layout.line, "--port-columns must differ from the endpoint columns")
        return first, second
    if titles:
        return port_columns(titles, layout.columns)
    others = [column for column in range(4) if column not in layout.columns]
    edges = (row.cells for row in layout.sample if row.filled > 1)
    if len(others) == 2 and all(
        len(cells) > 3 and all(looks_like_port(cells[c]) for c in others) for cells in edges
    ):
        first, second = others
        return (first, second) if layout.columns[0] < layout.columns[1] else (second, first)
    return None


@dataclass(eq=False, repr=False)
class _Finder:
    source: Source
    options: ReadOptions
    layout: Layout

    def settle(self) -> None:
        layout, columns = self.layout, self.options.columns
        if columns and not all(map(is_position, columns)):
            header = self._named_header(columns)
        elif self.options.header is False:
            return
        elif found := self._evident_header() or self._cable_header() or self._other_header():
            header = found
            if not columns:
                layout.columns = self._endpoints(header)
        else:
            return
        layout.header = header
        if titles := [row for row in layout.sample if row.line < header.line]:
            self.source.note(titles[0].line, f"skipped the title above line {header.line}'s header")
        if self._has_row_names(header):
            layout.header = header._replace(cells=["", *header.cells])
        layout.sample = [row for row in layout.sample if row.line > header.line]
        is_ruled = any(_is_rule(self.source, row) for row in layout.sample[:1])
        end = layout.sample.pop(0).end if is_ruled else header.end
        layout.start, layout.line = end, self.source.line_at(end)

    def _candidates(self) -> list[Row]:
        """The first rows, and then the comment above them if it has a cell for each column."""
        text, first = self.source.text, self.layout.sample[0]
        candidates = self.layout.sample[:TITLE_ROWS]
        start = text.rfind("\n", 0, max(first.start - 1, 0)) + 1
        comment = text[start : first.start]
        cells = [cell.strip() for cell in comment.lstrip("#% ").split(self.layout.delimiter)]
        if comment.startswith(("#", "%")) and len(cells) == len(first.cells):
            candidates.append(Row(first.line - 1, start, first.start, cells))
        return candidates

    def _named_header(self, columns: tuple[str, str]) -> Row:
        for row in self._candidates() if self.options.header is not False else ():
            first, second = (position_of(column, row.cells) for column in columns)
            if first is not None and second is not None and first != second:
                self.layout.columns = (first, second)
                return row
        sample = self.layout.sample
        row = next((row for row in sample[:2] if endpoint_pairs(row.cells)), sample[0])
        names = " and ".join(map(shown, columns))
        raise unclear_columns(self.source, row, f"no header has both of the columns {names}")

    def _evident_header(self) -> Row | None:
        """A row with names such as source and target, under nothing that could be an edge."""
        sample = self.layout.sample
        for row in self._candidates():
            if not (pairs := endpoint_pairs(row.cells)) or self._is_prose(row, max(pairs[0])):
                continue
            titles = [above for above in sample if above.line < row.line and above.filled > 1]
            if any(self._are_vertices(title.cells[:2], title) for title in titles):
                return None
            names = [row.cells[column] for column in pairs[0]]
            is_list, is_comment = self.layout.delimiter is None, row.line < sample[0].line
            if is_list and is_comment and pairs[0] != (0, 1):
                return None  # as in "# columns: source target", whose words are not columns
            is_bare = is_list and not is_comment
            if is_bare and not self.options.header and self._are_vertices(names, row):
                self._note_edge(row)
                return None
            return row
        return None

    def _cable_header(self) -> Row | None:
        """A row of three names or more, of which two are such as `Device A` and `Device B`."""
        for row in self._candidates():
            ends = device_columns(row.cells) if row.filled > 2 else None
            if ends is None or any(map(is_number, row.cells)):
                continue
            is_series = row.cells[ends[0]][-1].isdigit() and not port_columns(row.cells, ends)
            names = {row.cells[column] for column in ends}
            others = (other for other in self.layout.sample if other.cells != row.cells)
            if is_series or any(names.intersection(other.cells) for other in others):
                return None
            return row
        return None

    def _has_row_names(self, header: Row) -> bool:
        """Whether the user's columns agree that the header leaves out a first column."""
        below = [row for row in self.layout.sample if row.line > header.line]
        is_shifted = self.layout.stated and 0 not in self.layout.columns
        is_named = not all(map(is_position, self.options.columns or ()))
        return is_shifted and not is_named and _is_one_short(header, below)

    def _is_prose(self, row: Row, column: int) -> bool:
        """A title may hold the words from and to, but is not over columns that they could name."""
        below = [other for other in self.layout.sample if other.line > row.line]
        if below and all(len(other.cells) <= column for other in below) and column > 1:
            return True
        return any(
            other.cells != row.cells and endpoint_pairs(other.cells) for other in below[:1]
        ) and (self.layout.delimiter is None and len(below[0].cells) != len(row.cells))

    def _other_header(self) -> Row | None:
        """A first row with names of the user's own. In doubt, the user is asked."""
        layout, source = self.layout, self.source
        is_list = layout.delimiter is None
        row = next((row for row in layout.sample if row.filled > 1), None)
        if row is None or (is_list and row is not layout.sample[0]):
            return layout.sample[0] if self.options.header else None
        if self.options.header:
            return row
        names = self._ends(row)
        below = [other for other in layout.sample if other.line > row.line]
        if row.cells[0] == "" and len(row.cells) > 2:
            if not layout.stated:
                raise unclear_columns(source, row, "the first column has no name")
            if _counts_columns(row.cells[1:]):
                return row
        if not is_list and _is_pandas_header(row, below):
            raise unclear_columns(source, row, _HEADER_OR_EDGE)
        if _counts_columns(row.cells) and below and not self._are_vertices(names, row):
            self._note_edge(row)
        if len(names) < 2 or any(map(is_number, names)) or self._are_vertices(names, row):
            return None
        others = {name for other in below for name in self._ends(other) if name}
        likely = may_be_endpoints(*names)
        alike = any(_alike(name, other) for name in names for other in others)
        if source.known is not None and is_list:
            is_header = likely and not alike
        elif not below:
            is_header = likely and source.known is not None
        else:
            enough = not is_list or len(below) >= 5
            is_header = (likely and not alike) or (enough and _heads_numbers(row, below))
        if is_header:
            source.guess(
                row.line, "read as a header; give --header no if it is an edge, or yes to confirm"
            )
            return row
        if not is_list and below and (not alike or (likely and len(names[0]) == 1)):
            raise unclear_columns(source, row, _HEADER_OR_EDGE)
        if below and (not is_list or not alike):
            self._note_edge(row)
        return None

    def _endpoints(self, header: Row) -> Columns:
        pairs, cells, sample = endpoint_pairs(header.cells), header.cells, self.layout.sample
        below = [row for row in sample if row.line > header.line]
        if len(cells) > 1 and _is_one_short(header, below):
            table = [row.cells for row in below]
            is_quoted = self.source.text[header.start] == '"'
            if is_quoted or other_readings.has_row_names(self.source, below[0], table, hinted=True):
                first, second = pairs[0] if len(pairs) == 1 else (0, 1)
                raise self.source.error(
                    below[0].line,
                    "the rows have a column more than the header, which looks like R's row names; "
                    f"give --columns {first + 2},{second + 2}, or --columns {first + 1},"
                    f"{second + 1} if it is the last column that has no name",
                )
        if len(pairs) == 1:
            return pairs[0]
        if not pairs and (devices := device_columns(cells)):
            return devices
        width = max((len(row.cells) for row in below), default=0)
        has_measure = any(map(is_measure, cells[:2]))
        if len(cells) > 1 and is_end(cells[0]) and not is_end(cells[1]):  # its partner is missing
            has_measure |= _heads_numbers(header._replace(cells=["", cells[1]]), below) and not (
                _heads_numbers(header._replace(cells=cells[:1]), below)
            )
        if (len(cells) < 3 or width == 2 or not any(cells[2:])) and not has_measure:
            return 0, 1
        if not pairs and may_be_endpoints(*cells[:2]):
            return 0, 1
        raise unclear_columns(self.source, header, "the endpoint columns are not evident")

    def _ends(self, row: Row) -> list[str]:
        return [row.cells[column] for column in self.layout.columns if column < len(row.cells)]

    def _are_vertices(self, names: Sequence[str], row: Row) -> bool:
        """Whether one of the row's names is an endpoint elsewhere, or a vertex of the graph."""
        source, layout = self.source, self.layout
        if source.known is not None:
            return any(name in source.known for name in names)
        if not any(source.text.count(name.split('"')[0]) > 1 for name in names):
            return False
        return any(
            name in names and other.cells != row.cells
            for other in rows(source, layout.delimiter, layout.start, layout.line)
            for name in self._ends(other)
        )

    def _note_edge(self, row: Row) -> None:
        if self.source.known is None:
            self.source.guess(
                row.line, "read as an edge; give --header yes if it is a header, or no to confirm"
            )


def _is_rule(source: Source, row: Row) -> bool:
    is_lone_name = row.filled == 1 and row.cells[0] != "" and len(row.cells) > 1
    return not is_lone_name and _RULE.fullmatch(source.text, row.start, row.end) is not None


def _alike(name: str, other: str) -> bool:
    """Names from one series, such as r1 and r27, or nodeA and nodeC."""
    if (stem := name.rstrip("0123456789")) != name:
        return other != stem == other.rstrip("0123456789")
    return name[:-1] == other[:-1] and other[-1].isalpha()


def _heads_numbers(row: Row, below: list[Row]) -> bool:
    """Whether the row has no number, yet stands over a column that has nothing else."""
    if any(is_number(cell) or cell.startswith("{") for cell in row.cells):
        return False
    for column, title in enumerate(row.cells[:40]):
        cells = [other.cells[column] for other in below if any(other.cells[column : column + 1])]
        if cells and title.lower() not in ("", "na", "nan", "inf") and all(map(is_number, cells)):
            return True
    return False


def _counts_columns(cells: list[str]) -> bool:
    """pandas writes unnamed columns as 0, 1, 2."""
    return cells == list(map(str, range(len(cells))))


def _is_pandas_header(row: Row, below: list[Row]) -> bool:
    return (
        _counts_columns(row.cells)
        and bool(below)
        and not any(is_number(cell) for other in below for cell in other.cells[:2])
    )


def _is_one_short(header: Row, below: list[Row]) -> bool:
    """R numbers its rows in a first column that the header leaves out."""
    return bool(below) and all(len(row.cells) == len(header.cells) + 1 for row in below)
