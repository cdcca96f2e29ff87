"""Draw the vertices and their names."""

import math
from collections.abc import Mapping, Set

import numpy as np

from faultcert._model.instance import Instance
from faultcert._report.canvas.drawing import Drawing, Mark, Text, phases
from faultcert._report.canvas.styles import FAINT, INK, SHAPES
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Point
from faultcert._report.goals import chosen_terminals
from faultcert._report.scene.labels import LabelRequest, place_labels
from faultcert._report.scene.row_labels import place_in_rows

_ALL_NAMED_UP_TO = 25  # so few vertices are all named, even if a name covers a line
_CROWDED_PAST = 200  # among more, the names that play no part are faint and kept apart
_MOST_IN_BOLD = 40  # more names than this in bold would single out nothing


def draw_vertices(
    drawing: Drawing,
    instance: Instance,
    damage: Damage,
    places: dict[int, Point],
    labels: Mapping[int, str],
    focus: set[int],
    core: Set[int],
    *,
    in_rows: bool,
) -> None:
    graph, count = instance.graph.adjacency, len(places)
    small = float(np.clip((90 / count) ** 0.35, 0.4, 1.0))
    harmed = len(places.keys() & (damage.failed | damage.cut_off | core))
    hurt = float(np.clip(math.sqrt(25 / (harmed + 1)), small, 1.0))
    terminals = chosen_terminals(instance)
    obstacles = [(mark.at, 6 * mark.scale) for mark in drawing.marks]
    obstacles += [(line.at(0.8), 3.0) for line in drawing.lines if line.kind == "stub"]
    requests = []

    def rank(vertex: int) -> tuple[bool, bool, bool, int]:
        return (
            vertex in damage.stressed,
            vertex in focus,
            vertex in terminals or vertex in core,
            len(graph[vertex]),
        )

    for vertex in sorted(places, key=rank, reverse=True):
        at = places[vertex]
        after = "down" if vertex in damage.failed else "cut-off" * (vertex in damage.cut_off)
        before = "core" if vertex in core else "vertex"
        looks = phases(before, after or before)
        looks += [("down-ring", "after")] * (after == "down")
        looks += [("shielded", "")] * (vertex in instance.rules.policy.vertices)
        looks += [("terminal", "")] * (vertex in terminals)
        scale = hurt if after or vertex in core else small
        marks = [Mark(k, at, phase, small if k == "vertex" else scale) for k, phase in looks]
        drawing.marks += marks
        radius = max(SHAPES[mark.kind].radius * mark.scale for mark in marks) * 0.85
        obstacles.append((at, radius))
        is_bold = vertex in damage.stressed or (vertex in focus and len(focus) <= _MOST_IN_BOLD)
        is_background = count > _CROWDED_PAST and not any(rank(vertex)[:3])
        size = 13.0 if count <= 60 or is_bold else 11.0
        text = Text(
            labels[vertex], at, size=size, bold=is_bold, colour=FAINT if is_background else INK
        )
        requests.append(
            LabelRequest(
                text,
                radius,
                [places[v] for v in graph[vertex] if v in places],
                is_required=vertex in damage.stressed or count <= _ALL_NAMED_UP_TO,
                is_background=is_background,
            )
        )
    names = place_in_rows(requests) if in_rows else place_labels(requests, drawing, obstacles)
    # On a narrow screen, the page gives room to the texts in this order.
    drawing.texts[:0] = sorted(names, key=lambda text: not text.bold)
