"""Ask a solver about one pair at a time, in a small region, and let closure spread each proof.

It goes through the open pairs again and again, with more effort each time.
Minicard has the first pass, as it never overstays a turn. Gluecard has the hard ones.
"""

from faultcert._search.effort import QUICK, Effort, Work, scaled
from faultcert._search.methods.learning.learner import Learner
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.splits import Split
from faultcert._search.state import Search

_PATIENCE = 3  # questions that may be given up in one pass, beyond those that are answered
_GROWTH = 4  # of the effort, so that all earlier passes together cost less than the next
_WORK_TO_SAVE_PER_CONFLICT = 20  # a harder question is not interrupted, so it is paid in advance


def work(search: Search) -> Work:
    clusters, deadline = search.clusters, search.deadline
    learner, effort = Learner(search.instance, clusters, "minicard"), QUICK
    degree = [len(row) for row in search.instance.subgraph]
    while pairs := search.untied(search.open):
        pairs.sort(key=lambda pair: -min(degree[pair[0]], degree[pair[1]]))
        patience, hard = _PATIENCE, False
        yield len(pairs)
        for pair in pairs:
            if clusters.together(*pair):
                continue
            evident = clusters.evidently_tied(*pair)
            if (outcome := learner.ask_briefly(pair, deadline)) is SolverAnswer.UNKNOWN:
                yield learner.meter.take()
                outcome = learner.ask_at_length(pair, effort, deadline)
            if isinstance(outcome, Split):
                search.offer("learning", outcome)
            elif outcome is SolverAnswer.UNSATISFIABLE and not evident:
                search.credit("learning", pair)
            yield learner.meter.take()
            hard |= (gave_up := outcome is SolverAnswer.UNKNOWN)
            patience += -1 if gave_up else 1
            if patience == 0:
                break
        search.review()
        if hard:
            if effort == QUICK:
                learner = Learner(search.instance, clusters, "gluecard3")
            effort = Effort(_GROWTH * effort.region, _GROWTH * effort.conflicts)
            yield scaled(_WORK_TO_SAVE_PER_CONFLICT * effort.conflicts)
