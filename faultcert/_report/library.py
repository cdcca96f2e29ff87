"""`draw`: reports and pictures from Python."""

import os
from pathlib import Path

from faultcert._api.optimizing import OptimizeResult
from faultcert._api.plans import Plan
from faultcert._api.questions import LoadedQuestion
from faultcert._api.views import loaded_of
from faultcert._formats.atomic import check_destination
from faultcert._model.errors import InputError
from faultcert._model.result import Result
from faultcert._model.verdict import Verdict
from faultcert._report.exhibit import Exhibit
from faultcert._report.exhibiting import exhibit_of
from faultcert._report.files import (
    PICTURE_ENDINGS,
    REPORT_ENDINGS,
    draw_picture,
    render_svg,
    write_report,
)


def draw(result: Verdict | OptimizeResult, path: str | os.PathLike[str]) -> None:
    """Write a report or a picture of a result, as ``--report`` and ``--picture`` do.

    The graph's attributes place the vertices, if they hold coordinates or layers.

    Parameters
    ----------
    result : Verdict or OptimizeResult
        As `verify`, `robust`, `check`, `weak_spots` or `optimize` returned it.
    path : path
        A name that ends in .html gives a report, and one in .svg or .png a picture.

    Returns
    -------
    None

    Raises
    ------
    InputError
        If the file cannot be written, or the result no longer knows its graph, as after pickling.

    Examples
    --------
    >>> import faultcert, networkx as nx, pathlib
    >>> faultcert.draw(faultcert.robust(nx.path_graph("abc"), 1, faults="vertex"), "cut.svg")
    >>> "If b fails" in pathlib.Path("cut.svg").read_text("utf-8")
    True
    """
    if not isinstance(result, Verdict | OptimizeResult):
        raise InputError(
            f"result must be a Verdict or an OptimizeResult, not {type(result).__name__}; to draw "
            "a certificate, give what `verify` returns for it"
        )
    if (loaded := loaded_of(result)) is None:
        raise InputError(
            "this result does not know its graph: it was pickled, changed or made by hand"
        )
    ending = Path(path).suffix.lower() if isinstance(path, str | os.PathLike) else None
    if ending not in (*REPORT_ENDINGS, *PICTURE_ENDINGS):
        raise InputError(f"path={path!r} must be a name that ends in .html, .svg or .png")
    check_destination(path := Path(path))
    if ending in REPORT_ENDINGS:
        write_report(path, [_exhibit(result, loaded)])
    else:
        draw_picture(path, _exhibit(result, loaded))


def svg_of(result: Result, loaded: LoadedQuestion) -> str | None:
    """The picture that a notebook shows, if this kind of result has one."""
    if isinstance(result, Verdict | OptimizeResult):
        return render_svg(_exhibit(result, loaded))
    return None


def _exhibit(result: Verdict | OptimizeResult, loaded: LoadedQuestion) -> Exhibit:
    if isinstance(result, Verdict):
        return exhibit_of(loaded, result)
    assert isinstance(loaded, Plan)
    return exhibit_of(loaded, loaded.verdict)
