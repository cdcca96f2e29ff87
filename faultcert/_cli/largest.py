"""How `tolerance`, and `robust` without -f, give the largest f."""

import argparse
from typing import Any

from faultcert._api.bounds import Measured, at_f, largest_certified
from faultcert._api.explain_largest import describe_largest, largest_headline
from faultcert._api.summary import reading_of, summarised, untested
from faultcert._cli.common import Exit, print_json, print_notes
from faultcert._cli.showing import show
from faultcert._model.goals import GoalName
from faultcert._model.verdict import verdict_under

_ABOUT_THE_FAULTS = ("cut_off", "labels", "smallest")


def give_largest(arguments: argparse.Namespace, measured: Measured, *, robust: bool) -> Exit:
    found, loaded = measured.tolerance, measured.loaded
    read = reading_of(loaded.instance) if loaded else None
    notes = untested(read) if read else []
    print_notes(notes)
    goal: GoalName = "robust" if robust else "certificate"
    goal = goal if found.stretch is None else "stretch"
    if arguments.json:
        report = {
            **found.to_dict(),
            "question": goal,
            "read": read and read.to_dict(),
            "notes": [*(loaded.notes if loaded else ()), *notes],
        }
        print_json({**report, **_details(measured)})
    else:
        print(*describe_largest(measured), sep="\n")
    if not found.exact:
        return Exit.UNDECIDED
    return Exit.FAILED if found.at_most < 0 else Exit.OK


def show_largest(arguments: argparse.Namespace, measured: Measured) -> None:
    """Draw the faults at the first f that is refuted; or else the network at a certified f."""
    found, loaded, verdict = measured.tolerance, measured.loaded, measured.refutation
    if loaded is not None and verdict is not None:
        loaded = at_f(loaded, int(found.at_most) + 1)
    elif loaded is not None and (f := largest_certified(loaded, found)) >= 0:
        loaded = at_f(loaded, f)
        verdict = summarised(verdict_under(loaded.instance.rules, "certified"), loaded)
    sentence = largest_headline(measured)
    show(arguments, loaded, verdict, headline=f"{sentence[0].upper()}{sentence[1:]}.")


def _details(measured: Measured) -> dict[str, Any]:
    verdict = {} if measured.refutation is None else measured.refutation.to_dict()
    details = {key: value for key, value in verdict.items() if key in _ABOUT_THE_FAULTS}
    if measured.evidence_f is not None:
        details["evidence_f"] = measured.evidence_f
    return details
