import numpy as np
import pytest
from statsmodels.stats.rates import confint_poisson

from tests.statistics.frames import fit, fit_histories, history, select


def test_yearly_rates_show_all_causes_and_each_frequent_one():
    fitted = fit_histories(
        history([20, 0, None, 10], subtype="xlpe"),
        history([1, 0, None, 28], subtype="xlpe", cause="storm", failure_type="VHA"),
        history([0], 300, operator="Süd", voltage_kv=10),
    )
    table = fitted.tables["yearly_rates"]
    assert table[["cause", "year", "n", "exposure", "operators"]].values.tolist() == [
        ["all", 2021, 21, 100, 1],
        ["all", 2022, 0, 100, 1],
        ["all", 2024, 38, 400, 2],
        ["excavation", 2021, 20, 100, 1],
        ["excavation", 2022, 0, 100, 1],
        ["excavation", 2024, 10, 400, 2],
    ]
    rates = table.iloc[2][["rate_per_a", "rate_low_per_a", "rate_high_per_a"]].tolist()
    assert rates == pytest.approx([38 / 400, *confint_poisson(38, 400, method="exact-c")])


def test_yearly_rates_of_switchgear_refer_to_all_its_pieces():
    gear = [
        history([2], pieces, component="switchgear", subtype=subtype)
        for subtype, pieces in [("circuit_breaker", 30), ("busbar_section", 10)]
    ]
    assert fit_histories(*gear).tables["yearly_rates"]["rate_per_a"].tolist() == [0.1]


def test_a_bin_of_outage_times_holds_its_lower_border():
    hours = [0] * 2 + [1] * 5 + [2.99] * 3 + [3] * 2 + [9000, None]
    table = fit([{"outage_h": h, "subtype": "pe"} for h in hours], [{"subtype": "pe"}])
    bins = table.tables["durations"]
    assert set(bins["subtype"]) == {"all"}
    expected = [[0, 0.03, 2], [1, 3, 8], [3, 10, 2], [3000, np.nan, 1]]
    np.testing.assert_array_equal(bins[["from_h", "to_h", "n"]], expected)


@pytest.mark.slow
def test_outage_times_are_shown_from_13_une_events_on():
    timed = [{"outage_h": 2}] * 12
    assert fit([*timed, {}, {"outage_h": 2, "failure_type": "VHA"}]).tables["durations"].empty
    bins = fit([*timed, {"outage_h": 2, "failure_type": "UHA"}]).tables["durations"]
    assert select(bins, from_h=1)["n"].tolist() == [13]
