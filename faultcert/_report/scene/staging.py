"""Turn an exhibit into a drawing of its network."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from faultcert._model.graph import ordered
from faultcert._model.instance import Instance
from faultcert._report.canvas.drawing import Drawing, Line
from faultcert._report.canvas.styles import SHAPES, STROKES
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Exhibit, Point
from faultcert._report.layout.choice import lay_out
from faultcert._report.layout.frame import WIDTH, Layout
from faultcert._report.names import label
from faultcert._report.scene.edges import draw_edges, draw_stubs
from faultcert._report.scene.strands import Sorter
from faultcert._report.scene.surroundings import choose_part
from faultcert._report.scene.vertices import draw_vertices

_MOST_CUT_OFF_IN_FOCUS, _BOXED_PAST = 30, 100


@dataclass
class Scene:
    """`focus` has the drawn vertices that the verdict is about. `extent` is empty, or says which
    part of the network is drawn."""

    drawing: Drawing
    layout: Layout
    places: dict[int, Point]
    focus: set[int]
    extent: str
    legend: dict[str, str]


def stage(
    exhibit: Exhibit, instance: Instance, damage: Damage, names: Sequence[str], *, close_up: bool
) -> Scene:
    """With `close_up`, only the surroundings of what matters are drawn."""
    graph, verdict = instance.graph, exhibit.verdict
    open_edges = (
        verdict.open_edges if verdict is not None and instance.goal.name != "robust" else ()
    )
    open_pairs = {ordered(graph.index[u], graph.index[v]) for u, v in open_edges}
    added = Counter(ordered(*pair) for pair in exhibit.added)
    shown, extent = list(range(len(names))), ""
    if close_up:
        shown, extent = choose_part(instance, damage, names, sorted(added), sorted(open_pairs))
    focus = damage.failed.union(damage.pair, *damage.cut, *added)
    if len(damage.cut_off) <= _MOST_CUT_OFF_IN_FOCUS:
        focus |= damage.cut_off
    focus.intersection_update(shown)
    labels = {vertex: label(names[vertex]) for vertex in shown}
    layout = lay_out(graph.adjacency, labels, names, exhibit.scenery, damage.cut_off, focus)
    places = {v: (float(x), float(y)) for v, (x, y) in zip(shown, layout.points, strict=True)}
    drawing = Drawing(WIDTH, layout.height, [*layout.grid], [], [*layout.degrees])
    sorter = Sorter(instance, damage, added, open_pairs, {*damage.helpful})
    draw_edges(drawing, sorter, places, layout)
    if close_up and not layout.has_rows:
        draw_stubs(drawing, instance, damage, places)
    if len(shown) > _BOXED_PAST and damage.pair and not layout.has_rows:
        drawing.lines += _box_around([places[vertex] for vertex in focus])
    draw_vertices(drawing, instance, damage, places, labels, focus, in_rows=layout.has_rows)
    return Scene(drawing, layout, places, focus, extent, _legend(drawing, instance))


def _box_around(points: Sequence[Point]) -> list[Line]:
    """A small cut in a large drawing is hard to find without one."""
    xs, ys = zip(*points, strict=True)
    left, top, right, bottom = min(xs) - 22, min(ys) - 22, max(xs) + 22, max(ys) + 22
    if max(right - left, bottom - top) > WIDTH / 4:
        return []
    corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
    return [Line("box", *side) for side in pairwise(corners)]


def _legend(drawing: Drawing, instance: Instance) -> dict[str, str]:
    drawn = {mark.kind for mark in drawing.marks} | {line.kind for line in drawing.lines}
    words = {kind: shape.legend for kind, shape in SHAPES.items()}
    words |= {kind: stroke.legend for kind, stroke in STROKES.items()}
    if instance.goal.name == "robust":
        words["kept"] = "edge"
    order = sorted(words, key=lambda kind: kind not in ("vertex", "kept"))
    return {kind: words[kind] for kind in order if kind in drawn and words[kind]}
