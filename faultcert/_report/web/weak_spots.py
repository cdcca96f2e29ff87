"""The weak spots on a page: a map, and a table in which choosing a row shows that failure."""

from collections.abc import Iterator, Sequence

from faultcert._api.cables import with_ports
from faultcert._api.weak_spots import WeakSpot, WeakSpots
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage, damage_of_spot
from faultcert._report.exhibit import Exhibit
from faultcert._report.scene import surroundings
from faultcert._report.scene.network import draw_network
from faultcert._report.web.figure import figure
from faultcert._report.web.markup import Content, Html, tag
from faultcert._report.web.tables import Tables

_MOST_CLOSE_UPS = 30  # each is a drawing of its own, and adds to the size of the page
_MOST_UNFOLDED = 6  # names in a row, which keeps it to two lines


def weak_spots_map(
    exhibit: Exhibit, instance: Instance, found: WeakSpots, names: Sequence[str]
) -> Iterator[Content]:
    """The script lays a row's faults over the whole network. One that is too large for that has a
    close-up for each of its first rows, of which the script shows one at a time."""
    damages = [damage_of_spot(instance, spot) for spot in found.weak_spots]
    if surroundings.is_too_large(instance.graph.adjacency):
        shown = min(len(damages), _MOST_CLOSE_UPS)
        for row, damage in enumerate(damages[:shown]):
            scene = draw_network(exhibit, instance, damage, names, close_up=True)
            scene.drawing.description = f"The surroundings of weak spot {row + 1}."
            notice = tag("p", scene.extent, class_="notice")
            hidden = {"hidden": ""} if row else {}
            drawn = figure(scene, instance, damage, names)
            yield tag("div", notice, drawn, data_close_up=str(row), **hidden)
    else:
        shown, scene = (
            len(damages),
            draw_network(exhibit, instance, Damage(), names, close_up=False),
        )
        scene.drawing.description = "The network, with its core."
        yield figure(scene, instance, Damage(), names, choices=damages)
    tables = Tables(exhibit, instance, Damage(), names, frozenset())
    rows = (
        tag("tr", _cells(tables, spot, row, row < shown))
        for row, spot in enumerate(found.weak_spots)
    )
    heads = (tag("th", head, scope="col") for head in ("No.", "What fails", "Cuts off"))
    which = "a row" if shown == len(damages) else f"one of the first {shown} rows"
    yield tag("p", f"Choose {which} to see that weak spot on the map.", class_="hint aside")
    yield tag(
        "div", tag("table", tag("thead", tag("tr", heads)), tag("tbody", rows)), class_="spots"
    )


def _cells(tables: Tables, spot: WeakSpot, row: int, is_drawn: bool) -> Iterator[Html]:
    index, rank = tables.instance.graph.index, f"{row + 1:,}"
    button = tag("button", rank, type="button", data_spot=str(row), aria_pressed="false")
    faults: list[Content] = [["vertex ", tables.name(index[v])] for v in spot.failed_vertices]
    faults += [
        [tables.end(index[u], p), " \N{EN DASH} ", tables.end(index[v], q)]
        for (u, v), (p, q) in with_ports(spot.failed_edges, tables.exhibit.scenery.cables)
    ]
    lost = tables.name_list(index[terminal] for terminal in spot.cut_off)
    if len(spot.cut_off) > _MOST_UNFOLDED:
        lost = tag("details", tag("summary", f"{len(spot.cut_off):,} terminals"), lost)
    yield tag("td", button if is_drawn else rank)
    yield tag(
        "td", tag("ul", (tag("li", f) for f in faults), class_="names") if faults else "nothing"
    )
    yield tag("td", lost)
