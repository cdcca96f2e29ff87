"""Positions in pixels, with y downwards, and the frame that holds them."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from faultcert._report.canvas.drawing import Line, Text

Points = NDArray[np.float64]
# A drawing fills the page's column, fits the screen of a laptop, and leaves room for its controls.
WIDTH, TALLEST, LOWEST = 1000.0, 800.0, 220.0
_MARGIN = np.array([80.0, 44.0])  # room for the names of the outermost vertices


@dataclass
class Layout:
    """`caption` says how the places were chosen. `grid` and `degrees` are a map's graticule."""

    points: Points
    height: float
    caption: str
    grid: list[Line] = field(default_factory=list)
    degrees: list[Text] = field(default_factory=list)
    has_rows: bool = False


@dataclass(frozen=True)
class Fit:
    scale: float
    shift: Points
    height: float

    def __call__(self, points: Points) -> Points:
        return points * self.scale + self.shift


def fit(points: Points, tallest: float = TALLEST) -> Fit:
    """The enlargement, alike in both directions, that centres the points in the frame."""
    low, high = points.min(axis=0), points.max(axis=0)
    room = np.array([WIDTH, tallest]) - 2 * _MARGIN
    scale = 1 / (float(((high - low) / room).max()) or 1.0)
    height = max(LOWEST, round(float((high - low)[1] * scale + 2 * _MARGIN[1])))
    return Fit(scale, np.array([WIDTH, height]) / 2 - (low + high) / 2 * scale, height)
