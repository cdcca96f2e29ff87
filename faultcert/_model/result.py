"""What the library's results share: how they print."""

from typing import ClassVar, Protocol


class View(Protocol):
    """The prose and the picture of a result. The layers that make those supply it."""

    def text(self) -> str: ...

    def svg(self, result: "Result") -> str | None: ...


class Result:
    """`print` gives the command line's prose, `repr` one line, and a notebook shows the picture.

    A subclass is a dataclass with `repr=False`. One that is made by hand has only its `repr`.
    """

    _BRIEF: ClassVar[tuple[str, ...]] = ()
    """The fields that `repr` shows, unless they are None."""
    _view: View | None = None

    def __str__(self) -> str:
        return repr(self) if self._view is None else self._view.text()

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self._BRIEF)
        shown = (f"{name}={_brief(value)}" for name, value in values if value is not None)
        return f"<{type(self).__name__} {', '.join(shown)}>"

    def _repr_svg_(self) -> str | None:
        return None if self._view is None else self._view.svg(self)


def _brief(value: object) -> str:
    if isinstance(value, tuple):
        return f"({len(value):,} item{'s' * (len(value) != 1)})"
    if callable(count := getattr(value, "number_of_edges", None)):
        return f"({count():,} edge{'s' * (count() != 1)})"
    return repr(value) if isinstance(value, str) else str(value)
