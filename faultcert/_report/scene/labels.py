"""Put names beside their vertices where they cover nothing, as on a map.

The most important go first. A name for which there is no room gets the least magnification at
which there is, and the page shows it from then on.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from faultcert._report.canvas.drawing import Drawing, Text, text_width
from faultcert._report.exhibit import Point
from faultcert._report.scene.occupancy import Box, Occupancy, square

# Each is at most one press of the page's zoom button, a factor of 1.5, beyond the last.
_ZOOMS = (1.0, 1.5, 2.2, 3.3, 4.9, 7.3, 11.0, 16.0, 24.0)
_BACKGROUND_GAP = 16.0  # around other names, so that a crowd's names do not hide the lines
_DIRECTIONS = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
_ANCHORS: dict[int, Literal["start", "middle", "end"]] = {1: "start", 0: "middle", -1: "end"}


@dataclass(frozen=True)
class LabelRequest:
    """`radius` is the room that the vertex takes, and `neighbours` are where its lines lead.

    A required name is shown even if it covers something. A name that `is_background` is one of
    a crowd, and keeps its distance from other names.
    """

    text: Text
    radius: float
    neighbours: Sequence[Point]
    is_required: bool = False
    is_background: bool = False


def place_labels(
    requests: Sequence[LabelRequest], drawing: Drawing, obstacles: Sequence[tuple[Point, float]]
) -> list[Text]:
    """One text for each request, in their order. `obstacles` are centres and radii."""
    placed: dict[int, tuple[Text, Box]] = {}
    options = [_options(request, drawing) for request in requests]
    for zoom in _ZOOMS:
        occupied, near_names, vertices = Occupancy(), Occupancy(), Occupancy()
        for request in requests:
            vertices.take(_vicinity(request, zoom))
        for at, radius in obstacles:
            occupied.take(_moved((-radius, -radius, radius, radius), at, zoom))
        for text, box in placed.values():
            occupied.take(_moved(box, text.at, zoom))
            near_names.take(_padded(_moved(box, text.at, zoom), zoom))
        for i, request in enumerate(requests):
            if i in placed:
                continue
            boxes = [_moved(box, request.text.at, zoom) for *_, box in options[i]]
            avoided = (near_names, occupied) if request.is_background else (occupied,)
            free = (j for j, box in enumerate(boxes) if all(g.is_free(box) for g in avoided))
            choice = min(
                free, key=lambda j: _is_ambiguous(boxes[j], request, vertices, zoom), default=None
            )
            if choice is None and (request.is_required or zoom == _ZOOMS[-1]):
                covered = [len(set(occupied.overlaps(box))) for box in boxes]
                choice = covered.index(min(covered))
            if choice is not None:
                side, offset, box = options[i][choice]
                text = replace(request.text, offset=offset, anchor=_ANCHORS[side], zoom=zoom)
                placed[i] = text, box
                occupied.take(boxes[choice])
                near_names.take(_padded(boxes[choice], zoom))
        if len(placed) == len(requests):
            break
    return [placed[i][0] for i in range(len(requests))]


def _options(request: LabelRequest, drawing: Drawing) -> list[tuple[int, Point, Box]]:
    """The eight spots around the vertex, with those away from its lines first."""
    text, (x, y) = request.text, request.text.at
    width, height = text_width(text.text, text.size, text.bold), text.size
    ways = [complex(a - x, b - y) for a, b in request.neighbours[:24] if (a, b) != (x, y)]
    ranked = []
    for order, (dx, dy) in enumerate(_DIRECTIONS):
        reach = request.radius + (0.5 if dx and dy else 2.5)
        middle = complex(dx * (reach + width / 2), dy * (reach + height / 2))
        left, top = middle.real - width / 2, middle.imag - height / 2
        box = left - 0.4, top, left + width + 0.4, top + height
        is_inside = (
            0 <= x + left <= drawing.width - width and 0 <= y + top <= drawing.height - height
        )
        crossings = sum(_crosses(way, box) for way in ways)
        offset = dx * reach, top + 0.82 * height
        ranked.append((not is_inside, crossings, order, (dx, offset, box)))
    ranked.sort()
    return [option for is_outside, *_, option in ranked if is_outside == ranked[0][0]]


def _crosses(way: complex, box: Box) -> bool:
    """Whether the line from the origin to `way` meets the box."""
    enter, leave = 0.0, 1.0
    for step, low, high in ((way.real, box[0], box[2]), (way.imag, box[1], box[3])):
        first, last = sorted((low / (step or 1e-9), high / (step or 1e-9)))
        enter, leave = max(enter, first), min(leave, last)
    return enter < leave


def _is_ambiguous(box: Box, request: LabelRequest, vertices: Occupancy, zoom: float) -> bool:
    """Whether a name in the box would be about as near to another vertex as to its own."""
    return bool({*vertices.overlaps(box)} - {_vicinity(request, zoom)})


def _vicinity(request: LabelRequest, zoom: float) -> Box:
    return _moved(square((0, 0), request.radius + 6), request.text.at, zoom)


def _padded(box: Box, zoom: float) -> Box:
    room = _BACKGROUND_GAP / zoom
    return box[0] - room, box[1] - room, box[2] + room, box[3] + room


def _moved(box: Box, at: Point, zoom: float) -> Box:
    x, y = at[0] * zoom, at[1] * zoom
    return box[0] + x, box[1] + y, box[2] + x, box[3] + y
