"""The planted graphs behind the public strategies, as cases."""

from dataclasses import replace
from random import Random

from faultcert._hunt.cases import Case
from faultcert.strategies._cuts import planted_cut
from faultcert.strategies._detours import planted_detour
from faultcert.strategies._fillings import Filling, banded, convincing, dense, hubs
from faultcert.strategies._planting import Planting, reordered
from faultcert.strategies._weights import random_weights


def cut(like: Case, random: Random, filling: Filling = dense, *, spread: bool = False) -> Case:
    """A case with the same size and options, which must have at least 2 vertices."""
    planting = planted_cut(
        like.vertices,
        like.rules,
        random,
        multigraph=like.multigraph,
        filling=filling,
        spread=spread,
    )
    if like.is_weighted:
        weights = random_weights(dict.fromkeys(planting.edges), like.stretch, random)
        if random.random() < 0.7:  # a builder that sorts by weight then meets them last
            weights |= dict.fromkeys(planting.lasting, max(weights.values()))
        planting = replace(planting, weights=weights)
    return _as_case(like, planting, random)


def spread_cut(like: Case, random: Random) -> Case:
    return cut(like, random, convincing, spread=True)


def thin_cut(like: Case, random: Random) -> Case:
    """For a builder that picks its own order. It finishes a dense side before it crosses, and so
    meets the lasting edge first and keeps it. Thin sides make it cross early, and come back."""
    return cut(like, random, random.choice((banded, hubs)), spread=random.random() < 0.5)


def two_cuts(like: Case, random: Random) -> Case:
    """Two such graphs side by side, as a builder's handling of components is code of its own."""
    half = like.vertices // 2
    first, second = (cut(replace(like, vertices=n), random) for n in (half, like.vertices - half))
    return replace(like, edges=first.edges + tuple((u + half, v + half) for u, v in second.edges))


def detour(like: Case, random: Random) -> Case:
    assert like.stretch is not None
    options = {"multigraph": like.multigraph, "weighted": like.is_weighted}
    planting = planted_detour(like.vertices, like.rules, like.stretch, random, **options)
    return _as_case(like, planting, random)


def small_planted(like: Case, random: Random) -> Case:
    """Any of these that suits the case's guarantee."""
    if like.stretch is not None and random.random() < 0.7:
        return detour(like, random)
    if like.vertices > 5 and (kind := random.random()) < 0.2:
        return two_cuts(like, random) if kind < 0.1 else spread_cut(like, random)
    return cut(like, random)


def _as_case(like: Case, planting: Planting, random: Random) -> Case:
    planting = reordered(planting, random)
    weights = None if planting.weights is None else tuple(planting.weights.items())
    return replace(like, edges=tuple(planting.edges), weights=weights)


def with_weights(case: Case, random: Random) -> Case:
    """The case with drawn weights, if it is to have some and has none yet."""
    if case.weights != ():
        return case
    weights = random_weights(dict.fromkeys(case.edges), case.stretch, random)
    return replace(case, weights=tuple(weights.items()))
