"""Edge lists, CSV and TSV."""

import re
import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from itertools import compress, count, zip_longest
from operator import itemgetter

from faultcert._formats.cabling import Ports
from faultcert._formats.options import ReadOptions
from faultcert._formats.records import (
    MOST_SAMPLED_VALUES,
    PORT_FIELDS,
    Details,
    Fields,
    Records,
    check_declared,
    counted,
    shown,
)
from faultcert._formats.source import Guess, Source
from faultcert._formats.tables import comments, other_readings, shape
from faultcert._formats.tables.attributes import attributes, read_decimal_commas
from faultcert._formats.tables.cables import is_port_title, place_columns
from faultcert._formats.tables.layout import PLAIN_MARK, Layout, find_layout
from faultcert._formats.tables.rows import Row, is_number, rows, unclear_columns
from faultcert._model.errors import InputError

_BLOCK = 1 << 16  # characters; large enough to split in bulk, and small enough to stay in the cache
_MOST_SAMPLED_COLUMNS = 200  # as many as are searched for a header's names
_WORD = re.compile(r"(?!(?:na|nan|inf|null|none|true|false)$)[^\W\d_][^=]*$", re.I)
_LETTER_FIRST = re.compile(r"\n[^\W\d_]")
_LONE_NAME = re.compile(r"[\w.:/+-]+")


def parse(source: Source, options: ReadOptions) -> Records:
    is_plain = source.text.startswith(PLAIN_MARK)
    source = source if is_plain else source.skipping(options.skip)
    layout = find_layout(source, options)
    inferred = not layout.stated and layout.header is None and bool(layout.sample)
    is_declared = _is_declared_list(source, layout)
    if inferred:
        with _refusals_as_guesses(source, is_declared):
            other_readings.check_headerless(source, layout.sample)
    reader = _Reader(source, layout, inferred)
    reader.read()
    records = Records(list(reader.index), reader.tails, reader.heads, ports=reader.ports)
    records.details = cache(partial(_details, source, layout))
    records.samples = partial(_edge_fields, layout, reader.samples)
    records.places = {reader.header[column]: each for column, each in reader.places.items()}
    records.columns, records.has_literal_names = layout.columns, is_plain
    records.format = {None: "edgelist", "\t": "tsv"}.get(layout.delimiter, "csv")
    records.has_extra_columns = any(len(row.cells) > 2 for row in layout.sample)
    if header := layout.header:
        records.header = [header.cells[c] for c in layout.columns if c < len(header.cells)]
        records.port_header = [header.cells[c] for c in layout.ports or () if c < len(header.cells)]
    if reader.unused:
        unused = counted(len(reader.unused), "row")
        source.note(reader.unused[0], f"left out {unused} with nothing plugged into the port")
    shape.check_declared_edges(source, layout, records)
    if not is_plain and options.header is not False:
        is_described = layout.stated or options.format is not None
        with _refusals_as_guesses(source, is_declared):
            shape.check_shape(shape.Table(source, layout, records, reader.lone, is_described))
    if reader.words and not layout.ports:
        other_readings.check_words(source, records, reader.words, reader.wordy_records)
    if layout.delimiter is None:
        comments.check_comments(source, records)
    is_unsplit = layout.delimiter is None and options.delimiter is None and not records.tails
    if inferred and is_unsplit and source.known is None:
        other_readings.check_lone_names(source, layout.sample)
    return records


def _is_declared_list(source: Source, layout: Layout) -> bool:
    """Whether the file says that its rows are edges, as each file that faultcert writes does.

    That is two columns, and perhaps a weight, under the extension of an edge list; or a header of
    `source` and `target`. Lone names may follow the edges, but above an edge they would be counts
    or a heading.
    """
    is_edge = [row.filled > 1 for row in layout.sample]
    if is_edge != sorted(is_edge, reverse=True):
        return False
    if layout.header is not None:
        return layout.delimiter is not None and layout.header.cells[:2] == ["source", "target"]
    is_named = source.suffix in (".edges", ".edgelist") and layout.delimiter is None
    edges = [row.cells for row in layout.sample if len(row.cells) > 1]
    is_weighted = all(len(cells) == 3 and is_number(cells[2]) for cells in edges)
    return is_named and (is_weighted or all(len(cells) == 2 for cells in edges))


@contextmanager
def _refusals_as_guesses(source: Source, is_declared: bool) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if not is_declared:
            raise
        source.notes.append(Guess(f"{error}; for now every row is read as it stands"))


class _Reader:
    """Reads block by block: in bulk where all rows are plain and alike, and else row by row."""

    def __init__(self, source: Source, layout: Layout, inferred: bool) -> None:
        self.source, self.layout, self.inferred = source, layout, inferred
        self.index: defaultdict[str, int] = defaultdict(count().__next__)
        self.tails: list[int] = []
        self.heads: list[int] = []
        self.ports: list[Ports] = []
        self.lone: list[tuple[Row, int]] = []
        self.words: dict[str, int] = {}
        self.wordy_records = array("L")
        self.header = layout.header.cells if layout.header else []
        self.noted: set[str] = set()
        self.places: dict[int, list[str]] = {
            column: [] for pair in place_columns(self.header) for column in pair
        }
        self.unused: list[int] = []
        self.samples: list[list[str]] = []
        self.sampled: defaultdict[int, set[str]] = defaultdict(set)

    def read(self) -> None:
        source, layout = self.source, self.layout
        text, start, line = source.text, layout.start, layout.line
        while start < len(text):
            stop = text.find("\n", start + _BLOCK) + 1 or len(text)
            if not self._read_in_bulk(text[start:stop]):
                wide = []
                for row in rows(source, layout.delimiter, start, line, stop):
                    if self._read_row(row) and len(row.cells) > 2:
                        wide.append(row.cells[:_MOST_SAMPLED_COLUMNS])
                    if row.end > stop:  # a quoted cell ran past the block
                        stop = row.end
                for column, cells in enumerate(zip_longest(*wide, fillvalue="")):
                    self.samples += map(wide.__getitem__, self._new_values(column, cells))
            line += text.count("\n", start, stop)
            start = stop
            check_declared(source, line, 0, len(self.tails))

    def _read_in_bulk(self, block: str) -> bool:
        delimiter, (tail, head) = self.layout.delimiter, self.layout.columns
        if '"' in block or not block.endswith("\n") or self._may_hold_comments(block):
            return False
        if delimiter is None and "(" in block and ", " in block:
            return False
        # No text holds a NUL, so one can stand for each line end and show that rows are alike.
        gap = delimiter or " "
        cells = block.replace("\n", f"{gap}\0{gap}").split(delimiter)
        if delimiter is not None:
            cells.pop()
        width, lines = cells.index("\0"), block.count("\n")
        step = width + 1
        if len(cells) != step * lines or cells[width::step].count("\0") != lines:
            return False
        last = max(tail, head, *(self.layout.ports or ()))
        if width <= last or (self.header and width != len(self.header)):
            return False
        names = [""] * (2 * lines)
        names[::2], names[1::2] = cells[tail::step], cells[head::step]
        if delimiter is not None:
            names = list(map(str.strip, names))
        if (delimiter and "" in names) or (self.header and self.header[tail] in names):
            return False
        if self.inferred and width > 2:
            self._note_words(list(map(str.strip, cells[2::step])))
        if self.layout.ports:
            near, far = (map(str.strip, cells[column::step]) for column in self.layout.ports)
            self.ports += zip(near, far, strict=True)
        for column, places in self.places.items():
            places += map(sys.intern, map(str.strip, cells[column::step]))
        for column in range(min(width, _MOST_SAMPLED_COLUMNS)):
            if self._is_sampled(column):
                for row in self._new_values(column, cells[column::step]):
                    self.samples.append(
                        [cell.strip() for cell in cells[row * step : row * step + width]]
                    )
        vertices = itemgetter(*names)(self.index)  # on a large index, a third faster than `map`
        self.tails += vertices[::2]
        self.heads += vertices[1::2]
        return True

    def _is_sampled(self, column: int) -> bool:
        return column not in self.layout.columns and len(self.sampled[column]) < MOST_SAMPLED_VALUES

    def _new_values(self, column: int, cells: Sequence[str]) -> list[int]:
        """Where in these cells of a column each value first stands that has no sample yet."""
        seen = self.sampled[column]
        if not self._is_sampled(column) or seen.issuperset(cells):
            return []
        new = [cell for cell in dict.fromkeys(cells) if cell not in seen][:MOST_SAMPLED_VALUES]
        seen.update(new)
        return list(map(cells.index, new))

    def _note_words(self, third_cells: list[str]) -> None:
        """Keep track of the words in the third column of the records that are about to be added."""
        if not _LETTER_FIRST.search("\n" + "\n".join(third_cells)):
            return
        words, first = set(filter(_WORD.match, set(third_cells))), len(self.tails)
        if new := words.difference(self.words):
            for record, cell in enumerate(third_cells, first):
                if cell in new:
                    self.words.setdefault(cell, record)
        self.wordy_records.extend(compress(count(first), map(words.__contains__, third_cells)))

    def _may_hold_comments(self, block: str) -> bool:
        marks = [mark for mark in ("#", "%", "//") if mark in block]
        if self.layout.delimiter is None:
            return any(re.search(rf"{mark}(?<!\S{mark})", block) for mark in marks)
        return bool(marks) and re.search(r"^ *[#%]", block, re.M) is not None

    def _read_row(self, row: Row) -> bool:
        """Whether the row is an edge."""
        cells, index = row.cells, self.index
        if cells == self.header and _repeats_header(self.source, self.layout, row):
            self._note(row, "skipped a repeat of the header")
            return False
        ends = _ends(self.source, self.layout, row)
        if self.header or self.layout.delimiter or len(ends) == 1:
            self._check_end(row, ends)
            self._check_shape(row)
        tail = index[ends[0]]
        if len(ends) == 1:
            if row.filled > 1:
                self.unused.append(row.line)
            else:
                self.lone.append((row, len(self.tails)))
            return False
        if self.layout.ports:
            self.ports.append(_cells(cells, self.layout.ports))
        for column, places in self.places.items():
            places.append("".join(cells[column : column + 1]))
        if self.inferred and len(cells) > 2 and _WORD.match(cells[2]):
            self.words.setdefault(cells[2], len(self.tails))
            self.wordy_records.append(len(self.tails))
        self.tails.append(tail)
        self.heads.append(index[ends[1]])
        return True

    def _check_end(self, row: Row, ends: list[str]) -> None:
        """A last row that is unlike the others, and has no line end, is where the file was cut."""
        source, layout, width = self.source, self.layout, len(self.header)
        if source.text[row.end - 1] == "\n" or not self.tails:
            return
        if len(row.cells) >= width and len(ends) == 1 < row.filled:
            return  # a whole row, for an unused port
        is_short = len(row.cells) < width and all(
            len(other.cells) >= width for other in layout.sample if other.line < row.line
        )
        if layout.delimiter and width and (is_short or (len(ends) == 1 and ends[0] in self.index)):
            raise source.error(row.line, f"the file is cut off: the header has {width} columns")
        if is_short or len(ends) == 1:
            source.guess(
                row.line, "the last line is short and has no line end; is the file cut off?"
            )

    def _check_shape(self, row: Row) -> None:
        source, layout, cells, width = self.source, self.layout, row.cells, len(self.header)
        if width and any(cells[width:]) and layout.header:
            is_weight = width == 2 and layout.delimiter is None and not _WORD.match(cells[2])
            if not (layout.stated or is_weight or self._header_is_counts()):
                problem = f"more columns than the header on line {layout.header.line}"
                raise unclear_columns(source, row, f"{problem}; a name may need quotes")
        if layout.delimiter is None:
            return
        if len(cells) == 1 and not _LONE_NAME.fullmatch(cells[0]):
            problem = f"this row is not an edge, and has no {layout.delimiter!r} after a lone name"
            hint = "" if self.tails else " (--skip N leaves out lines above the edges)"
            raise unclear_columns(source, row, problem + hint)
        if len(cells) == 1 or (row.filled == 1 and not self.tails and not width):
            self._note(row, "read a row with one name as a vertex")
        if source.text[row.start] in "#%" and source.text[row.start] != layout.delimiter:
            self._note(row, "read as an edge; a comment in a table needs a space after its mark")

    def _header_is_counts(self) -> bool:
        return all(map(str.isdigit, self.header))

    def _note(self, row: Row, message: str) -> None:
        if message not in self.noted:
            self.noted.add(message)
            self.source.note(row.line, message)


def _repeats_header(source: Source, layout: Layout, row: Row) -> bool:
    """Files that were joined. The text must be the same, so quotes can make such a row an edge."""
    header, text = layout.header, source.text
    if header is None or row.cells != header.cells or all(map(str.isdigit, row.cells)):
        return False
    return text[row.start : row.end].strip() == text[header.start : header.end].strip()


def _ends(source: Source, layout: Layout, row: Row) -> list[str]:
    """The two ends of an edge, or one vertex."""
    cells, (tail, head) = row.cells, layout.columns
    if len(cells) > tail and len(cells) > head:
        ends = [cells[tail], cells[head]]
        if layout.delimiter is None or all(ends):
            return ends
    if len(cells) == 1 and 0 in layout.columns:
        return cells
    if row.filled == 1 and tail < len(cells) and cells[tail]:
        return [cells[tail]]
    if device := _device_with_unused_port(layout, row):
        return [device]
    missing = next(c for c in layout.columns if not any(cells[c : c + 1]))
    problem = f"an endpoint is missing from column {missing + 1}"
    titles = layout.header.cells if layout.header else []
    if not (layout.stated or titles):
        raise unclear_columns(source, row, problem)
    title = "".join(f", {shown(title)}" for title in titles[missing : missing + 1])
    raise source.error(
        row.line,
        f"{problem}{title}: that cell is empty in the row {shown(' '.join(filter(None, cells)))}; "
        "fill it in, or delete the row if it is no link between two vertices",
    )


def _device_with_unused_port(layout: Layout, row: Row) -> str | None:
    """The device of a row that has a device and a port at one end, and neither at the other."""
    tail, head = _cells(row.cells, layout.columns)
    titles = layout.header.cells if layout.header and not layout.ports else []
    columns = layout.ports or [c for c, title in enumerate(titles) if is_port_title(title)]
    if len(columns) > 2:
        return None
    near, far, *_ = ["".join(row.cells[column : column + 1]) for column in columns] + ["", ""]
    return tail if near and not (head or far) else head if far and not (tail or near) else None


def _cells(cells: list[str], columns: tuple[int, int]) -> tuple[str, str]:
    """A row may stop short of these columns."""
    first, second = columns
    return cells[first] if first < len(cells) else "", cells[second] if second < len(cells) else ""


def _edge_fields(layout: Layout, table: Iterable[list[str]]) -> list[Fields]:
    header = layout.header.cells if layout.header else []
    taken, edges = (*layout.columns, *(layout.ports or ())), []
    for cells in table:
        edges.append(attributes(cells, taken, header))
        if layout.ports:
            ports = zip(PORT_FIELDS, _cells(cells, layout.ports), strict=True)
            edges[-1] |= {name: port for name, port in ports if port}
    if layout.delimiter == ";":
        read_decimal_commas(edges)
    return edges


def _details(source: Source, layout: Layout) -> Details:
    edge_lines = array("L")
    first_lines: dict[str, int] = {}

    def edge_rows() -> Iterator[list[str]]:
        for row in rows(source, layout.delimiter, layout.start, layout.line):
            ends = [] if _repeats_header(source, layout, row) else _ends(source, layout, row)
            for name in ends:
                first_lines.setdefault(name, row.line)
            if len(ends) == 2:
                edge_lines.append(row.line)
                yield row.cells

    edges = _edge_fields(layout, edge_rows())
    return Details(edges=edges, edge_lines=edge_lines, vertex_lines=list(first_lines.values()))
