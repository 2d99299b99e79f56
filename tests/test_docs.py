"""The manual's links lead somewhere, and its examples run."""

import ast
import importlib
import re
import shutil
from pathlib import Path

import numpy as np
import pytest

from lamurho.project import Project
from lamurho.workflows.demo.gathers import add_swath
from lamurho_app.widgets.markdown import anchor_of
from lamurho_app.window.layouts import LAYOUTS

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]}
EXAMPLES = {
    f"{path.stem}-{number}": code
    for path, text in PAGES.items()
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", text, re.DOTALL), 1)
}


def prose(path):
    return re.sub(r"```.*?```", "", PAGES[path], flags=re.DOTALL)


def links(path):
    return [link for link in re.findall(r"\]\((.*?)\)", prose(path)) if "://" not in link]


def resolves(link, page):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    if not anchor or target not in PAGES:
        return target.is_file() and not anchor
    return anchor in map(anchor_of, re.findall(r"^#+ (.*)", prose(target), re.MULTILINE))


def test_every_link_anchor_and_picture_resolves():
    assert [(p.name, link) for p in PAGES for link in links(p) if not resolves(link, p)] == []
    assert not resolves("#no-such-heading", DOCS / "index.md")
    # The window shows a copy of docs/ alone.
    assert [link for p in PAGES if p.parent == DOCS for link in links(p) if ".." in link] == []


def test_every_layout_has_a_page_of_the_manual():
    index = DOCS / "index.md"
    assert [name for name, layout in LAYOUTS.items() if not resolves(layout.manual, index)] == []


def test_no_page_picture_or_benchmark_is_left_out():
    assert {path.name for path in DOCS.glob("*.md")} == {"index.md", *links(DOCS / "index.md")}
    assert {f"images/{p.name}" for p in DOCS.glob("images/*")} <= {*links(DOCS / "tutorial.md")}
    scripts = (path.name for path in (ROOT / "tests" / "benchmarks").glob("*.py"))
    assert [name for name in scripts if f"`{name}`" not in PAGES[DOCS / "benchmarks.md"]] == []


def test_no_example_escapes_these_tests_by_lacking_a_fence():
    assert [p.name for p in PAGES if re.search(r"^ +(from|import) lamurho", prose(p), re.M)] == []


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_runs_on_public_names(name, field, worked, tmp_path, monkeypatch):
    code = EXAMPLES[name]
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("lamurho"):
            public = importlib.import_module(node.module).__all__
            assert {alias.name for alias in node.names} <= set(public)
    monkeypatch.chdir(shutil.copytree(field.parent, tmp_path / "files"))
    path = shutil.move(worked, Path("results") / "project.lamurho")
    with Project.open(path) as project:  # a smaller copy of the demo, for speed
        if "Swath" in code:
            add_swath(project)
        names = {"project": project}
        exec(code, names)
        if names["project"] is not project:
            names["project"].close()
    if name == "api-1":  # the whole study finds the gas
        assert names["inline"].min() < 12 < 20 < np.median(names["inline"])
        assert Path("lambda_rho.sgy").stat().st_size > 3600
