"""What one round of a hunt passes on to the next ones."""

import pickle
from dataclasses import dataclass, field

from faultcert._hunt.making.novelty import NovelCases
from faultcert._hunt.making.sizes import SizeSchedule
from faultcert._hunt.rounds import Round


@dataclass
class Observations:
    """What the rounds so far have learnt of the builder."""

    schedule: SizeSchedule = field(default_factory=SizeSchedule)
    by_branch: NovelCases = field(default_factory=NovelCases)
    by_output: NovelCases = field(default_factory=NovelCases)
    small_seconds: float = 0.0

    def copy(self) -> "Observations":
        """A task is pickled later and in another thread, so it must not see this one change."""
        copied: Observations = pickle.loads(pickle.dumps(self))
        return copied

    def learn(self, result: Round, *, is_timed: bool) -> None:
        self.small_seconds += result.small_seconds
        for timing in result.timings:
            if is_timed or not timing.answered:
                self.schedule.learn(timing)
        if is_timed:
            self.by_branch.add(result.by_branch)
            self.by_output.add(result.by_output)
