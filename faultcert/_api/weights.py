"""What each edge weighs: an attribute of it, or the great-circle distance between its ends."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from numbers import Integral
from typing import Any

from faultcert._api.exact import Exact, exact_number
from faultcert._api.explain import show_edge, show_name
from faultcert._api.network import Network
from faultcert._formats.values import DECIMAL_COMMA, text_of, value_at
from faultcert._model.errors import InputError
from faultcert._model.graph import Adjacency, Graph

GREAT_CIRCLE = "great-circle"
WEIGHT_HELP = (
    f"the edge attribute that holds the cost, or {GREAT_CIRCLE} for kilometres between the "
    "vertices' coordinates"
)

_EARTH_RADIUS_KM = 6371.0088  # the mean radius
_HEAVIEST = 1e100  # so that no sum overflows
_UNITS = frozenset(("km", "m", "mi", "miles", "ms", "s", "eur", "usd", "gbp", "chf"))
_MOST_NAMES = 12  # attributes that an error lists


@dataclass(frozen=True)
class Weights:
    """A weight for each of `Graph.edges`. `name` is what was asked for; with None, each is 1."""

    values: Sequence[float]
    name: str | None = None

    @property
    def unit(self) -> str | None:
        return "km" if self.name == GREAT_CIRCLE else self.name

    def total(self, positions: Iterable[int]) -> float:
        """The sum, without the noise that binary fractions leave in its last digits."""
        values = [self.values[position] for position in positions]
        if all(isinstance(value, int) for value in values):
            return sum(values)
        return float(f"{math.fsum(values):.14g}")

    def lightest_first(self, positions: Iterable[int]) -> list[int]:
        """Equal weights stay in the order given."""
        return sorted(positions, key=self.values.__getitem__)

    def positions_of(self, graph: Graph, kept: Adjacency) -> list[int]:
        """The positions of H's edges. Of parallel copies, H is taken to have the lightest."""
        taken: Counter[tuple[int, int]] = Counter()
        positions = []
        for position in self.lightest_first(range(len(graph.edges))):
            u, v = sorted(graph.edges[position])
            if taken[u, v] < kept[u].get(v, 0):
                taken[u, v] += 1
                positions.append(position)
        return sorted(positions)

    def shown(self, cost: float) -> str:
        """As in "2,890.4 km", "17.5 (price)" or "42 edges"."""
        digits = 1 if self.name == GREAT_CIRCLE else 2
        number = f"{round(cost, digits):,}".removesuffix(".0") if cost >= 1 else f"{cost:.3g}"
        if self.name is None:
            return f"{number} edge{'' if cost == 1 else 's'}"
        return with_unit(number, self.name)


def with_unit(number: str, weight: str | None) -> str:
    """As in "260 km", for a weight named km or length_km, or else "17.5 (price)"."""
    if weight is None:
        return number
    unit = "km" if weight == GREAT_CIRCLE else weight.rpartition("_")[2]
    return f"{number} {unit}" if unit.lower() in _UNITS else f"{number} ({weight})"


def weights_of(network: Network, weight: str | None) -> Weights:
    """Every edge must have a weight, 0 or more. An `InputError` names the first that has not."""
    if weight is None:
        return Weights([1] * len(network.graph.edges))
    _check_name(weight)
    if weight == GREAT_CIRCLE:
        return Weights(_lengths(network), weight)
    attributes, values = network.edge_attributes(), []
    for position, fields in enumerate(attributes):
        value = value_at(fields, weight)
        if (number := _number(value)) is None or not 0 <= number <= _HEAVIEST:
            problem = (
                "not a number" if number is None else "negative" if number < 0 else "too large"
            )
            raise _bad_edge(network, position, _defect(weight, value, attributes, problem))
        values.append(number)
    return Weights(values, weight)


def _check_name(weight: object) -> None:
    if not isinstance(weight, str):
        raise InputError(f"weight={weight!r} must name an edge attribute, or be {GREAT_CIRCLE!r}")


def exact_weights(network: Network, weight: str) -> list[Exact]:
    """As `weights_of`, with no rounding. A float counts as the decimal that it prints as."""
    _check_name(weight)
    if weight == GREAT_CIRCLE:
        return list(map(exact_number, _lengths(network)))
    attributes, weights = network.edge_attributes(), []
    of_text = cache(exact_number)  # most files repeat their weights
    for position, fields in enumerate(attributes):
        value = value_at(fields, weight)
        try:
            exact = of_text(str(value)) if type(value) in (float, str) else exact_number(value)
            if exact.numerator < 0:
                raise ValueError("negative")
        except ValueError as error:
            defect = _defect(weight, value, attributes, str(error))
            raise _bad_edge(network, position, defect) from None
        weights.append(exact)
    return weights


def _bad_edge(network: Network, position: int, defect: str) -> InputError:
    u, v = (network.graph.names[vertex] for vertex in network.graph.edges[position])
    return InputError(f"the edge {show_edge((u, v), network.labels)} has {defect}")


def _number(value: Any) -> float | None:
    if isinstance(value, bool) or (isinstance(value, str) and "_" in value):
        return None
    try:
        number = float(value)
    except (TypeError, ValueError):
        return None
    except OverflowError:
        return math.inf
    if isinstance(value, Integral) or (number.is_integer() and abs(number) < 2**53):
        return int(value if isinstance(value, Integral) else number)
    return None if math.isnan(number) else number


def _defect(
    weight: str, value: Any, attributes: Sequence[Mapping[Hashable, Any]], problem: str
) -> str:
    if value is None or (isinstance(value, str) and not value.strip()):
        if any(value_at(fields, weight) is not None for fields in attributes):
            return f"no {weight!r}"
        numeric = {
            repr(name)
            for fields in attributes
            for name, held in fields.items()
            if _number(held) is not None
        }
        names = ", ".join(sorted(numeric)[:_MOST_NAMES]) or "none"
        return (
            f"no {weight!r}, and nor has any other (numeric edge attributes: {names}; "
            f"{GREAT_CIRCLE!r} takes lengths from coordinates)"
        )
    if isinstance(value, str) and DECIMAL_COMMA.fullmatch(value):
        problem += "; a comma is a decimal mark only in a table that semicolons separate"
    written = text_of(value) if isinstance(value, int) else repr(value)
    return f"{weight!r} = {written:.60}, which is {problem}"


def _lengths(network: Network) -> list[float]:
    from faultcert._formats.coordinates import find_coordinates

    graph, labels = network.graph, network.labels
    found = find_coordinates(network.vertex_attributes())
    lengths = []
    for edge in graph.edges:
        ends: list[float] = []
        for vertex in edge:
            point = found.points[vertex] if found else None
            # Many files keep degrees under x and y, or under pos, so the range alone decides.
            if point is None or abs(point[0]) > 360 or abs(point[1]) > 90:
                shown = show_edge((graph.names[edge[0]], graph.names[edge[1]]), labels)
                where = f"is at {point}, which is no" if point else "has no"
                raise InputError(
                    f"the edge {shown} has no {GREAT_CIRCLE} length: "
                    f"{show_name(graph.names[vertex], labels)} {where} longitude and latitude"
                )
            ends += map(math.radians, point)
        lengths.append(_haversine(*ends))
    return lengths


def _haversine(east: float, north: float, other_east: float, other_north: float) -> float:
    """Kilometres, to the metre, so that a total is the same on every platform."""
    across = math.cos(north) * math.cos(other_north) * math.sin((other_east - east) / 2) ** 2
    chord = math.sqrt(math.sin((other_north - north) / 2) ** 2 + across)
    return round(2 * _EARTH_RADIUS_KM * math.asin(min(1.0, chord)), 3)
