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
from faultcert._report.goals import words_for
from faultcert._report.layout.choice import lay_out
from faultcert._report.layout.frame import WIDTH, Layout
from faultcert._report.names import label
from faultcert._report.scene.edges import draw_edges, draw_stubs
from faultcert._report.scene.strands import EdgeKinds
from faultcert._report.scene.surroundings import choose_part
from faultcert._report.scene.vertices import draw_vertices

_MOST_CUT_OFF_IN_FOCUS = 30  # more would spread the focus over much of the drawing
_BOXED_PAST = 100  # vertices; among fewer, the marks of a cut are found at a glance


@dataclass
class Scene:
    """`framed` has the drawn vertices to zoom to. `extent` is empty, or says which part of the
    network is drawn."""

    drawing: Drawing
    layout: Layout
    places: dict[int, Point]
    framed: set[int]
    extent: str
    legend: dict[str, str]


def draw_network(
    exhibit: Exhibit, instance: Instance, damage: Damage, names: Sequence[str], *, close_up: bool
) -> Scene:
    """With `close_up`, only the surroundings of what matters are drawn."""
    graph, verdict = instance.graph, exhibit.verdict
    has_design = words_for(instance).has_design
    open_edges = verdict.open_edges if verdict is not None and has_design else ()
    open_pairs = {ordered(graph.index[u], graph.index[v]) for u, v in open_edges}
    added = Counter(ordered(*pair) for pair in exhibit.added)
    shown, extent = list(range(len(names))), ""
    if close_up:
        shown, extent = choose_part(instance, damage, names, sorted(added), sorted(open_pairs))
    focus = damage.at_faults.union(damage.stressed, damage.short_way, damage.detour, *added)
    if len(damage.cut_off) <= _MOST_CUT_OFF_IN_FOCUS:
        focus |= damage.cut_off
    focus.intersection_update(shown)
    labels = {vertex: label(names[vertex]) for vertex in shown}
    layout = lay_out(graph.adjacency, labels, names, exhibit.scenery, damage.cut_off, focus)
    places = {v: (float(x), float(y)) for v, (x, y) in zip(shown, layout.points, strict=True)}
    drawing = Drawing(WIDTH, layout.height, [*layout.grid])
    kinds = EdgeKinds(instance, damage, added, open_pairs)
    draw_edges(drawing, kinds, places, layout)
    if close_up and not layout.has_rows:
        draw_stubs(drawing, instance, damage, places)
    # Without a dropped edge to show, a cut is where its faults are, however far its harm reaches.
    framed = focus if has_design else (focus & damage.at_faults) or focus
    if len(shown) > _BOXED_PAST and damage.pair and not layout.has_rows:
        drawing.lines += _box_around([places[vertex] for vertex in framed])
    core = (
        {graph.index[name] for name in exhibit.survey.core} if exhibit.survey is not None else set()
    )
    draw_vertices(drawing, instance, damage, places, labels, focus, core, in_rows=layout.has_rows)
    drawing.texts += layout.degrees  # last, as the least important texts
    return Scene(drawing, layout, places, framed, extent, _legend(drawing, has_design))


def _box_around(points: Sequence[Point]) -> list[Line]:
    """A small cut in a large drawing is hard to find without one."""
    xs, ys = zip(*points, strict=True)
    left, top, right, bottom = min(xs) - 22, min(ys) - 22, max(xs) + 22, max(ys) + 22
    if max(right - left, bottom - top) > WIDTH / 4:
        return []
    corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
    return [Line("box", *side) for side in pairwise(corners)]


def _legend(drawing: Drawing, has_design: bool) -> dict[str, str]:
    drawn = {mark.kind for mark in drawing.marks} | {line.kind for line in drawing.lines}
    words = {kind: shape.legend for kind, shape in SHAPES.items()}
    words |= {kind: stroke.legend for kind, stroke in STROKES.items()}
    if not has_design:
        words["kept"] = "edge"
    order = sorted(words, key=lambda kind: kind not in ("vertex", "kept"))
    return {kind: words[kind] for kind in order if kind in drawn and words[kind]}
