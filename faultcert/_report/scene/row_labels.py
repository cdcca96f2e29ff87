"""Names in a layered drawing. All in one row stand alike, so none is taken for its neighbour's.

A row that is too tight for its names has them upright. Zooming stretches only the rows, so a name
that must wait for room gets the magnification at which its neighbours are far enough away.
"""

from bisect import bisect, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from faultcert._report.canvas.drawing import Text, text_width
from faultcert._report.layout.frame import WIDTH
from faultcert._report.scene.labels import LabelRequest

_UPRIGHT_SIZE = 11.0  # the smallest size that names have anywhere
_HALO = 5.5  # wider than usual, as these names stand on a fan of lines


def place_in_rows(requests: Sequence[LabelRequest]) -> list[Text]:
    rows: dict[float, list[LabelRequest]] = defaultdict(list)
    for request in requests:
        rows[request.text.at[1]].append(request)
    top = min(rows)
    return [
        text
        for y, row in rows.items()
        for text in (_level if _has_room(row) else _upright)(row, y == top)
    ]


def _has_room(row: Sequence[LabelRequest]) -> bool:
    spans = sorted(
        (text.at[0], text_width(text.text, text.size, text.bold) / 2 + 1)
        for text in (request.text for request in row)
    )
    ends = [(0.0, 0.0), *spans, (WIDTH, 0.0)]
    return all(x + half <= next_x - next_half for (x, half), (next_x, next_half) in pairwise(ends))


def _level(row: Sequence[LabelRequest], is_top: bool) -> Iterator[Text]:
    reach = max(request.radius for request in row) + 4
    for request in row:
        drop = -reach - 2 if is_top else reach + 0.8 * request.text.size
        yield replace(request.text, offset=(0.0, drop), anchor="middle", halo=_HALO)


def _upright(row: Sequence[LabelRequest], is_top: bool) -> Iterator[Text]:
    """`row` has the most important first."""
    xs = sorted(request.text.at[0] for request in row)
    pitch = min((b - a for a, b in pairwise(xs)), default=WIDTH)
    zoom_for_all, named = max(1.0, (_UPRIGHT_SIZE + 0.5) / pitch), [-WIDTH, 2 * WIDTH]
    for request in row:
        x = request.text.at[0]
        after = bisect(named, x)
        room = min(x - named[after - 1], named[after] - x)
        is_named = request.is_required or (room >= _UPRIGHT_SIZE and not request.is_background)
        if is_named:
            insort(named, x)
        reach = request.radius + 4
        yield replace(
            request.text,
            offset=(reach if is_top else -reach, 0.35 * _UPRIGHT_SIZE),
            anchor="start" if is_top else "end",
            size=_UPRIGHT_SIZE,
            upright=True,
            halo=_HALO,
            zoom=1.0 if is_named else zoom_for_all,
        )
