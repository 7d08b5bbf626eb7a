"""Damages and stock without build years."""

import re

import numpy as np
import pandas as pd
import pytest

from kenndaten.schemas import FOLDER, load_yaml
from kenndaten.studies.network.forecast.undated import undated_share
from tests.ageing.records import CABLE, UNDISTURBING, fit, notes, row, rows, simulated

FLEET = {"built_from": 1961, "built_to": 2000, "amount": 4000, "records": "all"}
UNDATED_STOCK = {"built_from": np.nan, "built_to": np.nan}
UNDATED = {"build_year": np.nan}
DAMAGES = simulated(1, 0.003, 0.04, FLEET)
XLPE = CABLE | {"subtype": "xlpe"}
OLD, NEW = XLPE | {"built_from": 1976}, XLPE | {"built_from": 1990, "built_to": 1994}


@pytest.fixture(scope="module")
def all_dated():
    return fit(DAMAGES, [FLEET])


def test_undated_damages_raise_the_level_and_leave_the_slope(all_dated):
    fitted = fit(DAMAGES + [UNDATED] * len(DAMAGES), [FLEET])
    before, after = row(all_dated), row(fitted)
    assert (after.n, after.n_undated, after.b_per_a) == (before.n, before.n, before.b_per_a)
    assert after.a_per_a == pytest.approx(2 * before.a_per_a)
    assert after.mean_rate_per_a == pytest.approx(2 * before.mean_rate_per_a)
    dots = (rows(each, "damage_rates")["rate_corrected_per_a"] for each in (all_dated, fitted))
    assert next(dots).mul(2).tolist() == pytest.approx(next(dots).tolist())
    before, after = (row(each, method="least_squares") for each in (all_dated, fitted))
    assert (after.a_per_a, after.mean_rate_per_a) == (before.a_per_a, before.mean_rate_per_a)


def test_an_operator_that_gives_no_years_does_not_lower_the_level(all_dated):
    undated = [UNDATED | {"operator": "B"}] * len(DAMAGES)
    found = row(fit(DAMAGES + undated, [FLEET, FLEET | {"operator": "B"}]))
    assert found.a_per_a == pytest.approx(row(all_dated).a_per_a)


def test_old_stock_without_years_keeps_its_damages_out_of_the_curve(all_dated):
    # A tenth more stock, with three times the rate.
    undated = [UNDATED] * round(0.3 * len(DAMAGES))
    fitted = fit(DAMAGES + undated, [FLEET, UNDATED_STOCK | {"amount": 400}])
    assert row(fitted).a_per_a == row(all_dated).a_per_a
    # Shared out by unit-years, the dated stock would have 1.3 / 1.1 times as many.
    assert "too low: switchgear/circuit_breaker/all by 15 %" in notes(fitted)
    assert not notes(all_dated)


def test_a_little_stock_without_years_does_not_swallow_all_undated_damages(all_dated):
    undated = [UNDATED] * len(DAMAGES)
    found = row(fit(DAMAGES + undated, [FLEET, UNDATED_STOCK | {"amount": 4}]))
    assert found.a_per_a == pytest.approx(2 * row(all_dated).a_per_a / 1.001, rel=1e-4)


@pytest.mark.slow
def test_undated_damages_count_without_maintenance_too():
    minor = simulated(2, 0.006, 0.02, FLEET, **UNDISTURBING)
    before, after = (
        row(fit(DAMAGES + minor + more, [FLEET]), scenario="unmaintained")
        for more in ([], [UNDATED | UNDISTURBING] * len(minor))
    )
    assert after.a_disturbing_per_a == before.a_disturbing_per_a
    assert after.a_undisturbing_per_a == pytest.approx(2 * before.a_undisturbing_per_a, rel=0.02)


def test_an_undated_xlpe_damage_is_of_the_only_generation_that_its_operator_has():
    damages = [XLPE | UNDATED] * 3 + [XLPE | UNDATED | {"operator": "B"}]
    fitted = fit(damages, [OLD, NEW | {"operator": "B"}])
    old, new = (row(fitted, subtype=name) for name in ("xlpe_old", "xlpe_new"))
    assert (old.mean_rate_per_a, new.mean_rate_per_a) == pytest.approx((3 / 500, 1 / 500))


def test_undated_xlpe_damages_are_shared_between_generations_as_the_dated_ones_are():
    damages = [XLPE] * 90 + [XLPE | {"build_year": 1992}] * 9 + [XLPE | UNDATED] * 100
    fitted = fit(damages, [OLD, NEW])
    old, new = (row(fitted, subtype=name) for name in ("xlpe_old", "xlpe_new"))
    # One more damage, half of each generation, makes it 90.5 to 9.5.
    assert (old.mean_rate_per_a, new.mean_rate_per_a) == pytest.approx((180.5 / 500, 18.5 / 500))


@pytest.mark.parametrize(("undated", "warns"), [(1, False), (2, True)])
def test_undated_damages_above_a_tenth_bring_a_note(undated, warns):
    fitted = fit([{}] * 9 + [UNDATED] * undated, [{}])
    assert ("If mainly old assets lack a build year" in notes(fitted)) == warns
    assert fitted.quality[["measure", "count"]].to_numpy().tolist() == [["no_build_year", undated]]


@pytest.mark.slow
@pytest.mark.parametrize(("km", "differs"), [(110, False), (200, True)])
def test_a_population_unlike_the_medium_voltage_inventory_brings_a_note(km, differs):
    of_2003 = {"operator": "A", "year": 2003}
    fitted = fit(
        populations=[CABLE],
        networks=[of_2003, of_2003 | {"network": "HS", "voltage_kv": 110}],
        inventory=[of_2003 | {"amount": km}, of_2003 | {"network": "HS", "amount": 900}],
    )
    assert ("the population is 50 % for A" in notes(fitted)) == differs


def test_the_forecast_takes_rates_for_too_low_only_where_a_release_left_undated_damages_out():
    # Beyond paper, `all` has 100 - 70 = 30 dated damages and 11 - 1 = 10 undated: 10 of 40.
    counts = {"all": (100, 11), "paper": (70, 1), "xlpe_old": (20, 0), "xlpe_new": (10, 0)}
    key = CABLE | {"stream": "EAS", "scenario": "maintained", "method": "likelihood"}
    fits = [key | {"subtype": s, "n": n, "n_undated": u} for s, (n, u) in counts.items()]
    assert undated_share(fits[-1], pd.DataFrame(fits)) == 0.25
    assert undated_share(fits[-1] | {"mean_rate_aif_per_a": 0.01}, pd.DataFrame(fits)) == 0


def test_each_note_can_be_worded_in_german():
    damages = [*DAMAGES, *[UNDATED] * 150, *[CABLE | UNDATED] * 3, {"operator": "B"}]
    stock = [FLEET, UNDATED_STOCK | {"amount": 400}, CABLE | {"subtype": "paper"}]
    of_2003 = {"operator": "A", "year": 2003}
    fitted = fit(damages, stock, networks=[of_2003], inventory=[of_2003 | {"amount": 200}])
    assert {note.code for note in fitted.warnings} == set(
        load_yaml(FOLDER / "findings" / "ageing.yaml")
    )
    for note in fitted.warnings:
        assert re.search("Kabelanlage|MS-Schaltanlage", note.message("de"))
        assert not re.search(r"\b[AB]\b", note.message("de", for_operator=True))
