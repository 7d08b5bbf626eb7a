import frictionless
import pandas as pd
import pytest

import kenndaten
from tests.paths import reference_data
from tools.build_fnn_release import build

KEY = ["voltage_kv", "neutral", "failure_model", "part", "component", "subtype"]
FIGURES = ["n", "rate_per_a", "duration_h", "probability"]
RELEASE = kenndaten.load("fnn-2004-2011")


def test_every_figure_for_2004_to_2011_stands_as_in_the_transcription():
    printed = pd.read_csv(reference_data("fnn-2004-2011") / "parameters.csv", encoding="utf-8")
    printed = printed.rename(columns={"rate": "rate_per_a"}).astype({"voltage_kv": float})
    printed = printed.set_index(KEY)[FIGURES].dropna(how="all").sort_index()
    pd.testing.assert_frame_equal(RELEASE.table("parameters").set_index(KEY)[FIGURES], printed)


@pytest.mark.parametrize(
    ("wanted", "printed"),
    [
        ({"component": "cable", "subtype": "xlpe"}, ("km", 1819, 0.00293, None, 24.24)),
        ({"component": "cable", "failure_model": "MEM"}, ("km", 2100, None, 0.0019, 37.11)),
        ({"component": "protection", "failure_model": "SPS"}, ("piece", 180, 0.00057, None, None)),
        (
            {"component": "protection", "failure_model": "SVS"},
            ("disturbance", 51, None, 0.0015, None),
        ),
        (
            {"component": "cable", "subtype": "pvc", "failure_model": "UHA"},
            ("km", 0, None, None, None),
        ),
    ],
)
def test_a_row_has_its_unit_and_blanks_stay_blank(wanted, printed):
    row = RELEASE.parameter(voltage_kv=20, neutral="compensated", **wanted)
    assert (row.unit, row.n, row.rate_per_a, row.probability, row.duration_h) == printed


def test_nothing_unpublished_is_filled_in():
    given = RELEASE.table("parameters").dropna(axis="columns", how="all")
    assert set(given.columns) == {*KEY, "unit", *FIGURES}


@pytest.mark.slow
def test_it_is_a_valid_data_package_that_credits_its_authors():
    report = frictionless.validate(RELEASE.folder / "datapackage.json")
    assert report.valid, report.flatten(["message"])
    assert "Vennegeerts" in RELEASE.descriptor["sources"][0]["title"]
    assert not RELEASE.synthetic


def test_rebuilding_it_from_its_own_table_keeps_every_figure(tmp_path):
    build(RELEASE.folder / "parameters.csv", tmp_path)
    before = RELEASE.table("parameters")
    after = kenndaten.load(tmp_path).table("parameters")
    pd.testing.assert_frame_equal(after[before.columns], before)


def test_its_bays_are_whole_and_the_breaker_is_on_the_side_of_the_busbar():
    key = {"voltage_kv": 110, "neutral": "compensated", "component": "switchgear"}
    whole = RELEASE.parameter(**key, failure_model="VHA", subtype="whole_bay_busbar_side")
    assert (whole.n, whole.rate_per_a) == (218, 0.00218)
    gear = RELEASE.table("parameters", component="switchgear", part="all")
    n = gear.pivot(index=KEY[:3], columns="subtype", values="n").dropna()
    assert len(n) >= 20
    assert (n["bay_busbar_side"] >= n["circuit_breaker"] + n["disconnector_busbar_side"]).all()
    assert not (n["bay_feeder_side"] >= n["circuit_breaker"] + n["disconnector_feeder_side"]).all()
