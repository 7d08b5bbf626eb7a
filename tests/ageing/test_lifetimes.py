import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

import kenndaten
from kenndaten.statistics.ageing.lifetimes import time_at_risk
from tests.ageing.records import fit, row, rows
from tests.paths import ROOT, reference_data
from tests.workspaces import new_workspace, refresh


def assets(entry_ages, exit_ages, failed):
    lives = zip(entry_ages, exit_ages, failed, strict=True)
    return [{"entry_age": entry, "exit_age": end, "failed": f} for entry, end, f in lives]


@pytest.mark.slow
@given(
    st.lists(st.tuples(st.floats(0, 80), st.floats(0.01, 60)), min_size=1, max_size=20),
    st.sampled_from([-0.5, -0.01, 0.08, 0.5]),
)
def test_the_time_at_risk_integrates_the_hazard_from_entry_to_exit(lives, b):
    entry, years = np.array(lives).T
    ages, exposure = time_at_risk(entry, entry + years)
    exact = (np.exp(b * entry) * np.expm1(b * years) / b).sum()
    assert exposure @ np.exp(b * ages) == pytest.approx(exact, rel=1e-9)


def test_truncated_and_censored_lives_give_the_planted_curve_and_scipys_optimum():
    rng = np.random.default_rng(5)
    entry = rng.uniform(0, 60, 4000)
    life = np.log(np.exp(0.07 * entry) + 0.07 / 0.0005 * rng.exponential(size=4000)) / 0.07
    end, failed = np.minimum(life, entry + 12), life < entry + 12
    found = row(fit(assets=assets(entry, end, failed)), stream="end_of_life")

    def minus_log_likelihood(x):
        cumulative = np.exp(x[0]) / x[1] * (np.exp(x[1] * end) - np.exp(x[1] * entry))
        return cumulative.sum() - (x[0] + x[1] * end[failed]).sum()

    best = minimize(minus_log_likelihood, (-7, 0.05), method="Nelder-Mead", tol=1e-10).x
    assert (found.a_per_a, found.b_per_a) == pytest.approx((np.exp(best[0]), best[1]), rel=1e-5)
    assert found.b_low_per_a < 0.07 < found.b_high_per_a


def test_the_slope_of_lifetimes_is_that_within_operators():
    # Nothing ages: in each five years, A loses 1 of its 10 assets at the middle, and B loses 4.
    lives = [
        {
            "operator": name,
            "entry_age": age,
            "exit_age": age + (2.5 if n < lost else 5),
            "failed": n < lost,
        }
        for name, ages, lost in (("A", range(0, 20, 5), 1), ("B", range(30, 50, 5), 4))
        for age in ages
        for n in range(10)
    ]
    found = row(fit(assets=lives), stream="end_of_life")
    assert (found.status, found.ages) == ("fitted", False)
    assert found.b_per_a == pytest.approx(0, abs=0.01)


def test_an_intervals_rate_is_its_failures_over_the_years_lived_in_it():
    fitted = fit(assets=assets([28, 33], [35, 37.5], [True, False]))
    rates = rows(fitted, "damage_rates", stream="end_of_life").set_index("age_from")
    assert rates["rate_per_a"].to_dict() == pytest.approx({25: 0, 30: 1 / 7, 35: 0})
    found = row(fitted, stream="end_of_life", scenario="unmaintained")
    assert (found.mean_rate_per_a, found.oldest_age) == pytest.approx((1 / 11.5, 37.5))
    assert set(fitted.tables["ageing"]["method"]) == {"likelihood"}


@pytest.mark.parametrize("failed", [True, False])
def test_lives_that_all_end_at_one_age_are_not_fitted(failed):
    found = row(fit(assets=assets([0] * 20, [40] * 20, [failed] * 20)), stream="end_of_life")
    assert found.status.startswith("not fitted")
    assert np.isnan(found.b_per_a)


@pytest.mark.slow
def test_rtes_breakers_through_the_documented_layout_give_the_reference_curve(tmp_path):
    data = reference_data("rte-breakers") / "circuit_breaker.csv"
    docs = (ROOT / "docs" / "real-data.md").read_text(encoding="utf-8")
    layout = re.findall(r"```yaml\n(.*?)```", docs, re.DOTALL)[-1]
    workspace = new_workspace(tmp_path, {data.name: data})
    (workspace.layouts / "rte.yaml").write_text(layout, encoding="utf-8")
    refresh(workspace)
    found = kenndaten.load(tmp_path).table("ageing").iloc[0]
    assert (found["stream"], found["n"], found["ages"]) == ("end_of_life", 204, True)
    assert found["a_per_a"] == pytest.approx(0.00029619, abs=5e-9)
    assert found["b_per_a"] == pytest.approx(0.075796, abs=5e-7)
