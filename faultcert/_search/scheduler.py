"""Give each method turns of growing length, so that none can starve one that would finish."""

import math
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from faultcert._search.effort import Work, scaled
from faultcert._search.state import Search

_FIRST_TURN, _GROWTH = 12_000, 1.5
_PAYING = 0.9  # a turn has paid if it leaves at most this much of what was open
_PROMISING, _REWARD = 0.03, 4  # settling this much in a plain turn earns longer ones
_IDLE, _DECAY = 0.005, 0.4
_WORK_PER_SECOND, _UNWATCHED_SECONDS = 800_000, 0.1


class Method(NamedTuple):
    """Its turns are `share` times the round's length. The share rises while they settle much, and
    falls toward `least_share` while they settle next to nothing. It joins in `first_round`."""

    name: str
    start: Callable[[Search], Work]
    share: float
    least_share: float
    first_round: int = 0


@dataclass(eq=False, repr=False)
class _Player:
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
    players = [_Player(method, method.start(search), method.share) for method in methods]
    length: float = scaled(_FIRST_TURN)
    try:
        for number in count():
            if not (players and search.open):
                break
            if length > longest:
                return False
            for player in list(players):
                search.turn = length * player.share if len(players) > 1 else math.inf
                if number >= player.method.first_round and not _play(search, player):
                    players.remove(player)
            length *= _GROWTH
        return True
    finally:
        for player in players:
            player.work.close()  # which ends its worker, if it has one


def _play(search: Search, player: _Player) -> bool:
    """One turn, and another for as long as they pay. False once the method is done."""
    while was_open := len(search.open):
        player.balance += search.turn
        if player.balance <= 0:
            break  # it is still saving for its next step, or paying for its last
        search.report(player.method.name)
        try:
            while player.balance > 0 and search.open:
                search.deadline.check()
                if not player.step():
                    return False
        finally:
            search.review()
        method, left = player.method, len(search.open) / was_open
        if 1 - left >= _PROMISING * max(1, player.share / method.share):
            player.share = _REWARD * method.share
        else:
            least = method.least_share if 1 - left < _IDLE else method.share
            player.share = max(least, player.share * _DECAY)
        if left > _PAYING:
            break
    return True
