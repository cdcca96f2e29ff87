"""The verdict and the question, for a reader who has never run faultcert."""

from collections.abc import Sequence

from faultcert._api.explain import counted
from faultcert._model.graph import edge_count
from faultcert._model.instance import Instance
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Exhibit, Fact
from faultcert._report.names import natural, shortened

_CAN_FAIL = {"edge": "Edges", "vertex": "Vertices", "mixed": "Vertices and edges"}
_SEEN = {
    "edge": ("failed edge", "failed edges"),
    "vertex": ("failed neighbour", "failed neighbours"),
    "mixed": ("failed edge or neighbour", "failed edges or neighbours"),
}
_MOST_NAMED, _LONGEST_NAME = 3, 40


def vertices(count: int, kind: str = "") -> str:
    return counted(count, f"{kind} vertex".strip(), f"{kind} vertices".strip())


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def verdict_sentence(exhibit: Exhibit, damage: Damage, names: Sequence[str]) -> str:
    instance, verdict = exhibit.instance, exhibit.verdict
    if verdict is None:
        return ""
    if verdict.status == "undecided":
        return f"There is no verdict: {verdict.reason}."
    if instance is None:
        return f"The verdict for {verdict.faults} faults at f = {verdict.f} is {verdict.status}."
    if verdict.status == "refuted":
        return _what_happens(damage, names)
    if instance.goal.name != "robust":
        holds = "The design stays as connected as the whole network"
    elif has_chosen_terminals(instance):
        holds = "The surviving terminals stay connected"
    else:
        holds = "The network stays connected"
    if instance.rules.policy:
        return (
            f"{holds} under all {verdict.faults} faults that f = {verdict.f} and the policy allow."
        )
    return f"{holds} while no surviving vertex has {_too_many(instance)}."


def _too_many(instance: Instance) -> str:
    one, many = _SEEN[instance.rules.faults]
    return (
        f"more than {counted(instance.rules.default_budget, one, many)}"
        if instance.rules.f
        else f"a {one}"
    )


def _what_happens(damage: Damage, names: Sequence[str]) -> str:
    def name(vertex: int) -> str:
        """A bare number would read as a count."""
        return "vertex " * names[vertex].isdecimal() + shortened(names[vertex], _LONGEST_NAME)

    first, second = damage.pair
    others = damage.cut_off - {first}
    if len(others) >= _MOST_NAMED:
        who = [name(first), vertices(len(others), "other")]
    else:
        who = [name(first), *sorted(map(name, others), key=natural)]
    whom, more = "the rest", len(damage.rest) - 1
    if 0 <= more < 2 * len(damage.cut_off):
        whom = name(second) + (f" and {counted(more, 'other')}" if more else "")
    outcome = f"{listed(who)} {'are' if others else 'is'} cut off from {whom}"
    count = len(damage.failed) + damage.cut.total()
    if count == 0:
        return f"Even when nothing fails, {outcome}."
    if count == 1 and damage.failed:
        return f"If {name(*damage.failed)} fails, {outcome}."
    faults = [vertices(len(damage.failed))] if damage.failed else []
    faults += [counted(damage.cut.total(), "edge")] if damage.cut else []
    return f"Losing {listed(faults)} can cut off {listed(who)} from {whom}."


def explanation(exhibit: Exhibit, damage: Damage) -> list[str]:
    """What follows the verdict's sentence."""
    verdict, lines = exhibit.verdict, []
    if verdict is None:
        return []
    if verdict.status == "undecided":
        lines.append("It has been neither proved nor refuted. More time may settle it.")
    if damage.helpful:
        dropped = counted(sum(damage.helpful.values()), "edge")
        lines.append(f"The design drops {dropped} that would have bridged the cut.")
    if verdict.smallest is not None and (damage.failed or damage.cut):
        lines.append(
            "It is proved that fewer faults cut nothing off."
            if verdict.smallest
            else "Fewer faults may be enough: time ran out before that was settled."
        )
    return lines


def question(instance: Instance) -> str:
    if instance.goal.name != "robust":
        asked = (
            "The design is the part of the network that is kept. Whatever fails within these "
            "limits, does it still connect every two vertices that the whole network would?"
        )
    else:
        who = "terminals" if has_chosen_terminals(instance) else "vertices"
        asked = f"Whatever fails within these limits, do the surviving {who} stay connected?"
    limit = counted(instance.rules.default_budget, *_SEEN[instance.rules.faults])
    together = " in all" * (instance.rules.faults == "mixed" and instance.rules.default_budget > 1)
    but = ", or its own budget if it has one" if instance.rules.policy.budgets else ""
    spared = "Protected parts never fail. " * bool(
        instance.rules.policy.vertices or instance.rules.policy.pairs
    )
    return (
        f"{_CAN_FAIL[instance.rules.faults]} may fail, in any number, "
        "as long as each surviving vertex "
        f"has at most {limit}{together} (f = {instance.rules.f}){but}. {spared}{asked}"
    )


def has_chosen_terminals(instance: Instance) -> bool:
    return instance.goal.name == "robust" and len(instance.goal.terminals) < len(instance.subgraph)


def sizes(instance: Instance) -> list[Fact]:
    total, policy = edge_count(instance.graph.adjacency), instance.rules.policy
    facts = [("Network", f"{vertices(len(instance.subgraph))}, {counted(total, 'edge')}")]
    if instance.goal.name != "robust":
        kept = edge_count(instance.subgraph)
        facts.append(("Design", f"keeps {counted(kept, 'edge')}, drops {total - kept:,}"))
    elif has_chosen_terminals(instance):
        facts.append(("Terminals", vertices(len(instance.goal.terminals))))
    copies = sum(instance.graph.adjacency[u][v] for u, v in policy.pairs)
    protected = [vertices(len(policy.vertices))] if policy.vertices else []
    protected += [counted(copies, "edge")] if copies else []
    if protected:
        facts.append(("Protected", listed(protected)))
    if policy.budgets:
        facts.append(("Own budgets", vertices(len(policy.budgets))))
    return facts
