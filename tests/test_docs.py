"""The manual keeps up with the code."""

import re

import pytest

import kenndaten
from tests.paths import ROOT
from tests.workspaces import new_workspace, refresh
from tools.write_reference import FOLDER, pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.slow
def test_the_reference_is_what_the_schemas_give():
    committed = {path.name: path.read_text(encoding="utf-8") for path in FOLDER.iterdir()}
    assert committed == pages(), "run `make reference`"


def anchors(path):
    titles = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-") for title in titles}


@pytest.mark.parametrize("path", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_lead_somewhere(path):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        target = path.parent / name if name else path
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def examples(page, language):
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


@pytest.mark.slow
def test_the_operators_example_gives_its_rate(tmp_path):
    files = {f"{n}.csv": text for n, text in enumerate(examples("docs/operators.md", "csv"))}
    refresh(new_workspace(tmp_path, files))
    xlpe = {"voltage_kv": 20, "neutral": "compensated", "component": "cable", "subtype": "xlpe"}
    found = kenndaten.load(tmp_path).parameter(**xlpe)
    assert (found.rate_per_a, found.duration_h) == pytest.approx((1 / 2, 10.5))


@pytest.mark.slow
def test_the_stewards_corrections_apply_to_the_small_year(published):
    (text,) = examples("docs/steward.md", "yaml")
    published.corrections.write_text(text, encoding="utf-8")
    assert refresh(published) == "2024.2"


def test_the_readmes_program_prints_the_published_figures(capsys):
    (program,) = examples("README.md", "python")
    exec(program)
    assert capsys.readouterr().out == "0.00293 24.24\n"
