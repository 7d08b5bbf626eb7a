"""What the study learns from the utility's own faults."""

from math import nan

import numpy as np
import pytest
from statsmodels.discrete.discrete_model import NegativeBinomial

from kenndaten.studies.renewal.credibility import estimate_year_variance, fit_asset_factors
from tests.renewal.utilities import PAPER, close, study

FLAT = {"assets": {"cable": PAPER | {"a_per_a": 0.1, "b_per_a": 0}}}
SHAPE = 1 / 0.49


def on(name, count=1, **fault):
    return [{"asset_id": name} | fault] * count


def test_a_kinds_rate_moves_towards_the_record_by_credibility():
    rows = [{"amount": 4}, {"built": 2020, "amount": 2}, {"removed": 2016, "amount": 10}]
    found = study(rows, on(None, 12), **FLAT)
    expected = 0.1 * (4 * 10 + 2 * 4.5 + 10 * 1.5)  # half of the years of building and removal
    factor = (SHAPE + 12) / (SHAPE + expected)
    close(found.tables["kinds"][["expected_faults", "factor"]], [[expected, factor]])
    close(found.tables["ranking"]["rate_per_a"], [0.1 * factor] * 2)


def test_a_section_with_faults_goes_first_and_its_successor_starts_afresh():
    rows = [{}] * 5
    found = study(rows, on("A3", 4) + on("A1"), strategies={"b": {"budget_eur_per_a": 400}}, **FLAT)
    ranking, k = found.tables["ranking"], found.history.shape
    assert ranking["asset_id"].tolist()[:2] == ["A3", "A1"]
    close(ranking["rate_per_a"].iloc[:3], 0.1 * (k + np.array([4, 1, 0])) / (k + 1))
    faults = found.tables["years"]["faults"]
    close(faults.iloc[1:], [0.5, 0.5 - ranking["rate_per_a"].iat[0] + 0.1])


def test_faults_that_have_no_kilometres_in_the_record_count_nowhere():
    others = on("A9", 3, is_gone=True) + on("A0", 2, year=2014) + on("A0", 4, year=2025)
    others += on(None, subsystem="station", location="fuse")
    found = study([{}], on("A0") + others, **FLAT)
    assert found.tables["kinds"]["own_faults"].tolist() == [1]
    notices = " ".join(found.notices)
    for text in ("in no rate: 3 of 7", "Over a tenth", "not used: 3.", "starts then: 4"):
        assert text in notices


def test_a_joint_without_a_section_is_shared_among_the_cables():
    rows = [{"amount": 3}, {"subtype": "pe"}]
    found = study(rows, on(None, 4, location="joint", subtype="heat_shrink"), **FLAT)
    close(found.tables["kinds"]["own_faults"], [3, 1])


def test_a_section_keeps_its_faults_from_list_to_list_unless_it_was_laid_again():
    old = {"list_year": 2019, "covered_to": 2019, "is_current": False}
    rows = [old | {"asset_id": name} for name in "ABC"]
    rows += [{"asset_id": "A", "covered_from": 2020}]
    rows += [{"asset_id": "B", "covered_from": 2020, "built": 2020}]
    faults = [fault for name in "ABC" for fault in on(name, 2, year=2018, list_year=2019)]
    tables = study(rows, faults + on("A"), **FLAT).tables
    assert tables["ranking"].set_index("asset_id")["own_faults"].to_dict() == {"A": 3, "B": 0}
    close(tables["kinds"][["own_faults", "expected_faults"]], [[7, 0.1 * (15 + 5 + 4.5)]])


@pytest.mark.parametrize(
    ("row", "faults", "notice"),
    [
        ({"observed_from": nan}, 1, "recorded from 2020 on"),
        ({"amount": 40}, 200, "No fault is recorded in 2015–2019, 2021–2024"),
        ({"amount": 900}, 3, "has 3 faults, where the curve gives 900"),
    ],
)
def test_a_record_that_looks_incomplete_is_pointed_out(row, faults, notice):
    assert notice in " ".join(study([row], on("A0", faults), **FLAT).notices)


def test_own_costs_give_the_mean_unless_it_is_stated():
    faults = on("A0", 5, cost_eur=1000.0) + on("A0", 5, cost_eur=3000.0)
    kinds = study([{}], faults, assets={"cable": {"a_per_a": 1}}).tables["kinds"]
    assert kinds.loc[0, ["fault_eur", "fault_eur_from"]].tolist() == [2000, "record"]
    assert study([{}], faults, **FLAT).tables["kinds"].loc[0, "fault_eur"] == 6000


def test_the_fitted_shape_is_that_of_statsmodels():
    random = np.random.default_rng(1)
    expected = random.uniform(0.1, 2, 5000)
    faults = random.poisson(expected * random.gamma(0.6, 1 / 0.6, 5000))
    theirs = NegativeBinomial(faults, np.ones(5000), exposure=expected).fit(disp=False)
    ours = fit_asset_factors(faults, expected, np.zeros(5000, int))
    assert ours.shape == pytest.approx(1 / theirs.params[1], rel=0.01)


def test_a_bad_vintage_raises_its_sections_that_have_had_no_fault_yet():
    random = np.random.default_rng(2)
    cohort = np.arange(4000) % 8
    faults = random.poisson(0.2 * np.where(cohort == 3, 5, 1) * random.gamma(1, 1, 4000))
    factor = fit_asset_factors(faults, np.full(4000, faults.mean()), cohort).factor
    # Without a fault, the true means are 1 / (1 + 1) and 0.2 / (1 + 0.2).
    ratio = (
        factor[(cohort == 3) & (faults == 0)].mean() / factor[(cohort != 3) & (faults == 0)].mean()
    )
    assert ratio == pytest.approx(3, rel=0.2)


def test_years_that_scatter_more_than_chance_give_their_variance():
    # Pearson's statistic is 16, and chance explains 3 of it.
    close(estimate_year_variance(np.array([80, 120, 80, 120]), np.full(4, 50.0)), 13 / 300)
    assert estimate_year_variance(np.array([99, 101]), np.full(2, 50.0)) == 0


def test_damages_that_match_no_asset_leave_the_curve_as_it_is():
    found = study([{"amount": 50}], on("B7", 40, is_gone=True), **FLAT)
    close(found.tables["years"]["faults"], [5] * 3)
    assert "in no rate: 40 of 40" in " ".join(found.notices)
