import pandas as pd

from kenndaten.schemas import load_release_tables
from tests.paths import DATA
from tests.statistics.frames import fit, indices_of, measures

CASE = DATA / "small-year"


def delivered(table):
    names = {"network": str, "disturbance_id": str}
    rows = pd.read_csv(CASE / "inbox" / f"{table}.csv", dtype=names, encoding="utf-8")
    if "start" in rows:
        rows["year"] = pd.to_datetime(rows["start"]).dt.year
    return rows.fillna({"location_no": 1}) if "location_no" in rows else rows


def fitted_parameters():
    return fit(*map(delivered, ("disturbances", "inventory", "networks")))


def assert_as_expected(fitted, name):
    expected = pd.read_csv(CASE / "expected" / f"{name}.csv", encoding="utf-8")
    expected = expected.sort_values(list(load_release_tables()[name].key), ignore_index=True)
    found = fitted.tables[name][expected.columns]
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-7, atol=0)


def test_the_pencil_case_gives_its_parameters():
    assert_as_expected(fitted_parameters(), "parameters")


def test_the_pencil_case_gives_its_indices():
    fitted = indices_of(delivered("networks"), delivered("interruptions"))
    assert_as_expected(fitted, "indices")
    assert measures(fitted) == {"left_out_planned": 1, "left_out_short": 1}


def test_the_pencil_case_says_what_it_left_out():
    fitted = fitted_parameters()
    assert fitted.quality.values.tolist() == [
        ["disturbances", 2024, "left_out_feedback", 1],
        ["disturbances", 2024, "left_out_self_extinguishing", 1],
        ["disturbances", 2024, "reclassified", 1],
    ]
