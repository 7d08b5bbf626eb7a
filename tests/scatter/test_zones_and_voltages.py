"""Wind zones, excavation by voltage and low voltage, in the fit."""

import numpy as np
import pandas as pd
import pytest

from tests.scatter.fits import fit, fit_histories, history, row
from tests.scatter.planted import weather_rows

DAYS = dict(zip(range(2019, 2025), [20, 30, 25, 40, 10, 25], strict=True))
STORMS = history([10, 15, 12, 20, 5, 13], component="overhead_line", cause="storm")
LOW = {"level": "lv", "customers": 10}


def stations(**extra_days):
    return pd.concat(
        weather_rows({year: days + extra for year, days in DAYS.items()}, name, "storm")
        for name, extra in extra_days.items()
    )


def test_a_zone_has_the_days_of_its_stations_and_its_place_on_the_common_line():
    zones = {"north": ["Kiel", "Emden"], "south": ["Ulm"]}
    fitted = fit_histories(STORMS, weather=stations(Kiel=2, Emden=6, Ulm=-8), wind_zones=zones)
    north, south = (row(fitted, "wind_zones", wind_zone=zone) for zone in zones)
    # Two storm days bring one fault on the 100 km, and the mean is 12.5 faults on 25 days.
    assert north[["stations", "years", "days_mean", "days_sd"]].tolist() == [2, 6, 29, 10]
    assert (north.rate_per_km_a, south.rate_per_km_a) == pytest.approx((0.145, 0.085))
    assert not fitted.warnings


def test_a_zone_without_days_is_blank_and_its_station_is_named():
    fitted = fit_histories(STORMS, weather=stations(Kiel=0), wind_zones={"north": ["Keil"]})
    found = row(fitted, "wind_zones")
    assert (found.years, np.isnan(found.rate_per_km_a)) == (0, True)
    assert "Keil" in str(fitted.warnings)


def test_each_voltage_has_its_excavation_rate_and_a_factor_from_30_faults_on():
    counts = {10: 56, 20: 44, 30: 25}
    each = (
        history([n], 50 if kv == 30 else 100, network=str(kv), voltage_kv=kv)
        for kv, n in counts.items()
    )
    rows = fit_histories(*each).tables["scatter_excavation"]
    assert rows["rate_per_km_a"].tolist() == pytest.approx([0.56, 0.44, 0.5])
    assert rows["factor"].tolist() == pytest.approx([1.12, 0.88, np.nan], nan_ok=True)


def test_low_voltage_counts_interruptions_and_joins_their_stages():
    stages = [
        {"disturbance_id": "1", "customers": 30, "minutes": 20},
        {"disturbance_id": "1", "minutes": 100},
        {},
        {},
    ]
    others = [{"planned": True}, {"minutes": 3}, {"level": "mv"}, {"cause": "feedback"}]
    fitted = fit(
        [], networks=[{"customers": 1000}], interruptions=[LOW | s for s in stages + others]
    )
    assert row(fitted, "low_voltage")[["n", "rate_per_customer_a"]].tolist() == [3, 0.003]
    sizes = fitted.tables["scatter_low_voltage_sizes"][["customers", "minutes", "n"]]
    assert sizes.to_numpy().tolist() == [[10, 60, 2], [40, 40, 1]]


def test_an_operator_counts_in_low_voltage_from_its_first_such_row():
    places = [{"year": 2022}, {"year": 2023}, {"year": 2024}, {"operator": "Süd"}]
    stages = [place | {"customers": 5} for place in places] + [LOW | {"year": 2023}]
    fitted = fit([], networks=[p | {"customers": 1000} for p in places], interruptions=stages)
    assert row(fitted, "low_voltage")[["rate_per_customer_a", "operators"]].tolist() == [
        1 / 2000,
        1,
    ]


def test_the_bins_keep_the_sums_and_nearly_all_of_the_scatter():
    rng = np.random.default_rng(0)
    drawn = pd.DataFrame(
        {
            "level": "lv",
            "customers": rng.geometric(0.05, 5000),
            "minutes": 4 + rng.lognormal(4.5, 0.8, 5000),
        }
    )
    bins = fit([], networks=[{"customers": 9000}], interruptions=drawn).tables[
        "scatter_low_voltage_sizes"
    ]
    sizes, binned = (rows["customers"] * rows["minutes"] for rows in (drawn, bins))
    assert len(bins) < 300
    assert (bins["n"] @ bins["customers"], bins["n"] @ binned) == pytest.approx(
        (drawn["customers"].sum(), sizes.sum())
    )
    assert bins["n"] @ binned**2 == pytest.approx((sizes**2).sum(), rel=0.02)
