"""A yardstick for the hunt: atheris on raw bytes, for the module `mutant` in this directory.

Usage: python -m fuzz.hunt_benchmark.raw_bytes SOURCE SEED. It prints a line when it starts, and one
for its first finding. The bytes give n, the question, and then the ends and weight of each edge.
"""

import importlib
import os
import signal
import sys
from contextlib import nullcontext
from dataclasses import replace
from random import Random
from typing import NoReturn

import atheris

from faultcert._hunt.plan import Plan, make_plan
from faultcert._hunt.running.calls import PythonBuilder, call_function
from faultcert._hunt.running.judge import BUILDER_TIMEOUT
from faultcert._model.graph import ordered
from faultcert._search.decide import decide
from fuzz.hunt_benchmark.uniform import PATIENCE
from fuzz.mutants.catalogue import SOURCES


def _found(kind: str) -> NoReturn:
    print(f"found: {kind}", flush=True)
    os._exit(1)


def _time_out(*_: object) -> NoReturn:
    raise TimeoutError


def _try(build: PythonBuilder, plan: Plan, data: bytes) -> None:
    if len(data) < 2:
        return
    n, step, random = data[0] + 1, 3 if plan.weighted else 2, Random(data[1])
    rows = [data[start : start + step] for start in range(2, len(data) - step + 1, step)]
    weights = {ordered(r[0] % n, r[1] % n): r[-1] for r in rows if r[0] % n != r[1] % n}
    case = replace(
        plan.blank(n, plan.all_f[data[1] % len(plan.all_f)], random),
        edges=tuple(weights),
        weights=tuple(weights.items()) if plan.weighted else None,
    )
    signal.setitimer(signal.ITIMER_VIRTUAL, BUILDER_TIMEOUT if plan.demands(case) else PATIENCE)
    try:
        output = call_function(build, case, nullcontext())
    except TimeoutError:
        if plan.demands(case):
            _found("hang")
        return
    except Exception:
        _found("crash")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    if (
        len(output) < len(case.edges)
        and decide(case.instance(output), timeout=PATIENCE).counterexample
    ):
        _found("refuted")


def main() -> None:
    plan = make_plan(seed=int(sys.argv[2]), **SOURCES[sys.argv[1]].options)
    importlib.import_module("networkx")
    with atheris.instrument_imports(include=["mutant"]):
        build = PythonBuilder(importlib.import_module("mutant").build)
    signal.signal(signal.SIGVTALRM, _time_out)
    options = [sys.argv[0], f"-seed={plan.seed + 1}", "-rss_limit_mb=0"]
    atheris.Setup(options, lambda data: _try(build, plan, data))
    print("seed:", plan.seed, flush=True)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
