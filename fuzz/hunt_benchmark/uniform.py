"""A yardstick for the hunt: the same judge on uniform random graphs of the same range."""

import time
from dataclasses import replace
from itertools import combinations
from random import Random

from faultcert._hunt.cases import Case, Finding
from faultcert._hunt.making.drawing import weighted_f_values
from faultcert._hunt.plan import MOST_VERTICES, Plan
from faultcert._hunt.running.judge import Subject, judge, judge_leniently

PATIENCE = 0.25


def uniform_case(random: Random, plan: Plan, *, large: bool) -> Case:
    """G(n, p). Small: n and p are uniform. Large: their logarithms are. So are any weights."""
    if large:
        f = random.choice(plan.all_f)
        n = round(8 * (MOST_VERTICES / 8) ** random.random())
        p = n ** -random.random()
    else:
        f = random.choice(weighted_f_values(plan))
        n, p = random.randint(1, plan.max_vertices), random.random()
    edges = [pair for pair in combinations(range(n), 2) if random.random() < p]
    if random.random() < 0.5:
        random.shuffle(edges)
    weights = tuple((pair, random.randint(0, 100)) for pair in edges) if plan.weighted else None
    return replace(plan.blank(n, f, random), edges=tuple(edges), weights=weights)


def first_uniform_failure(subject: Subject, plan: Plan) -> Finding | None:
    """Small and large graphs get equal time, until `plan.cases` have run."""
    random, spent = Random(plan.seed), [0.0, 0.0]
    for _ in range(plan.cases or 10**12):
        start, large = time.monotonic(), spent[True] < spent[False]
        case = uniform_case(random, plan, large=large)
        judgement = judge_leniently(subject, case, PATIENCE) if large else judge(subject, case)
        if judgement and judgement.findings:
            return judgement.findings[0]
        spent[large] += time.monotonic() - start
    return None
