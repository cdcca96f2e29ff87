"""How each kind of thing looks. Later kinds are drawn over earlier ones.

The colours are Okabe and Ito's, darkened for print. No meaning rests on them: each kind also has
a shape, a dash or a mark of its own.
"""

import math
from dataclasses import dataclass

from faultcert._report.exhibit import Point

INK, FAINT, PAPER = "#1c2733", "#5f6b78", "#ffffff"
_SLATE, _BLUE, _RED, _GREEN, _PURPLE = "#46586b", "#0072b2", "#c62800", "#007a59", "#9c4a86"
_AMBER = "#f5b01a"


@dataclass(frozen=True)
class Stroke:
    """`mark` stands at the middle of the line."""

    legend: str
    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    mark: str = ""


@dataclass(frozen=True)
class Shape:
    """A polygon around the origin, or without corners a circle."""

    legend: str
    fill: str
    outline: str
    radius: float
    corners: tuple[Point, ...] = ()
    width: float = 1.3


def _polygon(*radii: float, corners: int, turn: float = 0.0) -> tuple[Point, ...]:
    angles = (2 * math.pi * (i / corners + turn) for i in range(corners))
    return tuple(
        (radii[i % len(radii)] * math.sin(angle), -radii[i % len(radii)] * math.cos(angle))
        for i, angle in enumerate(angles)
    )


def _cross(arm: float, turn: complex) -> tuple[Point, ...]:
    quarter = (complex(1, -arm), complex(1, arm), complex(arm, arm))
    points = (point * 1j**i * turn for i in range(4) for point in quarter)
    return tuple((point.real, point.imag) for point in points)


_X = _cross(0.27, (1 + 1j) / math.sqrt(2))

STROKES = {
    "grid": Stroke("", "#e6ebf0", 0.8),
    "box": Stroke("", _AMBER, 2.5),
    "detour": Stroke("detour in the design", "#ffd98a", 11.0),
    "short-way": Stroke("short way in the whole network", "#9fdcc6", 11.0, mark="shortcut"),
    "stub": Stroke("has edges that leave the drawing", "#a9b4c0", 3.6),
    "dropped": Stroke("dropped edge", "#768391", 1.3, (2, 3.5)),
    "casing": Stroke("", INK, 5.0),
    "protected": Stroke("protected edge", PAPER, 2.4),
    "kept": Stroke("kept edge", _SLATE, 1.6),
    "lost": Stroke("lost with a failed vertex", "#dd8f78", 1.3, (7, 3)),
    "open": Stroke("dropped edge, not settled", _PURPLE, 1.6, (8, 3, 2, 3)),
    "helpful": Stroke("dropped edge that would have helped", _GREEN, 2.8, (3, 3)),
    "added": Stroke("added edge", _GREEN, 3.4, mark="plus"),
    "failed": Stroke("failed edge", _RED, 2.2, (7, 4), mark="break"),
}
SHAPES = {
    "plus": Shape("", _GREEN, PAPER, 8.5, _cross(0.3, 1)),
    "shortcut": Shape("", PAPER, _GREEN, 4.5, width=2.0),
    "break": Shape("", _RED, PAPER, 7.5, _X, width=1.0),
    "terminal": Shape("terminal", "none", INK, 12.5, _polygon(1, corners=4)),
    "shielded": Shape("protected vertex", "none", INK, 8.6, width=1.6),
    "vertex": Shape("vertex", _BLUE, PAPER, 5.2, width=1.0),
    "core": Shape("in the core", _GREEN, PAPER, 9.0, _polygon(1, corners=3), width=1.0),
    "cut-off": Shape("cut off", _AMBER, INK, 7.6, _polygon(1, corners=4, turn=1 / 8)),
    "down-ring": Shape("", PAPER, _RED, 9.0, width=1.8),
    "down": Shape("failed vertex", _RED, "none", 6.8, _X),
}
# What is drawn beneath a kind, and so belongs to its entry in the legend.
BENEATH = {"protected": "casing", "down": "down-ring", "terminal": "vertex", "shielded": "vertex"}


def paled(colour: str, opacity: float) -> str:
    """The colour as it would look on white. Unlike a see-through one, it does not pile up."""
    return "#" + bytes(round(255 - (255 - c) * opacity) for c in bytes.fromhex(colour[1:])).hex()
