from datetime import datetime, timedelta

from tests.audit.rounds import Round, changed, events

TWO_SUBTYPES = [{"amount": 900}, {"subtype": "paper", "amount": 100}]


def test_a_new_version_of_a_list_may_correct_but_not_lose():
    versions = {
        "under half": lambda rows: rows[:29],
        "half": lambda rows: rows[::2],
        "without May": lambda rows: [row for row in rows if row["start"].month != 5],
        "other events": lambda rows: events("disturbances", 60, "other"),
        "a row less": lambda rows: rows[1:],
        "new values": lambda rows: changed(rows, outage_h=lambda hours: hours + 1),
        "new ids": lambda rows: changed(rows, disturbance_id=lambda old: f"new {old}"),
        "new times": lambda rows: changed(rows, start=lambda start: start + timedelta(minutes=1)),
    }
    round_ = Round()
    for case, change in versions.items():
        round_.send_year(case, n=60).next_run()
        round_.send("disturbances", case, change(events("disturbances", 60, case)))
    assert round_.codes() == {
        "under half": ["replacement_under_half"],
        "half": ["replacement_drops"],
        "without May": ["replacement_drops"],
        "other events": ["not_a_new_version"],
    }


def test_a_half_year_or_a_form_does_not_replace_the_rest():
    first, second = (events("interruptions", 10, "a", days=range(d, d + 182)) for d in (0, 183))
    cables = events("damages", 40, "a")
    stations = events("damages", 3, "b", subsystem="station", location="fuse")
    round_ = Round().send_year("Nord", interruptions=first, damages=cables + stations).next_run()
    assert round_.send("interruptions", "Nord", second).send("damages", "Nord", cables).found() == [
        ("replacement_drops", "damages", "Nord", 2024),
        ("not_a_new_version", "interruptions", "Nord", 2024),
    ]


def test_a_new_inventory_may_be_mended_but_not_lose_equipment():
    versions = {
        "one row": (TWO_SUBTYPES, [{"subtype": "paper", "amount": 101}]),
        "no paper": (TWO_SUBTYPES, [{"amount": 900}]),
        "broken down": ([{"subtype": None}], TWO_SUBTYPES),
        "total removed": ([{"subtype": None}, *TWO_SUBTYPES], TWO_SUBTYPES),
        "to km": ([{"amount": 1_000_000}], [{"amount": 1000}]),
        "to metres": ([{"amount": 1000}], [{"amount": 1_000_000}]),
    }
    round_ = Round()
    for case, (old, new) in versions.items():
        round_.send_year(case, inventory=old).next_run()
        round_.send("inventory", case, new, file="korr.csv" if case == "one row" else None)
    assert round_.codes() == {
        "one row": ["row_replaces_year"],
        "no paper": ["replacement_drops"],
        "to metres": ["stock_off_scale"],
    }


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
