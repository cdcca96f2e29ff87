"""Rows that hold a vertex and then a list of its neighbours."""

import re

from faultcert._formats.source import Source
from faultcert._formats.tables.rows import Row

_PIECE = r'\s*+(?:"((?:[^"\\]++|\\.)*+)"|(\([^()]*+\)|[^{0}]++))'
_BETWEEN_MARKS = re.compile(_PIECE.format(r"\t,;|"))
_WORDS = re.compile(_PIECE.format(r"\s,;|"))
_MARK = re.compile(r"[\t,;|]")
_HEAD = re.compile(r'("[^"]*+"|[^\t,;|:"]+?)\s{0,9}(?::(?=[\s\[{]|$)|-+>)')
_TIGHT_HEAD = re.compile(r"([^\s,;|:]++):(?=[^:]*$)")
_BRACKETS = re.compile(r'(?:^|(?<=[\s,;|:]))"?[\[{](.*)[\]}]"?,?$')


def neighbour_rows(source: Source, found: list[Row]) -> list[Row]:
    """The same rows, split as in `a b c`, `a: b, c`, `a<tab>b,c` or `a -> [b, c]`."""
    lines = [re.sub(r"\s#\s.*", "", source.text[row.start : row.end]).strip() for row in found]
    tight = all(_TIGHT_HEAD.match(line) for line in lines)
    parts = [_head_and_rest(line, tight) for line in lines]
    split = [[*head, *_pieces(_WORDS, rest)] for head, rest in parts]
    if any(_MARK.search(rest) for _, rest in parts):
        whole = [[*head, *_pieces(_BETWEEN_MARKS, rest)] for head, rest in parts]
        if _names_have_spaces(whole, split):
            split = whole
    if not any(head for head, _ in parts):
        split = _without_inner_lists(split)
    return [row._replace(cells=cells) for row, cells in zip(found, split, strict=True) if cells]


def _head_and_rest(line: str, tight: bool) -> tuple[list[str], str]:
    head = _HEAD.match(line) or (_TIGHT_HEAD.match(line) if tight else None)
    rest = line[head.end() :] if head else line
    if rest.endswith(("]", "}", ']"', '}"', "],", "},")) and (inner := _BRACKETS.search(rest)):
        listed = re.sub(r"'([^']*)'", r'"\1"', inner[1])
        rest = f"{rest[: inner.start()]},{listed}"
    return [head[1].strip('" ')] if head else [], rest


def _pieces(pattern: re.Pattern[str], text: str) -> list[str]:
    return [name for quoted, bare in pattern.findall(text) if (name := quoted or bare.strip())]


def _names_have_spaces(whole: list[list[str]], split: list[list[str]]) -> bool:
    """Tell `New York,Boston` from `a,b c`, by whether the words of a name are vertices."""
    firsts = {cells[0] for cells in split if cells}
    words = [word for cells in whole for cell in cells if " " in cell for word in cell.split()[1:]]
    return 2 * sum(word in firsts or word.isdigit() for word in words) < len(words) or bool(
        {cells[0] for cells in whole if cells and " " in cells[0]}
        & {cell for cells in whole for cell in cells[1:]}
    )


def _without_inner_lists(split: list[list[str]]) -> list[list[str]]:
    """CSV puts quotes around a list of neighbours, which then looks like one name."""
    if any(len(cells) > 2 or (cells and "," in cells[0]) for cells in split):
        return split
    firsts = {cells[0] for cells in split if cells}
    inner = [[part.strip() for part in "".join(cells[1:]).split(",")] for cells in split]
    if not any(len(parts) > 1 and firsts.intersection(parts) for parts in inner):
        return split
    return [[*cells[:1], *filter(None, parts)] for cells, parts in zip(split, inner, strict=True)]
