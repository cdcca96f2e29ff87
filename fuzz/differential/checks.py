"""Every check by name, with the share of the cases that it gets."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from faultcert._build.methods import BUILD_METHODS
from faultcert._build.orders import ORDERS
from faultcert._search.decide import METHOD_NAMES
from fuzz.differential import designs, oracle, verdicts
from fuzz.differential.attempt import Attempt
from fuzz.differential.problem import Problem


class Check(NamedTuple):
    """It gets these shares of the small and of the large problems that it `fits`."""

    run: Callable[[Attempt], list[str]]
    small: float
    large: float
    fits: Callable[[Problem], bool] = lambda problem: True


def _is_tiny(problem: Problem) -> bool:
    most = 24 if problem.faults == "vertex" else 12
    return problem.vertices <= 8 and len(problem.edges) <= most


def _suits_lp(problem: Problem) -> bool:
    return problem.faults == "edge" and not problem.policy and len(problem.edges) <= 80


def _suits_baseline(problem: Problem) -> bool:
    return oracle.is_small(problem) and not problem.policy


@cache
def all_checks() -> dict[str, Check]:
    """The shares keep the costly checks from taking all the time."""
    checks = {"the whole search": Check(partial(verdicts.search, None), 1, 1)}
    for stage in METHOD_NAMES:
        shares = (0.002, 0.02) if stage == "z3" else (0.02, 0.08)
        checks[f"{stage} alone"] = Check(partial(verdicts.search, [stage]), *shares)
    checks |= {
        "some stages": Check(verdicts.some_stages, 0.005, 0.03),
        "verify, auto": Check(partial(verdicts.verify, "auto", 1), 0.02, 0.02),
        "verify, two jobs": Check(partial(verdicts.verify, "auto", 2), 0.0005, 0.005),
        "verify, z3": Check(partial(verdicts.verify, "z3", 1), 0.001, 0.005),
        "verify, enumerate": Check(partial(verdicts.verify, "enumerate", 1), 0.02, 0, _is_tiny),
        "evidence, auto": Check(partial(verdicts.evidence, "auto"), 0.004, 0.02),
        "evidence, z3": Check(partial(verdicts.evidence, "z3"), 0.0005, 0.002),
        "borrowed proof": Check(verdicts.borrowed_proof, 0.01, 0.02),
        "robust, auto": Check(verdicts.robust, 0.03, 0.08),
        "robust, one stage": Check(verdicts.robust_by_one_stage, 0.005, 0.03),
        "robustness": Check(verdicts.robustness, 0.002, 0.01),
        "tolerance": Check(verdicts.tolerance, 0.005, 0.02),
        "forced": Check(designs.forced, 0.004, 0.02),
        "repair": Check(designs.repair, 0.008, 0.03),
    }
    for order in (*ORDERS, "listed"):
        build = {method: partial(designs.build, method, order) for method in BUILD_METHODS}
        checks[f"build, greedy, {order} order"] = Check(build.pop("greedy"), 0.004, 0.008)
        checks[f"build, lp, {order} order"] = Check(build.pop("lp"), 0.0005, 0.002, _suits_lp)
        baseline = Check(build.pop("nagamochi-ibaraki"), 0.002, 0, _suits_baseline)
        checks[f"build, nagamochi-ibaraki, {order} order"] = baseline
        for method, run in build.items():
            checks[f"build, {method}, {order} order"] = Check(run, 0.002, 0.008)
    for method in sorted(set(BUILD_METHODS) - {"lp", "nagamochi-ibaraki"}):
        run = partial(designs.build_with_evidence, method)
        checks[f"build, {method}, with evidence"] = Check(run, 0.001, 0.008)
    return checks
