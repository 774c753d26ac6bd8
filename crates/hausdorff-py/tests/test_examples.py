"""Every example runs, and prints what it shows."""

import doctest
import inspect
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

import hausdorff_rs as hd
import hausdorff_rs.dask as hdd
from conftest import ROOT

EXPORTS = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (hd, hd.compat, hdd)
    for name in module.__all__
}
FUNCTIONS = {name: own for name, own in EXPORTS.items() if inspect.isfunction(own)}
FUNCTIONS |= {
    f"{name}.{method}": own
    for name, kind in EXPORTS.items()
    if inspect.isclass(kind)
    for method, own in vars(kind).items()
    if inspect.isfunction(own) and not method.startswith("_")
}
WITH_EXAMPLES = {
    name: own
    for name, own in {**EXPORTS, "hausdorff_rs": hd}.items()
    if ">>>" in (own.__doc__ or "")
}
PAGES = [
    path
    for path in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("crates/*/README.md")]
    if "```pycon" in path.read_text("utf-8")
]


def run(text, name, names):
    test = doctest.DocTestParser().get_doctest(text, names, name, None, 0)
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(
        test
    )
    assert result.attempted > 0 and result.failed == 0


@pytest.mark.parametrize("name", FUNCTIONS | WITH_EXAMPLES)
def test_docstrings(name):
    run(
        (FUNCTIONS | WITH_EXAMPLES)[name].__doc__,
        name,
        {"hd": hd, "hdd": hdd, "np": np, "Path": Path},
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_pages(page, samples):
    shutil.copytree(samples, "docs/samples")
    run(
        "\n".join(re.findall("```pycon(.*?)```", page.read_text("utf-8"), re.DOTALL)), page.name, {}
    )
