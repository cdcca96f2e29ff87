"""Where vertices and their names are put."""

import json
import math
import random
from itertools import combinations

import networkx as nx
import pytest

from faultcert._api.convert import from_networkx, instance_of
from faultcert._api.network import network_of_file
from faultcert._formats.reading import read_graph
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._report.canvas.drawing import text_width
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Exhibit, Scenery
from faultcert._report.layout.layers import find_layers
from faultcert._report.names import display_names
from faultcert._report.scene.network import draw_network
from faultcert._report.scenery import scenery_of
from tests.report.exhibits import fat_tree


def staged(instance, scenery):
    exhibit = Exhibit(instance=instance, scenery=scenery)
    return draw_network(exhibit, instance, Damage(), display_names(exhibit), close_up=False)


def scene_of(graph, **scenery):
    return staged(instance_of(graph, graph, 1, "mixed"), Scenery(**scenery))


def places_of(graph, **scenery):
    return dict(zip(graph, scene_of(graph, **scenery).places.values(), strict=True))


def rows_of(places):
    heights = sorted({y for _, y in places.values()})
    return [{name for name, (_, y) in places.items() if y == height} for height in heights]


def assert_all_are_apart_and_inside(scene):
    places = list(scene.places.values())
    assert all(0 < x < scene.drawing.width and 0 < y < scene.drawing.height for x, y in places)
    assert all(math.dist(*two) > 2 for two in combinations(places, 2))


def test_a_map_has_north_up_and_one_scale_in_both_directions():
    corners = [(10, 59.5), (12, 59.5), (10, 60.5)]  # at 60°, two degrees east are one north
    home, east, north = places_of(nx.path_graph(3), coordinates=corners, geographic=True).values()
    assert east[0] - home[0] == pytest.approx(home[1] - north[1])
    assert east[0] > home[0] == north[0]


def test_a_map_is_not_cut_at_the_date_line():
    cities = {"Tokyo": (140, 36), "Honolulu": (-158, 21), "Seattle": (-122, 48)}
    places = places_of(nx.path_graph(cities), coordinates=[*cities.values()], geographic=True)
    assert sorted(cities, key=places.get) == list(cities)


@pytest.mark.parametrize(
    ("points", "words"),
    [
        ([(0, 0), None, (2, 1), (3, 0)], "but for 1 vertex with none"),
        ([(0, 0), (0, 0), (0, 0), (3, 1)], "moved slightly apart"),
        ([(-1e308, 0), (1e308, 0), (0, 1e308), (0, 0)], "at their coordinates"),
        ([(0, 0)] * 4, "near their neighbours"),
        ([(0, 0), None, None, None], "near their neighbours"),
    ],
)
def test_poor_coordinates_are_mended_or_ignored_and_the_caption_says_so(points, words):
    scene = scene_of(nx.path_graph(4), coordinates=points)
    assert words in scene.layout.caption
    assert_all_are_apart_and_inside(scene)


@pytest.mark.parametrize(("length", "is_on_earth"), [(111.2, True), (1.0, False)])
def test_lengths_in_kilometres_show_that_positions_are_degrees(length, is_on_earth, tmp_path):
    nodes = [{"id": v, "pos": [8, 50 + v]} for v in range(3)]
    edges = [{"source": v, "target": v + 1, "dist": length} for v in range(2)]
    (tmp_path / "g.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    assert scenery_of(network_of_file(read_graph(tmp_path / "g.json"))).geographic == is_on_earth


@pytest.mark.parametrize("clue", ["names", "wiring", "role", "tier"])
def test_a_fat_tree_stands_in_its_layers(clue):
    named = fat_tree(6)
    edges = random.Random(0).sample(list(named.edges), len(named.edges))
    number = {name: name if clue == "names" else i for i, name in enumerate(nx.Graph(edges))}
    graph, kinds = nx.relabel_nodes(nx.Graph(edges), number), ["cor", "agg", "edg"]
    values = {
        "role": [["Super-Spine", "spine", "leaf"][kinds.index(name[:3])] for name in number],
        "tier": [str(kinds.index(name[:3])) for name in number],
    }
    if clue in values:  # the wiring alone must not be enough
        graph.remove_edges_from(list(graph.edges)[::3])
    places = places_of(graph, roles={clue: values[clue]} if clue in values else {})
    assert rows_of(places) == [{number[n] for n in named if n[:3] == kind} for kind in kinds]
    if clue not in values:
        pods = [n[4] for n in sorted(named, key=lambda n: places[number[n]]) if n[:4] == "edge"]
        assert all(len(set(pods[i : i + 3])) == 1 for i in range(0, 18, 3))


@pytest.mark.parametrize(
    "graph",
    [
        nx.cycle_graph(12),
        nx.grid_2d_graph(5, 5),
        nx.hypercube_graph(4),
        nx.karate_club_graph(),
        nx.relabel_nodes(nx.complete_graph(6), lambda v: f"core{v}" if v else "edge0"),
    ],
)
def test_other_graphs_are_not_taken_for_fabrics(graph):
    assert find_layers(from_networkx(graph).adjacency, list(map(str, graph)), {}) is None


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(1),
        nx.empty_graph(30),
        nx.path_graph(2),
        nx.star_graph(40),
        nx.complete_graph(12),
        nx.complete_bipartite_graph(2, 60),
        nx.disjoint_union_all([nx.cycle_graph(9), nx.path_graph(3), nx.empty_graph(2)]),
    ],
    ids=str,
)
def test_any_graph_fits_the_frame(graph):
    assert_all_are_apart_and_inside(scene_of(graph))


def test_a_grid_is_unfolded():
    graph = nx.grid_2d_graph(8, 8)
    places = places_of(graph)
    for v in graph:
        assert min(graph.nodes - {v}, key=lambda u: math.dist(places[u], places[v])) in graph[v]


def box_of(text, zoom):
    width, (dx, dy) = text_width(text.text, text.size, text.bold), text.offset
    left = dx - width * {"start": 0, "middle": 0.5, "end": 1}[text.anchor]
    box = left, dy - 0.7 * text.size, left + width, dy + 0.1 * text.size
    if text.upright:
        box = box[1], -box[2], box[3], -box[0]
    return [edge + zoom * text.at[i % 2] for i, edge in enumerate(box)]


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(15, 15), fat_tree(14)], ids=str)
def test_names_that_are_seen_together_do_not_overlap_and_zooming_shows_all(graph):
    texts = scene_of(graph).drawing.texts
    assert {text.text for text in texts} == set(map(str, graph))
    assert any(text.zoom > 1 for text in texts)
    for zoom in {text.zoom for text in texts}:
        boxes = [box_of(text, zoom) for text in texts if text.zoom <= zoom]
        for a, b in combinations(boxes, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]


@pytest.mark.parametrize(
    ("name", "west", "east", "all_named"),
    [
        ("zoo-Abilene.gml", "Seattle", "New York", True),
        ("topohub-sndlib-germany50.json", "Aachen", "Dresden", True),
        ("zoo-Kdl.gml", "Wichita Falls", "Philadelphia", False),
    ],
)
def test_real_backbones_are_maps(name, west, east, all_named, real_graphs):
    file = read_graph(real_graphs / name)
    scene = staged(
        Instance(file.graph, file.graph.adjacency, FaultRules(1, "edge")),
        scenery_of(network_of_file(file)),
    )
    order = [file.display_names[v] for v in sorted(scene.places, key=scene.places.get)]
    assert any(city.startswith(west) for city in order[:2])
    assert any(city.startswith(east) for city in order[-2:])
    assert "longitude and latitude" in scene.layout.caption
    assert all(text.zoom == 1 for text in scene.drawing.texts) == all_named
    assert_all_are_apart_and_inside(scene)
