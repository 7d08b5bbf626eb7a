"""The figures of FGH 2001, with the curves that were solved back from its table 6.3.

Where the report gives only words, the digits were worked out apart from this code.
"""

import numpy as np
import pandas as pd
import pytest

from kenndaten.studies.breakers.age_curves import given_curves
from kenndaten.studies.breakers.fleet import DRIVE, OIL
from kenndaten.studies.breakers.history import replay
from kenndaten.studies.breakers.settings import BreakerSettings
from kenndaten.studies.breakers.state import assessed, model_of
from tests.breakers.fleets import EXAMPLE_CURVES, fleet_of, study_of

CYCLE = [("A", 2000 + 6 * n, "minor" if n % 3 else "major", "") for n in range(1, 6)]
NO_MONITOR = {"monitor_mass": {"drive": 0}}


def life(unit, overhauls=(), **settings):
    """One unit by age, with masses in per cent."""
    model = model_of(given_curves(EXAMPLE_CURVES), BreakerSettings(**settings))
    states = replay(fleet_of(overhauls=overhauls).before(2030), model, 2030)
    return pd.DataFrame(
        {
            "statistic": 100 * state.statistic[0, unit],
            "seen_sound": 100 * state.seen_sound[0, unit],
            "belief": 100 * assessed(state, model).belief[0, unit],
            "z": assessed(state, model).index[0, unit],
        }
        for state in states
    )


def test_certainty_fades_as_in_section_5_4_4():
    assert life(DRIVE).seen_sound[[3, 5, 10]].round(1).tolist() == [48.6, 31.1, 10.2]


def test_the_drive_has_a_statistic_of_just_under_two_per_cent_at_age_six():
    assert life(DRIVE).statistic[6] == pytest.approx(1.942, abs=0.0005)


def test_the_silent_monitor_takes_about_a_third_off_the_drives_belief():
    share = 1 - life(DRIVE).belief[6] / life(DRIVE, **NO_MONITOR).belief[6]
    assert share == pytest.approx(0.32, abs=0.005)


@pytest.mark.parametrize(("per_cent", "ages"), [(3, [9, 8]), (4, [12, 10])])
def test_belief_passes_a_level_earlier_than_the_statistic_as_in_section_6_1_1(per_cent, ages):
    drive = life(DRIVE, **NO_MONITOR)
    assert (drive[["statistic", "belief"]] > per_cent).idxmax().tolist() == ages


def test_a_six_year_cycle_keeps_a_young_drive_under_two_per_cent_but_not_an_old_one():
    belief = life(DRIVE, CYCLE).belief
    assert (round(belief.loc[:15].max(), 2), round(belief[30], 2)) == (1.77, 5.29)


def test_the_drive_first_passes_the_limit_at_age_ten_as_in_table_6_7():
    drive = life(DRIVE)
    assert drive.belief[10] == pytest.approx(2.81, abs=0.005)
    assert drive.z[[9, 10]].round(1).tolist() == [77.2, 83.6]


def test_oil_passes_100_three_to_four_years_after_each_overhaul_as_in_section_6_3_2():
    cycles = life(OIL, CYCLE).z.to_numpy()[1:].reshape(5, 6)
    assert (1 + np.argmax(cycles > 100, axis=1)).tolist() == [4, 3, 3, 4, 4]


def test_the_oils_peak_stays_just_short_of_the_sources_300():
    assert round(life(OIL, CYCLE).z.max()) == 297


@pytest.mark.parametrize(("mass", "ages"), [(0, [7, 14, 20, 26]), (0.2, [10, 17, 24, 29])])
def test_only_monitored_contacts_come_near_the_ages_10_18_25_30_of_table_6_7(mass, ages):
    settings = {"horizon_years": 30, "monitor_mass": {"contacts": mass}}
    plan = study_of(fleet_of(), 2001, EXAMPLE_CURVES, **settings).plan
    assert (plan["year"] - 2000).tolist() == ages
    assert plan["kind"].tolist() == ["minor", "minor", "major", "minor"]
