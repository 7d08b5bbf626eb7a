"""Expected values by pencil, and the strategies beside a plain loop over assets and years."""

from math import exp

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.errors import KenndatenError
from tests.depth import draw_examples
from tests.renewal.utilities import ASSETS, PAPER, XLPE, close, study

DISCOUNT = 1.04 ** -np.arange(3)


def paper(*ages):
    return 0.01 * np.exp(0.03 * np.array(ages))


def xlpe(*ages):
    return 0.002 * np.exp(0.01 * np.array(ages))


def test_without_renewal_the_faults_follow_the_curve_and_the_first_year_is_not_discounted():
    tables = study([{"amount": 2}]).tables
    close(tables["years"]["faults"], 2 * paper(60, 61, 62))
    close(tables["years"]["total_eur"], 12_000 * paper(60, 61, 62))
    close(tables["summary"]["present_value_eur"], [12_000 * paper(60, 61, 62) @ DISCOUNT])
    assert tables["plan"].empty


def test_the_benefit_is_the_present_cost_avoided_for_each_euro():
    ranking = study([{"built": 1975}, {"amount": 2}, {"subtype": "xlpe", "built": 2000}]).tables[
        "ranking"
    ]
    assert ranking["asset_id"].tolist() == ["A1", "A0"]
    close(ranking["rate_per_a"], paper(60, 50))
    avoided_eur = (6000 * paper(60, 61, 62) - 5000 * xlpe(0, 1, 2)) @ DISCOUNT
    close(ranking["benefit_per_eur"].iat[0], avoided_eur / 1000)


def test_a_budget_renews_whole_assets_in_order_and_carries_over_what_is_left():
    rows = [{"amount": 1.5}, {"built": 1970, "amount": 0.5}, {"built": 1975, "amount": 0.1}]
    tables = study(rows, strategies={"b": {"budget_eur_per_a": 1000}}).tables
    assert tables["plan"][["year", "asset_id", "cost_eur"]].to_numpy().tolist() == [
        [2026, "A0", 1500],
        [2026, "A1", 500],
        [2027, "A2", 100],
    ]
    old = [1.5 * paper(60)[0] + 0.5 * paper(55)[0] + 0.1 * paper(50)[0], 0.1 * paper(51)[0], 0]
    new = [0, 2 * 0.002, 2 * xlpe(1)[0] + 0.1 * 0.002]
    years = tables["years"]
    close(years["renewed_km"], [0, 2, 0.1])
    close(years["faults"], np.add(old, new))
    close(years["total_eur"], 6000 * np.array(old) + 5000 * np.array(new) + [0, 2000, 100])


def test_renewal_by_age_comes_again_only_for_a_successor_with_a_price():
    options = {"years": 5, "strategies": {"old": {"replace_at_age_a": 2}}}
    once = study([{"built": 2024}], **options).tables["plan"]
    assert once["year"].tolist() == [2026]
    again = study([{"built": 2024}], assets={"cable": PAPER}, **options).tables
    assert again["plan"]["year"].tolist() == [2026, 2028]
    close(again["years"]["faults"], paper(1, 0, 1, 0, 1))


def test_outages_give_saidi_and_their_price_changes_the_order():
    kinds = ASSETS | {"cable/paper": ASSETS["cable/paper"] | {"interruption_min": 60}}
    rows = [{"customers": 10}, {"built": 1975, "customers": 400}]
    options = {"assets": kinds, "customers": 1000, "outage_eur_per_customer_min": 0.5}
    tables = study(rows, strategies={"b": {"budget_eur_per_a": 1000}}, **options).tables
    assert tables["ranking"]["asset_id"].tolist() == ["A1", "A0"]
    customer_min = 60 * (10 * paper(60)[0] + 400 * 0.002)  # the successor keeps the minutes
    close(
        tables["years"].loc[0, ["saidi_min_per_a", "outage_eur"]],
        customer_min * np.array([1e-3, 0.5]),
    )


def loop_over_years(rows, order, budget_eur, years):
    """Return each year's faults."""
    built, is_new, queue = [row["built"] for row in rows], [False] * len(rows), list(order)
    funds_eur, faults = 0.0, []
    for year in range(2025, 2025 + years):
        funds_eur += budget_eur
        while queue and 1000 * rows[queue[0]]["amount"] <= funds_eur + 1e-6:
            number = queue.pop(0)
            funds_eur -= 1000 * rows[number]["amount"]
            built[number], is_new[number] = year, True
        faults.append(
            sum(
                row["amount"] * (xlpe if new else paper)(year - first)[0]
                for row, first, new in zip(rows, built, is_new, strict=True)
            )
        )
    return np.array(faults)


@pytest.mark.slow
@draw_examples(20)
@given(
    st.lists(st.tuples(st.integers(1940, 2010), st.integers(1, 30)), min_size=1, max_size=12),
    st.integers(2, 12),
)
def test_the_budget_that_holds_the_faults_is_enough_and_one_euro_less_is_not(sections, years):
    rows = [{"built": built, "amount": tenths / 10} for built, tenths in sections]
    tables = study(rows, years=years, strategies={"level": {"hold": "faults"}}).tables
    order = [int(name[1:]) for name in tables["ranking"]["asset_id"]]
    budget_eur = tables["summary"]["budget_eur_per_a"].iat[0]
    target = loop_over_years(rows, order, 0, 1)[0]
    held = loop_over_years(rows, order, budget_eur, years)
    close(tables["years"]["faults"], held)
    assert held.max() <= target < loop_over_years(rows, order, budget_eur - 1, years).max()


def test_a_steady_budget_can_hold_what_renewing_everything_at_once_cannot():
    rows = [{"built": 2005 + number, "amount": 0.1} for number in range(20)]
    kinds = {"cable": PAPER | {"b_per_a": 0.1}}
    strategies = {"level": {"hold": "faults"}, "all": {"budget_eur_per_a": 1e6}}
    tables = study(rows, years=16, assets=kinds, strategies=strategies).tables
    worst = tables["years"].groupby("strategy")["faults"].max()
    assert worst["level"] <= 0.001 * sum(exp(0.1 * age) for age in range(1, 21)) < worst["all"]


def test_holding_saidi_takes_another_budget_than_holding_the_faults():
    kinds = ASSETS | {"cable": {"interruption_min": 60}}
    rows = [{"customers": 1}, {"built": 1975, "customers": 500}]
    strategies = {measure: {"hold": measure} for measure in ("faults", "saidi")}
    summary = study(rows, assets=kinds, strategies=strategies).tables["summary"]
    # By 2026, one renewal holds the faults. SAIDI needs the second one too.
    assert summary["budget_eur_per_a"].tolist() == [500, 1000]


def test_faults_that_do_not_rise_need_no_budget():
    found = study(
        [{}], assets={"cable": PAPER | {"b_per_a": 0}}, strategies={"x": {"hold": "faults"}}
    )
    assert found.tables["summary"].loc[0, ["budget_eur_per_a", "target_met"]].tolist() == [0, True]
    assert "the successor would do no better" in " ".join(found.notices)


def test_a_target_that_no_budget_reaches_is_said_and_has_no_budget():
    rows = [{"amount": 0.1}, {"subtype": "pe", "amount": 50}]
    kinds = ASSETS | {"cable/pe": XLPE | {"b_per_a": 0.05}}
    found = study(rows, assets=kinds, strategies={"level": {"hold": "faults"}})
    summary = found.tables["summary"].iloc[0]
    assert np.isnan(summary["budget_eur_per_a"])
    assert not summary["target_met"]
    assert "'level': no budget is enough" in " ".join(found.notices)
    assert found.tables["plan"]["asset_id"].tolist() == ["A0"]


@pytest.mark.parametrize(
    ("budget_eur", "years", "notice"),
    [
        (400, [2027], "below the cost of the cheapest renewal, 1,000 €"),
        (300, [], "900 € are never spent, because the next asset of the ranking, A0, costs"),
        (5000, [2025], "by 2025, every asset that is worth renewing has been renewed"),
    ],
)
def test_a_budget_that_is_not_spent_each_year_is_explained(budget_eur, years, notice):
    found = study([{}], strategies={"b": {"budget_eur_per_a": budget_eur}})
    assert found.tables["plan"]["year"].tolist() == years
    assert notice in " ".join(found.notices)


def test_saidi_cannot_be_held_without_customers():
    with pytest.raises(KenndatenError, match="needs the column `customers`"):
        study([{}], strategies={"x": {"hold": "saidi"}})
