"""Check that a table's first two columns are its only plausible endpoints.

The same rows may also be a matrix, adjacency lists, or devices with their ports. If such a reading
fits, the table is refused, and the error names the option that gives that reading.
"""

import re
from collections.abc import Iterable, Sequence

from faultcert._formats.ports import looks_like_port
from faultcert._formats.records import Records, shown
from faultcert._formats.source import Source
from faultcert._formats.tables.lists import neighbour_rows
from faultcert._formats.tables.names import endpoint_pairs
from faultcert._formats.tables.rows import HOW_TO_CHOOSE, Kind, Row, kind_of
from faultcert._formats.tables.squares import entry, frames

Cells = list[list[str]]

_IF_EDGES = "--columns 1,2 if the first two columns are edges after all"
_ARROWS = ("->", "--", "<->", "<-", "-", "=>", "-->", "\N{RIGHTWARDS ARROW}")
_RELATION = re.compile(r"p[pd]|to|(connect|link|interact)\w*|edge", re.I)
_ROW_NAME = re.compile(r"(link|edge|cable|row|id|[el])?[-_]?\d+", re.I)
_LIST_MARKS = re.compile(r"[,;|:\[{ ]")


def check_not_a_matrix(source: Source, sample: list[Row], *, is_whole: bool) -> None:
    """`sample` begins with the first row, be it a header or not."""
    if len(sample[-1].cells) < 3:
        return
    for frame in frames(sample, is_whole=is_whole):
        is_labelled = bool(frame.above) and set(frame.above) >= set(frame.beside) != set()
        if _is_matrix([row.cells for row in frame.body], is_labelled=is_labelled):
            problem = f"this looks like an adjacency matrix; give --format matrix, or {_IF_EDGES}"
            raise source.error(sample[0].line, problem)
    table = [row.cells for row in sample]
    if len(table) == 2 and len(table[0]) == len(table[1]) > 3 and _is_transposed(*table):
        problem = "this looks like a row of sources over one of targets; transpose it"
        raise source.error(sample[0].line, f"{problem}, or give {_IF_EDGES}")
    is_binary = all(cell in ("0", "1") for cells in table for cell in cells)
    if is_binary and len(table) > 2 and any(len(set(cells[:2])) == 1 for cells in table):
        raise source.error(
            sample[0].line,
            f"this looks like a matrix that is not square, which is not read; give {_IF_EDGES}",
        )


def _is_transposed(sources: list[str], targets: list[str]) -> bool:
    is_alike = len(_kinds(sources + targets)) == 1 and not _has_loops(sources, targets)
    return is_alike and not endpoint_pairs(sources) and not set(sources).isdisjoint(targets[2:])


def _is_matrix(table: Cells, *, is_labelled: bool) -> bool:
    size = min(len(table), 50)
    corner = [[entry(cell) for cell in cells[:size]] for cells in table[:size]]
    values = {value for row in corner for value in row}
    if size < 2 or None in values:
        return False
    diagonal = {row[position] for position, row in enumerate(corner)}
    is_symmetric = corner == [list(column) for column in zip(*corner, strict=True)]
    if size == 2 and not is_labelled:
        return diagonal == {0} and is_symmetric
    is_regular = diagonal == {0} or (is_symmetric and (len(diagonal) == 1 or size > 3))
    return is_labelled or values <= {0, 1} or is_regular or (size > 4 and len(diagonal) == 1)


def check_headerless(source: Source, sample: list[Row]) -> None:
    """Refuse rows under no header that look like something other than an edge list."""
    table = [row.cells for row in sample]
    wide = [cells for cells in table if len(cells) > 1]
    if kind := _unread_kind(source, sample):
        problem = f"this looks like {kind}, which is not read; write one edge on each line, or give"
        raise source.error(sample[0].line, f"{problem} {_IF_EDGES}")
    if any(len(cells) > 2 and cells[1] in _ARROWS for cells in wide) and all(
        len(cells) == 3 or cells[3][0] in "[{" or kind_of(cells[3]) is not Kind.WORD
        for cells in wide
        if len(cells) > 2 and cells[2][-1:] != ","
    ):
        found: tuple[str, str] | None = "a list with arrows", "--columns 1,3"
    elif _is_metis(sample):
        found = "METIS that is cut off or miscounted", "--format metis to see where"
    elif _has_inner_lists(source, sample) or _is_adjacency_list(source, sample):
        found = "an adjacency list", "--format adjlist"
    elif not wide or any(len(cells) < 3 for cells in wide):
        found = None
    else:
        found = _other_columns(source, sample[0], wide)
    if found:
        line = max(sample, key=lambda row: len(row.cells)).line
        line = source.last_line() if found[0].startswith("METIS") else line
        raise source.error(line, f"this looks like {found[0]}; give {found[1]}, or {_IF_EDGES}")


def _unread_kind(source: Source, sample: list[Row]) -> str | None:
    """Layouts in which a part of each row, or of each comment, is syntax and no name."""
    firsts = {row.cells[0] for row in sample}
    if all(re.fullmatch(r"[(\[{]+[^()\[\]{}]*", first) for first in firsts) and not source.known:
        return "pairs in brackets"
    marked = [row.cells for row in sample if row.cells[0] in ("v", "e") and len(row.cells) > 2]
    is_numbered = all(cell.isdigit() for cells in marked for cell in cells[1:3])
    if {"v", "e"} <= firsts <= set("vetc") and len(marked) > 2 and is_numbered:
        return "vertices and edges marked v and e"
    groups = re.findall(r"^# (\S+)\n(\S+)(?: (\S+))?$", source.text[:20_000], re.M)
    named = sum(name in firsts and name not in rest for name, *rest in groups)
    if source.text.startswith("# ") and named and all(name not in rest for name, *rest in groups):
        return "LGL, with a vertex in each comment" if 2 * named >= len(groups) > 1 else None
    return None


def _is_metis(sample: list[Row]) -> bool:
    """Whether, as far as they go, the lines below the first list each other's numbers."""
    first, *rest = sample
    if all(len(row.cells) < 3 for row in rest) or not all(map(str.isdigit, first.cells)):
        return False
    lists = {str(row.line - first.line): set(row.cells) for row in rest}
    arcs = [(u, v) for u, row in lists.items() for v in row if v in lists]
    return len(arcs) >= 8 and all(u != v and u in lists[v] for u, v in arcs)


def _has_inner_lists(source: Source, sample: list[Row]) -> bool:
    """Rows such as `a: b c` and `a<tab>b,c`, whose first two cells are not two names."""
    ends = [cell for row in sample for cell in row.cells[:2]]
    if not _LIST_MARKS.search("".join(ends)) and not any(end in _ARROWS for end in ends):
        return False
    if source.known is not None and all(end in source.known for end in ends):
        return False
    if len(sample) > 1 and all(row.cells[0].endswith(":") for row in sample):
        return True
    if any(cell == "{}" or cell.startswith("{'") for row in sample for cell in row.cells[1:2]):
        return True  # networkx's multi-line form
    lists = {row.line: row.cells for row in neighbour_rows(source, sample)}
    heads = {cells[0] for cells in lists.values()}
    if len(heads) < len(lists) or any(len(set(cells)) < len(cells) for cells in lists.values()):
        return False
    changed = [
        lists[row.line] for row in sample if lists.get(row.line, row.cells)[:2] != row.cells[:2]
    ]
    listed = [name for cells in changed for name in cells[1:]]
    are_numbers = all(name.isdigit() for cells in lists.values() for name in cells)
    is_plain = not any(_LIST_MARKS.search(row.cells[0].rstrip(":")) for row in sample)
    known = sum(name in heads for name in listed)
    return bool(listed) and (2 * known >= len(listed) or (are_numbers and is_plain))


def _is_adjacency_list(source: Source, sample: list[Row]) -> bool:
    table = [[cell for cell in row.cells if cell] or row.cells for row in sample]
    extras = [cell for cells in table for cell in cells[2:]]
    if not extras:
        return False
    widths = {len(cells) for cells in table}
    if len(widths - {1}) > 2 and max(widths) > 4 and all(map(str.isdigit, extras)):
        return True
    neighbours = {cells[0]: set(cells[1:]) for cells in table}
    names = {cell for cells in table for cell in cells[:2]}
    if len(neighbours) < len(table):
        return False
    if len(table) > 2 and all(
        u in neighbours.get(v, ()) for u in neighbours for v in neighbours[u]
    ):
        return True
    if any(len(set(cells)) < len(cells) for cells in table):
        return False
    if len(widths) == 1:
        is_spread = max(widths) > 3 or len(set(extras)) == len(extras)
        return len(table) > 3 and is_spread and neighbours.keys() >= names.union(extras)
    known = sum(cell in names for cell in extras)
    if known == len(extras) or (max(widths) > 3 and 2 * known >= len(extras)):
        return True
    if len(_kinds(cell for cells in table for cell in cells)) > 1 or len(table) < 2:
        return False
    if max(widths) > 3 and kind_of(extras[0]) is Kind.WHOLE:
        return True
    source.guess(
        sample[0].line,
        "took the first two columns as edges; give --format adjlist if each row lists "
        "neighbours, or --columns 1,2 to confirm",
    )
    return False


def _other_columns(source: Source, row: Row, table: Cells) -> tuple[str, str] | None:
    first, second, third = ([cells[c] for cells in table] for c in range(3))
    fourth = [cells[3] for cells in table if len(cells) > 3]
    if len(fourth) == len(table) and _are_cables(first, second, third, fourth):
        return "devices with their ports", "--columns 1,3 --port-columns 2,4"
    if has_row_names(source, row, table):
        return "a list whose first column names the rows", "--columns 2,3"
    if set(first).isdisjoint(second) and not _has_loops(second, third) and len(table) > 2:
        is_measured = Kind.DECIMAL in _kinds(first) - _kinds(second + third)
        if (is_measured and _kinds(second) == _kinds(third)) or _likeness(second, third) >= 0.4:
            return "a list whose first column is a time or a weight", "--columns 2,3"
    is_apart = set(second).isdisjoint(first) and _kinds(second) == {Kind.WORD}
    is_between = all(map(looks_like_port, second)) and not all(map(looks_like_port, first))
    is_between |= len(set(second)) == 1 < len(set(third)) and _stems(first) == _stems(third)
    is_between |= all(map(_RELATION.fullmatch, second))
    if is_apart and is_between and _kinds(first) == _kinds(third):
        return "a list with a port or a kind of link between the ends", "--columns 1,3"
    return None


def _are_cables(first: list[str], second: list[str], third: list[str], fourth: list[str]) -> bool:
    if _kinds(first) != _kinds(third) or _kinds(second) != _kinds(fourth):
        return False
    if all(map(looks_like_port, second + fourth)) and not all(map(looks_like_port, first)):
        return True
    if _kinds(first) == {Kind.WORD}:
        is_numbered = _kinds(second) == {Kind.WHOLE}
        is_shared = _likeness(second, fourth) > 0 or _stems(second) == _stems(fourth)
        return (
            set(second).isdisjoint(first + third) and (is_numbered or is_shared) and len(first) > 1
        )
    plugs = [*zip(first, second, strict=True), *zip(third, fourth, strict=True)]
    is_plugged_once = len(set(plugs)) in (len(plugs), len(plugs) / 2)
    has_loops = _has_loops(first, second) and not _has_loops(first, third)
    return is_plugged_once and has_loops and _likeness(second, fourth) > 0


def has_row_names(source: Source, row: Row, table: Cells, *, hinted: bool = False) -> bool:
    """Whether row numbers, edge ids or the `e` of DIMACS stand before two columns of vertices.

    `hinted` says that the header is one cell short, as R writes it, so less evidence will do.
    """
    first, second, third = ([cells[c] for cells in table] for c in range(3))
    if len(table) < 2 or _kinds(second) != _kinds(third):
        return hinted and first == ["1"] and _kinds(second) == _kinds(third)
    if set(first) == {"e"}:
        return _kinds(second) == {Kind.WHOLE}
    if len(set(first)) < len(first):
        return False
    as_read, shifted = _likeness(first, second), _likeness(second, third)
    if len(table) >= 8 and shifted > max(0.5, as_read):
        return True
    if _has_loops(second, third):
        return False
    numbers = [re.sub(r"^\D+", "", name) for name in first]
    counts = [[str(start + step) for step in range(len(first))] for start in (0, 1)]
    if numbers not in counts or len(_stems(first)) > 1:
        return shifted > as_read and (hinted or _stems(first).isdisjoint(_stems(second)))
    if _has_loops(first, second) or (shifted and shifted >= as_read / 2):
        return True
    if hinted and (as_read < 0.5 or _likeness(first + second, third)):
        return True
    if _ROW_NAME.fullmatch(first[0]) and Kind.WORD in _kinds([first[0], *second]):
        return True
    if as_read < 0.5:
        source.guess(
            row.line,
            "took the first two columns as edges; give --columns 2,3 if the first numbers the "
            "rows, or --columns 1,2 to confirm",
        )
    return False


def _kinds(cells: Iterable[str]) -> set[Kind]:
    return set(map(kind_of, set(cells)))


def _stems(cells: list[str]) -> set[str]:
    return {cell.rstrip("0123456789") for cell in cells}


def _likeness(first: list[str], second: list[str]) -> float:
    return len({*first} & {*second}) / len({*first, *second})


def _has_loops(tails: list[str], heads: list[str]) -> bool:
    return any(map(str.__eq__, tails, heads))


def check_words(
    source: Source, records: Records, words: dict[str, int], rows: Sequence[int]
) -> None:
    """The records in `rows` have a word in their third column; `words` gives each one's first.

    The word may be a property of the edge. It may also be the real endpoint, half of a name with
    a space in it, or part of a sentence.
    """
    advice = (
        "quote names that hold spaces, start a comment with #, or give --columns A,B (1,2 ignores "
        "the rest) or --delimiter"
    )
    if names := words.keys() & records.ids:
        word = min(names, key=words.__getitem__)
        raise source.error(
            records.edge_line(words[word]),
            f"the third column holds the vertex {shown(word)}; {advice}",
        )
    if len(rows) < len(records.tails):
        wordy = set(rows)
        ends = enumerate(zip(records.tails, records.heads, strict=True))
        certain = {vertex for record, pair in ends if record not in wordy for vertex in pair}
        for record in rows:
            if not {records.tails[record], records.heads[record]} <= certain:
                problem = "unlike others, this row has words after its second column"
                raise source.error(records.edge_line(record), f"{problem}; {advice}")
    source.guess(
        None,
        f"took the first two columns as endpoints, and {shown(next(iter(words)))} as an edge's "
        "property; --columns 1,2 confirms that",
    )


def check_lone_names(source: Source, sample: list[Row]) -> None:
    """Isolated vertices alone are a graph, but are more often a sign of an unknown delimiter."""
    if len(sample) > 1 and all(re.fullmatch(f"[01]{{{len(sample)}}}", r.cells[0]) for r in sample):
        raise source.error(sample[0].line, "this looks like a matrix; give --format matrix")
    for row in sample:
        if source.suffix in (".csv", ".tsv") or not re.fullmatch(r"[\w.]+", row.cells[0]):
            raise source.error(
                row.line,
                f"no row has two columns, and this one is {shown(row.cells[0])}; {HOW_TO_CHOOSE}, "
                "or name the --format",
            )
