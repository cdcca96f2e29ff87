"""Write the evidence file. docs/evidence.md is its specification."""

import json
from collections.abc import Sequence
from typing import Any

from faultcert._check.spectral import is_randomised
from faultcert._formats.stored.evidence import FORMAT, subject_of, vertex_texts
from faultcert._model.evidence import Evidence
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.steps import Exhaustion, Flows, Grow, Merge, Spectral, Step, Ties, Unsplit
from faultcert._model.stretch import Detours, Hop, Stretch


def _step_record(step: Step, texts: list[str], version: int) -> dict[str, Any]:
    def named(vertices: list[int] | Pair) -> list[str]:
        return [texts[vertex] for vertex in vertices]

    def walk(hops: Sequence[Hop]) -> list[Any]:
        return [texts[vertex] if copy == 1 else [texts[vertex], copy] for vertex, copy in hops]

    match step:
        case Detours(pair, routes, region, proof):
            walks = [[walk(left), walk(right)] for left, right in routes]
            detours = {"rule": "detours", "pair": named(pair), "routes": walks}
            return {**detours, "region": named(region), "proof": proof}
        case Grow(cluster, vertices):
            return {"rule": "grow", "cluster": cluster, "vertices": named(vertices)}
        case Merge(cluster, other):
            return {"rule": "merge", "cluster": cluster, "other": other}
        case Spectral(cluster, vertices, sets) | Ties(cluster, vertices, sets):
            rule = "ties" if isinstance(step, Ties) else "spectral"
            record = {"rule": rule, "cluster": cluster, "vertices": named(vertices)}
            return record | ({"known": [*map(named, sets)]} if version > 2 else {})
        case Flows(cluster, joins):
            records = [
                {
                    "vertex": texts[vertex],
                    "paths": [{"path": named(it.vertices), "amount": it.amount} for it in paths],
                }
                for vertex, paths in joins
            ]
            return {"rule": "flows", "cluster": cluster, "joins": records}
        case Exhaustion(_, anchor, joiners, pairs):
            statement: dict[str, Any] = {
                "rule": "clauses",
                "anchor": anchor,
                "joiners": named(joiners),
                "pairs": [named(pair) for pair in pairs],
                "anchored": named(step.anchored),
            }
        case Unsplit(cluster, vertices):
            statement = {"rule": "unsplit", "cluster": cluster, "vertices": named(vertices)}
    if version > 2:
        statement["counts_total"] = step.counts_total
    known = [named(members) for members in step.known]
    return {**statement, "region": named(step.region), "known": known, "proof": step.proof}


def _oldest_version(instance: Instance, evidence: Evidence) -> int:
    """Earlier releases can check version 2, and refuse what has more to it."""
    steps = evidence.steps
    counts = any(isinstance(it, Ties) or (isinstance(it, Spectral) and it.known) for it in steps)
    old_question = instance.rules.total is None and not isinstance(instance.goal, Stretch)
    return 2 if old_question and not counts and not is_randomised(steps) else 3


def evidence_text(instance: Instance, evidence: Evidence) -> str:
    """The file's content: one JSON object, with a line for each step."""
    texts = vertex_texts(instance)
    subject, version = subject_of(instance, texts), _oldest_version(instance, evidence)
    if version < 3:
        del subject["total"]
    head = {"format": FORMAT, "version": version, **subject}
    if (found := evidence.counterexample) is not None:
        record = {
            "failed_vertices": [str(name) for name in found.failed_vertices],
            "failed_edges": [[str(u), str(v)] for u, v in found.failed_edges],
            "separated": [str(name) for name in found.separated],
        }
        return json.dumps({**head, "verdict": "refuted", "counterexample": record}) + "\n"
    steps = ",\n".join(json.dumps(_step_record(step, texts, version)) for step in evidence.steps)
    return f'{json.dumps(head)[:-1]}, "verdict": "certified", "steps": [\n{steps}\n]}}\n'
