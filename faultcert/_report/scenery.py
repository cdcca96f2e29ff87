"""What a graph's attributes offer a drawing."""

import math
from collections import Counter

from faultcert._api.cables import cables_of
from faultcert._api.network import Network
from faultcert._api.weights import GREAT_CIRCLE, weights_of
from faultcert._formats.coordinates import find_coordinates
from faultcert._formats.records import field_values
from faultcert._model.errors import InputError
from faultcert._report.exhibit import Scenery

_ROLE_FIELDS = ("layer", "tier", "level", "role", "device_role", "group", "type", "kind")
_HALF_THE_EQUATOR_KM = 21_000
# Files round their lengths and take the earth's radius differently, and a few edges may be off.
_LENGTH_TOLERANCE, _SHARE_THAT_MUST_AGREE = 0.03, 0.8


def scenery_of(network: Network | None) -> Scenery:
    """It may read the file again, so call it only when something will be drawn."""
    if network is None:
        return Scenery()
    attributes = [
        {str(name).lower(): value for name, value in fields.items()}
        for fields in network.vertex_attributes()
    ]
    coordinates = find_coordinates(attributes)
    return Scenery(
        labels=network.file.display_names if network.file else (),
        coordinates=coordinates.points if coordinates else (),
        geographic=coordinates is not None and (coordinates.geographic or _is_on_earth(network)),
        roles={
            name: values for name in _ROLE_FIELDS if any(values := field_values(attributes, name))
        },
        cables=cables_of(network),
    )


def _is_on_earth(network: Network) -> bool:
    """Whether x and y are degrees, as shown by an attribute with each edge's length in km."""
    try:
        lengths = weights_of(network, GREAT_CIRCLE).values
    except InputError:
        return False
    agreeing = Counter(
        name
        for length, fields in zip(lengths, network.edge_attributes(), strict=True)
        for name, value in fields.items()
        if isinstance(value, int | float) and 0 < value < _HALF_THE_EQUATOR_KM
        if math.isclose(value, length, rel_tol=_LENGTH_TOLERANCE)
    )
    return max(agreeing.values(), default=0) > _SHARE_THAT_MUST_AGREE * len(lengths)
