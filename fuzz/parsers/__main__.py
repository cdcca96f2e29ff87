"""Coverage-guided fuzzing with atheris: `python -m fuzz.parsers [TARGET...] --seconds 60`."""

import argparse
import pkgutil
import sys
import tempfile
from importlib import import_module
from pathlib import Path

import atheris

from fuzz.parsers.seeds import WORDS

# Parsers are imported when first needed, which would be too late to instrument them.
with atheris.instrument_imports(include=["faultcert"]):
    from faultcert import _formats

    for module in pkgutil.walk_packages(_formats.__path__, f"{_formats.__name__}."):
        import_module(module.name)
    from fuzz.parsers.targets import TARGETS


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m fuzz.parsers", description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"default: all of {', '.join(TARGETS)}")
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--seed", type=int, default=0, help="default: a random one")
    parser.add_argument("--folder", type=Path, help="where the corpus and crashes are kept")
    parser.add_argument("--replay", type=Path, metavar="CRASH", help="run one saved input")
    arguments = parser.parse_args()
    if unknown := set(arguments.targets) - set(TARGETS):
        parser.error(f"unknown targets: {', '.join(sorted(unknown))}")
    names, chosen = list(TARGETS), set(arguments.targets or TARGETS)

    def run(data: bytes) -> None:
        """The first byte picks the target."""
        if data and (name := names[data[0] % len(names)]) in chosen:
            TARGETS[name].accepts(data[1:])

    if arguments.replay:
        run(arguments.replay.read_bytes())
        return
    folder = arguments.folder or Path(tempfile.mkdtemp(prefix="faultcert-fuzz-"))
    (corpus := folder / "corpus").mkdir(parents=True, exist_ok=True)
    for name in chosen:
        (corpus / f"seed-{name}").write_bytes(bytes([names.index(name)]) + TARGETS[name].seed)
    spelled = ("".join(f"\\x{byte:02x}" for byte in word.encode()[:60]) for word in WORDS)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in spelled))
    flags = {
        "max_total_time": arguments.seconds,
        "seed": arguments.seed,
        "timeout": 20,
        "dict": folder / "words",
        "artifact_prefix": f"{folder}/",
    }
    atheris.Setup([sys.argv[0], str(corpus), *(f"-{k}={v}" for k, v in flags.items())], run)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
