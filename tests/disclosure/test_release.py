"""Pencil cases, from the stored rows to all that leaves the house."""

import pandas as pd
import pytest

from tests.disclosure import worlds
from tests.workspaces import printed, refresh

pytestmark = pytest.mark.slow
MANY = ("Nord", "Süd", "West")
BAYS = ("bay_busbar_side", "bay_feeder_side")
SECRET_KM, SECRET_H = 731.25, 417.5
# Operator, year, kV, component, subtype, amount and faults.
HOLDINGS = [
    *((name, 2024, 20, "cable", "paper", 100, 2) for name in MANY),
    *((name, 2024, 20, "cable", "xlpe", 400, 1) for name in MANY),
    ("Nord", 2024, 20, "cable", "oil", 50, 7),  # a subtype of one operator
    ("Nord", 2024, 20, "cable", "", 50, 0),
    *((name, 2024, 20, "switchgear", bay, 10, 0) for name in MANY for bay in BAYS),
    ("West", 2024, 20, "switchgear", "circuit_breaker", 10, 1),
    ("Nord", 2023, 20, "cable", "xlpe", SECRET_KM, 5),  # a year of one operator
    ("Süd", 2024, 10, "cable", "xlpe", SECRET_KM, 3),  # a class of one operator
    *(
        (name, 2024, 20, "transformer", "", pieces, 1)
        for name, pieces in zip(MANY, (1000, 500, 99), strict=True)
    ),
]
KEY = ["operator", "year", "voltage_kv", "component", "subtype"]


def tables(holdings=HOLDINGS):
    rows = pd.DataFrame(holdings, columns=[*KEY, "amount", "faults"])
    rows = rows.assign(network=rows["voltage_kv"].astype(str) + " kV", neutral="compensated")
    events = rows.loc[rows.index.repeat(rows["faults"])].reset_index(drop=True)
    events = events.assign(
        disturbance_id="S" + events.index.astype(str),
        start=events["year"].astype(str) + "-06-01 12:00",
        cause="excavation",
        failure_type="EAS",
        outage_h=(events["amount"] == SECRET_KM) * SECRET_H + 2,
    )
    place = ["operator", "year", "network"]
    networks = rows[[*place, "voltage_kv", "neutral"]].drop_duplicates()
    # All give customers and link the faults on paper cables. Only Nord gives MVA.
    stages = events[events["subtype"] == "paper"].drop_duplicates("operator")
    return {
        "networks": networks.assign(customers=1000, installed_mva=10),
        "interruptions": stages.assign(customers=100, mva=[2, None, None]),
        "inventory": rows[[*place, "component", "subtype", "amount"]],
        "disturbances": events.drop(columns=["voltage_kv", "neutral", "amount", "faults"]),
    }


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    return worlds.stored(tmp_path_factory.mktemp("pencil") / "warehouse.duckdb", tables())


@pytest.fixture(scope="module")
def draft(warehouse):
    return worlds.draft(warehouse, 3)


def test_a_thin_year_or_class_is_in_no_total_and_a_thin_subtype_takes_a_sibling_along(draft):
    release = worlds.tables_of(draft)
    rows = release["parameters"].query("failure_model == 'UNE' and part == 'all' and n > 0")
    assert rows[["component", "subtype", "n", "exposure", "duration_h"]].values.tolist() == [
        ["cable", "all", 16, 1600, 2],
        ["cable", "xlpe", 3, 1200, 2],
    ]
    assert rows["rate_corrected_per_a"].tolist() == pytest.approx([16 / 1600, 3 / 1200])
    yearly = release["yearly_rates"]
    assert yearly[["year", "n", "exposure"]].values.tolist() == [[2024, 16, 1600]]
    assert release["scatter_rates"]["n"].sum() == 16
    assert "read" not in set(release["quality"].query("table == 'disturbances'")["measure"])


def test_a_basis_of_one_operator_gives_no_index_and_no_sizes(draft):
    release = worlds.tables_of(draft)
    assert set(release["indices"]["basis"]) == {"customers"}
    assert release["indices"]["frequency"].tolist() == pytest.approx([300 / 4000] * 6)
    assert release["scatter_sizes"].empty


def test_a_whole_bay_that_lacks_the_events_of_a_part_is_withheld(draft):
    assert set(worlds.tables_of(draft)["bays"]["subtype"]) == {"whole_bay_feeder_side"}


def test_no_figure_depends_on_what_is_left_out(draft, tmp_path):
    others = [(*row[:5], 12.5, 1) if row[5] == SECRET_KM else row for row in HOLDINGS]
    changed = worlds.draft(worlds.stored(tmp_path / "warehouse.duckdb", tables(others)), 3)
    for name, text in draft.csv_by_table.items():
        lines = set(text.splitlines()) ^ set(changed.csv_by_table[name].splitlines())
        assert all(b",withheld," in line for line in lines)


def test_an_operator_keeps_its_own_records_and_sees_only_the_published_pool(draft):
    rates = draft.private["rates"].query("operator == 'Nord' and failure_model == 'UNE'")
    rates = rates.astype({"component": str, "subtype": str}).set_index(["component", "subtype"])
    assert rates.loc[("cable", "all"), "n"] == 15
    assert rates["rate_pool_per_a"].dropna().to_dict() == pytest.approx(
        {("cable", "all"): 16 / 1600, ("cable", "xlpe"): 3 / 1200}
    )
    of_pool = rates.filter(regex="blended|pool|weight")
    assert of_pool.loc[[("cable", "oil"), ("transformer", "all")]].isna().all(axis=None)


def test_the_steward_is_told_how_much_is_left_out(draft):
    assert "12 events are left out" in " ".join(map(str, draft.warnings))


def test_a_small_workspace_explains_its_release_and_lists_no_moves(published):
    with published.settings.open("a", encoding="utf-8") as settings:
        settings.write("min_operators: 2\n")
    version = refresh(published)
    report = (published.releases / version / "report.html").read_text(encoding="utf-8")
    assert "Compared with release" in report
    assert "n before" not in report

    def explained(*options):
        text = printed("explain", "--workspace", published.root, "--component", "cable", *options)
        return {" ".join(line.split()) for line in text.splitlines()}

    # Only Nord was observed in 2023, and only Nord names subtypes.
    assert {"n 2", "too_few_operators 1", f"Release {version} has the same figures."} <= explained()
    assert {"n 1", "With min_operators 2, a release withholds this row."} <= explained(
        "--year", 2023, "--subtype", "paper"
    )
