"""On a long ring each vertex needs a path all the way round. It must be found only once."""

import networkx as nx
import pytest

from faultcert._api.convert import instance_of
from faultcert._model.steps import Flows
from faultcert._search.decide import search_for_proof
from faultcert._search.runtime.deadline import Deadline


@pytest.mark.parametrize("faults", ["edge", "vertex"])
@pytest.mark.parametrize(
    ("ring", "total"),
    [
        (nx.cycle_graph(600), 1),
        (nx.circular_ladder_graph(300), 2),
        (nx.circulant_graph(600, [1, 2]), 3),
        (nx.grid_2d_graph(4, 150, periodic=True), 3),
    ],
    ids=["cycle", "ladder", "Harary", "tube"],
)
def test_the_paths_have_a_few_steps_for_each_vertex(ring, total, faults):
    instance = instance_of(nx.power(ring, 2), ring, 0, faults).with_rules(f=None, total=total)
    verdict, steps = search_for_proof(instance, Deadline(None))
    joins = [join for step in steps if isinstance(step, Flows) for join in step.joins]
    assert verdict.status == "certified"
    assert 600 < sum(len(path.vertices) for _, paths in joins for path in paths) < 30 * 600
