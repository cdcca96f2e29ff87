"""The GitHub action and the pre-commit hook, each run as its host would run it."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from tests.gate.entries import certificate

ROOT = Path(__file__).parents[2]
ACTION = yaml.safe_load((ROOT / "action.yml").read_text())
WITH_FAULTCERT = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"


def call(*command, cwd=None, **variables):
    # A hook that runs these tests sets GIT_ variables, which would lead git to its repository.
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    environment = {**inherited, "PATH": WITH_FAULTCERT, **variables}
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)


def run_action(inputs, before=""):
    values = {name: each.get("default", "") for name, each in ACTION["inputs"].items()} | inputs
    step = ACTION["runs"]["steps"][-1]
    variables = {
        variable: values[re.fullmatch(r"\$\{\{ inputs\.(\w+) }}", expression)[1]]
        for variable, expression in step["env"].items()
    }
    bash = "bash", "--noprofile", "--norc", "-e", "-o", "pipefail", "-c"
    return call(*bash, before + step["run"], GITHUB_STEP_SUMMARY="summary.md", **variables)


def test_the_action_fails_with_the_gate_and_fences_its_log():
    Path("-my gate.toml").write_text(certificate(f=1))
    inputs = {"manifest": "-my gate.toml", "junit": "out/j.xml", "report": "out/r.html"}
    done = run_action(inputs | {"timeout": "600", "seed": "1", "time": "1", "jobs": "1"})
    first, *log, last = done.stdout.splitlines()
    assert (done.returncode, log[-1]) == (1, "gate failed: 1 failed")
    assert last == f"::{first.removeprefix('::stop-commands::')}::"
    assert "**failed**" in Path("summary.md").read_text()
    assert [path.name for path in sorted(Path("out").iterdir())] == ["j.xml", "r.html"]


def test_each_input_of_the_action_arrives_as_one_word():
    text = "-a  'b' \"c\" * $HOME $(echo d) `echo e`; echo f"
    show = "faultcert() { printf '%s\\n' \"$@\"; }; "
    words = run_action(dict.fromkeys(ACTION["inputs"], text), show).stdout.splitlines()[1:-1]
    options = [f"--{name}={text}" for name in ACTION["inputs"] if name != "manifest"]
    assert words == ["gate", "--markdown=summary.md", *options, "--", text]
    assert run_action({}, show).stdout.splitlines()[3:-1] == ["--"]
    assert not any("${{" in step["run"] for step in ACTION["runs"]["steps"])


def commit_all(folder):
    git = "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for arguments in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        call(*git, *arguments, cwd=folder).check_returncode()
    return call("git", "rev-parse", "HEAD", cwd=folder).stdout.strip()


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_the_hook_runs_from_a_local_clone(tmp_path_factory):
    """The deep profile lets pre-commit install the clone, which downloads its dependencies."""
    clone = tmp_path_factory.mktemp("clone")
    shutil.copy(ROOT / ".pre-commit-hooks.yaml", clone)
    hook = {"id": "faultcert-gate", "args": ["my gate.toml", "--timeout", "600"]}
    variables = {"PRE_COMMIT_HOME": str(tmp_path_factory.mktemp("pre-commit"))}
    if os.environ.get("FAULTCERT_PROFILE") == "deep":
        shutil.copytree(ROOT / "faultcert", clone / "faultcert")
        for name in ("pyproject.toml", "README.md", ".gitignore"):
            shutil.copy(ROOT / name, clone)
        variables["PATH"] = f"{Path(shutil.which('git')).parent}{os.pathsep}{os.defpath}"
    else:
        hook["language"] = "system"
    source = {"repo": str(clone), "rev": commit_all(clone), "hooks": [hook]}
    Path(".pre-commit-config.yaml").write_text(yaml.safe_dump({"repos": [source]}))
    Path("my gate.toml").write_text(certificate())
    commit_all(".")

    pre_commit = sys.executable, "-m", "pre_commit", "run"
    passed = call(*pre_commit, **variables)
    assert (passed.returncode, "Passed" in passed.stdout) == (0, True), passed.stdout
    Path("path.edges").write_text("a b\n")
    call("git", "add", "path.edges")
    failed = call(*pre_commit, **variables)
    assert (failed.returncode, "refuted" in failed.stdout) == (1, True), failed.stdout
