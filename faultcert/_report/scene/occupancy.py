"""The boxes of a drawing that are taken, kept in a grid so that overlaps are quick to find."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from faultcert._report.exhibit import Point

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""
_CELL = 24.0  # about two lines of text, so that a name touches few cells


def square(centre: Point, radius: float) -> Box:
    return centre[0] - radius, centre[1] - radius, centre[0] + radius, centre[1] + radius


class Occupancy:
    def __init__(self) -> None:
        self._boxes: dict[tuple[int, int], list[Box]] = defaultdict(list)

    def take(self, box: Box) -> None:
        for cell in _cells(box):
            self._boxes[cell].append(box)

    def is_free(self, box: Box) -> bool:
        return not any(self.overlaps(box))

    def overlaps(self, box: Box) -> Iterator[Box]:
        left, top, right, bottom = box
        for cell in _cells(box):
            for other in self._boxes.get(cell, ()):
                if left < other[2] and other[0] < right and top < other[3] and other[1] < bottom:
                    yield other


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in box)
    return product(range(left, right + 1), range(top, bottom + 1))
