"""What a graph's file offers a drawing."""

import math
from collections import Counter

from faultcert._api.cables import cables_of
from faultcert._api.network import network_of_file
from faultcert._api.weights import GREAT_CIRCLE, weights_of
from faultcert._formats.reading import GraphFile
from faultcert._formats.records import field_values
from faultcert._model.errors import InputError
from faultcert._report.exhibit import Scenery

_ROLE_FIELDS = ("layer", "tier", "level", "role", "device_role", "group", "type", "kind")
_HALF_THE_EQUATOR_KM = 21_000
# Files round their lengths and take the earth's radius differently, and a few edges may be off.
_LENGTH_TOLERANCE, _SHARE_THAT_MUST_AGREE = 0.03, 0.8


def scenery_of(file: GraphFile) -> Scenery:
    """It may read the file again, so call it only when something will be drawn."""
    attributes = [
        {str(name).lower(): value for name, value in fields.items()}
        for fields in file.vertex_attributes()
    ]
    coordinates = file.coordinates()
    return Scenery(
        labels=file.display_names,
        coordinates=coordinates.points if coordinates else (),
        geographic=coordinates is not None and (coordinates.geographic or _is_on_earth(file)),
        roles={
            name: values for name in _ROLE_FIELDS if any(values := field_values(attributes, name))
        },
        cables=cables_of(network_of_file(file)),
    )


def _is_on_earth(file: GraphFile) -> bool:
    """Whether x and y are degrees, as shown by an attribute with each edge's length in km."""
    try:
        lengths = weights_of(network_of_file(file), GREAT_CIRCLE).values
    except InputError:
        return False
    agreeing = Counter(
        name
        for length, fields in zip(lengths, file.edge_attributes(), strict=True)
        for name, value in fields.items()
        if isinstance(value, int | float) and 0 < value < _HALF_THE_EQUATOR_KM
        if math.isclose(value, length, rel_tol=_LENGTH_TOLERANCE)
    )
    return max(agreeing.values(), default=0) > _SHARE_THAT_MUST_AGREE * len(lengths)
