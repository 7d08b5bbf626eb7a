"""What two releases give away together."""

import itertools

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.disclosure.differences import find_differences
from kenndaten.disclosure.holdings import Holdings, Topic
from kenndaten.tasks.fitting import fit_draft
from kenndaten.workspace.settings import Settings
from tests.disclosure import worlds
from tests.disclosure.deliveries import OPERATORS, changed, deliveries

CABLE = {"year": 2023, "voltage_kv": 20, "neutral": "compensated", "component": "cable"}
WINDOW = range(2017, 2025)


def found(old, new, companies=None):
    """Return each topic with the operators that it gives away."""
    differences = find_differences(old, new, companies or {}, 3)
    return {(each.topic, *sorted(each.amounts)) for each in differences}


def cables(cells, shown=()):
    """`cells` gives km and faults by operator and subtype. The release shows `all` and `shown`."""
    rows = [
        CABLE | {"company": company, "subtype": subtype, "holding": km, "events": n}
        for (company, subtype), (km, n) in cells.items()
    ]
    sums = [CABLE, *(CABLE | {"subtype": name} for name in shown)]
    return Holdings(WINDOW, {"equipment": Topic(pd.DataFrame(rows), sums)})


def of_each(operators, subtype="paper", km=100, n=5):
    return {(operator, subtype): (km, n) for operator in operators}


@pytest.mark.slow
def test_a_year_in_which_all_deliver_gives_nobody_away_in_either_order(tmp_path):
    # In 2024 only West has a damage on the cables, but the others report theirs on joints.
    tables = changed(
        deliveries(),
        "damages",
        {"location": "joint", "subtype": None},
        operator=OPERATORS[:3],
        year=2024,
    )
    path = worlds.stored(tmp_path / "warehouse.duckdb", tables)
    drafts = [fit_draft(path, Settings(min_operators=3, window_years=2), y) for y in (2023, 2024)]
    for old, new in itertools.product([Holdings.unpack(d.holdings) for d in drafts], repeat=2):
        assert old.topics.keys() >= {"equipment", "supply", "links", "stock", "damages"}
        assert found(old, new) == set()


@pytest.mark.slow
@given(st.sets(st.sampled_from("DEFG")), st.sets(st.sampled_from("DEFG")))
def test_one_or_two_operators_that_come_or_go_are_given_away(first, second):
    old, new = (cables(of_each({*"ABC", *further})) for further in (first, second))
    moved = sorted(first ^ second)
    assert found(old, new) == ({("equipment", *moved)} if len(moved) in (1, 2) else set())


def test_three_revisions_protect_each_other_only_in_the_same_figure():
    old = cables(of_each("ABCD"))
    assert found(old, cables(of_each("ABCD") | of_each("ABC", n=6))) == set()
    new = cables(of_each("ABCD") | of_each("BC", n=6) | of_each("A", km=130, n=6))
    (difference,) = find_differences(old, new, {}, 3)
    assert (difference.years, difference.amounts) == ([2023], {"A": 30})


def test_small_or_cancelling_changes_of_others_do_not_hide_a_late_delivery():
    old = cables(of_each("ABC"))
    assert found(old, cables(of_each("AD") | of_each("BC", km=101, n=6)))
    assert found(old, cables(of_each("AD") | of_each("BC", "xlpe"))) == {("equipment", "D")}


def test_a_new_name_is_no_change():
    old, new = cables(of_each("ABC")), cables(of_each("ABD"))
    assert found(old, new) == {("equipment", "C", "D")}
    assert found(old, new, {"C": "D"}) == set()


def test_two_choices_of_the_hidden_subtype_give_the_thin_one_away():
    cells = of_each("ABC") | of_each("ABC", "xlpe") | of_each("A", "oil")
    assert found(cables(cells, ["paper"]), cables(cells, ["xlpe"])) == {("equipment", "A")}


def test_what_the_earlier_release_showed_by_itself_is_no_difference():
    cells = of_each("ABC") | of_each("A", "oil")
    assert found(cables(cells, ["paper", "oil"]), cables(cells)) == set()


def test_listed_sizes_of_one_operator_are_not_hidden_by_the_year_that_leaves_the_window():
    def links(window, operators_by_year):
        group = {name: CABLE[name] for name in ("component", "voltage_kv", "neutral")}
        rows = [
            group | {"year": year, "company": company, "events": 4}
            for year in window
            for company in operators_by_year.get(year, "ABC")
        ]
        sums = [group | {"year": [window[0], window[-1]]}]
        return Holdings(window, {"links": Topic(pd.DataFrame(rows), sums)})

    for odd_year in (2016, 2024):
        old, new = (links(window, {odd_year: "A"}) for window in (range(2016, 2024), WINDOW))
        assert found(old, new) == {("links", "A")}


def test_damaged_holdings_are_refused():
    with pytest.raises(ValueError, match="damaged"):
        Holdings.unpack(cables(of_each("ABC")).pack()[:-40])
