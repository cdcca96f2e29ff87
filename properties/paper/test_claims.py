"""Every claim of `faultcert audit`, in each fault model where it applies.

The other files here write the central ones out as plain Hypothesis tests, to read and to copy.
"""

import json
from random import SystemRandom

import pytest
from hypothesis import settings

from faultcert._claims.catalogue import CLAIMS
from faultcert._claims.examine import examine


@pytest.mark.parametrize(
    ("name", "faults"), [(name, faults) for name in CLAIMS for faults in CLAIMS[name].models]
)
def test_claim(name, faults):
    profile = settings()
    seed = 0 if profile.derandomize else SystemRandom().getrandbits(32)
    print(f"faultcert audit --claim {name} --seed {seed} --examples {profile.max_examples}")
    trial = examine(CLAIMS[name], faults, seed=seed, examples=profile.max_examples)
    assert trial.status == CLAIMS[name].expected, json.dumps(trial.witness)
