"""The cases beyond the small ones reach the degrees and the f at which builders give out."""

from collections import Counter
from random import Random

from faultcert._hunt.making.shapes import stars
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
