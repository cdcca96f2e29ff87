"""Split text into rows of cells. A delimiter of None stands for any run of white space.

The csv module is not used because it hides whether a cell was quoted: padding is trimmed from a
bare cell, while a quoted one is a name to the letter, and is never a comment.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from enum import Enum
from typing import NamedTuple

from faultcert._formats.records import shown
from faultcert._formats.source import Source
from faultcert._model.errors import InputError

# networkx writes a tuple as (0, 1), space and all, and an edge's attributes as a trailing {...}.
_WORD = re.compile(r'"((?:[^"\\]++|\\.)*+)"(?!\S)|\((?:[^()]|\([^()]*+\))*+\)(?!\S)|\S++')
_NUMBER = re.compile(r"[+-]?(?:[0-9]++[.,]?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?")
FORMULA = re.compile(r"'*+\s*+[-+=@]|'*+\t")
"""What a spreadsheet would compute. It is written in quotes, behind one more apostrophe."""
HOW_TO_CHOOSE = (
    "give the two endpoint columns with --columns A,B (names, or positions from 1), and what "
    "separates columns with --delimiter"
)


class Kind(Enum):
    WHOLE, DECIMAL, WORD = range(3)


class Row(NamedTuple):
    """`text[start:end]` is the row with its line end."""

    line: int
    start: int
    end: int
    cells: list[str]

    @property
    def filled(self) -> int:
        return len(self.cells) - self.cells.count("")


def unclear_columns(source: Source, row: Row, problem: str) -> InputError:
    listed = ", ".join(f"{n} {shown(cell)}" for n, cell in enumerate(row.cells[:40], 1))
    return source.error(row.line, f"{problem}. The columns are: {listed}; {HOW_TO_CHOOSE}")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def kind_of(cell: str) -> Kind:
    return Kind.WHOLE if cell.isdigit() else Kind.DECIMAL if is_number(cell) else Kind.WORD


def rows(
    source: Source, delimiter: str | None, start: int = 0, line: int = 1, stop: int | None = None
) -> Iterator[Row]:
    """The rows that begin in `text[start:stop]`, but for comments and blank rows."""
    text = source.text
    stop = len(text) if stop is None else stop
    while start < stop:
        end = text.find("\n", start) + 1 or len(text)
        raw, span = text[start:end], 1
        if delimiter is None:
            cells = words(source, line, raw)
        elif _is_comment(raw, delimiter):
            cells = []
        elif '"' in raw:
            cells, end = _quoted_cells(source, delimiter, start)
            span = text.count("\n", start, end)
        else:
            cells = [cell.strip() for cell in raw.split(delimiter)]
        if any(cells) or (cells and delimiter is None):
            yield Row(line, start, end, cells)
        start, line = end, line + span


def words(source: Source, line: int, raw: str) -> list[str]:
    cells = raw.split()
    if not cells or cells[0][0] in "#%" or cells[0] == "//":
        return []
    if '"' in raw or ("(" in raw and ", " in raw):
        return _quoted_words(source, line, raw)
    if "#" in raw:
        for position, cell in enumerate(cells):
            if _opens_comment(position, cell):
                return cells[:position]
    return cells


def _opens_comment(position: int, word: str) -> bool:
    """The second name may be a hashtag."""
    return word[0] == "#" and (position > 1 or not word.strip("#"))


def _quoted_words(source: Source, line: int, raw: str) -> list[str]:
    cells: list[str] = []
    for word in _WORD.finditer(raw):
        cell = word[0]
        if _opens_comment(len(cells), cell):
            break
        if len(cells) > 1 and cell[0] == "{":
            return [*cells, raw[word.start() :].strip()]
        if word[1] is not None:
            cell = word[1]
            if "\\" in cell:
                with suppress(ValueError):
                    import json

                    cell = json.loads(word[0], strict=False)
        elif cell[0] == '"' and cell.count('"') == 1:
            raise source.error(line, "a quote is not closed; the file may be cut off")
        cells.append(cell)
    return cells


def _is_comment(raw: str, delimiter: str) -> bool:
    """`# text` and `#text` are comments, but `#1,#2` is a row."""
    raw = raw.lstrip(" ")
    if not raw.startswith(("#", "%")) or raw[0] == delimiter:
        return False
    return raw[1:2] in (" ", "#", "%") or delimiter not in raw.rstrip(f"{delimiter} \n")


def _unquoted(source: Source, text: str) -> str:
    text, known = text.replace('""', '"'), source.known or ()
    if not FORMULA.match(text) or (text in known and text[1:] not in known):
        return text  # the first release wrote a name's own apostrophe without a second one
    return text.removeprefix("'")


def _quoted_cells(source: Source, delimiter: str, start: int) -> tuple[list[str], int]:
    """One row as RFC 4180 has it, which may span lines, and the offset at which it ends."""
    text, mark = source.text, re.escape(delimiter)
    pad = rf"[^\S\n{mark}]*+"
    match = re.compile(
        rf'{pad}(?:"((?:[^"]++|"")*+)"{pad}|(?!")([^{mark}\n]*+))(?:({mark})|\n|\Z)'
    ).match
    cells = []
    while cell := match(text, start):
        cells.append(cell[2].strip() if cell[1] is None else _unquoted(source, cell[1]))
        start = cell.end()
        if not cell[3]:
            return cells, start
    raise source.error(
        source.line_at(start),
        "a quote is not closed, or text follows it: the file is cut off, or needs a --delimiter",
    )
