"""The cases beyond the small ones reach the degrees and the f at which builders give out."""

from collections import Counter
from random import Random

import faultcert
from faultcert._hunt.cases import Case
from faultcert._hunt.making.shapes import middle_shapes, stars
from faultcert._hunt.making.sizes import SizeClass, banded_classes
from faultcert._hunt.plan import Plan

PLAN = Plan(seed=0)


def test_stars_often_have_each_degree_around_their_power_of_two():
    random, size_class, seen = Random(0), SizeClass("large", "stars", False, 256), Counter()
    for _ in range(100):
        like = PLAN.blank(size_class.vertices(random, 600), size_class.f(random, PLAN), random)
        degrees = Counter(vertex for edge in stars(like, random).edges for vertex in edge)
        seen.update(set(degrees.values()))
    assert seen[256] > 25
    assert min(seen[255], seen[257]) > 10


def test_the_middle_range_has_every_f():
    random, classes = Random(0), banded_classes("middle", ["spread cut"], PLAN, 60)
    assert {each.f(random, PLAN) for each in classes for _ in range(100)} == set(PLAN.all_f)


def test_thin_sides_expose_a_builder_that_picks_its_own_order():
    """The greedy for edge faults, in its default order, is judged under vertex faults."""
    random, thin_cut = Random(0), middle_shapes(has_stretch=False)["thin cut"]
    graphs = (thin_cut(Case(40, (), 2, "vertex"), random).to_networkx() for _ in range(1000))
    outputs = ((graph, faultcert.build(graph, 2, faults="edge").certificate) for graph in graphs)
    assert any(faultcert.verify(*pair, 2, faults="vertex").status == "refuted" for pair in outputs)
