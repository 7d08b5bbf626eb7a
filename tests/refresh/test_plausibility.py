"""Warnings about data that are valid but hard to believe."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.deliveries.plausibility import _median_of_others
from tests.workspaces import new_workspace, take_in


def deliveries(slips):
    """Eight operators with 500 km and about 15 faults a year. A slip scales one's 2024."""
    rng = np.random.default_rng(4)
    networks = ["operator,year,network,voltage_kv,neutral"]
    inventory = ["operator,year,network,component,amount"]
    events = ["operator,network,disturbance_id,start,cause,failure_type,component,outage_h"]
    for operator in "ABCDEFGH":
        for year in (2023, 2024):
            factor = slips.get(operator, {}) if year == 2024 else {}
            networks.append(f"{operator},{year},1,20,compensated")
            inventory.append(f"{operator},{year},1,cable,{500 * factor.get('amount', 1)}")
            for n in range(rng.poisson(15 * factor.get("faults", 1))):
                hours = rng.lognormal(2, 1) * factor.get("hours", 1)
                events.append(f"{operator},1,{n},{year}-05-13 10:00,other,EAS,cable,{hours:.2f}")
    return {f"{n}.csv": "\n".join(rows) for n, rows in enumerate([networks, inventory, events])}


def test_ordinary_scatter_gives_no_warning(tmp_path):
    assert take_in(new_workspace(tmp_path, deliveries({}))).warnings == []


@pytest.fixture(scope="module")
def slipped(tmp_path_factory):
    slips = {"A": {"amount": 1000}, "B": {"hours": 60}, "C": {"faults": 40}}
    return take_in(new_workspace(tmp_path_factory.mktemp("slips"), deliveries(slips)))


@pytest.mark.parametrize(
    ("operator", "words"),
    [("A", "Metres for km?"), ("B", "Minutes for hours?"), ("C", "usual rate")],
)
def test_a_slip_is_named_with_its_operator(slipped, operator, words):
    assert any(text.startswith(operator) and words in text for text in slipped.warnings)


def test_warnings_reject_nothing_and_spare_the_others(slipped):
    assert slipped.rejected.empty
    assert {text[0] for text in slipped.warnings} == {"A", "B", "C"}


def test_a_stray_row_and_a_subtype_that_the_inventory_lacks_are_named(tmp_path):
    files = deliveries({"A": {"faults": 0}})
    files["2.csv"] += "\nA,1,1,2024-01-01 00:10,other,EAS,cable,5"
    for name, subtype in (("1.csv", "xlpe"), ("2.csv", "paper")):
        header, *rows = files[name].splitlines()
        rows = [f"{row},{subtype if row.startswith('B') else ''}" for row in rows]
        files[name] = "\n".join([f"{header},subtype", *rows])
    stray, subtype = take_in(new_workspace(tmp_path, files)).warnings
    assert stray.startswith("A, 2024: 1 row of disturbances")
    assert subtype.startswith("B: ")
    assert "on cable paper in 2023–2024" in subtype


@given(st.lists(st.tuples(st.integers(0, 9), st.booleans()), min_size=1, max_size=7))
def test_the_usual_rate_is_the_median_of_the_other_witnesses(pairs):
    values, is_witness = map(np.array, zip(*pairs, strict=True))
    others = [[v for m, (v, w) in enumerate(pairs) if w and m != n] for n in range(len(pairs))]
    expected = [np.median(each) if each else np.nan for each in others]
    np.testing.assert_array_equal(_median_of_others(values.astype(float), is_witness), expected)
