import pytest

from kenndaten.releases.changes import COLUMNS, tabulate_changes
from kenndaten.releases.reader import load
from tests.report.made_up import INDEX, XLPE, release_of

KEY = "voltage_kv=20, neutral=compensated, failure_model=UNE, part=all, component=cable, subtype="


def changes_between(folder, old, new):
    old, new = release_of(folder, **old), release_of(folder, version="2011.2", **new)
    return tabulate_changes(old, new).to_dict("records")


def test_a_release_does_not_differ_from_itself():
    changes = tabulate_changes(load("fnn-2004-2011"), load("fnn-2004-2011"))
    assert changes.empty
    assert list(changes.columns) == COLUMNS


@pytest.mark.parametrize(("rate", "left"), [(0.006, False), (0.00659, False), (0.0066, True)])
def test_a_moved_rate_is_named_by_its_key_and_held_against_its_old_interval(tmp_path, rate, left):
    new = {"parameters": [XLPE | {"rate_per_a": rate}]}
    assert changes_between(tmp_path, {"parameters": [XLPE]}, new) == [
        {
            "table": "parameters",
            "key": KEY + "xlpe",
            "column": "rate_per_a",
            "old": 0.005,
            "new": rate,
            "n_changed": False,
            "left_interval": left,
        }
    ]


def test_rows_whose_count_changed_come_first(tmp_path):
    old = {"parameters": [XLPE], "indices": [INDEX]}
    new = {"parameters": [XLPE | {"duration_h": 13.0}], "indices": [INDEX | {"n": 41}]}
    changes = changes_between(tmp_path, old, new)
    assert [(c["column"], c["n_changed"]) for c in changes] == [("n", True), ("duration_h", False)]


def test_a_row_that_came_or_went_has_no_value_on_the_other_side(tmp_path):
    new = {"parameters": [XLPE | {"subtype": "paper"}]}
    changes = changes_between(tmp_path, {"parameters": [XLPE]}, new)
    counts = {c["key"]: (c["old"], c["new"]) for c in changes if c["column"] == "n"}
    assert counts == {KEY + "paper": (None, 50), KEY + "xlpe": (50, None)}


def test_a_blank_differs_from_zero(tmp_path):
    old, new = ({"parameters": [XLPE | {"duration_h": hours}]} for hours in (None, 0.0))
    assert [(c["old"], c["new"]) for c in changes_between(tmp_path, old, new)] == [(None, 0)]


def test_a_difference_in_the_tenth_digit_is_no_change(tmp_path):
    new = {"parameters": [XLPE | {"rate_per_a": 0.005000000001}]}
    assert changes_between(tmp_path, {"parameters": [XLPE]}, new) == []


def test_a_blank_in_the_key_matches_a_blank(tmp_path):
    undated = {"table": "inventory", "year": None, "measure": "rejected"}
    old, new = ({"quality": [undated | {"count": count}]} for count in (1, 2))
    changes = changes_between(tmp_path, old, new)
    assert [(c["key"], c["old"], c["new"]) for c in changes] == [
        ("table=inventory, measure=rejected", 1, 2)
    ]


def test_a_table_that_only_one_release_has_is_compared_too(tmp_path):
    changes = tabulate_changes(load("fnn-2004-2011"), release_of(tmp_path, indices=[INDEX]))
    came = changes[changes["table"] == "indices"]
    assert dict(zip(came["column"], came["new"], strict=True)) == {
        "n": 40,
        "frequency": 0.3,
        "unavailability_min": 18,
        "duration_min": 60,
    }


def test_a_table_without_a_key_is_compared_by_how_often_each_row_occurs(tmp_path):
    small, large = ({"pool": "cable_1", "mva": mva, "minutes": 60.0} for mva in (1.5, 9.0))
    old, new = {"scatter_sizes": [small, large]}, {"scatter_sizes": [small, small, large]}
    [change] = changes_between(tmp_path, old, new)
    assert change["key"] == "pool=cable_1, mva=1.5, minutes=60"
    assert (change["column"], change["old"], change["new"]) == ("rows", 1, 2)
