"""Give each method turns of growing length, so that none can starve one that would finish."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from faultcert._search.effort import Work, scaled
from faultcert._search.state import Search

_FIRST_TURN = 12_000  # about 10 ms, so that an easy verdict waits little for the right method
_WORK_PER_EDGE = 0.5  # on a large graph, the first turn must allow a step that takes linear time
_GROWTH = 1.5  # of each round over the last, so that changing methods costs ever less
_PAYING = 0.9  # a turn has paid if it leaves at most this much of what was open
_PROMISING, _REWARD = 0.03, 4  # settling this much in a plain turn earns longer ones
_IDLE, _DECAY = 0.005, 0.4  # settling less than this lets the share fall, by that factor a turn
# The clock is charged at a little under the usual rate of work, and only past the first tenth of a
# second. So it plays no part in a quick run, which is then the same on every machine.
_WORK_PER_SECOND, _UNWATCHED_SECONDS = 800_000, 0.1


class Method(NamedTuple):
    """Its turns are `share` times the round's length. The share rises while they settle much, and
    falls toward `least_share` while they settle next to nothing. It joins in `first_round`, but
    not within `delay` seconds of the start while another method is at work."""

    name: str
    start: Callable[[Search], Work]
    share: float
    least_share: float
    first_round: int = 0
    delay: float = 0


@dataclass(eq=False)
class _Account:
    """A method at work. `balance` is the work that it has been granted and has not done yet."""

    method: Method
    work: Work
    share: float
    balance: float = 0
    counted: float = 0
    seconds: float = 0

    def step(self) -> bool:
        """Take one step and pay for it. False if the method is done.

        A method that runs far longer than its count of work says pays by the clock.
        """
        paid, started = self._owed(), time.monotonic()
        if (cost := next(self.work, None)) is None:
            return False
        self.counted += max(cost, 1)
        self.seconds += time.monotonic() - started
        self.balance -= self._owed() - paid
        return True

    def _owed(self) -> float:
        return max(self.counted, _WORK_PER_SECOND * (self.seconds - _UNWATCHED_SECONDS))


def take_turns(search: Search, methods: Sequence[Method], longest: float = math.inf) -> bool:
    """Run until nothing is open or every method is done; False if the rounds outgrow `longest`."""
    accounts = [_Account(method, method.start(search), method.share) for method in methods]
    edges = sum(map(len, search.instance.subgraph)) / 2
    length: float = scaled(max(_FIRST_TURN, _WORK_PER_EDGE * edges))
    try:
        for number in count():
            if not (accounts and search.open):
                break
            if length > longest:
                return False
            for account in list(accounts):
                search.turn = length * account.share if len(accounts) > 1 else math.inf
                waits = len(accounts) > 1 and search.age() < account.method.delay
                if (
                    number >= account.method.first_round
                    and not waits
                    and not _take_turn(search, account)
                ):
                    accounts.remove(account)
            length *= _GROWTH
        return True
    finally:
        for account in accounts:
            account.work.close()  # which ends its worker, if it has one


def _take_turn(search: Search, account: _Account) -> bool:
    """One turn, and another for as long as they pay. False once the method is done."""
    while was_open := len(search.open):
        account.balance += search.turn
        if account.balance <= 0:
            break  # it is still saving for its next step, or paying for its last
        search.report(account.method.name)
        try:
            while account.balance > 0 and search.open:
                search.deadline.check()
                if not account.step():
                    return False
        finally:
            search.review()
        method, left = account.method, len(search.open) / was_open
        if 1 - left >= _PROMISING * max(1, account.share / method.share):
            account.share = _REWARD * method.share
        else:
            least = method.least_share if 1 - left < _IDLE else method.share
            account.share = max(least, account.share * _DECAY)
        if left > _PAYING:
            break
    return True
