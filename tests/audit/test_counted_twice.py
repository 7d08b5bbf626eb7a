from datetime import date, timedelta

import pytest

from tests.audit.rounds import Round, changed, events

pytestmark = pytest.mark.slow
LISTS = ["disturbances", "interruptions", "damages"]


def moved(rows, move):
    return changed(rows, **{"date" if "date" in rows[0] else "start": move})


def renumbered(rows):
    names = {"disturbance_id", "damage_id"} & set(rows[0])
    return changed(rows, **dict.fromkeys(names, lambda old: f"new {old}"))


def with_damages(round_, *operators):
    for operator in operators:
        round_.send_year(operator, damages=events("damages", 20, operator))
    return round_


def corrected(rows):
    names = {"outage_h", "customers", "measure_cost_eur"} & set(rows[0])
    return changed(rows, **dict.fromkeys(names, lambda old: old + 1))


COPIES = {
    "corrected": corrected,
    "in part": lambda rows: rows[:12],
    "shifted by a day": lambda rows: moved(rows[:-1], lambda old: old + timedelta(1)),
}


@pytest.mark.parametrize("copy", COPIES)
def test_a_renumbered_list_beside_the_old_one_is_an_error_of_the_later_file(copy):
    round_ = with_damages(Round(), "Nord", "Süd")
    for table in LISTS:
        rows = renumbered(COPIES[copy](events(table, 20, "Nord")))
        round_.send(table, "Nord", rows, file=f"Nord/z-{table}.csv")
    assert [(f.code, f.severity, f.file) for f in round_.findings()] == [
        ("list_twice", "error", f"Nord/z-{table}.csv") for table in sorted(LISTS)
    ]


def test_a_shift_by_summer_time_is_found_and_doubles_the_figure():
    def to_utc(start):
        return start - timedelta(hours=2 if 3 < start.month < 11 else 1)

    rows = moved(events("interruptions", 20, "Nord"), to_utc)
    (finding,) = Round().send_year("Nord").send("interruptions", "Nord", rows).findings()
    assert (finding.code, finding.values["effect"]) == ("list_twice", pytest.approx(1, abs=0.2))


def test_halves_of_a_year_with_equal_gaps_are_no_copy():
    first = events("disturbances", 10, "Nord", days=range(180))
    second = renumbered(moved(first, lambda start: start + timedelta(182)))
    round_ = Round().send_year("Nord", disturbances=first, inventory=[{}])
    assert round_.send("disturbances", "Nord", second, file="Nord/H2.csv").found() == []


def test_a_years_last_night_in_two_files_is_only_a_doubt():
    this_year = events("interruptions", 20, "Nord")
    last_year = [*events("interruptions", 20, "Nord", 2023), this_year[0]]
    round_ = Round().send_year("Nord", 2023, interruptions=last_year).send_year("Nord")
    assert round_.found() == [("lists_overlap", "interruptions", "Nord", 2024)]


def test_rows_that_were_pasted_twice_are_a_doubt():
    rows = events("interruptions", 20, "Nord")
    round_ = Round().send_year("Nord", interruptions=rows + rows[:10])
    assert round_.found() == [("rows_repeated", "interruptions", "Nord", 2024)]


def test_a_renamed_folder_is_one_error_for_all_its_tables_and_years():
    round_ = Round()
    for operator in ("Nord", "Elbe"):
        round_.send_year(operator, 2023, seed="Nord").send_year(operator, seed="Nord").next_run()
    (finding,) = round_.findings()
    assert (finding.code, finding.operator) == ("list_under_two_names", "Elbe")
    assert (len(finding.values["tables"]), finding.values["years"]) == (4, [2023, 2024])


def test_one_foreign_list_leaves_the_operators_other_tables_alone():
    round_ = Round().send_year("Nord").next_run()
    (finding,) = round_.send_year(
        "Süd", interruptions=events("interruptions", 20, "Nord")
    ).findings()
    assert finding.values["tables"] == ["interruptions"]


def test_a_short_list_is_a_copy_only_with_the_same_bytes():
    def found(sha256):
        round_ = Round()
        for operator, hashed in (("Nord", "a"), ("Süd", sha256)):
            round_.send_year(operator, n=2, without=["disturbances"])
            round_.send("disturbances", operator, events("disturbances", 2, "x"), sha256=hashed)
        return round_.found()

    assert found("b") == []
    assert found("a") == [("list_under_two_names", "disturbances", "Süd", 2024)]


@pytest.mark.parametrize(
    "move", [lambda start: start.replace(year=2024), lambda start: start + timedelta(365)]
)
def test_last_years_list_with_this_years_dates_is_an_error(move):
    rows = moved(events("disturbances", 20, "Nord", 2023), move)
    round_ = Round().send_year("Nord", 2023).next_run().send_year("Nord", disturbances=rows)
    assert round_.found() == [("list_in_two_years", "disturbances", "Nord", 2024)]


def send_under_one_name(round_, operator, year, rows):
    round_.send("networks", operator, [{}], year, file="A/netze.csv")
    round_.send("inventory", operator, [{}], year, file="A/bestand.csv")
    return round_.send("disturbances", operator, rows, file="A/stoerungen.csv").next_run()


@pytest.mark.parametrize(("operator", "year"), [("Nord", 2023), ("Süd", 2024)])
def test_a_file_that_is_mended_under_its_name_retires_its_first_version(operator, year):
    rows = events("disturbances", 20, "Nord")
    wrong = moved(rows, lambda start: start - timedelta(365 * (2024 - year)))
    round_ = send_under_one_name(Round(), operator, year, wrong)
    (finding,) = send_under_one_name(round_, "Nord", 2024, rows).findings()
    assert (finding.code, finding.operator, finding.year) == ("file_mended", operator, year)
    assert finding.values["tables"] == ["disturbances", "inventory", "networks"]


def test_next_years_files_under_last_years_names_are_no_slip():
    round_ = Round()
    for year in (2023, 2024):
        send_under_one_name(round_, "Nord", year, events("disturbances", 20, "Nord", year))
    assert round_.found() == []


def test_a_stray_row_outlives_the_mending_of_its_file():
    rows = events("interruptions", 20, "Nord")
    stray = events("interruptions", 1, "Nord", 2025)
    round_ = Round().send_year("Nord", interruptions=rows + stray).next_run()
    round_.send("interruptions", "Nord", rows)
    assert round_.found() == [("earlier_version_remains", "interruptions", "Nord", 2025)]


def test_a_row_without_subtype_is_doubted_if_it_sums_the_others():
    round_ = Round()
    for km in (1000, 990, 300):
        parts = [{"amount": 800}, {"subtype": "paper", "amount": 200}]
        round_.send_year(f"{km} km", inventory=[{"subtype": None, "amount": km}, *parts])
    assert round_.codes() == {"1000 km": ["total_beside_parts"], "990 km": ["total_beside_parts"]}


def test_totals_are_found_in_networks_populations_and_interruptions():
    customers = {"MS1": 7000, "MS2": 3000, "HS": 10_000}
    stages = events("interruptions", 20, "Nord")
    total = stages[0] | {"customers": sum(row["customers"] for row in stages)}
    round_ = Round().send_year(
        "Nord",
        networks=[{"network": name, "customers": n} for name, n in customers.items()],
        interruptions=[*stages, total],
        populations=[
            {"built_from": y, "amount": km} for y, km in ((None, 90), (1990, 50), (2000, 40))
        ],
    )
    assert {(code, table) for code, table, _, _ in round_.found()} == {
        ("total_beside_parts", table) for table in ("networks", "populations", "interruptions")
    }


@pytest.mark.parametrize(("months", "codes"), [(12, ["network_twice", "customers_twice"]), (6, [])])
def test_a_network_in_two_rows_counts_twice_unless_they_share_the_year(months, codes):
    stock = {"xlpe": 200, "paper": 100, "pe": 50}
    round_ = Round().send_year(
        "Nord",
        networks=[{"network": name, "months_observed": months} for name in ("MS1", "MS2")],
        inventory=[
            {"network": name, "subtype": subtype, "amount": km}
            for name in ("MS1", "MS2")
            for subtype, km in stock.items()
        ],
        disturbances=events("disturbances", 6, "a") + events("disturbances", 6, "b", network="MS2"),
        interruptions=events("interruptions", 20, "Nord", network=None),
    )
    assert [finding.code for finding in round_.findings()] == codes


def test_assets_and_weather_under_a_second_name_are_doubted():
    assets = [{"asset_id": str(n), "exit_age": 20 + n} for n in range(10)]
    days = [
        {"date": date(2024, 1, 1) + timedelta(n), "thunderstorm": n % 17 == 0} for n in range(366)
    ]
    round_ = Round()
    for name in ("Nord", "Süd"):
        round_.send("assets", name, assets).send("weather", name, days)
    assert round_.found() == [
        ("stock_under_two_names", "assets", "Süd", None),
        ("stock_under_two_names", "weather", "Süd", 2024),
    ]
