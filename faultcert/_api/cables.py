"""The ports at the two ends of each edge, by which an operator knows a cable."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from faultcert._api.network import Network
from faultcert._formats.records import ports_in
from faultcert._model.faults import Edge

Ports = tuple[str, str]
Cables = Mapping[Edge, Sequence[Ports]]
"""The ports of each copy of an edge, under both orders of its ends. An unknown port is ""."""

NO_PORTS: Ports = ("", "")


def ports_of(network: Network) -> Sequence[Ports]:
    """Those of each of `Graph.edges`, or none at all."""
    if (file := network.file) is None:
        return ports_in(map(dict, network.edge_attributes()))
    ports = file.records.ports  # the attributes might have to be read again
    return [ports[record] for record in file.origins] if ports else ()


def cables_of(network: Network) -> Cables:
    names, cables = network.graph.names, defaultdict[Edge, list[Ports]](list)
    for (u, v), (p, q) in zip(network.graph.edges, ports_of(network), strict=False):
        cables[names[u], names[v]].append((p, q))
        cables[names[v], names[u]].append((q, p))
    return dict(cables)


def with_ports(edges: Iterable[Edge], cables: Cables) -> list[tuple[Edge, Ports]]:
    """Each of the edges, in which parallel copies repeat, with its ports.

    Faults name a pair and a number of copies. So the cables are known only if that is all of them.
    """
    return [
        (edge, ports)
        for edge, copies in Counter(edges).items()
        for ports in (cables[edge] if len(cables.get(edge, ())) == copies else [NO_PORTS] * copies)
    ]
