"""Time `robust -f 1 --weak-spots`, as a whole process, on real networks.

Run `python -m ci.benchmark.weak_spots GRAPHS`, with the folder that docs/weak-spots.md describes.
"""

import argparse
import json
import statistics
from importlib.resources import files
from pathlib import Path

from ci.benchmark.processes import FAULTCERT, cores, timed
from ci.benchmark.tables import Cells, seconds, show

_LIMIT = 90.0  # beyond the command's own, so that it ends by itself and says what is undecided
_LARGEST_CAIDA = 10  # of its 98, to keep the whole run short


def _families(folder: Path) -> dict[str, list[Path]]:
    """The search was not tuned on those that are called held out."""
    topohub = Path(str(files("topohub"))) / "data"
    zoo = [path for path in (topohub / "topozoo").glob("*.json") if path.stem != "Geant2012"]
    caida = sorted((topohub / "caida").rglob("*.json"), key=lambda path: -path.stat().st_size)
    return {
        "SNDlib": sorted((topohub / "sndlib").glob("*.json")),
        "Geant2012 and Kdl": [folder / "zoo-Geant2012.graphml", folder / "zoo-Kdl.gml"],
        "power.gml": [folder / "power.gml"],
        "meshes": [topohub / "gabriel/500/0.json", topohub / "backbone/europe.json"],
        "held out: the rest of the Topology Zoo": [*sorted(zoo), folder / "zoo-Ntt.gml"],
        "held out: the largest CAIDA maps": caida[:_LARGEST_CAIDA],
        "held out: 1138_bus": [folder / "1138_bus.mtx"],
        "held out: meshes": [topohub / "gabriel/500/9.json", topohub / "backbone/americas.json"],
    }


def _row(family: str, paths: list[Path]) -> Cells:
    times, largest, complete = {}, 0, 0
    for path in paths:
        command = [*FAULTCERT, "robust", path, "-f", 1, "--weak-spots", "--json"]
        run = timed(command, _LIMIT, cores()[0])
        times[path.stem] = run.seconds
        if run.code in (0, 1):
            found = json.loads(run.output)
            largest = max(largest, found["read"]["graph"]["vertices"])
            complete += not found["undecided"]
    slowest = max(times, key=times.__getitem__)
    middle, most = seconds(statistics.median(times.values())), seconds(times[slowest])
    return family, len(paths), largest, complete, middle, f"{most} ({slowest})"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m ci.benchmark.weak_spots", description=__doc__)
    parser.add_argument("graphs", type=Path)
    families = _families(parser.parse_args().graphs.resolve())
    head = "networks", "count", "most vertices", "none undecided", "median, s", "slowest, s"
    show("`robust -f 1 --weak-spots`", head, (_row(*each) for each in families.items()))


if __name__ == "__main__":
    main()
