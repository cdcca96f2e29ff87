"""Which rows of a cable list are cables of their own, judged by the ports at their two ends.

A list of interfaces names one cable many times: from each end, with the port's name in full and
abbreviated, once for each sub-interface, and once more for the port channel that it belongs to. To
count those as parallel edges would make a network look stronger than it is.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

Ports = tuple[str, str]

_BUNDLE = re.compile(
    r"po|\w*portchannel|bond|ae|be|bundleether|ethtrunk|lagg?|trk|team|reth|bagg|bridgeaggregation"
    r"|agg(regate)?|vpc|[cm]lag|trunk"
)
_VIRTUAL = re.compile(
    r"vl|vlan(if|interface)?|svi|irb|b[dv]i|br|bridge|lo|loopback|tun?|tunnel|gre|wg|vx|vxlan|nve"
    r"|st|ipsec|vti"
)
_SUB_INTERFACE = re.compile(r"(?!port ?\d|slot|p\d)([a-z][^.]*\d)(?:\.(\d+)| vlan ?\d+)(?:\.\d+)?")
_MAC_ADDRESS = re.compile(r"(?:[0-9a-f]{2}[:.-]?){5}[0-9a-f]{2}")
_KIND_AND_NUMBER = re.compile(r"(\D*)(.*)", re.S)
# Written out, these match other abbreviations too, as `GE` must match `Gi`.
_INITIALS = {"ge": "gigabitethernet", "fe": "fastethernet"}
# A breakout cable splits a port into at most eight lanes, which a few vendors write as `.1`.
_LANES = frozenset("12345678")
# No device spells one port in more ways. The bound keeps a hostile file from taking square time.
_MOST_SPELLINGS = 8


class Layer(IntEnum):
    """An interface of one layer runs over those of the layers below it."""

    PHYSICAL, BUNDLE, VIRTUAL = range(3)


class Port(NamedTuple):
    """`Gi0/1` has the kind `gi` and the number `0/1`."""

    kind: str
    number: str
    layer: Layer


Plug = tuple[int, Port]
"""A vertex and one of its ports."""


@dataclass(eq=False, repr=False)
class Cabling:
    """Each record is in exactly one of three lists.

    `cables` are cables of their own, `repeats` name one of those again, and `logical` are port
    channels, VLANs or tunnels between two devices that have a link of a lower layer. `plugs` has
    each record's two ends, with None for an unknown port and for both ends of a self-loop.
    """

    plugs: list[tuple[Plug | None, Plug | None]]
    cables: list[int] = field(default_factory=list)
    repeats: list[int] = field(default_factory=list)
    logical: list[int] = field(default_factory=list)

    def layer(self, record: int) -> Layer:
        """A link with one physical end is a cable, whatever its other end is called."""
        return min((plug[1].layer for plug in self.plugs[record] if plug), default=Layer.PHYSICAL)


def find_cabling(tails: Sequence[int], heads: Sequence[int], ports: Sequence[Ports]) -> Cabling:
    cabling = Cabling(_plugs(tails, heads, ports))
    whole = [(near, far) for near, far in cabling.plugs if near and far]
    # A row with one port is a repeat if another row has that port and the same device opposite.
    reached: set[tuple[Plug | None, int]] = set()
    if len(whole) < len(ports):
        reached = {(a, b[0]) for near, far in whole for a, b in ((near, far), (far, near))}
    seen: set[tuple[Plug, Plug]] = set()
    for record, (near, far) in enumerate(cabling.plugs):
        is_repeat = False
        if near and far:
            is_repeat = (cable := (near, far) if near < far else (far, near)) in seen
            seen.add(cable)
        elif near or far:
            is_repeat = (half := (near, heads[record]) if near else (far, tails[record])) in reached
            reached.add(half)
        (cabling.repeats if is_repeat else cabling.cables).append(record)
    if any(near[1].layer for ends in cabling.plugs if (near := ends[0] or ends[1])):
        _set_logical_links_aside(cabling, tails, heads)
    return cabling


def _set_logical_links_aside(cabling: Cabling, tails: Sequence[int], heads: Sequence[int]) -> None:
    links = [(r, frozenset((tails[r], heads[r])), cabling.layer(r)) for r in cabling.cables]
    lowest: dict[frozenset[int], Layer] = {}
    for _, pair, layer in links:
        lowest[pair] = min(layer, lowest.get(pair, layer))
    cabling.cables = [record for record, pair, layer in links if layer == lowest[pair]]
    cabling.logical = [record for record, pair, layer in links if layer > lowest[pair]]


def _plugs(
    tails: Sequence[int], heads: Sequence[int], ports: Sequence[Ports]
) -> list[tuple[Plug | None, Plug | None]]:
    physical = {names: _physical_ports(*names) for names in set(ports)}
    ambiguous = _numbers_with_several_kinds({port for ends in physical.values() for port in ends})
    spellings: dict[tuple[int, str], list[Port]] = {}

    def plug(vertex: int, port: Port | None) -> Plug | None:
        """The port as this device's first row for it spells it."""
        if port is None:
            return None
        if port.number in ambiguous:
            known = spellings.setdefault((vertex, port.number), [])
            port = next((other for other in known if _are_one_port(port, other)), port)
            if port not in known and len(known) < _MOST_SPELLINGS:
                known.append(port)
        return vertex, port

    return [
        (None, None) if u == v else (plug(u, p), plug(v, q))
        for u, v, (p, q) in zip(tails, heads, map(physical.__getitem__, ports), strict=True)
    ]


def _numbers_with_several_kinds(ports: set[Port | None]) -> set[str]:
    """Only ports with one of these numbers can be abbreviations of each other."""
    kinds: dict[tuple[str, str], str] = {}
    return {
        port.number
        for port in ports
        if port and port.number
        if kinds.setdefault((port.number, port.kind[:1]), port.kind) != port.kind
    }


def _are_one_port(first: Port, second: Port) -> bool:
    """`Gi`, `Gig` and `GE` all stand for `GigabitEthernet`. The numbers are known to be equal."""
    short, long = sorted((first.kind, second.kind), key=len)
    if (short, first.number) == ("eth", "0"):
        return short == long  # on SONiC, eth0 is for management and Ethernet0 is a front port
    letters = iter(long)
    is_abbreviation = short[:1] == long[:1] and all(letter in letters for letter in short)
    return is_abbreviation and first.layer == second.layer


def _physical_ports(near: str, far: str) -> tuple[Port | None, Port | None]:
    """`eth1.100` is a sub-interface of `eth1`. Opposite a plain port, `eth1.2` is a lane."""
    names = near.casefold(), far.casefold()
    subs = [_SUB_INTERFACE.fullmatch(name) for name in names]
    first, second = (
        _port(sub[1] if sub and (all(subs) or sub[2] not in _LANES) else name)
        for name, sub in zip(names, subs, strict=True)
    )
    return first, second


@lru_cache(maxsize=4096)  # a large fabric repeats a few hundred port names
def _port(name: str) -> Port | None:
    if not name:
        return None
    if _MAC_ADDRESS.fullmatch(name):
        return Port("mac address", re.sub(r"\W", "", name), Layer.PHYSICAL)
    prefix, number = _KIND_AND_NUMBER.findall(name)[0]
    kind = re.sub(r"[\s_.-]", "", prefix) if number else prefix
    kind = _INITIALS.get(kind, kind)
    layer = Layer.BUNDLE if _BUNDLE.fullmatch(kind) else Layer.PHYSICAL
    return Port(kind, number, Layer.VIRTUAL if _VIRTUAL.fullmatch(kind) else layer)
