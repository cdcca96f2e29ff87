"""The differential campaign. From the project's root: python -m fuzz.differential

It exits with 1 on any disagreement with the reference.
"""

import argparse
import sys
from contextlib import closing

from faultcert._cli.common import whole_number
from faultcert._hunt.plan import fresh_seed
from faultcert._search.runtime import workers
from faultcert._search.runtime.deadline import Deadline
from fuzz.differential.campaign import Plan, Results, run_cases
from fuzz.differential.checks import all_checks
from fuzz.differential.pressure import PRESSURES
from fuzz.differential.problem import QUESTIONS

BATCH, LARGE_BATCH = 300, 30
"""A batch takes a few seconds, so that the workers end together and Ctrl-C loses little."""
MOST_DISAGREEMENTS = 10
"""A campaign stops after this many, since one defect can give thousands."""


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m fuzz.differential", description=__doc__)
    parser.add_argument("--cases", type=whole_number(1), default=2000, help="default: 2000")
    parser.add_argument("--jobs", type=whole_number(1), default=1, help="default: 1")
    parser.add_argument("--seed", type=whole_number(0), help="default: a fresh one")
    parser.add_argument("--first", type=whole_number(0), default=0, help="the first case's number")
    parser.add_argument(
        "--only", metavar="TEXT", help="run the checks with TEXT in their name, on every case"
    )
    parser.add_argument("--large", action="store_true", help="graphs of 15 to 200 vertices")
    parser.add_argument(
        "--question", choices=["all", *QUESTIONS], default="all", help="default: all, in turn"
    )
    parser.add_argument(
        "--pressure", choices=PRESSURES, default="mixed", help="what runs out; default: mixed"
    )
    arguments = parser.parse_args(argv)
    if not any((arguments.only or "") in name for name in all_checks()):
        parser.error(f"--only matches none of: {'; '.join(all_checks())}")
    seed = fresh_seed() if arguments.seed is None else arguments.seed
    print(f"seed: {seed}", flush=True)
    numbers = range(arguments.first, arguments.first + arguments.cases)
    plan = Plan(seed, arguments.large, arguments.only, arguments.pressure, arguments.question)
    size = LARGE_BATCH if plan.large else BATCH
    tasks = [(run_cases, (plan, numbers[k : k + size])) for k in range(0, len(numbers), size)]
    results, code = Results(), 0
    try:
        with closing(workers.as_completed(tasks, arguments.jobs, Deadline(None))) as batches:
            for _, batch in batches:
                results.add(batch)
                for report in batch.disagreements[:MOST_DISAGREEMENTS]:
                    print(report, flush=True)
                if len(results.disagreements) >= MOST_DISAGREEMENTS:
                    break
    except KeyboardInterrupt:
        code = 130
    print(*results.lines(), sep="\n")
    return 1 if results.disagreements else code


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
