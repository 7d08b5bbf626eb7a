"""What the audit says about equipment lists. Each case is one operator of a shared round."""

import pytest

from tests.audit.rounds import Round, changed, events

pytestmark = pytest.mark.slow


def sections(name, n=200, **values):
    """Return cable sections of about 5 km, built from 1970 to 2019."""
    km = 5 + sum(map(ord, name)) / 10_000  # no two operators have the same list
    rows = [{"asset_id": f"K{i}", "amount": km, "built": 1970 + i % 50} for i in range(n)]
    return [row | {"observed_from": 2024} | values for row in rows]


def send(round_, name, rows=None, *, earlier=None, gone=0, **tables):
    """Send a list for 2024 with 20 damages, of which `gone` are on unknown assets."""
    if earlier:
        round_.send("equipment", name, changed(earlier, observed_from=None), 2023)
    round_.send("equipment", name, sections(name) if rows is None else rows)
    faults = events("damages", 20, name, build_year=None)
    ids = [f"{'X' if number < gone else 'K'}{number}" for number in range(20)]
    round_.send("damages", name, [f | {"asset_id": i} for f, i in zip(faults, ids, strict=True)])
    for table, given in tables.items():
        round_.send(table, name, given)


def with_first(name, n, **values):
    rows = sections(name)
    return rows[n:] + changed(rows[:n], **values)


@pytest.fixture(scope="module")
def findings():
    round_ = Round()
    send(round_, "sound", earlier=sections("sound"))
    send(round_, "renumbered", earlier=changed(sections("renumbered"), asset_id=lambda i: f"a{i}"))
    old = [row | {"asset_id": f"a{n}", "built": 1950} for n, row in enumerate(sections("x", 20))]
    send(round_, "renewal", earlier=sections("renewal") + old)
    send(round_, "district", sections("district", 150), earlier=sections("district"))
    removed = sections("removed", 150) + changed(sections("removed")[150:], removed=2024)
    send(round_, "removed", removed, earlier=sections("removed"))
    send(round_, "metres", sections("metres", amount=4800))
    send(round_, "metres now", sections("metres now", amount=5100), earlier=sections("metres now"))
    send(round_, "two gone", gone=2)
    send(round_, "three gone", gone=3)
    send(round_, "later", sections("later") + sections("b", 1, asset_id="N", built=2025))
    send(round_, "1900", with_first("1900", 2, built=1900))
    send(round_, "no period", with_first("no period", 50, observed_from=None))
    send(round_, "population", populations=[{"amount": 700}])
    send(round_, "old population", populations=[{"amount": 1010, "built_from": 1900}])
    with_network = {"networks": [{}], "without": ["inventory", "interruptions"]}
    for name, rows in {
        "inventory by list": sections("inventory by list", network="MS1"),
        "network": sections("network", network="MS1")[:180]
        + sections("network", network="X")[180:],
    }.items():
        round_.send_year(name, **with_network).send(
            "equipment", name, changed(rows, observed_from=None)
        )
    round_.send_year("inventory", without=["interruptions"])
    round_.send("equipment", "inventory", sections("inventory", 150, observed_from=None))
    round_.send("equipment", "late", sections("late", observed_from=2023), 2023)
    for year in (2023, 2024):
        round_.send("damages", "late", events("damages", 20, "late", year), year)
    round_.send("equipment", "no damages", sections("no damages", 201))
    send(round_, "resent")
    round_.next_run().send("equipment", "resent", sections("resent", 190))
    return round_.findings()


EXPECTED = {
    "sound": [],
    "renumbered": [],
    "renewal": [],
    "removed": [],
    "inventory by list": [],
    "district": [("doubt", "equipment_jumps")],
    "resent": [("doubt", "replacement_drops")],
    "metres": [("error", "equipment_off_scale")],
    "metres now": [("error", "equipment_off_scale")],
    "two gone": [("note", "faults_on_gone_equipment")],
    "three gone": [("doubt", "faults_on_gone_equipment")],
    "later": [("note", "equipment_built_later")],
    "1900": [("doubt", "stock_placeholder")],
    "old population": [("doubt", "stock_placeholder")],
    "no period": [("doubt", "equipment_not_observed")],
    "no damages": [("doubt", "equipment_unlikely")],
    "population": [("doubt", "equipment_differs")],
    "inventory": [("doubt", "equipment_differs")],
    "network": [("doubt", "equipment_without_network")],
    "late": [("doubt", "delivery_missing")],
}


@pytest.mark.parametrize("operator", EXPECTED)
def test_each_data_error_gives_one_finding(findings, operator):
    assert [(f.severity, f.code) for f in findings if f.operator == operator] == EXPECTED[operator]


def test_a_lost_district_is_named_by_its_rows_in_the_earlier_list(findings):
    (found,) = (each for each in findings if each.operator == "district")
    assert [place["source_row"] for place in found.values["source_rows"]] == list(range(152, 202))
    assert "50 asset numbers are missing, such as K150" in found.message()
