from datetime import datetime, timedelta

import pytest

from tests.audit.rounds import Round, changed, events

ROWS = events("disturbances", 60, "Nord")
TWO_SUBTYPES = [{"amount": 900}, {"subtype": "paper", "amount": 100}]


def replace(table, old, new, **file):
    round_ = Round().send_year("Nord", n=60 if old is ROWS else 20, **{table: old})
    return [
        finding.code for finding in round_.next_run().send(table, "Nord", new, **file).findings()
    ]


@pytest.mark.parametrize(
    ("new", "codes"),
    [
        (ROWS[:29], ["replacement_under_half"]),
        (ROWS[::2], ["replacement_drops"]),
        ([row for row in ROWS if row["start"].month != 5], ["replacement_drops"]),
        (events("disturbances", 60, "other"), ["not_a_new_version"]),
        (ROWS[1:], []),
        (changed(ROWS, outage_h=lambda hours: hours + 1), []),
        (changed(ROWS, disturbance_id=lambda old: f"new {old}"), []),
        (changed(ROWS, start=lambda start: start + timedelta(minutes=60)), []),
    ],
    ids=["under half", "half", "a month", "other events", "a row", "values", "ids", "times"],
)
def test_a_new_version_of_a_list_may_correct_but_not_lose(new, codes):
    assert replace("disturbances", ROWS, new) == codes


def test_the_second_half_year_is_no_version_of_the_first():
    halves = [events("interruptions", 10, "Nord", days=range(d, d + 182)) for d in (0, 183)]
    assert replace("interruptions", *halves) == ["not_a_new_version"]


def test_a_form_of_the_damage_protocols_may_not_vanish():
    cables = events("damages", 40, "a")
    stations = events("damages", 3, "b", subsystem="station", location="fuse")
    assert replace("damages", cables + stations, cables) == ["replacement_drops"]


@pytest.mark.parametrize(
    ("old", "new", "file", "codes"),
    [
        (
            TWO_SUBTYPES,
            [{"subtype": "paper", "amount": 101}],
            "Nord/korr.csv",
            ["row_replaces_year"],
        ),
        (TWO_SUBTYPES, [{"amount": 900}], None, ["replacement_drops"]),
        ([{"subtype": None}], TWO_SUBTYPES, None, []),
        ([{"subtype": None}, *TWO_SUBTYPES], TWO_SUBTYPES, None, []),
        ([{"amount": 1_000_000}], [{"amount": 1000}], None, []),
    ],
    ids=["a corrected row", "a subtype", "broken down", "total removed", "unit mended"],
)
def test_a_new_inventory_may_be_mended_but_not_lose_equipment(old, new, file, codes):
    assert replace("inventory", old, new, file=file) == codes


def test_a_stray_row_in_place_of_a_short_year_is_an_error():
    rows = events("disturbances", 3, "Nord")
    rows[2]["start"] = datetime(2023, 12, 31, 23)
    round_ = (
        Round().send_year("Nord", 2023, n=2).next_run().send_year("Nord", n=2, disturbances=rows)
    )
    (finding,) = round_.findings()
    assert (finding.code, finding.severity, finding.year, finding.row) == (
        "row_replaces_year", "error", 2023, 4,
    )  # fmt: skip


def test_a_replaced_file_that_comes_back_is_doubted():
    round_ = Round().send_year("Nord", without=["inventory"])
    for sha256, km in (("first", 1000), ("second", 1010), ("first", 1000)):
        round_.next_run().send("inventory", "Nord", [{"amount": km}], sha256=sha256)
    assert round_.found() == [("old_file_returns", "inventory", "Nord", 2024)]
