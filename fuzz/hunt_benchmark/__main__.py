"""How many wrong builders the hunt catches. Run it from the project's root, with a C compiler.

Each outcome is kept in --folder, so a run that was stopped goes on where it was. Delete that folder
after a change to the hunt.
"""

import argparse
import sys
from collections.abc import Mapping
from pathlib import Path
from statistics import median

from faultcert._cli.common import seconds, whole_number
from fuzz.hunt_benchmark.tools import Outcome
from fuzz.hunt_benchmark.trials import TOOLS, Trial, outcomes
from fuzz.mutants.catalogue import GROUPS, Mutant, mutants, originals, still_right
from fuzz.wrong_builders import WRONG_BUILDERS


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builders", choices=("written", "right", *GROUPS))
    parser.add_argument("--tools", nargs="+", choices=TOOLS, default=["hunt"])
    parser.add_argument("--seeds", type=whole_number(1), default=1)
    parser.add_argument("--seconds", type=seconds, default=10.0, help="of CPU time, for each trial")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these builders or mutants")
    parser.add_argument("--jobs", type=whole_number(1), default=2)
    parser.add_argument("--folder", type=Path, default=Path("build/hunt-benchmark"))
    return parser.parse_args(words)


def is_caught(trial: Trial, outcome: Outcome) -> bool:
    return bool(outcome.found) and outcome.seconds <= trial.seconds


def print_each(results: Mapping[Trial, Outcome]) -> None:
    print("| builder | tool | seeds that caught it | median s | worst s |\n|" + " --- |" * 5)
    for name, tool in dict.fromkeys((trial.builder, trial.tool) for trial in results):
        own = {t: o for t, o in results.items() if (t.builder, t.tool) == (name, tool)}
        times = [outcome.seconds for outcome in own.values()]
        caught = f"{sum(is_caught(*each) for each in own.items())} of {len(own)}"
        print(f"| `{name}` | {tool} | {caught} | {median(times):.1f} | {max(times):.1f} |")


def print_shares(results: Mapping[Trial, Outcome], chosen: Mapping[str, Mutant]) -> None:
    """A mutant counts as wrong unless it has been shown right."""
    for trial, outcome in results.items():
        if not is_caught(trial, outcome):
            line = chosen[trial.builder].line
            print(f"{trial.tool} missed {trial.builder} on seed {trial.seed}, line {line}")
    every = list(dict.fromkeys(mutant.source for mutant in chosen.values()))
    print(f"\n| tool | {' | '.join(every)} | all |\n|" + " --- |" * (len(every) + 2))
    for tool in dict.fromkeys(trial.tool for trial in results):
        cells = []
        for sources in (*([source] for source in every), every):
            caught = [
                is_caught(trial, outcome)
                for trial, outcome in results.items()
                if trial.tool == tool and chosen[trial.builder].source in sources
            ]
            cells.append(f"{sum(caught)} of {len(caught)}" if caught else "")
        print(f"| {tool} | {' | '.join(cells)} |")


def main(words: list[str]) -> None:
    arguments = parse(words)
    listed = originals() if arguments.builders == "right" else mutants()
    chosen = {each.name: each for each in listed if each.group in ("", arguments.builders)}
    names = list(WRONG_BUILDERS if arguments.builders == "written" else chosen)
    if unknown := set(arguments.only or ()).difference(names):
        sys.exit(f"not among the {arguments.builders} builders: {', '.join(sorted(unknown))}")
    right = still_right()
    trials = [
        Trial(tool, name, seed, arguments.seconds)
        for tool in arguments.tools
        for name in arguments.only or [name for name in names if name not in right]
        if tool != "atheris" or (name in chosen and chosen[name].is_python)
        for seed in range(arguments.seeds)
    ]
    results = outcomes(trials, arguments.folder, arguments.jobs)
    if arguments.builders in GROUPS:
        print_shares(results, chosen)
    else:
        print_each(results)


if __name__ == "__main__":
    main(sys.argv[1:])
