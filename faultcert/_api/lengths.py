"""The stretch goal of a network: each edge's exact length, and which parallel copies H keeps."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction

from faultcert._api.exact import Exact, exact_number
from faultcert._api.explain import show_edge
from faultcert._api.network import Network
from faultcert._api.weights import GREAT_CIRCLE, Weights, exact_weights
from faultcert._formats.values import value_at
from faultcert._model.errors import InputError
from faultcert._model.graph import Pair, ordered
from faultcert._model.numbers import json_number
from faultcert._model.stretch import Stretch

# The lengths are kept as whole multiples of one unit. Only Fractions with thousands of different
# denominators make that unit so small, and each edge would then take kilobytes.
_MOST_UNIT_BITS = 65_536


class Lengths(Weights):
    """Exact weights, so that the lightest edge comes first however close the next one is."""

    def total(self, positions: Iterable[int]) -> float:
        return json_number(sum((Fraction(self.values[p]) for p in positions), Fraction()))


def stretch_goal(network: Network, factor: Fraction, weight: str | None) -> Stretch:
    if weight is None:
        return Stretch(factor)
    lengths = exact_weights(network, weight)
    _check_merged_records(network, weight, lengths)
    scale = 1
    for denominator in {length.denominator for length in lengths}:
        if (scale := math.lcm(scale, denominator)).bit_length() > _MOST_UNIT_BITS:
            raise InputError(
                f"the values of {weight!r} have too many different denominators to be added "
                "exactly; round them to decimals"
            )
    whole = [length.numerator * (scale // length.denominator) for length in lengths]
    kept, by_pair = kept_positions(network, weight, lengths), defaultdict[Pair, list[int]](list)
    for position in sorted(range(len(whole)), key=lambda p: (p not in kept, whole[p])):
        by_pair[ordered(*network.graph.edges[position])].append(whole[position])
    return Stretch(factor, dict(by_pair), Fraction(1, scale))


def _check_merged_records(network: Network, weight: str, lengths: Sequence[Exact]) -> None:
    """An edge that several records stand for, such as u-v and v-u, has the first one's attributes.
    If they give it different lengths, the order of the lines would decide the verdict."""
    graph, file = network.graph, network.file
    if file is None or weight == GREAT_CIRCLE:
        return
    records = file.records
    if len(records.tails) == len(graph.edges) + graph.self_loops:
        return
    of_edges: defaultdict[Pair, Counter[object]] = defaultdict(Counter)
    for edge, length in zip(graph.edges, lengths, strict=True):
        of_edges[ordered(*edge)][length] += 1
    unmerged = {*file.origins, *(records.cabling.logical if records.ports else ())}
    for record, fields in enumerate(records.details().edges):
        u, v = pair = ordered(records.tails[record], records.heads[record])
        if record in unmerged or u == v or (value := value_at(fields, weight)) in (None, ""):
            continue
        unmatched, its_length = of_edges[pair], None
        with suppress(ValueError):
            its_length = exact_number(value)
        if not unmatched[its_length]:
            edge_name = show_edge((graph.names[u], graph.names[v]), network.labels)
            raise InputError(
                f"the edge {edge_name} is listed more than once, with different {weight!r}; make "
                "them agree, or give --parallel keep to make each listing an edge"
            )
        if len(unmatched) > 1:  # copies of one length match any number of records
            unmatched[its_length] -= 1


def kept_positions(network: Network, weight: str, lengths: Sequence[Exact]) -> set[int]:
    """Where H's edges are in `Graph.edges`. It is an error if a length would have to be guessed."""
    graph, subgraph = network.graph, network.subgraph
    if subgraph is None:
        return set()
    kept = set()
    partly_kept: defaultdict[Pair, list[int]] = defaultdict(list)
    for position, (u, v) in enumerate(graph.edges):
        if copies := subgraph[u].get(v):
            if copies == graph.adjacency[u][v]:
                kept.add(position)
            else:
                partly_kept[ordered(u, v)].append(position)
    unequal = any(len({lengths[p] for p in copies}) > 1 for copies in partly_kept.values())
    named = set(network.named_copies(weight, lengths)) if unequal else set()
    found = Counter(ordered(*graph.edges[position]) for position in named)
    for (u, v), positions in partly_kept.items():
        free, missing = [p for p in positions if p not in named], subgraph[u][v] - found[u, v]
        if missing < 0 or (missing and len({lengths[p] for p in free}) > 1):
            edge = show_edge((graph.names[u], graph.names[v]), network.labels)
            raise InputError(
                f"the certificate keeps {subgraph[u][v]} of the {len(positions)} parallel edges "
                f"{edge}, which differ in {weight!r}, and does not say which; give each of its "
                f"edges the {weight!r} that it has in the graph"
            )
        kept.update([p for p in positions if p in named], free[:missing])
    return kept
