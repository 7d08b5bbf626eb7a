"""Follows the utility's page, in both languages."""

import re
import shlex
import warnings

import pytest

from tests.german_pages import visible_texts
from tests.paths import ROOT
from tests.workspaces import printed


@pytest.mark.slow
@pytest.mark.parametrize("name", ["utility.md", "utility.de.md"])
def test_the_page_leads_from_a_table_to_an_export(name, tmp_path, monkeypatch):
    with warnings.catch_warnings(action="ignore"):
        pp = pytest.importorskip("pandapower")
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    (table,) = re.findall(r"```csv\n(.*?)```", page, re.DOTALL)
    blend, export = (shlex.split(line)[1:] for line in re.findall(r"```sh\n(.*)\n```", page))
    monkeypatch.chdir(tmp_path)
    (tmp_path / blend[1]).write_text(table, encoding="utf-8")
    net = pp.create_empty_network()
    pp.create_line(net, *pp.create_buses(net, 2, 20), 2, "NA2XS2Y 1x185 RM/25 12/20 kV")
    pp.to_json(net, "net.json")

    printed(*blend)
    quoted = " ".join(re.findall(r"^> (.*)", page, re.MULTILINE))
    assert quoted in visible_texts(tmp_path / blend[-1] / "report.html")
    printed(*export)
    level = (1 / 0.49 + 180) / (1 / 0.49 + 47.952)
    rate = pp.from_json("net-rates.json").line["failure_rate_per_km_a"].item()
    assert rate == pytest.approx(0.00293 * level)
