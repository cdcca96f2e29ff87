"""Draw the vertices and their names."""

import math
from collections.abc import Mapping

import numpy as np

from faultcert._model.instance import Instance
from faultcert._report.canvas.drawing import Drawing, Mark, Text, phases
from faultcert._report.canvas.styles import FAINT, INK, SHAPES
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Point
from faultcert._report.scene.labels import Request, place_labels
from faultcert._report.scene.row_labels import place_in_rows
from faultcert._report.sentences import has_chosen_terminals

_ALL_NAMED_UP_TO, _CROWDED_PAST, _MOST_IN_BOLD = 25, 200, 40


def draw_vertices(
    drawing: Drawing,
    instance: Instance,
    damage: Damage,
    places: dict[int, Point],
    labels: Mapping[int, str],
    focus: set[int],
    *,
    in_rows: bool,
) -> None:
    graph, count = instance.graph.adjacency, len(places)
    small = float(np.clip((90 / count) ** 0.35, 0.4, 1.0))
    harmed = len(places.keys() & (damage.failed | damage.cut_off))
    hurt = float(np.clip(math.sqrt(25 / (harmed + 1)), small, 1.0))
    terminals = (instance.goal.terminals) if has_chosen_terminals(instance) else ()
    obstacles = [(mark.at, 6 * mark.scale) for mark in drawing.marks]
    obstacles += [(line.at(0.8), 3.0) for line in drawing.lines if line.kind == "stub"]
    requests = []

    def rank(vertex: int) -> tuple[bool, bool, bool, int]:
        return vertex in damage.pair, vertex in focus, vertex in terminals, len(graph[vertex])

    for vertex in sorted(places, key=rank, reverse=True):
        at = places[vertex]
        after = "down" if vertex in damage.failed else "cut-off" * (vertex in damage.cut_off)
        looks = phases("vertex", after or "vertex")
        looks += [("down-ring", "after")] * (after == "down")
        looks += [("shielded", "")] * (vertex in instance.rules.policy.vertices)
        looks += [("terminal", "")] * (vertex in terminals)
        scale = hurt if after else small
        marks = [Mark(k, at, phase, small if k == "vertex" else scale) for k, phase in looks]
        drawing.marks += marks
        radius = max(SHAPES[mark.kind].radius * mark.scale for mark in marks) * 0.85
        obstacles.append((at, radius))
        is_bold = vertex in damage.pair or (vertex in focus and len(focus) <= _MOST_IN_BOLD)
        stands_by = count > _CROWDED_PAST and not any(rank(vertex)[:3])
        size = 13.0 if count <= 60 or is_bold else 11.0
        text = Text(labels[vertex], at, size=size, bold=is_bold, colour=FAINT if stands_by else INK)
        requests.append(
            Request(
                text,
                radius,
                [places[v] for v in graph[vertex] if v in places],
                is_required=vertex in damage.pair or count <= _ALL_NAMED_UP_TO,
                stands_by=stands_by,
            )
        )
    if in_rows:
        drawing.texts += place_in_rows(requests)
    else:
        drawing.texts += place_labels(requests, drawing, obstacles)
