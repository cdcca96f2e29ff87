"""Every check by name, with the share of the cases that it gets."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from faultcert._build.methods import BUILD_METHODS
from faultcert._build.orders import ORDERS
from faultcert._search.decide import METHOD_NAMES
from fuzz.differential import designs, harder, peers, verdicts
from fuzz.differential.attempt import Attempt
from fuzz.differential.problem import Problem


def _without_stretch(problem: Problem) -> bool:
    return problem.stretch is None


def _any(problem: Problem) -> bool:
    return True


class Check(NamedTuple):
    """It gets these shares of the small and of the large problems that it `fits`."""

    run: Callable[[Attempt], list[str]]
    small: float
    large: float
    fits: Callable[[Problem], bool] = _without_stretch


def _is_tiny(problem: Problem) -> bool:
    most = 24 if problem.faults == "vertex" else 12
    return problem.vertices <= 8 and len(problem.edges) <= most


def _has_few_subgraphs(problem: Problem) -> bool:
    return problem.stretch is None and len(problem.edges) <= 14


def _has_a_total(problem: Problem) -> bool:
    return problem.stretch is None and problem.total is not None


def _suits_lp(problem: Problem) -> bool:
    plain = problem.faults == "edge" and not problem.policy and problem.stretch is None
    return plain and len(problem.edges) <= 80


def _suits_baseline(problem: Problem) -> bool:
    return problem.stretch is None and not problem.policy


@cache
def all_checks() -> dict[str, Check]:
    """The shares keep the costly checks from taking all the time."""
    verify = verdicts.verify
    checks = {
        "the whole search": Check(partial(verdicts.search, None), 1, 1),
        "verify, stretch": Check(verify, 1, 1, lambda problem: problem.stretch is not None),
    }
    for method in METHOD_NAMES:
        shares = (0.002, 0.02) if method == "z3" else (0.02, 0.08)
        checks[f"{method} alone"] = Check(partial(verdicts.search, [method]), *shares)
    checks |= {
        "some methods": Check(verdicts.some_methods, 0.005, 0.03),
        "verify, auto": Check(verify, 0.02, 0.02),
        "verify, two jobs": Check(partial(verify, jobs=2), 0.0005, 0.005, _any),
        "verify, z3": Check(partial(verify, method="z3"), 0.002, 0.005, _any),
        "verify, enumerate": Check(partial(verify, method="enumerate"), 0.02, 0, _is_tiny),
        "verify, smallest": Check(verdicts.smallest, 0.004, 0.02, _any),
        "evidence, auto": Check(partial(verdicts.evidence, "auto"), 0.008, 0.04, _any),
        "evidence, z3": Check(partial(verdicts.evidence, "z3"), 0.0005, 0.002, _any),
        "borrowed proof": Check(harder.borrowed_proof, 0.02, 0.04),
        "borrowed file": Check(harder.borrowed_file, 0.002, 0.01, _any),
        "robust, auto": Check(verdicts.robust, 0.03, 0.08),
        "robust, z3": Check(partial(verdicts.robust, method="z3"), 0.001, 0.005),
        "robust, with evidence": Check(verdicts.robust_with_evidence, 0.003, 0.02),
        "robust, one method": Check(verdicts.robust_by_one_method, 0.005, 0.03),
        "robustness": Check(verdicts.robustness, 0.002, 0.01),
        "tolerance": Check(verdicts.tolerance, 0.005, 0.02, _any),
        "forced": Check(designs.forced, 0.004, 0.02, _any),
        "repair": Check(designs.repair, 0.008, 0.03, _any),
        "optimize, certificate": Check(designs.optimize, 0.002, 0, _has_few_subgraphs),
    }
    for peer in peers.PEERS:
        checks[f"total, {peer}"] = Check(partial(peers.compare, peer), 0.02, 0.04, _has_a_total)
    builders = {
        "greedy": (0.004, 0.008, _any),
        "lp": (0.0005, 0.002, _suits_lp),
        "nagamochi-ibaraki": (0.002, 0.004, _suits_baseline),
    }
    for method in BUILD_METHODS:
        small, large, fits = builders.get(method, (0.002, 0.008, _without_stretch))
        for order in (*ORDERS, "listed"):
            run = partial(designs.build, method, order)
            checks[f"build, {method}, {order} order"] = Check(run, small, large, fits)
        if method not in ("lp", "nagamochi-ibaraki"):
            run = partial(designs.build_with_evidence, method)
            checks[f"build, {method}, with evidence"] = Check(run, 0.001, 0.008, fits)
    return checks
