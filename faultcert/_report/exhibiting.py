"""From a result to its exhibit, for the command line and the library."""

from dataclasses import replace

from faultcert._api.explain import counted
from faultcert._api.plans import Plan
from faultcert._api.questions import LoadedQuestion
from faultcert._model.verdict import Verdict
from faultcert._report.exhibit import Exhibit
from faultcert._report.scenery import scenery_of


def exhibit_of(loaded: LoadedQuestion | None, verdict: Verdict | None) -> Exhibit:
    if loaded is None:
        return Exhibit(verdict=verdict)
    notes = verdict.notes if verdict is not None and verdict.notes else loaded.notes
    scenery = scenery_of(loaded.network)
    exhibit = Exhibit(instance=loaded.instance, verdict=verdict, scenery=scenery, notes=notes)
    return _with_plan(exhibit, loaded) if isinstance(loaded, Plan) else exhibit


def _with_plan(exhibit: Exhibit, plan: Plan) -> Exhibit:
    found, prices, weights = plan.found, plan.prices, plan.prices.weights
    added = [] if plan.owned is None else found.added
    figures = [
        ("Cost", weights.shown(found.cost)),
        ("Lower bound", weights.shown(found.lower_bound)),
        ("Proved cheapest", "yes" if found.optimal else "no"),
    ]
    if prices.total(plan.owned or ()):
        figures.append(("Whole design", weights.shown(prices.total(plan.positions))))
    return replace(
        exhibit,
        headline=_headline(plan),
        figures=figures,
        added=[plan.asked.graph.edges[position] for position in added],
        added_costs=[weights.values[position] for position in added if weights.name],
        cost_unit=weights.unit or "",
    )


def _headline(plan: Plan) -> str:
    found, weights = plan.found, plan.prices.weights
    edges = counted(len(found.added), "edge")
    edges += "" if weights.name is None else f" for {weights.shown(found.cost)}"
    if plan.owned is None:
        design = f"{'robust ' * plan.is_robust}design{'' if found.optimal else ' found'}"
        return f"The cheapest {design} has {edges}."
    aim = "robust" if plan.is_robust else "as connected as the whole network"
    if found.added:
        return f"Adding {edges} makes the design {aim}."
    return f"The design is already {aim}."
