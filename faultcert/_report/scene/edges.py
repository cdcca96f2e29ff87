"""Draw the edges, so that the few that matter stand out however many there are."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from faultcert._model.graph import ordered
from faultcert._model.instance import Instance
from faultcert._report.canvas.drawing import Drawing, Line, Mark, Text, phases
from faultcert._report.canvas.styles import BENEATH, FAINT, STROKES
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Point
from faultcert._report.layout.frame import Layout
from faultcert._report.scene.occupancy import Occupancy, square
from faultcert._report.scene.strands import EdgeKinds, bend_of

# Each line is checked against every vertex, and past this size a bent one hardly helps the eye.
_MOST_CHECKED_PAIRS = 1_500
_INK_OF_A_FULL_PAGE = 40_000.0  # pixels of line, past which the edges that play no part get paler
_STUB = 17.0  # long enough to show beyond the largest mark
# Where along its line a mark may stand, from the middle outwards.
_SPOTS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_PLAIN_KINDS = ("kept", "dropped", "open")


def draw_edges(
    drawing: Drawing, kinds: EdgeKinds, places: dict[int, Point], layout: Layout
) -> None:
    graph, damage = kinds.instance.graph.adjacency, kinds.damage
    pairs = [(u, v) for u in places for v in graph[u] if u < v and v in places]
    strands = {pair: list(kinds.strands(*pair)) for pair in pairs}
    looks = Counter(strand.after for group in strands.values() for strand in group)
    scales = _scales(len(pairs), looks)
    # The more ink the edges that play no part would take, the paler they are.
    ink = sum(math.dist(places[u], places[v]) for u, v in pairs)
    pale = float(np.clip(math.sqrt(_INK_OF_A_FULL_PAGE / (ink + 1)), 0.25, 1.0))
    if not (damage.pair or kinds.added):
        pale = math.sqrt(pale)
    stranded = damage.cut_off if 4 * len(damage.cut_off) < len(graph) else set()
    for (u, v), group in strands.items():
        start, end = sorted((places[u], places[v]))
        swing = _swing(start, end, layout) if len(pairs) <= _MOST_CHECKED_PAIRS else 0.0
        spacing = min(12.0, math.dist(start, end) / 2)
        for turn, (before, after, copies, ways) in enumerate(group):
            bend = bend_of(start, end, swing + spacing * (turn - (len(group) - 1) / 2))
            drawing.lines += [Line(way, start, end, bend, "after") for way in ways]
            for kind, phase in phases(before, after):
                is_background = before == after and kind in _PLAIN_KINDS and not ways
                opacity = pale if is_background and stranded.isdisjoint((u, v)) else 1.0
                for part in filter(None, (BENEATH.get(kind), kind)):
                    line = Line(part, start, end, bend, phase, scales[kind], opacity)
                    drawing.lines.append(line)
            if copies > 1:
                zoom = max(1.0, 40 / max(math.dist(start, end), 2), len(pairs) / 150)
                at, text = line.at(0.3 if turn % 2 else 0.7), f"\N{MULTIPLICATION SIGN}{copies}"
                drawing.texts.append(Text(text, at, (0, 4), "middle", 11, colour=FAINT, zoom=zoom))
    _mark_lines(drawing, list(places.values()))


def _scales(pairs: int, looks: Counter[str]) -> dict[str, float]:
    thin = float(np.clip(math.sqrt(160 / (pairs + 1)), 0.35, 1.0))
    scales = dict.fromkeys(STROKES, max(thin, 0.55)) | {"kept": thin, "dropped": max(thin, 0.6)}
    for kind, many in (("failed", 25), ("added", 25), ("helpful", 8)):
        scales[kind] = float(np.clip(math.sqrt(many / (looks[kind] + 1)), 0.4, 1.0))
    return scales


def _mark_lines(drawing: Drawing, vertices: Sequence[Point]) -> None:
    """Each mark slides along its line until it covers no other, and no vertex."""
    occupied = Occupancy()
    for at in vertices:
        occupied.take(square(at, 4.0))
    for line in drawing.lines:
        if kind := STROKES[line.kind].mark:
            scale, spots = max(line.scale, 0.6), [line.at(share) for share in _SPOTS]
            at = next((at for at in spots if occupied.is_free(square(at, 6 * scale))), spots[0])
            occupied.take(square(at, 6 * scale))
            drawing.marks.append(Mark(kind, at, line.phase, scale))


def _swing(start: Point, end: Point, layout: Layout) -> float:
    """How far a line must swing aside, lest it seem to end at a vertex that it only passes."""
    way, length = complex(*end) - complex(*start), math.dist(start, end)
    in_one_row = start[1] == end[1]
    if length < (1 if in_one_row else 30) or (len(layout.points) > 150 and not in_one_row):
        return 0.0
    seen = (layout.points @ np.array([1, 1j]) - complex(*start)) * (length / way)
    margin = 0.1 if in_one_row else 10.0
    between = (seen.real > margin) & (seen.real < length - margin)
    in_the_way = seen[between & (np.abs(seen.imag) < 5)]
    if not len(in_the_way):
        return 0.0
    side = round(float(in_the_way.imag.sum()), 6) + 0.0
    return math.copysign(min(45.0, 10 + 0.06 * length), side)


def draw_stubs(
    drawing: Drawing, instance: Instance, damage: Damage, places: dict[int, Point]
) -> None:
    """Without a stub, a vertex whose kept edges lead out of the drawing would look stranded."""
    for u, at in places.items():
        leads_out = u not in damage.failed and any(
            v not in places and v not in damage.failed and copies > damage.cut[ordered(u, v)]
            for v, copies in instance.subgraph[u].items()
        )
        if leads_out:
            near = (places[v] for v in instance.graph.adjacency[u] if v in places)
            way = _widest_gap([cmath.phase(complex(*there) - complex(*at)) for there in near])
            end = at[0] + _STUB * math.cos(way), at[1] + _STUB * math.sin(way)
            drawing.lines.append(Line("stub", at, end))


def _widest_gap(angles: list[float]) -> float:
    angles = sorted(angles) or [0.0]
    gaps = np.diff(angles, append=angles[0] + math.tau)
    return angles[int(gaps.argmax())] + float(gaps.max()) / 2
