"""Excel workbooks, through openpyxl. A sheet becomes CSV with a line for each row."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from typing import Any
from xml.parsers import expat

import openpyxl
from openpyxl.worksheet.cell_range import CellRange

from faultcert._formats import limits
from faultcert._formats.options import ReadOptions
from faultcert._formats.parsers import adjlist, matrix, table
from faultcert._formats.records import Fields, Records, shown
from faultcert._formats.source import Source
from faultcert._model.errors import InputError

_FORMULA = re.compile(rb"<(?:\w+:)?f[ >]")
_MERGED_OR_HIDDEN = re.compile(rb"""mergeCell|hidden\s*=\s*["'][1t]|ht=["']0["']""")
_NEEDS_QUOTES = re.compile(r'[",]|\A[#%]')


def parse(source: Source, options: ReadOptions) -> Records:
    if not source.workbook:
        raise source.error(None, "this is not an Excel workbook; give another --format")
    most = max(limits.FREE_WORKBOOK_BYTES, len(source.workbook) * limits.MAX_WORKBOOK_EXPANSION)
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and the like
            title, text, marks = _sheet_text(source, options.sheet, min(most, limits.MAX_BYTES))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part causes
        raise source.error(None, f"the workbook is damaged or cut off: {shown(error)}") from error
    sheet = Source(f"{source.name}, sheet {shown(title)}", text, source.notes, source.known)
    parser = {"matrix": matrix.parse, "adjlist": adjlist.parse}.get(
        options.format or "", table.parse
    )
    records = parser(sheet, replace(options, delimiter=","))
    records.format = "xlsx" if records.format == "csv" else records.format
    if marks:
        details = records.details()
        edges = zip(details.edges or [{}] * len(records.tails), details.edge_lines, strict=True)
        details.edges = [fields | marks.get(line, {}) for fields, line in edges]
        records.details, records.samples = lambda: details, None
    return records


def _sheet_text(
    source: Source, wanted: str | None, most: int
) -> tuple[str, str, dict[int, Fields]]:
    """The sheet's title, its cells as CSV, and attributes for each hidden or struck row."""
    has_formulas = _check_parts(source, most)
    with closing(_open(source, values=True)) as book:
        title = _choose(source, book, wanted, most)
        rows = list(_rows(source, book[title], most))
        merged, hidden = _merged_ranges_and_hidden_rows(source, book[title])
        marks: dict[int, Fields] = {row: {"hidden_row": True} for row in hidden}
        for row in _struck_rows(book, book[title]):
            marks.setdefault(row, {})["struck_out"] = True
    if has_formulas:
        with closing(_open(source, values=False)) as book:
            _check_formulas(source, book[title], rows)
    _fill_merged(source, rows, merged, most)
    width = max(map(len, rows), default=0)
    if width * sum(map(bool, rows)) > most:
        raise _too_large(source, most)
    lines = (",".join(row) + "," * (width - len(row)) if row else "" for row in rows)
    return title, "\n".join(lines) + "\n", marks


def _merged_ranges_and_hidden_rows(source: Source, sheet: Any) -> tuple[list[str], list[int]]:
    """openpyxl gives these only if it loads every cell, however many a merged range spans."""
    merged, hidden, number = [], [], 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal number
        tag = name.rpartition(":")[2]
        if tag == "mergeCell":
            merged.append(attributes["ref"])
        elif tag == "row":
            number = int(float(attributes.get("r", number + 1)))
            if attributes.get("hidden") in ("1", "true") or attributes.get("ht") == "0":
                hidden.append(number)

    with zipfile.ZipFile(io.BytesIO(source.workbook)) as archive:
        data = archive.read(sheet._worksheet_path)
    if _MERGED_OR_HIDDEN.search(data.replace(b"\0", b"")):
        parser = expat.ParserCreate()
        parser.StartElementHandler = start
        parser.Parse(data, True)
    return merged, hidden


def _struck_rows(book: Any, sheet: Any) -> Iterator[int]:
    """Rows in which half of the filled cells or more are struck through."""
    if any(font.strike for font in book._fonts):
        for number, cells in enumerate(sheet.iter_rows(), 1):
            struck = [bool(cell.font.strike) for cell in cells if cell.value is not None]
            if any(struck) and 2 * sum(struck) >= len(struck):
                yield number


def _fill_merged(source: Source, rows: list[list[str]], merged: list[str], most: int) -> None:
    """A merged cell holds for its whole range, but only the first cell has its value.

    A row with no cell of its own only continues the row above, and a cell that is alone in its row
    is a title. To fill either would invent a link.
    """
    own = [len(row) - row.count("") for row in rows]
    size = 0
    for left, top, right, bottom in (CellRange(text).bounds for text in merged):
        value = "".join(rows[top - 1][left - 1 : left]) if top <= len(rows) else ""
        if not value or (own[top - 1] == 1 and left < right):
            continue
        for number in range(top - 1, min(bottom, len(rows))):
            if (size := size + right + (right - left + 1) * len(value)) > most:
                raise _too_large(source, most)
            if own[number]:
                rows[number] += [""] * (right - len(rows[number]))
                rows[number][left - 1 : right] = [value] * (right - left + 1)


def _open(source: Source, *, values: bool) -> Any:
    stream = io.BytesIO(source.workbook)
    return openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False)


def _too_large(source: Source, most: int) -> InputError:
    return source.error(None, f"expands to more than {most:,} bytes, the limit for its size")


def _check_parts(source: Source, most: int) -> bool:
    """Refuse what would expand without limit, and say whether there are formulas."""
    has_formulas = False
    with zipfile.ZipFile(io.BytesIO(source.workbook)) as archive:
        if sum(part.file_size for part in archive.infolist()) > most:
            raise _too_large(source, most)
        for part in archive.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise source.error(None, "the workbook has a compression that Excel does not use")
            with archive.open(part) as stream:
                data = stream.read(part.file_size + 1).replace(b"\0", b"")  # so also in UTF-16
            if b"<!ENTITY" in data and not part.filename.startswith("xl/media/"):
                raise source.error(
                    None, "XML entity declarations are refused, as they can expand without limit"
                )
            has_formulas = has_formulas or _FORMULA.search(data) is not None
    return has_formulas


def _choose(source: Source, book: Any, wanted: str | None, most: int) -> str:
    titles: list[str] = [sheet.title for sheet in book.worksheets]
    listed = ", ".join(map(shown, titles[:40]))
    if wanted is None:
        found = [title for title in titles if any(_rows(source, book[title], most))] or titles
        problem = f"has the sheets {listed}; choose one with --sheet NAME"
    else:
        found = [title for title in titles if title.casefold() == wanted.casefold()]
        problem = f"has no sheet {shown(wanted)}; --sheet can be {listed}"
    if len(found) != 1:
        raise source.error(None, problem)
    return found[0]


def _rows(source: Source, sheet: Any, most: int) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # the stated size may be too small, which would lose rows
    size = 0
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        row = []
        for value in values:
            row.append(_cell(value))
            size += len(row[-1]) + 1
            if size > most:
                raise _too_large(source, most)
        if number > limits.MAX_SHEET_ROWS:
            raise source.error(None, f"a sheet is past the limit of {limits.MAX_SHEET_ROWS:,} rows")
        while row and not row[-1]:
            row.pop()
        yield row


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e16:
        value = int(value)
    text = re.sub(r"[\r\n\0]+", " ", str(value)).strip()
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _check_formulas(source: Source, sheet: Any, rows: list[list[str]]) -> None:
    """Programs write formulas without their results, and a row of those would pass for blank."""
    sheet.reset_dimensions()
    for number, (cells, row) in enumerate(zip(sheet.iter_rows(), rows, strict=True), 1):
        if len(row) - row.count("") < 2 and any(cell.data_type == "f" for cell in cells):
            source.guess(
                None,
                f"row {number} has formulas with no result, which count as empty cells; if they "
                "were never computed, save the workbook in a spreadsheet program",
            )
            return
