"""Doubts that ports raise: one cable may be counted twice, or one port may have two cables."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from faultcert._formats.cabling import Cabling, Layer, Plug, Port, Ports, find_cabling
from faultcert._formats.doubts.names import is_placeholder
from faultcert._formats.doubts.reading import Doubt, Reading
from faultcert._formats.ports import looks_like_port
from faultcert._formats.records import ports_in, shown
from faultcert._formats.tables.cables import port_columns

# A port number's parts, less leading zeros. Letters count in `e0a` and `ha1-b`, words do not.
_NUMBER_PART = re.compile(r"0*(\d+[a-z]*|\b[a-z]\b)")


@dataclass(eq=False, repr=False)
class _Links:
    """The rows that `cabling` was found for. Row i is the record `records[i]`."""

    reading: Reading
    records: Sequence[int]
    ports: Sequence[Ports]
    cabling: Cabling

    def doubt(self, kind: str, rows: Sequence[int], problem: str, remedy: str) -> Doubt:
        return Doubt(kind, [self.records[row] for row in rows], problem, remedy)

    def pair(self, row: int) -> str:
        return self.reading.pair(self.records[row])


def doubts(reading: Reading) -> Iterator[Doubt]:
    if (links := _links(reading)) is None:
        return
    yield from _shared_ports(links)
    yield from _virtual_links(links)
    if reading.options.parallel not in ("merge", "keep"):
        yield from _unmerged_repeats(links)
        yield from _unmatched_ends(links)
        yield from _nested_ports(links)


def _links(reading: Reading) -> _Links | None:
    """Ports that the reader did not take for such may be among the attributes."""
    records = reading.records
    if records.ports:
        return _Links(reading, range(len(records.tails)), records.ports, records.cabling)
    if (keys := _port_attributes(reading)) is None:
        return None
    fields, edges = records.details().edges, reading.edges
    if not (ports := ports_in([fields[r] for r in edges], keys)):
        return None
    tails, heads = [records.tails[r] for r in edges], [records.heads[r] for r in edges]
    return _Links(reading, edges, ports, find_cabling(tails, heads, ports))


def _port_attributes(reading: Reading) -> tuple[str, str] | None:
    """A pair such as `local_port` and `remote_port`, or a table's only two columns of ports."""
    keys = ["source", "target", *reading.values]
    if not reading.records.columns:
        columns = port_columns(keys, (0, 1))
        return columns and (keys[columns[0]], keys[columns[1]])
    found = [k for k, v in reading.values.items() if 2 * sum(map(looks_like_port, v)) > len(v)]
    if len(found) != 2:
        return None
    tail, head = reading.records.columns
    return (found[0], found[1]) if tail < head else (found[1], found[0])


def _shared_ports(links: _Links) -> Iterator[Doubt]:
    """A port channel may well lead to two devices, but a physical port takes one cable."""
    reading, plugs = links.reading, links.cabling.plugs
    first_rows: dict[Plug, int] = {}
    clashes = []
    for row in links.cabling.cables:
        for side, plug in enumerate(plugs[row]):
            if plug and (first := first_rows.setdefault(plug, row)) != row:
                clashes.append((first, row, side, plug))
    shared = []
    for first, row, side, (vertex, port) in clashes:
        name = links.ports[row][side]
        if _ends(links, first) == _ends(links, row):
            is_doubtful = not reading.options.parallel  # which says how to count between a pair
        else:
            is_doubtful = port.layer == Layer.PHYSICAL and not is_placeholder(name)
            is_doubtful &= _is_oriented(links, first) and _is_oriented(links, row)
        if is_doubtful:
            shared.append((first, row, f"the port {shown(name)} of {reading.name(vertex)}"))
    if shared:
        yield links.doubt(
            "shared-ports",
            [row for clash in shared for row in clash[:2]],
            f"{shared[0][2]} has two cables, and each is read as an edge",
            "correct the row that is wrong",
        )


def _ends(links: _Links, row: int) -> set[int]:
    records, record = links.reading.records, links.records[row]
    return {records.tails[record], records.heads[record]}


def _is_oriented(links: _Links, row: int) -> bool:
    """networkx may turn an undirected edge round when it writes it, but not its attributes."""
    records, (near, far) = links.reading.records, links.ports[row]
    return bool(records.ports) or near == far or links.records[row] not in records.undirected


def _virtual_links(links: _Links) -> Iterator[Doubt]:
    cabling = links.cabling
    virtual = [
        row
        for row in cabling.cables
        if (plug := cabling.plugs[row][0] or cabling.plugs[row][1]) and plug[1].layer
        if cabling.layer(row) == Layer.VIRTUAL
    ]
    if virtual:
        port = shown(max(links.ports[virtual[0]]))
        yield links.doubt(
            "repeated-cables",
            virtual,
            f"{links.pair(virtual[0])} is read as an edge, though {port} is a virtual interface "
            "that runs over other links",
            "list the cables alone",
        )


def _unmerged_repeats(links: _Links) -> Iterator[Doubt]:
    """Where the ports are mere attributes, assembly has not used them."""
    if not links.reading.records.ports and (rows := links.cabling.repeats + links.cabling.logical):
        yield links.doubt(
            "repeated-cables",
            rows,
            f"{links.pair(rows[0])} has parallel edges, though their ports show one cable",
            "list each cable once" + ", give --port-columns" * bool(links.reading.records.columns),
        )


def _unmatched_ends(links: _Links) -> Iterator[Doubt]:
    """LLDP lists a cable from both ends, and may give the far port as a MAC address or a number."""
    cabling, plugs = links.cabling, links.cabling.plugs
    arcs = {
        (near[0], far[0]) for near, far in map(plugs.__getitem__, cabling.cables) if near and far
    }
    if not any((v, u) in arcs for u, v in arcs):
        return
    turned = {plugs[row][::-1] for row in cabling.repeats}
    one_way: dict[tuple[int, int], tuple[int, str, str]] = {}
    matched = 0
    for row in cabling.cables:
        near, far = plugs[row]
        if (near, far) in turned:
            matched += 1
        elif near and far:
            one_way.setdefault((near[0], far[0]), (row, near[1].kind, far[1].kind))
    lists_both_ends = 2 * matched >= len(cabling.cables) - matched
    rows: list[int] = []
    for (u, v), (row, own, far_kind) in one_way.items():
        if u < v and (v, u) in one_way:
            back, other_own, other_far_kind = one_way[v, u]
            if lists_both_ends or {own, other_own}.isdisjoint({far_kind, other_far_kind}):
                rows += row, back
    if rows:
        yield links.doubt(
            "repeated-cables",
            rows,
            f"{links.pair(rows[0])} is read as two cables, though it may be one that is listed "
            "from both ends with other names for its ports",
            "name each port in one way, give --parallel merge for one edge between each pair",
        )


def _nested_ports(links: _Links) -> Iterator[Doubt]:
    """`1/1` with `1/1:100`, `01` with `1`, and `1 Tx` with `1 Rx` may each be one port."""
    by_pair: defaultdict[tuple[int, int], list[tuple[int, Port, Port]]] = defaultdict(list)
    for row in links.cabling.cables:
        near, far = links.cabling.plugs[row]
        if near and far:
            (u, p), (v, q) = (near, far) if near[0] < far[0] else (far, near)
            by_pair[u, v].append((row, p, q))
    rows: list[int] = []
    for cables in by_pair.values():
        if len(cables) > 1:
            cables.sort(key=lambda cable: _number_parts(cable[1]))
            for (first, p, q), (second, r, s) in pairwise(cables):
                if p != r and q != s and _are_nested(p, r) and _are_nested(q, s):
                    rows += first, second
    if rows:
        yield links.doubt(
            "repeated-cables",
            rows,
            f"{links.pair(rows[0])} is read as two cables, though at each end their ports may be "
            "one port, or a port and its sub-interface",
            "list each cable once",
        )


@lru_cache(maxsize=4096)  # a large fabric repeats a few thousand port names
def _number_parts(port: Port) -> list[str]:
    return _NUMBER_PART.findall(port.number)


def _are_nested(first: Port, second: Port) -> bool:
    short, long = sorted(map(_number_parts, (first, second)), key=len)
    return first.kind == second.kind and long[: len(short)] == short
