"""Every public function has a docstring in networkx's manner, with an example that runs."""

import doctest
import inspect
import re
from importlib import import_module

import pytest

from tests.surface.facts import MODULES

FUNCTIONS = {
    f"{module.__name__}.{name}": value
    for module in map(import_module, MODULES)
    for name in module.__all__
    if callable(value := getattr(module, name)) and inspect.isfunction(inspect.unwrap(value))
}


def flaws(function):
    text, signature = inspect.getdoc(function) or "", inspect.signature(function)
    _, *parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", text, flags=re.M)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    heads = re.findall(r"^(\S.*?) : ", sections.get("Parameters", ""), re.M)
    if sorted(re.findall(r"\w+", " ".join(heads))) != sorted(signature.parameters):
        yield "Parameters"
    if "Returns" not in sections and signature.return_annotation not in (None, "None"):
        yield "Returns"
    examples = doctest.DocTestParser().get_doctest(text, {}, function.__name__, None, 0)
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    failed, attempted = runner.run(examples)
    if failed or not attempted or function.__name__ not in sections.get("Examples", ""):
        yield "Examples"


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_is_whole_and_its_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert list(flaws(FUNCTIONS[name])) == []


@pytest.mark.parametrize("text", [None, "Add.\n\nExamples\n--------\n>>> 1 + 1  # add\n3\n"])
def test_a_poor_docstring_is_noticed(text):
    def add(first, second):
        raise NotImplementedError

    add.__doc__ = text
    assert list(flaws(add)) == ["Parameters", "Returns", "Examples"]
