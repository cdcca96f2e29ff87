"""How many passes in a row show that a bug is fixed.

Suppose that a bug comes in each fresh run with a probability p, independently. A finding records k
failures in t such runs, and a replay says "fixed" after n further passes. The record only estimates
p, and may have been lucky, so n is chosen to bound the chance of a wrong "fixed" for every p.

A record is kept only if k >= 1, which has probability p or more. So, given that it was kept, one
sequence of outcomes followed by n passes has probability at most p^(k-1) (1-p)^(t-k+n). Choose n so
that for all p this is at most `ACCEPTED_MISS` times Q = k! (t-k)! / (t+1)!. Q is the probability of
that sequence when p itself is drawn uniformly, so the Q of all possible records sum to 1, whatever
rule ended the counting. Summing over the records bounds the chance of a wrong "fixed" by
`ACCEPTED_MISS`.
"""

from math import ceil, lgamma, log

from faultcert._hunt.cases import Frequency

ACCEPTED_MISS = 1e-6
"""A gate replays its corpus on every change, so a wrong "fixed" must be very rare."""
MOST_PASSES = 5000
"""Enough for the rarest bug that is counted in full, 10 failures in 300 runs."""
LEAST_STEADY_TRIALS = 4
"""Three failures in three runs would need over 1,400 passes, and four in four need under 200."""
ASSUMED_RATE = 1 / 20
"""A finding with no usable record is taken to come at least this often. No bound holds without
some such assumption. Releases that wrote those files shrank them by reproducing them many times."""
ASSUMED_PASSES = ceil(log(ACCEPTED_MISS) / log(1 - ASSUMED_RATE))


def rests_on_assumption(frequency: Frequency | None) -> bool:
    """Whether the file has no record, or a short one without a pass, as older releases wrote."""
    return frequency is None or (frequency.is_steady and frequency.trials < LEAST_STEADY_TRIALS)


def passes_needed(frequency: Frequency | None) -> int | None:
    """None if the bug came too seldom for any reasonable number of passes to show it fixed."""
    if frequency is None or rests_on_assumption(frequency):
        return ASSUMED_PASSES
    k, t = frequency.failures, frequency.trials
    if k < 2:
        return None
    allowed = log(ACCEPTED_MISS) + lgamma(k + 1) + lgamma(t - k + 1) - lgamma(t + 2)
    for n in range(1, MOST_PASSES + 1):
        worst_rate = (k - 1) / (t - 1 + n)
        if (k - 1) * log(worst_rate) + (t - k + n) * log(1 - worst_rate) <= allowed:
            return n
    return None
