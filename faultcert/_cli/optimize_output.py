"""How `optimize` gives its design: as text, as JSON, and in a report."""

import argparse
from dataclasses import dataclass, replace
from typing import Any

from faultcert._api.cables import NO_PORTS, ports_of
from faultcert._api.explain import counted, describe_limits, describe_policy, show_edge
from faultcert._api.optimum import Optimum
from faultcert._api.prices import Prices
from faultcert._api.questions import LoadedQuestion
from faultcert._api.summary import reading_of, reading_of_graph, summarised
from faultcert._cli.common import print_json, print_notes
from faultcert._cli.showing import show
from faultcert._model.faults import json_edge, json_limits
from faultcert._model.verdict import verdict_under

FORMAT = "faultcert-optimize"
_MOST_LISTED = 40  # added edges, which is about one screen
_LEAST_SAVING_SHOWN = 0.001  # a smaller one would be printed as 0.0%


@dataclass(frozen=True)
class Result:
    """`kept` has the positions of the edges that --from gave."""

    arguments: argparse.Namespace
    loaded: LoadedQuestion
    kept: list[int]
    prices: Prices
    found: Optimum

    def give(self) -> None:
        arguments, notes = self.arguments, [*self.found.notes]
        if arguments.evidence is not None and not self.found.evidence_written:
            notes.append(
                f"{arguments.evidence} is not written: the run ended before the proof was "
                f"complete; `faultcert {'robust' if arguments.robust else 'verify'} --evidence` "
                "on the design can take longer over it"
            )
        print_notes(notes)
        if arguments.json:
            print_json({**self._fields(), "notes": [*self.loaded.notes, *notes]})
        else:
            print(*self._lines(), sep="\n", flush=True)
        self._show(notes)

    @property
    def _extends(self) -> bool:
        return self.arguments.certificate is not None

    def _fields(self) -> dict[str, Any]:
        instance, found = self.loaded.instance, self.found
        read = reading_of if self._extends or self.arguments.robust else reading_of_graph
        fields = {
            "format": FORMAT,
            "version": 1,
            "written": True,
            **json_limits(instance.rules.f, instance.rules.faults, instance.rules.total),
            "robust": self.arguments.robust,
            "read": read(instance).to_dict(),
            "kept": len(self.kept) + len(found.added),
            "weight": self.prices.weights.name,
            "cost": found.cost,
            "total_cost": self.prices.total(self.kept + found.added),
            "lower_bound": found.lower_bound,
            "optimal": found.optimal,
            "interrupted": found.interrupted,
            "evidence_written": found.evidence_written,
        }
        if self._extends:
            edges = map(instance.graph.edges.__getitem__, found.added)
            fields["added"] = [json_edge(instance.named(edge)) for edge in edges]
        return fields

    def _lines(self) -> list[str]:
        arguments, instance, found = self.arguments, self.loaded.instance, self.found
        edges, weights = instance.graph.edges, self.prices.weights
        aim = f"for {describe_limits(arguments.f, arguments.faults, arguments.total)}"
        price = "" if weights.name is None else f", at a cost of {weights.shown(found.cost)}"
        chosen, listed = f"kept {len(found.added):,} of {counted(len(edges), 'edge')}", []
        if self._extends:
            chosen = f"added {counted(len(found.added), 'edge')} to {len(self.kept):,}"
            listed = found.added
        lines = [f"{chosen} {aim}{price}; wrote {arguments.output}"]
        all_ports = ports_of(self.loaded.network) if self.loaded.network else ()
        for position in listed[:_MOST_LISTED]:
            each = "" if weights.name is None else f"  {weights.shown(weights.values[position])}"
            ports = all_ports[position] if all_ports else NO_PORTS
            edge = show_edge(instance.named(edges[position]), self.loaded.labels, ports)
            lines.append(f"  {edge}{each}")
        if len(listed) > _MOST_LISTED:
            lines.append(f"  and {len(listed) - _MOST_LISTED:,} more; --json lists them all")
        lines += [*describe_policy(reading_of_graph(instance)), self._standing()]
        return [*lines, f"wrote {arguments.evidence}"] if found.evidence_written else lines

    def _standing(self) -> str:
        found, certified = self.found, "certified robust" if self.arguments.robust else "certified"
        if found.optimal:
            return f"{certified} and optimal: nothing cheaper will do"
        ending = "when interrupted" if found.interrupted else "in the time given"
        return (
            f"{certified}, and the best found {ending}: the lower bound is "
            f"{self.prices.weights.shown(found.lower_bound)}, so at most "
            f"{max(_LEAST_SAVING_SHOWN, found.saving):.1%} could be saved"
        )

    def _headline(self) -> str:
        found, weights, is_robust = self.found, self.prices.weights, self.arguments.robust
        edges = counted(len(found.added), "edge")
        edges += "" if weights.name is None else f" for {weights.shown(found.cost)}"
        if not self._extends:
            design = f"{'robust ' * is_robust}design{'' if found.optimal else ' found'}"
            return f"The cheapest {design} has {edges}."
        aim = "robust" if is_robust else "as connected as the whole network"
        if found.added:
            return f"Adding {edges} makes the design {aim}."
        return f"The design is already {aim}."

    def _show(self, notes: list[str]) -> None:
        found, weights = self.found, self.prices.weights
        built = replace(self.loaded, instance=found.instance, notes=[*self.loaded.notes, *notes])
        added = found.added if self._extends else []
        figures = [
            ("Cost", weights.shown(found.cost)),
            ("Lower bound", weights.shown(found.lower_bound)),
            ("Proved cheapest", "yes" if found.optimal else "no"),
        ]
        if self._extends and any(map(self.prices.units.__getitem__, self.kept)):
            figures.append(("Whole design", weights.shown(self.prices.total(self.kept + added))))
        show(
            self.arguments,
            built,
            summarised(verdict_under(found.instance.rules, "certified"), built),
            headline=self._headline(),
            figures=figures,
            added=[self.loaded.instance.graph.edges[position] for position in added],
            added_costs=[weights.values[position] for position in added if weights.name],
            cost_unit=weights.unit or "",
        )
