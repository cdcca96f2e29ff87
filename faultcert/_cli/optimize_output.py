"""How `optimize` gives its design: as text, as JSON, and in a report."""

import argparse
from dataclasses import replace
from typing import Any

from faultcert._api.plans import Plan
from faultcert._api.summary import reading_of, reading_of_graph
from faultcert._cli.common import print_json, print_notes
from faultcert._cli.showing import show
from faultcert._model.faults import json_edge, json_limits

FORMAT = "faultcert-optimize"


def give_plan(arguments: argparse.Namespace, plan: Plan) -> None:
    print_notes(plan.found.notes)
    if arguments.evidence is not None and not plan.found.evidence_written:
        note = (
            f"{arguments.evidence} is not written: the run ended before the proof was complete; "
            f"`faultcert {'robust' if plan.is_robust else 'verify'} --evidence` on the design can "
            "take longer over it"
        )
        print_notes([note])
        plan = replace(plan, notes=[*plan.notes, note])
    if arguments.json:
        print_json(_fields(plan))
    else:
        first, *lines = plan.lines()
        lines += [f"wrote {arguments.evidence}"] if plan.found.evidence_written else []
        print(f"{first}; wrote {arguments.output}", *lines, sep="\n", flush=True)
    show(arguments, plan, plan.verdict, roles=roles_of(arguments))


def roles_of(arguments: argparse.Namespace) -> tuple[str, str]:
    return ("Offers", "Owned") if arguments.robust else ("Graph", "Certificate")


def _fields(plan: Plan) -> dict[str, Any]:
    rules, found = plan.asked.rules, plan.found
    read = reading_of if plan.owned is not None or plan.is_robust else reading_of_graph
    return {
        "format": FORMAT,
        "version": 1,
        "written": True,
        **json_limits(rules.f, rules.faults, rules.total),
        "robust": plan.is_robust,
        "read": read(plan.asked).to_dict(),
        "kept": len(plan.positions),
        "weight": plan.prices.weights.name,
        "cost": found.cost,
        "total_cost": plan.prices.total(plan.positions),
        "lower_bound": found.lower_bound,
        "optimal": found.optimal,
        "interrupted": found.interrupted,
        "evidence_written": found.evidence_written,
        **({} if plan.owned is None else {"added": list(map(json_edge, plan.added))}),
        "notes": list(plan.notes),
    }
