"""The arguments of `verify`: print the seconds that z3 would take, asked about each dropped edge.

That is `--method z3`, timed on a random sample of the edges. The edge on which the sample's time
runs out counts as done, so the estimate errs in z3's favour.
"""

import random
import sys
import time
from contextlib import suppress
from itertools import count

from faultcert._api.questions import load_question
from faultcert._cli.commands import parse
from faultcert._cli.questions import question_of
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline, OutOfTime
from faultcert._search.stretch.questions import Asker

_SAMPLE_SECONDS = 0.7


def estimate(arguments: list[str]) -> float:
    instance = load_question(question_of(parse(["verify", *arguments]))).instance
    asker, dropped = Asker(instance), instance.dropped_pairs()
    if not dropped:
        return 0
    random.Random(1).shuffle(dropped)
    with suppress(OutOfTime):
        asker.ask_z3(dropped[0], Deadline(_SAMPLE_SECONDS))  # to load z3 is not counted
    deadline, started, asked = Deadline(_SAMPLE_SECONDS), time.perf_counter(), 0
    with suppress(OutOfTime):
        for pair in dropped:
            asked += 1
            # So large an effort that z3 never has to start again.
            next(e for e in count(5) if asker.ask_z3(pair, deadline, e) is not SolverAnswer.UNKNOWN)
    return (time.perf_counter() - started) * len(dropped) / asked


if __name__ == "__main__":
    print(estimate(sys.argv[1:]))
