"""Which cohorts are withheld at `min_operators: 3`."""

import pandas as pd
import pytest

from kenndaten.disclosure.cohorts import disclose_cohorts
from kenndaten.disclosure.damages import query_damages
from tests.ageing.records import CABLE, fit, stored

DAMAGES = [
    CABLE | {"operator": operator, "subtype": "paper", "year": year}
    for operator in "ABC"
    for year in range(1995, 2005)
]


def stock(operators, built_from, subtype="paper", observed_from=1995):
    cohort = {"built_from": built_from, "built_to": built_from + 4, "subtype": subtype}
    return [CABLE | cohort | {"operator": o, "observed_from": observed_from} for o in operators]


def shown(populations, published_subtypes=("all", "paper")):
    """Each table's published pairs of subtype and first build year, and the rates."""
    tables = fit(DAMAGES, populations).tables
    ageing = tables["ageing"][tables["ageing"]["subtype"].isin(published_subtypes)]
    holdings, _ = query_damages(stored(DAMAGES, populations), 2004)
    tables = {name: tables[name] for name in ("cohort_rates", "cohort_backtest")}
    found = disclose_cohorts(tables | {"ageing": ageing}, holdings.stock, holdings.cohorts, 3)
    rates, backtest = found["cohort_rates"], found["cohort_backtest"]
    assert pd.isna(rates["n"]).all()
    return [set(zip(t["subtype"], t["built_from"], strict=True)) for t in (rates, backtest)]


@pytest.mark.slow
def test_a_cohort_of_two_operators_is_withheld_and_so_is_an_item_without_a_curve():
    rates, backtest = shown(stock("ABC", 1976) + stock("AB", 1951), published_subtypes=["all"])
    assert rates == {("all", 1976), ("all", 2005)}
    # All damages less those of the earlier years and of this cohort would leave the thin one's.
    assert backtest == set()


@pytest.mark.slow
def test_two_cohorts_protect_the_backtest_of_a_third_together():
    populations = stock("ABC", 1976) + stock("AB", 1951) + stock("C", 1961)
    assert shown(populations, published_subtypes=["all"])[1] == {("all", 1976)}


@pytest.mark.slow
def test_new_assets_are_withheld_with_the_newest_cohort():
    rates, _ = shown(stock("ABC", 1976) + stock("A", 1991))
    assert rates == {("all", 1976), ("paper", 1976)}


@pytest.mark.slow
def test_a_subtype_is_withheld_where_its_rest_of_the_cohort_is_one_operators():
    populations = stock("ABC", 1976) + stock("A", 1976, "pe") + stock("ABC", 1981)
    rates, backtest = shown(populations + stock("ABC", 1981, "pe"))
    assert ("paper", 1976) not in rates | backtest
    assert {("all", 1976), ("paper", 1981)} <= rates


@pytest.mark.slow
@pytest.mark.parametrize(("observed_from", "has_backtest"), [(1999, True), (2000, False)])
def test_the_backtest_needs_three_operators_in_the_earlier_years(observed_from, has_backtest):
    populations = stock("AB", 1976) + stock("C", 1976, observed_from=observed_from)
    populations[-1]["amount"] = 300
    rates, backtest = shown(populations)
    assert ("all", 1976) in rates
    assert bool(backtest) == has_backtest
