"""Write a report or a picture. Importing this module loads none of the drawing code."""

from collections.abc import Sequence
from pathlib import Path

from faultcert._formats.atomic import check_destination, write_atomically
from faultcert._model.errors import InputError
from faultcert._report.exhibit import Exhibit

REPORT_ENDINGS, PICTURE_ENDINGS = (".html", ".htm"), (".svg", ".png")


def check_report_path(path: str | Path) -> None:
    """Call it before the run. The ending also keeps a slip from overwriting a graph."""
    if Path(path).suffix.lower() not in REPORT_ENDINGS and str(path) != "/dev/stdout":
        raise InputError(f"--report {path}: the name must end in .html")
    check_destination(path)


def check_picture_path(path: str | Path) -> None:
    if Path(path).suffix.lower() not in PICTURE_ENDINGS:
        raise InputError(f"--picture {path}: the name must end in .svg or .png")
    check_destination(path)


def render_report(
    exhibits: Sequence[Exhibit], *, headline: str = "", command: Sequence[str] = ()
) -> str:
    """One page. With a `headline` or several exhibits, it opens with a table of them."""
    from faultcert._report.web.page import page

    return page(exhibits, headline, command)


def write_report(
    path: str | Path,
    exhibits: Sequence[Exhibit],
    *,
    headline: str = "",
    command: Sequence[str] = (),
) -> None:
    write_atomically(path, render_report(exhibits, headline=headline, command=command))


def render_svg(exhibit: Exhibit) -> str:
    from faultcert._report.canvas.svg import svg_file
    from faultcert._report.picture import compose

    return svg_file(compose(exhibit))


def _render_png(exhibit: Exhibit) -> bytes:
    from faultcert._report.canvas.fonts import spelled_out
    from faultcert._report.canvas.png import png
    from faultcert._report.picture import compose

    return png(compose(exhibit, spelled_out))


def draw_picture(path: str | Path, exhibit: Exhibit) -> None:
    """Any exhibit can be drawn, so the picture of an earlier verdict never stays at the path."""
    is_png = Path(path).suffix.lower() == ".png"
    write_atomically(path, _render_png(exhibit) if is_png else render_svg(exhibit))
