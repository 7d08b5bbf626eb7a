import pytest

import kenndaten
from tests.workspaces import deliver, empty_inbox, new_workspace, refresh, rejected_rows, take_in

pytestmark = pytest.mark.slow
DAMAGE = {
    "operator": "A",
    "date": "2003-06-01",
    "subsystem": "switchgear",
    "location": "circuit_breaker",
    "cause": "unknown",
    "effect": "immediate",
    "occasion": "electrical_fault",
    "build_year": "1978",
    "measure_cost_eur": "100",
}
POPULATION = {
    "operator": "A",
    "subsystem": "switchgear",
    "location": "circuit_breaker",
    "built_from": "1976",
    "built_to": "1980",
    "amount": "100",
    "observed_from": "2000",
    "observed_to": "2004",
}
ASSET = {"operator": "A", "subsystem": "station", "location": "fuse", "entry_age": "3"}
LINE = {"subsystem": "overhead_line", "location": "load_switch"}
BAD_ROWS = {
    "damages": [
        ({"location": "joint"}, "location", "does not go with the row's subsystem"),
        ({"build_year": "2004"}, "build_year", "before the build year"),
        ({"build_year": "78"}, "build_year", "at least 1850"),
        ({"date": "1999-12-31"}, "date", "outside the operator's period"),
        ({"date": "2005-01-01"}, "date", "outside the operator's period"),
        (
            {"subsystem": "cable", "location": "cable", "occasion": "switching"},
            "occasion",
            "not go",
        ),
        ({"subtype": "paper"}, "subtype", "does not go with the row's location"),
        ({"subtype": "pine"}, "subtype", "only for rows whose subsystem is overhead_line"),
        ({"cable_designation": "NA2XS2Y"}, "cable_designation", "whose location is cable"),
        (LINE | {"damaged_bays": "2"}, "damaged_bays", "whose subsystem is switchgear"),
        ({"effect": "none", "with_disturbance": "true"}, "with_disturbance", "no disturbance"),
        ({"last_measure_date": "2003-06-02"}, "last_measure_date", "after the damage"),
        ({"measure_cost_eur": "-1"}, "measure_cost_eur", "at least 0"),
    ],
    "populations": [
        ({"built_from": "1981"}, "built_to", "before the first build year"),
        ({"built_from": ""}, "built_to", "first build year is missing"),
        ({"observed_to": "1999"}, "observed_to", "before the period's first year"),
        (LINE, "location", "counted as a whole"),
        ({"locations_not_recorded": "busbar+fuze"}, "locations_not_recorded", "known codes"),
    ],
    "assets": [({"exit_age": "3", "failed": "1"}, "exit_age", "must be above entry_age")],
}
GOOD_DAMAGES = [
    {"build_year": "2003"},
    {"manufacturer": "Schalterbau Neustadt"},
    {"with_fuse": "false"},
    {"operator": "B", "date": "1990-01-01"},  # has given no period
]


def csv(rows, defaults, numbered=None):
    rows = [defaults | row | ({numbered: str(n)} if numbered else {}) for n, row in enumerate(rows)]
    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [names, *([row.get(name, "") for name in names] for row in rows)]
    return "".join(",".join(line) + "\n" for line in lines)


@pytest.fixture(scope="module")
def rejected(tmp_path_factory):
    bad = {name: [row for row, _, _ in cases] for name, cases in BAD_ROWS.items()}
    files = {
        "damages.csv": csv(bad["damages"] + GOOD_DAMAGES, DAMAGE, "damage_id"),
        "populations.csv": csv([*bad["populations"], {}], POPULATION),
        "assets.csv": csv(bad["assets"], ASSET, "asset_id"),
    }
    workspace = new_workspace(tmp_path_factory.mktemp("rules"), files, max_rejected_share=1)
    take_in(workspace)
    return rejected_rows(workspace).set_index(["file", "row"])


@pytest.mark.parametrize(
    ("table", "row", "column", "reason"),
    [(name, n, *case[1:]) for name in BAD_ROWS for n, case in enumerate(BAD_ROWS[name], start=2)],
)
def test_a_breach_is_reported_with_file_row_and_reason(rejected, table, row, column, reason):
    line = rejected.loc[f"{table}.csv", str(row)]
    assert line["column"] == column
    assert reason in line["reason"]


def test_no_other_row_is_rejected(rejected):
    assert len(rejected) == sum(map(len, BAD_ROWS.values()))


@pytest.mark.parametrize(
    ("content", "filled"),
    [
        (csv([{}], DAMAGE, "damage_id"), {"costs", "damage_shares"}),
        (csv([{}], POPULATION), {"ageing", "damage_rates"}),
        (csv([{"exit_age": "9", "failed": "0"}], ASSET, "asset_id"), {"ageing", "damage_rates"}),
        ("station,date,thunderstorm,storm\nFeldberg,2003-06-01,1,0\n", set()),
    ],
    ids=["damages", "populations", "assets", "weather"],
)
def test_a_workspace_with_one_kind_of_table_publishes(tmp_path, content, filled):
    refresh(new_workspace(tmp_path, {"file.csv": content}))
    release = kenndaten.load(tmp_path)
    ours = ("ageing", "damage_rates", "damage_shares", "costs")
    assert {name for name in ours if len(release.table(name))} == filled


def test_the_amounts_of_an_operators_keys_add_up_also_when_they_come_apart(tmp_path):
    files = {
        "1.csv": csv([{"operator": "K1"}], POPULATION),
        "d.csv": csv([{}], DAMAGE, "damage_id"),
    }
    workspace = new_workspace(tmp_path, files, operator_aliases={"K1": "A", "K2": "A"})
    take_in(workspace)
    empty_inbox(workspace)
    deliver(workspace, {"2.csv": csv([{"operator": "K2"}], POPULATION)})
    refresh(workspace, 2004)
    ageing = kenndaten.load(tmp_path).table("ageing")
    assert (ageing["mean_rate_per_a"].max(), ageing["operators"].max()) == (1 / 1000, 1)


def test_damages_before_the_window_count_and_rows_of_too_few_operators_are_withheld(tmp_path):
    stock = [{"operator": "A"}, {"operator": "B"}, {"location": "busbar"}]
    files = {"p.csv": csv(stock, POPULATION), "d.csv": csv([{}], DAMAGE, "damage_id")}
    refresh(new_workspace(tmp_path, files, min_operators=2, window_years=1), 2004)
    release = kenndaten.load(tmp_path)
    assert set(release.table("ageing")["location"]) == {"circuit_breaker"}
    assert release.table("ageing")["n"].max() == 1
    assert release.table("costs").empty
