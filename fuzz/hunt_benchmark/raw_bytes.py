"""A yardstick for the hunt: atheris on raw bytes, for the module `mutant` in this directory.

Usage: python -m fuzz.hunt_benchmark.raw_bytes FAULTS SEED. It prints a line when it starts, and one
for its first finding. The bytes give n, f and then the ends of the edges.
"""

import importlib
import os
import signal
import sys
from contextlib import nullcontext
from typing import Any, NoReturn

import atheris

from faultcert._hunt.cases import Case
from faultcert._hunt.plan import Plan
from faultcert._hunt.running.calls import call_function
from faultcert._hunt.running.judge import BUILDER_TIMEOUT
from faultcert._model.faults import checked_model
from faultcert._model.graph import ordered
from faultcert._search.decide import decide
from fuzz.hunt_benchmark.uniform import PATIENCE


def _found(kind: str) -> NoReturn:
    print(f"found: {kind}", flush=True)
    os._exit(1)


def _time_out(*_: object) -> NoReturn:
    raise TimeoutError


def _try(build: Any, plan: Plan, data: bytes) -> None:
    if len(data) < 2:
        return
    n, f = data[0] + 1, data[1] % 9
    pairs = (ordered(u % n, v % n) for u, v in zip(data[2::2], data[3::2], strict=False))
    case = Case(n, tuple(dict.fromkeys((u, v) for u, v in pairs if u != v)), f, plan.faults)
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
    plan = Plan(seed=int(sys.argv[2]), faults=checked_model(sys.argv[1]))
    importlib.import_module("networkx")
    with atheris.instrument_imports(include=["mutant"]):
        build = importlib.import_module("mutant").build
    signal.signal(signal.SIGVTALRM, _time_out)
    options = [sys.argv[0], f"-seed={plan.seed + 1}", "-rss_limit_mb=0"]
    atheris.Setup(options, lambda data: _try(build, plan, data))
    print("seed:", plan.seed, flush=True)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
