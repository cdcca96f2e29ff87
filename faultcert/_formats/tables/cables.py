"""The headers of cable lists, which give a device and a port for each end."""

import re
from collections.abc import Iterator, Sequence
from itertools import product

from faultcert._formats.tables.names import Columns

Words = tuple[str, ...]

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[0-9]+")
_SIDES = (
    *(("a", "b"), ("a", "z"), ("1", "2"), ("start", "end"), ("from", "to"), ("left", "right")),
    *(("source", other) for other in ("target", "destination", "dest")),
    *(("src", other) for other in ("dst", "dest", "tgt")),
    *product(("local", "", "node", "device", "host"), ("remote", "peer", "neighbor", "neighbour")),
    ("near", "far"),
)
_DEVICES = frozenset(("device", "node", "host", "hostname", "switch", "router", "system", "dev"))
_PORTS = frozenset(("port", "interface", "intf", "iface", "int", "if", "ifname"))
_PLACES = frozenset(
    [
        "site",
        "location",
        "loc",
        "dc",
        "datacenter",
        "pop",
        "region",
        "city",
        "campus",
        "building",
        "room",
        "pod",
        "rack",
        "serial",
    ]
)
_FILLERS = frozenset(("side", "end", "termination", "name", "id"))
_NETBOX_PORTS = (("side", "name"), ("termination", "name"), ("termination",))


def words_of(title: str) -> Words:
    """`StartDevice` and `start_device` have the same words."""
    return tuple(word.lower() for word in _WORD.findall(title[:80]))


def _pairs(cells: Sequence[str]) -> Iterator[tuple[Columns, Words]]:
    """Columns whose names differ only in the side, with the words that they share."""
    names = [words_of(cell) for cell in cells[:200]]
    places = {name: place for place, name in enumerate(names) if names.count(name) == 1}
    for name, second in places.items():
        for near, far in _SIDES:
            for at in (at for at, word in enumerate(name) if word == far):
                before, after = name[:at], name[at + 1 :]
                partner = (*before, near, *after) if near else before + after
                if partner in places:
                    yield (places[partner], second), before + after


def _only(found: Iterator[Columns]) -> Columns | None:
    pairs = set(found)
    return pairs.pop() if len(pairs) == 1 else None


def _is_a(words: Words, nouns: frozenset[str]) -> bool:
    return not nouns.isdisjoint(words) and (nouns | _FILLERS).issuperset(words)


def device_columns(cells: Sequence[str]) -> Columns | None:
    """Such as `side_a_device` and `side_b_device`, `StartDevice` and `EndDevice`, or `Node A`."""
    return _only(columns for columns, words in _pairs(cells) if _is_a(words, _DEVICES))


def port_columns(cells: Sequence[str], ends: Columns) -> Columns | None:
    """The ports of the first and of the second of the endpoint columns."""
    pairs = list(_pairs(cells))
    ports = _only(
        columns
        for columns, words in pairs
        if (_is_a(words, _PORTS) or words in _NETBOX_PORTS) and not {*columns} & {*ends}
    )
    # Ports say nothing of two sites or racks, which have many devices.
    sided = [c for c, words in pairs if _is_a(words, _DEVICES) or _FILLERS.issuperset(words)]
    if ports is None or not {ends, ends[::-1]}.intersection(sided):
        return None
    return ports if ends in sided else (ports[1], ports[0])


def sided_columns(cells: Sequence[str]) -> list[Columns]:
    """Each column about the near end of a link, with the same column about its far end."""
    return [columns for columns, _ in _pairs(cells)]


def place_columns(cells: Sequence[str]) -> list[Columns]:
    """Those of the `sided_columns` that say where a device is, or which one it is."""
    others = _DEVICES | _FILLERS | _PLACES | {"code", "slug", "number"}
    return [c for c, words in _pairs(cells) if _PLACES & {*words} and others.issuperset(words)]


def is_port_title(title: str) -> bool:
    return not _PORTS.isdisjoint(words_of(title))
