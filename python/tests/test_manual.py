import doctest
import re
import runpy
import shutil

import pytest


@pytest.fixture
def manual(request, tmp_path, monkeypatch):
    page = request.config.getoption("manual").resolve()
    shutil.copytree(page.parent.parent / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return page


def test_the_manual_is_true(manual):
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS)
    for page in [manual.parent / "../README.md", *manual.parent.glob("*.md")]:
        text = re.sub(r"(?m)^```.*$", "", page.read_text(encoding="utf-8"))
        runner.run(doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0))
    assert runner.failures == 0 and runner.tries > 10


def test_the_example_runs(manual, capsys):
    runpy.run_path("examples/python/impact.py")
    assert capsys.readouterr().out.startswith("optimal\n")
