"""Verify and build connectivity certificates against bounded-degree faults.

What `__all__` lists is public, here and in `faultcert.strategies`, `faultcert.testing` and
`faultcert.theory`. Everything under a name with a leading underscore is private.
"""

# Every command and every worker process runs this file, before it can handle Ctrl-C. So it imports
# nothing, not even `typing`, and each name is loaded when it is first used.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from faultcert._api.building import BuildResult, RepairResult, build, repair
    from faultcert._api.files import read_graph, read_pair
    from faultcert._api.forcing import forced, forcing_faults
    from faultcert._api.measuring import robustness, tolerance
    from faultcert._api.optimizing import NoRobustDesign, OptimizeResult, optimize
    from faultcert._api.verifying import check, robust, verify
    from faultcert._api.weak_spots import WeakSpot, WeakSpots, weak_spots
    from faultcert._build.forced import ForcedEdges
    from faultcert._model.errors import InputError, InternalError
    from faultcert._model.faults import Block, Counterexample, FaultModel, FaultSet
    from faultcert._model.verdict import Verdict
    from faultcert._model.version import __version__
    from faultcert._report.library import draw
    from faultcert._search.tolerance import Tolerance
else:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                home = __import__(f"faultcert.{module}", fromlist=names)
                return globals().setdefault(name, getattr(home, name))
        raise AttributeError(f"module 'faultcert' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


del TYPE_CHECKING

_HOMES = {
    "_api.building": ("BuildResult", "RepairResult", "build", "repair"),
    "_api.files": ("read_graph", "read_pair"),
    "_api.forcing": ("forced", "forcing_faults"),
    "_api.measuring": ("robustness", "tolerance"),
    "_api.optimizing": ("NoRobustDesign", "OptimizeResult", "optimize"),
    "_api.verifying": ("check", "robust", "verify"),
    "_api.weak_spots": ("WeakSpot", "WeakSpots", "weak_spots"),
    "_build.forced": ("ForcedEdges",),
    "_model.errors": ("InputError", "InternalError"),
    "_model.faults": ("Block", "Counterexample", "FaultModel", "FaultSet"),
    "_model.verdict": ("Verdict",),
    "_model.version": ("__version__",),
    "_report.library": ("draw",),
    "_search.tolerance": ("Tolerance",),
}

__all__ = [
    "Block",
    "BuildResult",
    "Counterexample",
    "FaultModel",
    "FaultSet",
    "ForcedEdges",
    "InputError",
    "InternalError",
    "NoRobustDesign",
    "OptimizeResult",
    "RepairResult",
    "Tolerance",
    "Verdict",
    "WeakSpot",
    "WeakSpots",
    "__version__",
    "build",
    "check",
    "draw",
    "forced",
    "forcing_faults",
    "optimize",
    "read_graph",
    "read_pair",
    "repair",
    "robust",
    "robustness",
    "tolerance",
    "verify",
    "weak_spots",
]
