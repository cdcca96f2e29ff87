import doctest
import inspect

import pytest

from faultcert import theory

FUNCTIONS = [name for name in theory.__all__ if inspect.isfunction(getattr(theory, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_docstring_names_each_parameter_and_its_example_runs(name):
    function = getattr(theory, name)
    text = inspect.getdoc(function)
    heads = [line.split(" : ")[0] for line in text.splitlines() if " : " in line]
    assert ", ".join(heads).split(", ") == list(inspect.signature(function).parameters)
    examples = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert attempted > failed == 0
