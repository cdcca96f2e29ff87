"""Find what separates a table's columns."""

import re
from collections.abc import Container
from itertools import islice

from faultcert._formats.options import ReadOptions
from faultcert._formats.records import shown
from faultcert._formats.source import Source
from faultcert._formats.tables.cables import device_columns
from faultcert._formats.tables.names import endpoint_pairs, is_position, position_of
from faultcert._formats.tables.rows import Row, is_number, rows, unclear_columns
from faultcert._model.errors import InputError

MARKS = ("\t", ";", "|", ",")  # the comma last, as it is also a decimal mark
TITLE_ROWS = 20  # a header is looked for this far down, which leaves room for a block of titles
_SAMPLE_ROWS = 200  # these are split once for each mark, so they are fewer than a layout takes
_SPACED_NAME_BY_TAB = re.compile(
    r'^ *+(?![#%"])[^\t\n ]++(?: ++[^\s#][^\t\n]*+\t *+[^\s#]| *+\t *+[^\t\n "]++ ++[^\W\d])', re.M
)


def find_delimiter(source: Source, options: ReadOptions) -> str | None:
    """None is white space."""
    if options.delimiter is not None:
        return None if options.delimiter == " " else options.delimiter
    if options.format in ("edgelist", "tsv"):
        return "\t" if options.format == "tsv" else None
    start = source.text[:100_000]
    samples = {mark: _sample(source, mark) for mark in MARKS if mark in start}
    for mark, sample in samples.items():
        if any(_is_header(row, options) for row in sample[:TITLE_ROWS]):
            return mark
    spaced = _sample(source, None)
    is_table = options.format == "csv" or source.suffix in (".csv", ".tsv", ".tab")
    if (known := source.known) is not None:  # the graph's names show how its certificate splits
        readings: dict[str | None, list[Row]] = {None: spaced} | samples
        fits = [mark for mark, sample in readings.items() if _all_known(known, sample)]
        if len(fits) == 1:
            return fits[0]
    _refuse_rare_marks(source, spaced, is_table)
    marks = [mark for mark, sample in samples.items() if _splits(sample, is_table)]
    if not marks:
        return None
    best = max(marks, key=lambda mark: _overlap(samples[mark]) > 0)
    if is_table:
        return best
    if best == "\t":
        return _tab_or_space(source, samples[best], spaced)
    return _mark_or_space(source, best, samples[best], spaced)


def _sample(source: Source, delimiter: str | None) -> list[Row]:
    sample: list[Row] = []
    try:
        sample.extend(islice(rows(source, delimiter), _SAMPLE_ROWS))
    except InputError:  # a broken quote: if this is the delimiter, the reader reports it
        return sample
    return sample


def _is_header(row: Row, options: ReadOptions) -> bool:
    if options.columns and not all(map(is_position, options.columns)):
        return len(row.cells) > 1 and all(
            position_of(column, row.cells) is not None for column in options.columns
        )
    return bool(endpoint_pairs(row.cells) or (len(row.cells) > 3 and device_columns(row.cells)))


def _all_known(known: Container[object], sample: list[Row]) -> bool:
    return bool(sample) and all(cell in known for row in sample for cell in row.cells[:2])


def _refuse_rare_marks(source: Source, spaced: list[Row], is_table: bool) -> None:
    """These are too common within names to be taken for delimiters unasked."""
    lines = [source.text[row.start : row.end].strip() for row in spaced]
    if len(lines) < 2 or any(mark in lines[0] for mark in (*MARKS, " ")):
        return
    for mark in "#:~^!$@":
        counts = {line.count(mark) for line in lines}
        if len(counts) == 1 and counts.pop() >= (1 if is_table else 2):
            row = spaced[0]._replace(cells=lines[0].split(mark))
            raise unclear_columns(source, row, f"the delimiter may be {mark!r}")


def _splits(sample: list[Row], is_table: bool) -> bool:
    """Whether the mark is in enough rows. The others may be titles or isolated vertices."""
    split = sum(len(row.cells) > 1 for row in sample)
    unsplit = [row for row in sample if len(row.cells) == 1]
    if not is_table:
        unsplit = [row for row in unsplit if " " in row.cells[0] or "\t" in row.cells[0]]
    return split > 0 and split >= len(unsplit)


def _overlap(sample: list[Row]) -> int:
    """How many names are in both of the first two columns, as they are under the right split."""
    pairs = [row.cells for row in sample if len(row.cells) > 1]
    return len({cells[0] for cells in pairs} & {cells[1] for cells in pairs})


def _tab_or_space(source: Source, tabbed: list[Row], spaced: list[Row]) -> str | None:
    """The two agree unless a name that a tab ends has a space in it."""
    text, start = source.text, spaced[0].start if spaced else 0
    if text.find(" ", start) < 0 or not (found := _SPACED_NAME_BY_TAB.search(text, start)):
        return None
    mixed = any(len(row.cells) == 1 and " " in row.cells[0] for row in tabbed)
    weights = all(
        len(row.cells[0].split()) == 2 and is_number(row.cells[1])
        for row in tabbed
        if len(row.cells) > 1
    )
    if not mixed and not weights:
        return "\t"
    if _overlap(spaced) and not _overlap(tabbed):
        return None
    raise _unclear(source, found.start(), "\t")


def _mark_or_space(source: Source, mark: str, marked: list[Row], spaced: list[Row]) -> str | None:
    """Tell `New York,Boston` from `Reno,NV Provo,UT`."""
    lines = {row.line for row in marked if len(row.cells) > 1}
    heads = [row.cells[:2] for row in spaced if row.line in lines]
    if not heads:
        return mark
    if not any(mark in word for head in heads for word in head):
        return mark if _overlap(marked) and not _overlap(spaced) else None
    if any(head[0].endswith(mark) or head[-1].startswith(mark) for head in heads):
        return mark
    if all(len(head) == 1 for head in heads):
        return mark
    by_mark, by_space = _overlap(marked), _overlap(spaced)
    if all(mark in word for head in heads if len(head) > 1 for word in head):
        if by_space:
            return None
        if by_mark and len({len(row.cells) for row in marked}) == 1 and len(marked[0].cells) > 2:
            return mark
        weighted = all(is_number(row.cells[-1]) and not is_number(row.cells[0]) for row in marked)
        if all(len(row.cells) > 1 for row in spaced) and not by_mark and not weighted:
            source.guess(
                None,
                f"took {mark!r} as part of the names; give --delimiter {mark!r} if it is not, or "
                "--delimiter space to confirm",
            )
            return None
        raise _unclear(source, marked[0].start, mark)
    if bool(by_mark) != bool(by_space):
        return mark if by_mark else None
    if len({len(row.cells) for row in marked}) == 1 and any(len(head) == 1 for head in heads):
        return mark
    raise _unclear(source, marked[0].start, mark)


def _unclear(source: Source, offset: int, mark: str) -> InputError:
    row = source.text[offset : offset + 100].partition("\n")[0]
    option = "tab" if mark == "\t" else repr(mark)
    return source.error(
        source.line_at(offset),
        f"the columns of {shown(row)} could be separated in two ways; "
        f"give --delimiter {option} or --delimiter space",
    )
