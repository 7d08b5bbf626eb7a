import pandas as pd
import pytest

from kenndaten.schemas import release_tables
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import fit_indices, fit_parameters
from tests.paths import DATA
from tests.statistics.frames import METHOD, frame, measures

CASE = DATA / "small-year"


def delivered(table, text="category"):
    names = {"network": str, "disturbance_id": str}
    rows = pd.read_csv(CASE / "inbox" / f"{table}.csv", dtype=names, encoding="utf-8")
    if "start" in rows:
        rows["year"] = pd.to_datetime(rows["start"]).dt.year
    return frame(table, rows, text)


def fitted_parameters(text="category"):
    tables = [delivered(name, text) for name in ("networks", "inventory", "disturbances")]
    return fit_parameters(basis_of(*tables, 2024, METHOD))


def assert_as_expected(fitted, name):
    expected = pd.read_csv(CASE / "expected" / f"{name}.csv", encoding="utf-8")
    expected = expected.sort_values(list(release_tables()[name].key), ignore_index=True)
    found = fitted.tables[name][expected.columns]
    pd.testing.assert_frame_equal(found, expected, check_dtype=False, rtol=1e-7, atol=0)


@pytest.mark.parametrize("text", ["category", object, str])
def test_the_pencil_case_gives_its_parameters(text):
    assert_as_expected(fitted_parameters(text), "parameters")


@pytest.mark.parametrize("text", ["category", object, str])
def test_the_pencil_case_gives_its_indices(text):
    fitted = fit_indices(delivered("networks", text), delivered("interruptions", text))
    assert_as_expected(fitted, "indices")
    assert measures(fitted) == {"left_out_planned": 1, "left_out_short": 1}


def test_the_pencil_case_says_what_it_left_out():
    fitted = fitted_parameters()
    assert fitted.quality.values.tolist() == [
        ["disturbances", 2023, "missing_deliveries", 1],
        ["disturbances", 2024, "left_out_feedback", 1],
        ["disturbances", 2024, "left_out_self_extinguishing", 1],
        ["disturbances", 2024, "reclassified", 1],
    ]
    assert fitted.missing.values.tolist() == [["Süd", 2023, "disturbances"]]
