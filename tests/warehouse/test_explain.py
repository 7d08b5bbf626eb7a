"""`kenndaten explain` on the pencil case, and beside the release on untidy countries."""

import shutil

import pandas as pd
import pytest

from kenndaten.errors import KenndatenError
from kenndaten.statistics.fit import fit_parameters
from kenndaten.warehouse.explanation import KEY, explain_row
from kenndaten.warehouse.sums import query_parameter_sums
from kenndaten.warehouse.window import open_window
from tests.paths import DATA
from tests.statistics.test_against_oracle import some_country
from tests.warehouses import METHOD, refilled
from tests.workspaces import printed, small_year

CABLE = ["--voltage-kv", "20", "--neutral", "compensated", "--component", "cable"]


def lines(root, *options):
    text = printed("explain", "--workspace", root, *options)
    return [" ".join(line.split()) for line in text.splitlines()]


def test_a_rate_is_broken_down_as_with_a_pencil(published):
    assert {
        "n 3",
        "exposure 800 km-years",
        "rate 0.00375 per km and year",
        "Release 2024.1 has the same figures.",
        "Without Nord, the most influential operator, the rate is 0.005 (+33.3%): "
        "n 1, exposure 200.",
        "2023 1 300 0.00333333 33.3% 37.5%",
        "2024 2 500 0.004 66.7% 62.5%",
        "Nord 2 600 0.00333333 66.7% 75.0%",
        "Süd 1 200 0.005 33.3% 25.0%",
        "feedback 1",
        "self_extinguishing 1",
        "Not in the exposure: Süd sent no disturbances for 2023.",
    } <= set(lines(published.root, *CABLE))


def test_the_selectors_may_be_german_and_the_year_ends_the_window(published):
    options = ["--component", "Kabel", "--where", "subtype=Papier", "--year", 2023]
    found = lines(published.root, *options)
    assert found[0] == "UNE of cable, subtype paper, at 20 kV compensated, 2016–2023"
    assert {"n 1", "exposure 100 km-years", "The rate is based on one operator."} <= set(found)


def test_each_row_that_is_written_leads_to_its_line_in_the_file(published, tmp_path):
    lines(published.root, *CABLE, "--out", tmp_path / "rows.csv")
    rows = pd.read_csv(tmp_path / "rows.csv", dtype={"disturbance_id": str})
    assert len(rows) == 3
    for event in rows.itertuples():
        line = small_year()[event.file].splitlines()[event.row - 1].split(",")
        assert {event.operator, event.disturbance_id, event.failure_type} <= set(line)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--voltage-kv", "ten"], "no voltage_kv ten.*Choose one of: 20.*20 kV compensated: cable"),
        ([*CABLE, "--subtype", "oil"], "no subtype oil.*Choose one of: all, paper, xlpe"),
        ([*CABLE, "--failure-model", "SPS"], "no failure_model SPS.*Choose one of: E1P, EAS"),
        ([], "Give --component"),
        ([*CABLE, "--year", 2000], "No network was observed"),
    ],
)
def test_an_unknown_class_gets_the_list_of_those_that_exist(published, options, message):
    with pytest.raises(KenndatenError, match=f"(?s){message}"):
        lines(published.root, *options)


def test_operators_names_are_kept_out_of_a_release(published):
    out = published.releases / "2024.1" / "rows.csv"
    with pytest.raises(KenndatenError, match="must not be inside"):
        lines(published.root, *CABLE, "--out", out)
    assert not out.exists()


def test_a_release_alone_is_not_enough(published):
    with pytest.raises(KenndatenError, match="is not a workspace"):
        lines(published.releases / "2024.1", *CABLE)


@pytest.mark.slow
def test_a_warehouse_of_format_1_is_explained_and_left_as_it_is(tmp_path):
    shutil.unpack_archive(DATA / "format-1.zip", tmp_path)
    before = (tmp_path / "warehouse.duckdb").read_bytes()
    found = lines(tmp_path, *CABLE)
    assert {"exposure 1000 km-years", "Release 2024.2 has the same figures."} <= set(found)
    assert (tmp_path / "warehouse.duckdb").read_bytes() == before


@pytest.mark.slow
def test_it_agrees_with_the_release_for_every_failure_model():
    disturbances, inventory, networks = some_country(1, events=(300,))
    connection = refilled(networks=networks, inventory=inventory, disturbances=disturbances)
    years = METHOD.window(2024)
    table = fit_parameters(query_parameter_sums(connection, years), METHOD).tables["parameters"]
    busiest = table.query("part == 'all'").sort_values("n").groupby("failure_model").tail(1)
    assert len(busiest) == 11
    for row in busiest.to_dict("records"):
        with open_window(connection, years) as window:
            found = explain_row(window, {name: row[name] for name in KEY})
            events = window.ask("explain/events", row_no=found.row["row_no"]).fetchall()
        assert found.total == pytest.approx((row["n"], row["exposure"]), rel=1e-12)
        assert len(events) == row["n"] > 0
        for counts in (found.by_operator, found.by_year):
            assert tuple(map(sum, zip(*counts.values(), strict=True))) == pytest.approx(found.total)
