"""z3 on SMT-LIB text, incrementally. Text is many times faster than z3's Python objects."""

from faultcert._model.errors import InternalError
from faultcert._search.runtime.answer import SolverAnswer
from faultcert._search.runtime.deadline import Deadline

_OLDEST_SOUND_VERSION = (5, 1)  # 4.16 calls some satisfiable cardinality constraints unsatisfiable
_MOST_STEPS = 2**32 - 1  # z3 keeps its limit in 32 bits


class Z3Solver:
    """It runs in this process. Reading a formula cannot be interrupted, so one on a whole large
    graph belongs in a worker. After an exception the solver must not be used again.
    """

    def __init__(self, seed: int = 0) -> None:
        import z3

        if z3.get_version()[:2] < _OLDEST_SOUND_VERSION:
            raise InternalError(
                f"z3 {z3.get_version_string()} gives wrong answers on cardinality constraints; "
                "install z3-solver 5.1 or later"
            )
        self._context, self._seed = z3.Context(), seed  # a context serves one thread at a time
        self.reset()

    def reset(self) -> None:
        """Forget the formula. That is quicker than making another solver."""
        import z3

        self._solver = z3.SolverFor("QF_FD", ctx=self._context)
        self._solver.set(random_seed=self._seed, ctrl_c=False)

    def add(self, text: str) -> None:
        """Add declarations and assertions to those that it has."""
        self._solver.from_string(text)

    def check(self, deadline: Deadline, steps: int | None = None) -> SolverAnswer:
        """The answer, which is unknown only after so many more of z3's own steps."""
        import z3

        deadline.check()
        self._solver.set("rlimit", 0 if steps is None else min(steps, _MOST_STEPS))
        try:
            answer = deadline.wait_for(self._solver.check)
        except BaseException:
            self._context.interrupt()
            raise
        if answer == z3.sat:
            return SolverAnswer.SATISFIABLE
        if answer == z3.unsat:
            return SolverAnswer.UNSATISFIABLE
        if "memory" in self._solver.reason_unknown():
            raise MemoryError
        if steps is None:
            raise InternalError(f"z3 gave up: {self._solver.reason_unknown()}")
        return SolverAnswer.UNKNOWN

    def true_variables(self) -> set[str]:
        """Those of the last model. It reads `(define-fun NAME () Bool true)` for each."""
        words = self._solver.model().sexpr().split()
        return {words[i - 3] for i, word in enumerate(words) if word == "true)"}
