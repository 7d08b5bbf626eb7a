import math

import numpy as np
import pytest

from benchmarks.outage_times import LAWS, measure
from kenndaten.statistics.outage_times import build_duration_columns
from tests.statistics.frames import fit, row

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def columns(hours):
    sums = (np.array([float(sum(h**power for h in hours))]) for power in range(3))
    return {name: values[0] for name, values in build_duration_columns(*sums).items()}


def test_the_bounds_follow_the_formula_of_the_manual():
    """Mean 10 and variance 50: v = (80 × 0.5 + 125) / 100, and h = 1.96 × √(1.65 / 80)."""
    spread = math.sqrt(50 * 79 / 80)
    timed = [{"outage_h": 10 - spread}, {"outage_h": 10 + spread}] * 40
    found = row(fit([*timed, {}]))
    assert (found.n, found.duration_n, found.duration_h) == pytest.approx((81, 80, 10))
    bounds = 10 * math.exp(-0.28148), 10 * math.exp(0.28148 * 1.28148)
    assert (found.duration_low_h, found.duration_high_h) == pytest.approx(bounds, rel=1e-5)


@pytest.mark.parametrize("hours", [[], [3], [1, 2, 3, 4], [0] * 20])
def test_too_little_to_go_by_gives_no_bounds(hours):
    found = columns(hours)
    assert found["duration_n"] == len(hours)
    assert np.isnan([found["duration_low_h"], found["duration_high_h"]]).all()


@pytest.mark.parametrize("hours", [[4] * 5, [0, 0, 0, 0, 87600]])
def test_the_widest_bounds_are_still_of_use(hours):
    found = columns(hours)
    assert found["duration_h"] / 10 < found["duration_low_h"] < found["duration_h"]
    assert found["duration_h"] < found["duration_high_h"] < 26 * found["duration_h"]


def test_the_bounds_hold_for_skewed_times_where_students_do_not():
    found = measure(LAWS["lognormal, σ = 1.5"], n=100, samples=2000)
    assert 0.92 < found["ours"] < 0.98
    assert found["Student's"] < 0.88


@pytest.mark.slow
def test_disturbances_that_interrupted_supply_have_a_mean_of_their_own():
    hours = {"1": 4, "2": 8, "3": 100, "4": 200, "5": None}
    events = [{"disturbance_id": name, "outage_h": h} for name, h in hours.items()]
    stages = [{"disturbance_id": name} for name in "1125"]
    stages += [{"disturbance_id": "3", "planned": True}, {"disturbance_id": "4", "operator": "Süd"}]
    fitted = fit(events, interruptions=stages)
    assert (row(fitted).duration_interrupting_n, row(fitted).duration_interrupting_h) == (2, 6)
    assert row(fitted, "VHA").duration_interrupting_n == 0


@pytest.mark.slow
def test_that_mean_is_blank_where_too_few_operators_give_the_link():
    both = [{}, {"operator": "Süd"}]
    events = [where | {"disturbance_id": "1", "outage_h": 4} for where in both]
    found = row(fit(events, both, both, min_operators=2, interruptions=[{"disturbance_id": "1"}]))
    assert np.isnan([found.duration_interrupting_n, found.duration_interrupting_h]).all()
    assert found.duration_h == 4
