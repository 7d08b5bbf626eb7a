"""`Release.damage_rate`, on releases of a few rows."""

import math

import numpy as np
import pytest

import kenndaten
from kenndaten.releases.damage_rates import ItemRates
from tests.report.made_up import CURVE, INTERVAL, release_of

AIF = kenndaten.load("aif-2005")
BREAKER = {"subsystem": "switchgear", "location": "circuit_breaker"}
CABLE = {"subsystem": "cable", "location": "cable"}
BOUNDED = CURVE | {"b_per_a": 0.05, "b_low_per_a": 0.02, "b_high_per_a": 0.08, "n": 100}


def cohort(built_from, built_to, level, caveat=None, stream="with_disturbance"):
    """Rows of `cohort_rates` whose rate doubles every ten years."""
    middle = (built_from + (built_to or built_from)) // 2
    return [
        BREAKER
        | {"subtype": "all", "stream": stream, "built_from": built_from, "built_to": built_to}
        | {"year": year, "age": year - middle, "caveat": caveat}
        | {"rate_per_a": rate, "rate_low_per_a": rate / 2, "rate_high_per_a": rate * 2}
        for year in range(2012, 2043, 5)
        for rate in [level * 2 ** ((year - middle) / 10)]
    ]


@pytest.fixture(scope="module")
def with_cohorts(tmp_path_factory):
    minor = CURVE | {"stream": "without_disturbance", "mean_rate_per_a": 0.01}
    unmaintained = CURVE | {"scenario": "unmaintained", "mean_rate_per_a": 0.0125}
    return release_of(
        tmp_path_factory.mktemp("cohorts"),
        ageing=[CURVE, minor, unmaintained],
        cohort_rates=[
            *cohort(1986, 1990, 0.008, "bad_vintage"),
            *cohort(1991, 1995, 0.001),
            *cohort(2012, None, 0.001),
            *cohort(1991, 1995, 0.004, stream="without_disturbance"),
            *cohort(2012, None, 0.004, stream="without_disturbance"),
        ],
    )


@pytest.mark.parametrize(
    ("built", "year", "rate", "caveat"),
    [
        (1993, 2013, 0.004, None),
        (1995, 2012, 0.001 * 2**1.7, None),
        (1990, 2010, 0.032, "bad_vintage"),
        (1991, 1991, 0.001, None),
        (2030, 2040, 0.002, None),
        (1991, 2041, 0.032, "beyond_oldest_age"),
        (2030, 2050, 0.004, "beyond_forecast"),
    ],
)
def test_the_rate_is_that_of_the_cohort_at_the_assets_own_age(
    with_cohorts, built, year, rate, caveat
):
    found = with_cohorts.damage_rate(**BREAKER, built=built, year=year)
    figures = (found.rate_per_a, found.rate_low_per_a, found.rate_high_per_a)
    assert figures == pytest.approx((rate, rate / 2, rate * 2))
    assert found.caveat == caveat


def test_a_build_year_that_is_not_listed_gets_the_bounds_of_all_cohorts(with_cohorts):
    found = with_cohorts.damage_rate(**BREAKER, built=2000, year=2020)
    figures = (found.rate_per_a, found.rate_low_per_a, found.rate_high_per_a)
    assert figures == pytest.approx((0.004, 0.002, 0.064))
    assert found.caveat == "cohort_not_listed"


def test_an_unknown_build_year_gets_the_mean_rate_with_garwoods_bounds(with_cohorts):
    found = with_cohorts.damage_rate(**BREAKER, built=None, year=2020)
    figures = (found.rate_per_a, found.rate_low_per_a, found.rate_high_per_a)
    assert figures == pytest.approx((0.0025, 28.58 / 16_000, 54.47 / 16_000), rel=1e-3)
    assert found.caveat == "build_year_unknown"


def test_without_maintenance_the_minor_damages_add_from_age_5(with_cohorts):
    rates = ItemRates(with_cohorts, **BREAKER, scenario="unmaintained").evaluate(
        2020, [2019, 2020, 2030]
    )
    assert rates.rate_per_a == pytest.approx([0, 0.001, 0.002 + 0.008])


def test_an_older_release_follows_a_and_b_with_bounds_about_the_mean_age(tmp_path):
    release = release_of(tmp_path, ageing=[BOUNDED], damage_rates=[INTERVAL])
    found = release.damage_rate(**BREAKER, built=2000, year=2022)
    assert found.rate_per_a == pytest.approx(0.001 * math.exp(0.05 * 22))
    assert found.rate_high_per_a / found.rate_per_a == pytest.approx(
        math.exp(math.hypot(0.196, 0.3)), rel=1e-4
    )
    assert found.caveat == "slope_open+without_cohorts"


def test_where_an_older_release_shows_no_ageing_the_bounds_still_allow_for_it(tmp_path):
    release = release_of(tmp_path, ageing=[BOUNDED | {"ages": False}], damage_rates=[INTERVAL])
    found = release.damage_rate(**BREAKER, built=2000, year=2040)
    assert found.rate_per_a == 0.0025
    assert found.rate_high_per_a > 0.001 * math.exp(0.05 * 40)


def test_the_built_in_release_sums_its_streams_and_has_no_bounds():
    found = AIF.damage_rate(**CABLE, subtype="xlpe", built=1990, year=2010)
    assert found.rate_per_a == pytest.approx((0.001209 + 0.000242) * math.exp(0.039746 * 20))
    assert (found.rate_low_per_a, found.rate_high_per_a) == (None, None)
    assert {"sum_of_streams", "no_bounds"} <= set(found.caveat.split("+"))
    paper = AIF.damage_rate(**CABLE, subtype="paper", built=1965, year=2030, stream="EAS")
    assert paper.rate_per_a == 0.00744


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"subtype": "pe"}, "It has: paper, xlpe_new, xlpe_old"),
        ({"stream": "UHA"}, "It has: EAS, VHA"),
        ({"year": 1960}, "Give a year from 1965"),
        ({"year": "2030"}, "Give a year as a number"),
        ({"built": [1960, 1970]}, "Give a year as a number"),
        ({"built": 65}, "Give a year as a number"),
        ({"year": np.nan}, "Give a year as a number"),
    ],
)
def test_a_question_without_an_answer_says_what_to_ask(asked, message):
    with pytest.raises(kenndaten.KenndatenError, match=message):
        AIF.damage_rate(**CABLE | {"subtype": "paper", "built": 1965, "year": 2030} | asked)


def test_a_release_without_damages_names_one_that_has_them():
    with pytest.raises(LookupError, match="aif-2005"):
        kenndaten.load("fnn-2004-2011").damage_rate(**CABLE, built=1965, year=2030)
