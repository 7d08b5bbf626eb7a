import numpy as np
import pytest

from kenndaten.studies.renewal.forecast.curves import INTERRUPTING_STREAMS, ItemKey, look_up_curve
from tests.ageing.records import BREAKER, CABLE, UNDISTURBING, fit, row, rows, simulated
from tests.report.made_up import release_of

SMALL = {"built_from": 1956, "built_to": 2000, "amount": 5000, "records": "all"}
LARGE = SMALL | {"operator": "B", "amount": 45_000, "records": "with_disturbance"}
MODELS = ("EAS", "UHA", "VHA")


@pytest.fixture(scope="module")
def fitted():
    damages = [
        *simulated(1, 0.0006, 0.04, SMALL),
        *simulated(2, 0.0006, 0.04, LARGE),
        *simulated(3, 0.0002, 0.04, SMALL, occasion="switching"),
        *simulated(4, 0.0002, 0.04, LARGE, occasion="switching"),
        *simulated(5, 0.02, 0.04, SMALL, **UNDISTURBING),
    ]
    return fit(damages, [SMALL, LARGE])


def test_both_streams_add_up_though_only_a_tenth_of_the_stock_records_both(fitted):
    found = row(fitted, scenario="unmaintained")
    assert found.a_per_a == pytest.approx(0.0208, rel=0.15)
    assert found.b_low_per_a < 0.04 < found.b_high_per_a
    means = (row(fitted, stream=f"{s}_disturbance").mean_rate_per_a for s in ("with", "without"))
    assert found.mean_rate_per_a == pytest.approx(sum(means))
    assert rows(fitted, "ageing", scenario="unmaintained", stream="without_disturbance").empty


def test_the_failure_models_divide_the_new_disturbances_by_their_maintained_counts(fitted):
    whole = row(fitted, scenario="unmaintained")
    squares = row(fitted, scenario="unmaintained", method="least_squares")
    for model in MODELS:
        share = row(fitted, stream=model).n / row(fitted).n
        part = row(fitted, scenario="unmaintained", stream=model)
        assert part.a_undisturbing_per_a == pytest.approx(share * whole.a_undisturbing_per_a)
        assert part.mean_rate_per_a == pytest.approx(share * whole.mean_rate_per_a)
        part = row(fitted, scenario="unmaintained", stream=model, method="least_squares")
        assert part.b_per_a == squares.b_per_a
        assert part.a_per_a == pytest.approx(share * squares.a_per_a)


def test_each_stream_keeps_its_own_slope_and_one_curve_comes_near_their_sum(tmp_path):
    damages = [
        *simulated(1, 0.002, 0.05, SMALL),
        *simulated(2, 0.002, 0.05, LARGE),
        *simulated(3, 0.03, 0.01, SMALL, **UNDISTURBING),
    ]
    fitted = fit(damages, [SMALL, LARGE])
    found, ages = row(fitted, scenario="unmaintained"), np.arange(5.0, 49)
    slopes = (found.b_disturbing_per_a, found.b_undisturbing_per_a)
    assert slopes == pytest.approx((0.05, 0.01), abs=0.005)
    both = found.a_disturbing_per_a * np.exp(found.b_disturbing_per_a * ages)
    both += found.a_undisturbing_per_a * np.exp(found.b_undisturbing_per_a * ages)
    one = found.a_per_a * np.exp(found.b_per_a * ages)
    assert (one.sum(), one @ ages) == pytest.approx((both.sum(), both @ ages))

    release = release_of(tmp_path, ageing=fitted.tables["ageing"])
    curve = look_up_curve(release, ItemKey(**BREAKER), INTERRUPTING_STREAMS, "unmaintained")
    assert curve.evaluate(2000 - ages, 2000).rate_per_a == pytest.approx(both)


def test_a_stream_with_too_few_damages_for_a_slope_shares_the_others():
    damages = [*simulated(1, 0.002, 0.05, SMALL), *[UNDISTURBING] * 3]
    fitted = fit(damages, [SMALL])
    found = row(fitted, scenario="unmaintained")
    assert found.b_per_a == found.b_disturbing_per_a == found.b_undisturbing_per_a
    assert found.a_per_a == pytest.approx(found.a_disturbing_per_a + found.a_undisturbing_per_a)
    assert row(fitted).b_low_per_a < found.b_per_a < row(fitted).b_high_per_a


@pytest.mark.slow
def test_damages_below_age_five_do_not_bend_the_curve():
    damages = simulated(1, 0.002, 0.04, SMALL) + simulated(2, 0.004, 0.04, SMALL, **UNDISTURBING)
    young = [{"build_year": 2000}] * 50
    fits = [fit(damages + extra, [SMALL]) for extra in ([], young)]
    for method in ("likelihood", "least_squares"):
        before, after = (row(each, scenario="unmaintained", method=method) for each in fits)
        assert (after.a_per_a, after.b_per_a) == (before.a_per_a, before.b_per_a)


def test_an_item_without_undisturbing_damages_repeats_its_maintained_rows():
    ageing = fit(simulated(1, 0.002, 0.04, SMALL), [SMALL]).tables["ageing"].set_index("scenario")
    one, other = (ageing.loc[s].reset_index(drop=True) for s in ("maintained", "unmaintained"))
    assert one.equals(other)


def test_third_parties_count_once_in_the_sum_of_a_cables_streams():
    damages = [CABLE, *[CABLE | {"cause": "third_party"}] * 2, *[CABLE | UNDISTURBING] * 4]
    fitted = fit(damages, [CABLE | {"records": "all"}])
    streams = [row(fitted, scenario="unmaintained", stream=s) for s in (*MODELS, "third_party")]
    assert sum(stream.mean_rate_per_a for stream in streams) == pytest.approx(7 / 500)


def test_without_any_disturbance_the_failure_models_are_not_guessed():
    fitted = fit(simulated(1, 0.004, 0.04, SMALL, **UNDISTURBING), [SMALL])
    assert row(fitted, scenario="unmaintained").status == "fitted"
    part = row(fitted, scenario="unmaintained", stream="EAS")
    assert part.status == "not fitted: no disturbances to divide by"
    assert np.isnan(part.mean_rate_per_a)
