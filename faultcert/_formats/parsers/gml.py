"""GML. networkx's reader refuses repeated edges, repeated or missing labels, and non-ASCII text."""

import re
from html.entities import name2codepoint
from typing import Any

from faultcert._formats import limits
from faultcert._formats.options import ReadOptions
from faultcert._formats.records import Collector, Records, chosen, shown
from faultcert._formats.source import Source
from faultcert._formats.values import exact_float

_GAP = r"(?:\s++|\#[^\n]*+)*+"
# GML has no backslash escapes, but Gephi writes \" inside strings. Such a quote ends the string
# only if a line end, a bracket or the next key and value follow, as after "C:\".
_STRING = r'"((?:[^"\\]++|\\"(?![ \t]*+(?:\n|\]|\Z)|[ \t]++\w++[ \t]++["\[\d-])|\\)*+)"'
_ITEM = re.compile(
    rf'{_GAP}(?:(\])|([^\s\[\]"\#]++){_GAP}(?:(\[)|{_STRING}|([^\s\[\]"]++))|(\Z)|(.))', re.S
)
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_INTEGER = re.compile(r"[+-]?[0-9]{1,100}")
_REAL = re.compile(r"[+-]?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?|INF|NAN)")
_REFERENCE = re.compile(r'&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));|\\"')
LIST_MARK = "_networkx_list_start"
"""networkx puts this before the only item of a list, which would otherwise read as no list."""


class _Block(dict[str, Any]):
    """A `[ ... ]` list. A key that repeats holds a list of its values."""

    __slots__ = ("line",)
    line: int

    def add(self, key: str, value: Any) -> None:
        if key not in self:
            self[key] = value
        elif isinstance(self[key], list):
            self[key].append(value)
        else:
            self[key] = [self[key], value]


class _Integer(int):
    """A number that keeps its spelling, since 007 and 7 are different names."""

    spelling: str

    def __str__(self) -> str:
        return self.spelling


def parse(source: Source, options: ReadOptions) -> Records:
    graphs = _blocks(source, _tree(source), "graph")
    if not graphs:
        raise source.error(None, "no 'graph [ ... ]' block, so this is not GML")
    graph = chosen(source, graphs, options.index)
    collector = Collector(source)
    for node in _blocks(source, graph, "node"):
        collector.add_vertex(_id(source, node, "id"), node, node.line)
    for edge in _blocks(source, graph, "edge"):
        collector.add_edge(
            _id(source, edge, "source"), _id(source, edge, "target"), edge, edge.line
        )
    directed = str(graph.pop("directed", 0)).lower() not in ("0", "false")
    graph.pop("multigraph", None)
    collector.graph = graph
    return collector.finish(directed=directed)


def _blocks(source: Source, parent: _Block, key: str) -> list[_Block]:
    found = []
    for spelling in [name for name in parent if name.lower() == key]:
        value = parent.pop(spelling)
        found += value if isinstance(value, list) else [value]
    if not all(isinstance(block, _Block) for block in found):
        raise source.error(parent.line, f"'{key}' must be followed by a [ ... ] block")
    return found


def _id(source: Source, block: _Block, key: str) -> object:
    value = block.pop(key, None)
    if isinstance(value, list) and key == "source":
        value, block[key] = value[0], value[-1]  # some writers add an attribute of that name
    if isinstance(value, list | dict):
        raise source.error(block.line, f"'{key}' must have one plain value")
    return value


def _tree(source: Source) -> _Block:
    text = source.text
    block = _Block()
    block.line = line = 1
    parents: list[_Block] = []
    keys: dict[str, str] = {}
    counted = 0
    for item in _ITEM.finditer(text):
        close, key, opening, string, word, end, _ = item.groups()
        if key is not None:
            if key not in keys:
                if not _KEY.fullmatch(key):
                    raise source.error(
                        source.line_at(item.start(2)), f"expected a GML key, found {shown(key)}"
                    )
                keys[key] = key
            if opening:
                if len(parents) >= limits.MAX_DEPTH:
                    raise source.error(line, f"nested deeper than the limit of {limits.MAX_DEPTH}")
                line += text.count("\n", counted, item.start(2))
                counted = item.start(2)
                parents.append(block)
                block = _Block()
                block.line = line
                parents[-1].add(keys[key], block)
            elif string == LIST_MARK and key not in block:
                block[key] = []
            else:
                block.add(keys[key], _unescape(string) if word is None else _number(word))
        elif close and parents:
            block = parents.pop()
        elif end is None:
            raise _stray(source, item.end() - 1)
    if parents:
        raise source.error(
            source.last_line(),
            f"the file is cut off: the block opened on line {block.line} has no closing ']'",
        )
    return block


def _stray(source: Source, offset: int) -> Exception:
    rest = source.text[offset:]
    found = shown(rest.partition("\n")[0])
    cause = "expected a key and its value" if "]" in rest else "the file is cut off"
    return source.error(source.line_at(offset), f"{cause} at {found}")


def _number(word: str) -> object:
    if _INTEGER.fullmatch(word):
        if str(number := int(word)) == word:
            return number
        spelled = _Integer(word)
        spelled.spelling = word
        return spelled
    return exact_float(word) if _REAL.fullmatch(word) else word


def _unescape(string: str) -> str:
    return _REFERENCE.sub(_character, string) if "&" in string or '"' in string else string


def _character(reference: re.Match[str]) -> str:
    decimal, hexadecimal, name = reference.groups()
    if name:
        code = 39 if name == "apos" else name2codepoint.get(name, -1)
    else:
        code = int(decimal) if decimal else int(hexadecimal or "22", 16)
    return chr(code) if 0 <= code < 0x110000 else reference[0]
