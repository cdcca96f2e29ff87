"""What a statement to prove is made of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from faultcert._claims.proofs.unknowns import Example, Term, Unknowns


class Fact(NamedTuple):
    """One thing about an example, said twice: as a term for z3, and by faultcert's real code."""

    term: Term
    real: Callable[[Example], bool]


@dataclass(frozen=True)
class Encoding:
    """`truth` must hold of every example, and its `false_twin` must fail on one.

    Both are made of the `facts`. On each example that z3 finds, the real code must give every fact
    the value that z3 gives it. That ties the formula to the code that it speaks of.
    """

    truth: Term
    false_twin: Term
    facts: Mapping[str, Fact]


@dataclass(frozen=True)
class Statement:
    """`place` is in the paper or in the trusted checker."""

    name: str
    place: str
    encode: Callable[[Unknowns], Encoding]
    statement: str
    false_twin: str
