"""A drawing as PNG, made with Pillow."""

import io
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, pairwise

from PIL import Image, ImageDraw

from faultcert._report.canvas.drawing import Drawing, Line, Mark, Text, text_width
from faultcert._report.canvas.fonts import font_for
from faultcert._report.canvas.styles import PAPER, SHAPES, STROKES, paled
from faultcert._report.exhibit import Point

# Pillow's lines are jagged, so they are drawn at twice the final size, itself twice the drawing's.
_SCALE, _REDUCTION = 4, 2
_FONT_SHARE = 0.94  # the usual first font, DejaVu Sans, is wider than the layout expects
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}


def png(drawing: Drawing) -> bytes:
    size = round(drawing.width) * _SCALE, round(drawing.height) * _SCALE
    image = Image.new("RGB", size, PAPER)
    pen = ImageDraw.Draw(image)
    for line in sorted(drawing.lines, key=lambda x: (list(STROKES).index(x.kind), x.opacity)):
        _draw_line(pen, line)
    for mark in sorted(drawing.marks, key=lambda mark: list(SHAPES).index(mark.kind)):
        _draw_mark(pen, mark)
    for text in drawing.texts:
        if text.upright:
            _draw_upright(image, text)
        else:
            _draw_text(pen, text)
    stream = io.BytesIO()
    image.reduce(_REDUCTION).save(stream, "PNG", dpi=(192, 192))
    return stream.getvalue()


def _scaled(point: Point) -> Point:
    return point[0] * _SCALE, point[1] * _SCALE


def _draw_line(pen: ImageDraw.ImageDraw, line: Line) -> None:
    style = STROKES[line.kind]
    colour = paled(style.colour, line.opacity)
    width = max(1, round(style.width * line.scale * _SCALE))
    for first, last in _dashes(line, style.dashes):
        steps = math.ceil(24 * (last - first)) if line.bend else 1
        points = [line.at(first + (last - first) * i / steps) for i in range(steps + 1)]
        pen.line(list(map(_scaled, points)), colour, width, "curve")


def _dashes(line: Line, pattern: tuple[float, ...]) -> Iterator[tuple[float, float]]:
    """The parts of the line that get ink, as shares of its length."""
    if not pattern:
        yield 0.0, 1.0
        return
    length = sum(math.dist(*ends) for ends in pairwise(line.at(i / 4) for i in range(5)))
    done = 0.0
    for ink, gap in cycle(zip(pattern[::2], pattern[1::2], strict=True)):
        if done >= length - 0.01:
            return
        yield done / length, min(done + ink, length) / length
        done += ink + gap


def _draw_mark(pen: ImageDraw.ImageDraw, mark: Mark) -> None:
    style, (x, y) = SHAPES[mark.kind], _scaled(mark.at)
    fill, outline = (None if colour == "none" else colour for colour in (style.fill, style.outline))
    radius, width = style.radius * mark.scale * _SCALE, round(style.width * mark.scale * _SCALE)
    if style.corners:
        corners = [(x + dx * radius, y + dy * radius) for dx, dy in style.corners]
        if fill:
            pen.polygon(corners, fill)
        if outline:
            pen.line([*corners, *corners[:2]], outline, width, "curve")
    else:
        radius += width / 2  # Pillow draws an outline inside the shape, and SVG astride its edge.
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), fill, outline, width)


def _draw_upright(image: Image.Image, text: Text) -> None:
    """Turn the strip of the picture that holds the text, write on it, and turn it back."""
    reach = 2 * text_width(text.text, text.size, text.bold) + abs(text.offset[0])
    (x, y), (across, along) = _scaled(text.at), _scaled((text.size, reach))
    box = round(x - across), round(y - along), round(x + across), round(y + along)
    strip = image.crop(box).transpose(Image.Transpose.ROTATE_270)
    _draw_text(ImageDraw.Draw(strip), replace(text, at=(reach, text.size)))
    image.paste(strip.transpose(Image.Transpose.ROTATE_90), box)


def _draw_text(pen: ImageDraw.ImageDraw, text: Text) -> None:
    font, written = font_for(text.text, _FONT_SHARE * text.size * _SCALE, text.bold)
    pen.text(
        _scaled((text.at[0] + text.offset[0], text.at[1] + text.offset[1])),
        written,
        text.colour,
        font,
        _ANCHORS[text.anchor],
        stroke_width=round(text.halo / 2 * _SCALE),
        stroke_fill=PAPER,
    )
