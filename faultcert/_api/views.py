"""Give a result of the library its prose and its picture."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from faultcert._api.answering import Answer
from faultcert._api.questions import LoadedQuestion
from faultcert._model.result import Result
from faultcert._model.verdict import Verdict

AnyResult = TypeVar("AnyResult", bound=Result)


@dataclass(frozen=True, eq=False, repr=False)
class _View:
    lines: Callable[[], Sequence[str]]
    loaded: LoadedQuestion | None = None

    def text(self) -> str:
        return "\n".join(self.lines())

    def svg(self, result: Result) -> str | None:
        """The one import that points up: only a notebook, which is above all layers, gets here."""
        from faultcert._report.library import svg_of

        return None if self.loaded is None else svg_of(result, self.loaded)

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle keeps the prose and drops the graph, which can be large."""
        return _View, (partial(list, self.lines()),)


def with_view(
    result: AnyResult, lines: Callable[[], Sequence[str]], loaded: LoadedQuestion | None = None
) -> AnyResult:
    """A copy that prints as `lines`, and can be drawn if it has `loaded`.

    Neither is made until it is asked for. The view is no field, so it plays no part in `==`,
    `dataclasses.asdict` or `replace`.
    """
    viewed = copy(result)  # `lines` may refer to the original, and a cycle would hold the graph
    object.__setattr__(viewed, "_view", _View(lines, loaded))
    return viewed


def with_text(result: AnyResult, lines: Sequence[str]) -> AnyResult:
    """For a result that has no picture, and so need not hold on to the graph."""
    return with_view(result, partial(list, lines))


def verdict_of(found: Answer) -> Verdict:
    def lines() -> list[str]:
        return [*found.lines(whole_lists="to_dict()"), *note_lines(found.verdict.notes)]

    return with_view(found.verdict, lines, found.loaded)


def note_lines(notes: Sequence[str]) -> list[str]:
    return [f"note: {note}" for note in notes]


def loaded_of(result: Result) -> LoadedQuestion | None:
    """The question that a result answers; None if the result was pickled, or made by hand."""
    return result._view.loaded if isinstance(result._view, _View) else None
