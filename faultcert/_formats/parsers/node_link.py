"""Node-link JSON as networkx and D3 write it, Batfish's layer 1, and Cytoscape's elements."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from faultcert._formats import limits
from faultcert._formats.options import ReadOptions
from faultcert._formats.parsers import cytoscape
from faultcert._formats.records import PORT_FIELDS, Collector, Fields, Records, ports_in
from faultcert._formats.source import Source
from faultcert._formats.values import exact_float

Items = list[tuple[int, Any]]
"""The members of a list, each with its line."""

_NOT_A_BRACKET = re.compile(r'(?:"(?:[^"\\]++|\\.)*+"?|[^\[\]{}"]++)++', re.S)
_GAP = re.compile(r"[\s,:]*")
_LISTS = ("nodes", "edges", "links")
_END_KEYS = (("source", "target"), ("from", "to"), ("node1", "node2"))


def parse(source: Source, options: ReadOptions) -> Records:
    document = _load(source)
    if (elements := cytoscape.elements_of(document)) is not None:
        return cytoscape.read(source, document, elements)
    if not isinstance(document, dict) or not any(key in document for key in _LISTS[1:]):
        raise source.error(
            None,
            'this JSON is not node-link, an object with "edges" or "links", nor is it '
            "Cytoscape's elements",
        )
    for key in _LISTS:
        if not isinstance(document.get(key, []), list):
            raise source.error(None, f'"{key}" must be a list')
    if document.get("edges") and document.get("links") and document["edges"] != document["links"]:
        raise source.error(None, 'has both "edges" and "links", and they differ; remove one')
    lines = _member_lines(source)
    nodes, edges = (
        list(zip(lines.get(key, ()), document.get(key, ()), strict=True))
        for key in ("nodes", "edges" if document.get("edges") else "links")
    )
    nodes = [(line, node if isinstance(node, dict) else {"id": node}) for line, node in nodes]
    is_batfish = any(isinstance(edge, dict) and "node1" in edge for _, edge in edges)
    links = [(line, *_link(source, line, edge)) for line, edge in edges]
    ends = [end for _, tail, head, _ in links for end in (tail, head)]
    ids = _ids(nodes, ends)
    by_position = _refer_to_positions(source, ids, ends, options.edge_ends)
    if by_position and not options.edge_ends:
        source.note(None, "edges refer to nodes by their positions in the list, not by their ids")
    collector = Collector(source)
    for name, (line, fields) in zip(ids, nodes, strict=True):
        collector.add_vertex(_name(source, line, name), fields, line)
    for line, tail, head, fields in links:
        pair = (ids[tail], ids[head]) if by_position else (tail, head)
        collector.add_edge(_name(source, line, pair[0]), _name(source, line, pair[1]), fields, line)
    if isinstance(document.get("graph"), dict):
        collector.graph = document["graph"]
    records = collector.finish(directed=document.get("directed") not in (False, "false"))
    records.details().integer_ids = all(type(name) is int for name in ids or ends)
    if is_batfish:
        records.ports, records.mirrored = ports_in(records.details().edges), True
    elif not (by_position or options.edge_ends) and _could_be_positions(ids, ends):
        records.may_have_positions = not _is_surely_by_id(document, records, ends)
    return records


def _load(source: Source) -> Any:
    brackets = _NOT_A_BRACKET.sub("", source.text)
    if any(d > limits.MAX_DEPTH for d in accumulate(1 if b in "[{" else -1 for b in brackets)):
        raise source.error(None, f"nested deeper than the limit of {limits.MAX_DEPTH}")
    try:
        return json.loads(source.text, parse_float=exact_float)
    except json.JSONDecodeError as error:
        unclosed = 2 * (brackets.count("[") + brackets.count("{")) > len(brackets)
        cause = "not valid JSON, and probably cut off" if unclosed else "not valid JSON"
        line = min(error.lineno, source.last_line())
        raise source.error(line, f"{cause}: {error.msg} (column {error.colno})") from error
    except ValueError as error:
        raise source.error(None, "not valid JSON: a number is too long") from error


def _member_lines(source: Source) -> dict[str, list[int]]:
    """The line of each node and edge. The text is known to be a valid JSON object."""
    text, decode = source.text, json.JSONDecoder().raw_decode

    def skip(offset: int) -> int:
        gap = _GAP.match(text, offset)
        return gap.end() if gap else offset

    lines: dict[str, list[int]] = {}
    offset, line, counted = skip(text.index("{") + 1), 1, 0
    while text[offset] != "}":
        key, offset = decode(text, offset)
        offset = skip(offset)
        if key in lines:
            raise source.error(source.line_at(offset), f'"{key}" is given twice')
        if key in _LISTS:
            lines[key] = []
        if key not in _LISTS or text[offset] != "[":
            offset = skip(decode(text, offset)[1])
            continue
        offset = skip(offset + 1)
        while text[offset] != "]":
            line, counted = line + text.count("\n", counted, offset), offset
            lines[key].append(line)
            offset = skip(decode(text, offset)[1])
        offset = skip(offset + 1)
    return lines


def _link(source: Source, line: int, edge: Any) -> tuple[Any, Any, Fields]:
    if isinstance(edge, list) and len(edge) == 2:
        return edge[0], edge[1], {}
    for near, far in _END_KEYS if isinstance(edge, dict) else ():
        if near in edge and far in edge:
            tail, head = edge.pop(near), edge.pop(far)
            if not isinstance(tail, dict) and not isinstance(head, dict):
                return tail, head, edge
            for name, end in zip(PORT_FIELDS, (tail, head), strict=True):
                if isinstance(end, dict) and "hostname" in end and end.get("interfaceName"):
                    edge[name] = end["interfaceName"]
            return _end(tail), _end(head), edge
    raise source.error(line, 'an edge needs both a "source" and a "target"')


def _end(end: Any) -> Any:
    """D3 replaces each end by its node once a layout has run. Batfish gives a host and a port."""
    if not isinstance(end, dict):
        return end
    return next((end[key] for key in ("id", "index", "hostname") if key in end), None)


def _ids(nodes: Items, ends: list[Any]) -> list[Any]:
    """Nodes without ids are referred to by position, or else by name."""
    if any("id" in node for _, node in nodes):
        return [node.pop("id", None) for _, node in nodes]
    for key in ("key", "name", "label"):
        names = [node.get(key) for _, node in nodes]
        if any(names) and ends and set(map(repr, ends)) <= set(map(repr, names)):
            return names
    return list(range(len(nodes)))


def _could_be_positions(ids: list[Any], ends: list[Any]) -> bool:
    return bool(ends) and all(type(end) is int and 0 <= end < len(ids) for end in ends)


def _refer_to_positions(
    source: Source, ids: list[Any], ends: list[Any], stated: str | None
) -> bool:
    """networkx 1 and D3 3 gave nodes ids, yet wrote positions in the edges."""
    if not _could_be_positions(ids, ends):
        if stated == "position" and ends:
            problem = "not every edge ends at a position in the list of nodes, counted from 0"
            raise source.error(None, f"--edge-ends position: {problem}")
        return False
    if stated:
        return stated == "position"
    if not any(str(name).isdigit() for name in ids):
        return True
    if strays := set(map(str, set(ends))) - set(map(str, ids)):
        raise source.error(
            None,
            f"an edge ends at {min(strays)}, and no node has that id; if the ends are positions in "
            "the list of nodes, give --edge-ends position",
        )
    return False


def _is_surely_by_id(document: dict[str, Any], records: Records, positions: list[int]) -> bool:
    """Whether positions would give the same graph, or networkx 2 or later wrote the file.

    Every networkx writes "multigraph", and lists edges in the order of their first nodes. Only a
    late one writes "edges", as faultcert does.
    """
    tails, heads = positions[::2], positions[1::2]
    if (tails, heads) == (records.tails, records.heads):
        return True
    by_id = Counter(map(frozenset, zip(records.tails, records.heads, strict=True)))
    if by_id == Counter(map(frozenset, zip(tails, heads, strict=True))):
        return True
    is_in_order = records.tails == sorted(records.tails) and tails != sorted(tails)
    return "multigraph" in document and ("edges" in document or is_in_order)


def _name(source: Source, line: int, value: Any) -> object:
    """networkx writes a tuple as a list here, and as (0, 1) in other formats."""
    if isinstance(value, dict):
        raise source.error(line, "a node's id must be a string, a number or a list")
    if isinstance(value, list):
        return tuple(_name(source, line, item) for item in value)
    return value
