"""One thing to show. It holds plain data, so a worker can send it to the process that writes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from faultcert._api.cables import Cables
from faultcert._api.weak_spots import WeakSpots
from faultcert._model.graph import Pair
from faultcert._model.instance import Instance
from faultcert._model.verdict import Verdict

Point = tuple[float, float]
Fact = tuple[str, str]


@dataclass(frozen=True, kw_only=True)
class Scenery:
    """What the graph's attributes offer a drawing. Each list is empty, or has one item a vertex.

    `coordinates` are longitude and latitude if `geographic`, and otherwise x and y. `roles` has the
    values of each attribute that may give a vertex's layer, as a number or a word like "spine".
    """

    labels: Sequence[str] = ()
    coordinates: Sequence[Point | None] = ()
    geographic: bool = False
    roles: Mapping[str, Sequence[str | None]] = field(default_factory=dict)
    cables: Cables = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Exhibit:
    """Every field is optional, and every text is shown as text.

    - `instance` is None if the files were not read, and `verdict` is None if there is none.
    - `title` names the exhibit, and `outcome` is a gate's word for it, such as "passed".
    - `headline` leads in place of the verdict's sentence, which then follows it.
    - `details` are further sentences, and `figures` are rows such as ("Cost", "2,890 km").
    - `added` has a pair for each copy in `instance.subgraph` that is new, and `added_costs` is
      empty or has the cost of each, in `cost_unit`.
    - `read` has rows such as ("Graph", "core.gml"), and `notes` say what the readers noticed.
    - `command` holds the words of the command line that repeats the result.
    """

    instance: Instance | None = None
    verdict: Verdict | None = None
    scenery: Scenery = field(default_factory=Scenery)
    title: str = ""
    outcome: str = ""
    headline: str = ""
    details: Sequence[str] = ()
    figures: Sequence[Fact] = ()
    added: Sequence[Pair] = ()
    added_costs: Sequence[float] = ()
    cost_unit: str = ""
    read: Sequence[Fact] = ()
    notes: Sequence[str] = ()
    command: Sequence[str] = ()

    @property
    def survey(self) -> WeakSpots | None:
        """The verdict, if it has a core and more to say than that all is well."""
        verdict = self.verdict
        return verdict if isinstance(verdict, WeakSpots) and verdict.core and not verdict else None
