"""All that a report says differently from one goal to another."""

from dataclasses import dataclass, replace

from faultcert._api.explain import show_number
from faultcert._model.goals import GoalName
from faultcert._model.instance import Instance


@dataclass(frozen=True)
class GoalWords:
    """`holds` says that the goal is met, `asked` asks whether it is, and `harms` says what a fault
    set does that breaks it. `open_pairs` is the title of what an undecided run leaves."""

    holds: str
    asked: str
    harms: str
    open_pairs: str = "Dropped edges not yet known to be safe"
    has_design: bool = True


_DESIGN = "The design is the part of the network that is kept. Whatever fails within these limits"
_WORDS: dict[GoalName, GoalWords] = {
    "certificate": GoalWords(
        holds="The design stays as connected as the whole network",
        asked=f"{_DESIGN}, does it still connect every two vertices that the whole network would?",
        harms="splits the design more than the whole network",
    ),
    "stretch": GoalWords(
        holds="Each distance in the design stays within {factor} times that in the whole network",
        asked=f"{_DESIGN}, is each distance in it at most {{factor}} times that in the whole "
        "network, after the same faults?",
        harms="stretches a distance more than {factor} times",
    ),
    "robust": GoalWords(
        holds="{whole} connected",
        asked="Whatever fails within these limits, do the surviving {who} stay connected?",
        harms="disconnects two surviving {who}",
        open_pairs="Pairs not yet known to stay connected",
        has_design=False,
    ),
}


def words_for(instance: Instance) -> GoalWords:
    words, is_chosen = _WORDS[instance.goal.name], bool(chosen_terminals(instance))
    factor = getattr(instance.goal, "factor", None)
    blanks = {
        "factor": factor and show_number(factor),
        "who": "terminals" if is_chosen else "vertices",
        "whole": "The surviving terminals stay" if is_chosen else "The network stays",
    }
    return replace(
        words,
        holds=words.holds.format_map(blanks),
        asked=words.asked.format_map(blanks),
        harms=words.harms.format_map(blanks),
    )


def chosen_terminals(instance: Instance) -> frozenset[int]:
    """The terminals, unless every vertex is one."""
    terminals = instance.goal.terminals
    return terminals if len(terminals) < len(instance.subgraph) else frozenset()
