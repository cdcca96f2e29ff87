"""The verdict and the question, for a reader who has never run faultcert."""

from collections.abc import Sequence
from fractions import Fraction

from faultcert._api.cables import with_ports
from faultcert._api.explain import counted, describe_limits, show_number
from faultcert._api.weak_spots import WeakSpots
from faultcert._api.weights import with_unit
from faultcert._model.graph import edge_count
from faultcert._model.instance import Instance
from faultcert._model.rules import FaultRules
from faultcert._model.verdict import Verdict
from faultcert._report.damage import Damage
from faultcert._report.exhibit import Exhibit, Fact
from faultcert._report.goals import chosen_terminals, words_for
from faultcert._report.names import natural, shortened, visible

_CAN_FAIL = {"edge": "Edges", "vertex": "Vertices", "mixed": "Vertices and edges"}
_COUNTED = {
    "edge": ("edge", "edges"),
    "vertex": ("vertex", "vertices"),
    "mixed": ("vertex or edge", "vertices or edges in all"),
}
_SEEN = {
    "edge": ("failed edge", "failed edges"),
    "vertex": ("failed neighbour", "failed neighbours"),
    "mixed": ("failed edge or neighbour", "failed edges or neighbours in all"),
}
# These two keep a headline to about two lines.
_MOST_NAMED, _LONGEST_NAME = 3, 40
# A ratio is shown to two places, unless that would hide that it exceeds the stretch.
_RATIO_PLACES = 2


def vertices(count: int, kind: str = "") -> str:
    return counted(count, f"{kind} vertex".strip(), f"{kind} vertices".strip())


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def limits(verdict: Verdict) -> str:
    """As in "edge faults of degree 1, stretch 3"."""
    stretch = "" if verdict.stretch is None else f", stretch {show_number(verdict.stretch)}"
    return describe_limits(verdict.f, verdict.faults, verdict.total) + stretch


def verdict_sentence(exhibit: Exhibit, damage: Damage, names: Sequence[str]) -> str:
    instance, verdict = exhibit.instance, exhibit.verdict
    if verdict is None:
        return ""
    if instance is not None and exhibit.survey is not None:
        return _core_and_spots(exhibit.survey, instance)
    if verdict.status == "undecided":
        return f"There is no verdict: {verdict.reason}."
    if instance is None:
        return f"The verdict for {limits(verdict)} is {verdict.status}."
    if verdict.status == "certified":
        return f"{words_for(instance).holds} {within_limits(instance.rules)}."
    condition = _condition(exhibit, instance, damage, names)
    if damage.short_way:
        return _stretched(verdict, damage, names, condition)
    return _cut_off(damage, names, condition)


def _core_and_spots(found: WeakSpots, instance: Instance) -> str:
    terminals, core = len(instance.goal.terminals), len(found.core)
    sentence = f"The core has {core:,} of {counted(terminals, 'terminal')}"
    if lost := terminals - core - len(found.undecided):
        verb = "cuts" if len(found.weak_spots) == 1 else "cut"
        others = counted(lost, "other") if found.undecided else "the rest"
        sentence += f", and {counted(len(found.weak_spots), 'weak spot')} {verb} off {others}"
    return f"{sentence}."


def within_limits(rules: FaultRules) -> str:
    """The clause that follows what holds, as in "while at most 2 edges fail"."""
    if rules.policy:
        bounds = [] if rules.f is None else [f"f = {rules.f}"]
        bounds += [] if rules.total is None else [f"the total of {rules.total}"]
        return f"under all {rules.faults} faults that {listed([*bounds, 'the policy'])} allow"
    if rules.total == 0:
        return "while nothing fails"
    conditions = []
    if rules.total is not None:
        verb = "fails" if rules.total == 1 else "fail"
        conditions.append(f"at most {counted(rules.total, *_COUNTED[rules.faults])} {verb}")
    if rules.f is not None:
        one, many = _SEEN[rules.faults]
        too_many = f"more than {counted(rules.f, one, many)}" if rules.f else f"a {one}"
        conditions.append(f"no surviving vertex has {too_many}")
    return f"while {' and '.join(conditions)}"


def _name(names: Sequence[str], vertex: int) -> str:
    """A bare number would read as a count."""
    return "vertex " * names[vertex].isdecimal() + shortened(names[vertex], _LONGEST_NAME)


def _condition(exhibit: Exhibit, instance: Instance, damage: Damage, names: Sequence[str]) -> str:
    """As in "If Bonn fails". It is empty if there are too many faults to name."""
    if damage.fault_count != 1:
        return "" if damage.fault_count else "Even when nothing fails"
    if damage.failed:
        return f"If {_name(names, *damage.failed)} fails"
    u, v = sorted(*damage.cut, key=lambda end: end not in damage.cut_off)
    ((_, ports),) = with_ports([instance.named((u, v))], exhibit.scenery.cables)
    first, second = (
        _name(names, end) + f":{shortened(visible(port), _LONGEST_NAME)}" * bool(port)
        for end, port in zip((u, v), ports, strict=True)
    )
    which = "the cable" if any(ports) else "the edge"
    if instance.graph.adjacency[u][v] > 1:
        which = "one edge of the design" if v in instance.subgraph[u] else "one edge"
    return f"If {which} between {first} and {second} fails"


def _losses(damage: Damage) -> str:
    faults = [vertices(len(damage.failed))] if damage.failed else []
    faults += [counted(damage.cut.total(), "edge")] if damage.cut else []
    return f"Losing {listed(faults)}"


def _cut_off(damage: Damage, names: Sequence[str], condition: str) -> str:
    first, second = damage.pair
    others = damage.cut_off - {first}
    if len(others) >= _MOST_NAMED:
        rest = [vertices(len(others), "other")]
    else:
        rest = sorted((_name(names, vertex) for vertex in others), key=natural)
    who, whom, more = listed([_name(names, first), *rest]), "the rest", len(damage.rest) - 1
    if 0 <= more < 2 * len(damage.cut_off):  # then "the rest" would overstate it
        whom = _name(names, second) + (f" and {counted(more, 'other')}" if more else "")
    if condition:
        return f"{condition}, {who} {'are' if others else 'is'} cut off from {whom}."
    return f"{_losses(damage)} can cut off {who} from {whom}."


def _stretched(verdict: Verdict, damage: Damage, names: Sequence[str], condition: str) -> str:
    found = verdict.counterexample
    assert found is not None
    assert found.distance is not None
    pair = f"{_name(names, damage.short_way[0])} and {_name(names, damage.short_way[-1])}"
    apart = "with no path between them"
    if found.detour is not None:
        apart = f"{_length(found.detour, verdict)} apart"
    outcome = (
        f"{apart} in the design, but {_length(found.distance, verdict)} apart in the whole network"
    )
    if condition:
        return f"{condition}, {pair} are {'left ' * (found.detour is None)}{outcome}."
    return f"{_losses(damage)} can leave {pair} {outcome}."


def _length(length: Fraction, verdict: Verdict) -> str:
    if verdict.weight is None:
        return counted(int(length), "edge")
    return visible(with_unit(show_number(length), verdict.weight))


def distances(verdict: Verdict | None) -> list[Fact]:
    """Both distances of a counterexample to a stretch, and their ratio."""
    if verdict is None or (found := verdict.counterexample) is None or found.distance is None:
        return []
    assert verdict.stretch is not None
    ratio = "infinite"
    if isinstance(exact := found.ratio, Fraction):
        rounded = round(exact, _RATIO_PLACES)
        is_rounded = exact != rounded > verdict.stretch
        ratio = f"about {show_number(rounded)}" if is_rounded else show_number(exact)
    return [
        ("Short way", _length(found.distance, verdict)),
        ("Detour", "none is left" if found.detour is None else _length(found.detour, verdict)),
        ("Ratio", f"{ratio}, where at most {show_number(verdict.stretch)} is allowed"),
    ]


def explanation(exhibit: Exhibit, damage: Damage) -> list[str]:
    """What follows the verdict's sentence."""
    instance, verdict, lines = exhibit.instance, exhibit.verdict, []
    if verdict is None:
        return []
    if instance is not None and (found := exhibit.survey) is not None:
        lines.append(f"The core's survivors stay connected {within_limits(instance.rules)}.")
        lines.append(
            f"Time ran out for {counted(len(found.undecided), 'terminal')}, so it may be larger."
            if found.undecided
            else "No other terminal can be added to it."
        )
    elif verdict.status == "undecided":
        lines.append("It has been neither proved nor refuted. More time may settle it.")
    if damage.helpful:
        dropped = counted(sum(damage.helpful.values()), "edge")
        lines.append(f"The design drops {dropped} that would have bridged the cut.")
    if instance is not None and verdict.smallest is not None and damage.fault_count:
        # Smaller fault sets may well do harm. Those that the limits rule out were never tried.
        lines.append(
            f"It is proved that no smaller set of faults within the question's limits "
            f"{words_for(instance).harms}."
            if verdict.smallest
            else "Fewer faults may be enough: time ran out before that was settled."
        )
    return lines


def question(instance: Instance, weight: str | None = None) -> str:
    rules, policy = instance.rules, instance.rules.policy
    allowed = f"{_CAN_FAIL[rules.faults]} may fail, "
    allowed += "in any number" if rules.total is None else f"at most {rules.total:,} in total"
    if rules.f is not None:
        seen = counted(rules.f, *_SEEN[rules.faults])
        allowed += f", as long as each surviving vertex has at most {seen} (f = {rules.f})"
        allowed += ", or its own budget if it has one" * bool(policy.budgets)
    elif policy.budgets:
        seen = _SEEN[rules.faults][1]
        allowed += f", as long as no surviving vertex with a budget has more {seen} than that"
    sentences = [f"{allowed}."]
    if policy.vertices:
        sentences.append("A protected vertex never fails.")
    if policy.pairs:
        sentences.append("A protected edge is lost only with a failed end.")
    sentences.append(words_for(instance).asked)
    if weight is not None:
        sentences.append(f"The edges' lengths are given by {weight}.")
    return " ".join(sentences)


def sizes(instance: Instance) -> list[Fact]:
    total, policy = edge_count(instance.graph.adjacency), instance.rules.policy
    facts = [("Network", f"{vertices(len(instance.subgraph))}, {counted(total, 'edge')}")]
    if words_for(instance).has_design:
        kept = edge_count(instance.subgraph)
        facts.append(("Design", f"keeps {counted(kept, 'edge')}, drops {total - kept:,}"))
    if terminals := chosen_terminals(instance):
        facts.append(("Terminals", vertices(len(terminals))))
    copies = sum(instance.graph.adjacency[u][v] for u, v in policy.pairs)
    protected = [vertices(len(policy.vertices))] if policy.vertices else []
    protected += [counted(copies, "edge")] if copies else []
    if protected:
        facts.append(("Protected", listed(protected)))
    if policy.budgets:
        facts.append(("Own budgets", vertices(len(policy.budgets))))
    return facts
