"""From files to a release."""

import io
import json
import random
import zipfile
from datetime import date

import frictionless
import pandas as pd
import pytest

import kenndaten
from kenndaten.csv_output import format_csv
from kenndaten.errors import KenndatenError
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.tasks.run import start_run
from kenndaten.workspace.years import choose_default_year, format_years
from tests.paths import DATA, reference_data
from tests.workspaces import deliver, new_workspace, refresh, small_year, tables_of


@pytest.mark.parametrize("table", ["parameters", "indices"])
def test_the_small_year_gives_its_expected_tables(published, table):
    expected = pd.read_csv(DATA / "small-year" / "expected" / f"{table}.csv")
    found = kenndaten.load(published.root).table(table)[list(expected)]
    key = list(expected.columns[: list(expected).index("n")])
    pd.testing.assert_frame_equal(
        found.sort_values(key, ignore_index=True),
        expected.sort_values(key, ignore_index=True),
        check_dtype=False,
        rtol=1e-6,
    )


@pytest.mark.slow
def test_the_real_aneel_file_gives_its_sources_indices(tmp_path):
    (file,) = reference_data("aneel-2024-01").glob("*.csv")
    workspace = new_workspace(tmp_path, {file.name: file})
    assert refresh(workspace) == "2024.1"
    wanted = "definition == 'unplanned' and basis == 'customers' and level == 'all'"
    figures = ["n", "frequency", "unavailability_min"]
    pooled = kenndaten.load(tmp_path).table("indices").query(wanted)
    own = pd.read_csv(workspace.private / "2024.1" / "indices.csv").query(wanted)
    own = own.set_index("operator")[figures]
    assert list(pooled[figures].iloc[0]) == pytest.approx([9819, 0.882559, 136.1044], rel=1e-6)
    assert list(own.loc["CEA"]) == pytest.approx([3751, 1.213717, 177.8527], rel=1e-6)
    assert list(own.loc["ELETROACRE"]) == pytest.approx([6068, 0.653370, 107.2112], rel=1e-6)


@pytest.mark.slow
def test_a_release_is_a_valid_data_package_with_equal_parquet_files(published):
    folder = published.releases / "2024.1"
    report = frictionless.validate(str(folder / "datapackage.json"))
    assert report.valid, report.flatten(["type", "message"])
    release = kenndaten.load(folder)
    for name in release.table_names:
        parquet = pd.read_parquet(folder / f"{name}.parquet", dtype_backend="numpy_nullable")
        assert format_csv(parquet) == (folder / f"{name}.csv").read_bytes()
    assert (published.releases / "LATEST").read_text() == "2024.1\n"


@pytest.mark.slow
def test_a_release_names_no_operator_and_no_file(tmp_path):
    files = {
        f"geheimdatei-{name}": text.replace("Nord", "Geheimwerk").replace("Süd", "Geheimalias")
        for name, text in small_year().items()
    }
    workspace = new_workspace(tmp_path, files, operator_aliases={"Geheimalias": "Geheimnetz"})
    for path in (workspace.releases / refresh(workspace)).iterdir():
        content = path.read_bytes()
        if path.suffix == ".xlsx":
            with zipfile.ZipFile(path) as book:
                content = b"".join(map(book.read, book.namelist()))
        assert b"geheim" not in content.lower(), path.name
    assert "Geheimnetz" in (workspace.private / "2024.1" / "rates.csv").read_text()


@pytest.mark.slow
def test_rows_of_too_few_operators_are_withheld_and_counted(tmp_path, published):
    workspace = new_workspace(tmp_path / "strict", small_year(), min_operators=2)
    refresh(workspace)
    strict, whole = kenndaten.load(workspace.root), kenndaten.load(published.root)
    # Only Nord breaks its cables down into paper and XLPE.
    assert set(strict.table("parameters")["subtype"]) == {"all"}
    withheld = strict.table("quality").query("measure == 'withheld'").set_index("table")["count"]
    assert withheld["parameters"] == len(whole.table("parameters")) - len(
        strict.table("parameters")
    )


def test_quality_counts_what_was_read_and_what_is_missing(published):
    quality = kenndaten.load(published.root).table("quality")
    counts = quality.set_index(["table", "year", "measure"])["count"]
    assert counts["disturbances", 2023, "read"] == 3
    assert counts["disturbances", 2024, "read"] == 4
    assert counts["disturbances", 2023, "missing_deliveries"] == 1
    assert "Süd: disturbances for 2023" in published.summary.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_second_refresh_publishes_nothing(published):
    before = {path: path.read_bytes() for path in published.releases.rglob("*.*") if path.is_file()}
    assert refresh(published) == "2024.1"
    assert {p: p.read_bytes() for p in published.releases.rglob("*.*") if p.is_file()} == before
    assert "Nothing published" in published.summary.read_text(encoding="utf-8")


@pytest.mark.slow
def test_names_formats_and_order_of_files_and_rows_change_no_byte(tmp_path, published):
    shuffled = random.Random(1)
    files = {}
    for number, text in enumerate(small_year().values()):
        header, *rows = text.splitlines()
        shuffled.shuffle(rows)
        files[f"z{9 - number}/a.txt"] = "\r\n".join([header, *rows[:2]]).encode("cp1252")
        book = io.BytesIO()
        rest = pd.read_csv(io.StringIO("\n".join([header, *rows[2:]])), dtype=str)
        rest.to_excel(book, index=False)
        files[f"{number}.xlsx"] = book.getvalue()
    workspace = new_workspace(tmp_path / "other", files)
    assert tables_of(workspace, refresh(workspace)) == tables_of(published, "2024.1")


@pytest.mark.slow
def test_a_changed_figure_gives_a_revision_and_an_earlier_year_leaves_latest(published):
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",800")})
    assert refresh(published) == "2024.2"
    cable = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
    assert kenndaten.load(published.root).parameter(**cable).rate_per_a == 3 / (600 + 800 / 2)
    assert refresh(published, 2023) == "2023.1"
    assert (published.releases / "LATEST").read_text() == "2024.2\n"
    details = json.loads((published.releases / "2023.1" / "datapackage.json").read_bytes())
    assert details["kenndaten"]["last_year"] == 2023
    assert set(kenndaten.load(published.releases / "2023.1").table("quality")["year"]) == {2023}


@pytest.mark.slow
def test_a_backfill_equals_single_refreshes_and_skips_years_without_data(tmp_path, published):
    workspace = new_workspace(tmp_path / "back", small_year())
    with start_run(workspace.root) as run:
        ending = run_round(run, Request(range(2021, 2027), is_backfill=True))
        assert ending.versions == ["2023.1", "2024.1"]
    assert tables_of(workspace, "2024.1") == tables_of(published, "2024.1")
    own_rates = [each.private / "2024.1" / "rates.csv" for each in (workspace, published)]
    assert own_rates[0].read_bytes() == own_rates[1].read_bytes()
    assert "no data for 2021–2022" in workspace.summary.read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_damaged_release_is_named_and_followed_by_a_whole_one(published):
    with (published.releases / "2024.1" / "parameters.csv").open("a") as file:
        file.write("\n")
    assert refresh(published) == "2024.2"
    assert "2024.1 is damaged" in published.summary.read_text(encoding="utf-8")


@pytest.mark.slow
def test_an_empty_inbox_is_explained(tmp_path):
    with pytest.raises(KenndatenError, match="no data to publish"):
        refresh(new_workspace(tmp_path))


@pytest.mark.parametrize(
    ("held", "year"),
    [
        ([("networks", 2022), ("disturbances", 2022), ("interruptions", 2023)], 2022),
        ([("networks", 2024), ("damages", 2024), ("networks", 2025), ("inventory", 2025)], 2024),
        ([("networks", 2022), ("inventory", 2022), ("weather", 2025)], 2022),
        ([("damages", 2004), ("weather", 2025)], 2004),
        ([("weather", 2019)], 2019),
        ([("assets", None)], date.today().year),
    ],
)
def test_the_default_year_follows_networks_then_dated_data_then_the_calendar(held, year):
    assert choose_default_year([(table, "x", of) for table, of in held], []) == year


def test_a_quiet_year_is_a_default_year_too():
    deliveries = [("networks", "x", 2024), ("disturbances", "x", 2024), ("networks", "x", 2025)]
    assert choose_default_year(deliveries, quiet_years=[2025]) == 2025


def test_years_are_shown_as_spans():
    assert format_years([2009, 2004, 2005, 2006, 2005]) == "2004–2006, 2009"
