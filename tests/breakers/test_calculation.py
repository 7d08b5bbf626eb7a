"""Cases to follow with a pencil. Unless a test says otherwise, breaker A dates from 2000."""

import pytest

from kenndaten.studies.breakers.cautions import cautions
from kenndaten.studies.breakers.explanation import drivers
from kenndaten.studies.breakers.fleet import CONTACTS, CONTROL, DRIVE
from kenndaten.studies.breakers.verification import summary
from tests.breakers.fleets import condition, curve, flat_curves, fleet_of, study_of

NO_WEAR = {"wear_per_year": {"drive": [0] * 5, "oil_tightness": [0] * 5}}


def masses(unit, year, **records):
    study = study_of(fleet_of(**records), year, flat_curves(), **NO_WEAR)
    return tuple(condition(study, unit)[["belief", "plausibility"]])


def test_a_curve_pools_five_ages_and_holds_its_last_value():
    fleet = fleet_of([("A", 2000, 0), ("B", 2003, 0)], repairs=[("A", 2004, "1A", "drive")])
    # Breaker-years at the ages 0 to 4: 2, 2, 1, 1, 1.
    expected = [0, 0, 1 / 7, 1 / 5, 1 / 3, 1 / 2, 1] + [1] * 24
    assert curve(study_of(fleet, 2005), "drive") == pytest.approx(expected)


def test_a_curve_stops_at_one_and_counts_equal_repairs_apart():
    study = study_of(fleet_of(repairs=[("A", 2000, "2", "control")] * 3), 2002)
    assert curve(study, "control").tolist() == [1] * 3 + [0] * 28
    assert study.age_curves["repairs"].sum() == 3


def test_repairs_at_31_and_32_reach_the_curve_but_not_the_verification():
    study = study_of(fleet_of(repairs=[("A", y, "1B", "drive") for y in (2031, 2032, 2033)]), 2040)
    assert curve(study, "drive")[28:] == pytest.approx([0, 0.2, 0.4])
    assert study.verification[["unit_years", "repairs"]].sum().tolist() == [4 * 31, 0]


@pytest.mark.parametrize("repair_class", ["4", "5", "6"])
def test_the_other_classes_of_repair_change_nothing(repair_class):
    study = study_of(fleet_of(repairs=[("A", 2004, repair_class, "drive")]), 2006)
    assert study.condition.equals(study_of(fleet_of(), 2006).condition)
    assert study.verification["repairs"].sum() == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "units", "contacts", "oil"),
    [
        ("major", "", 0.95 * 0.8, 0.9 * 0.8),
        ("minor", "", 0.9 * 0.8, 0.9 * 0.8),
        ("minor", "drive", 0.95 * 0.8**3, 0.9 * 0.8),
        ("inspection", "", 0.95 * 0.8**3, 0.9 * 0.8),
    ],
)
def test_work_restores_certainty_in_the_units_it_covers(kind, units, contacts, oil):
    overhauls = [("A", 2002, kind, units)]
    assert masses("contacts", 2003, overhauls=overhauls) == pytest.approx((0, 1 - contacts))
    assert masses("oil_tightness", 2003, overhauls=overhauls) == pytest.approx((0, 1 - oil))


def test_a_minor_overhaul_never_lowers_certainty():
    assert masses("contacts", 2001, overhauls=[("A", 2000, "minor", "")])[1] == pytest.approx(0.24)


def test_a_repair_also_counts_as_an_inspection():
    repairs = [("A", 2004, "2", "control")]
    assert masses("oil_tightness", 2005, repairs=repairs)[1] == pytest.approx(1 - 0.72)


def test_a_finding_outlasts_the_overhaul_of_its_year_but_not_the_repair_or_a_later_overhaul():
    findings = [("A", 2004, "contacts", 1, 0)]
    same_year, later = ([("A", year, "minor", "")] for year in (2004, 2005))
    repairs = [("A", 2004, "1B", "contacts")]
    assert masses("contacts", 2009, findings=findings, overhauls=same_year)[0] == 1
    assert masses("contacts", 2009, findings=findings, overhauls=later)[0] == 0
    assert masses("contacts", 2009, findings=findings, repairs=repairs)[0] == 0


def test_a_favourable_finding_replaces_a_bad_one_and_fades():
    findings = [("A", 2000, "contacts", 0.5, 0), ("A", 2001, "contacts", 0, 1)]
    expected = (0, (1 - 0.95 * 0.8**3) * (1 - 0.8**2))
    assert masses("contacts", 2003, findings=findings) == pytest.approx(expected)


def test_a_steep_curve_caps_the_joint_piece():
    contacts = condition(study_of(fleet_of(), 2001, flat_curves(contacts=0.5)), "contacts")
    assert (contacts.belief, contacts.plausibility) == pytest.approx((0.75, 0.75))


def test_a_doubtful_control_weakens_the_other_monitors():
    insulation = condition(study_of(fleet_of(), 2001, flat_curves(control=0.5)), "insulation")
    assert insulation.plausibility == pytest.approx(0.24 * (1 - 0.2 * 0.25))


def test_equal_breakers_rank_by_code_point_and_equal_units_by_their_order():
    fleet = fleet_of([(name, 2000, 50) for name in ("a", "T9", "Ä", "T10")])
    study = study_of(fleet, 2003, monitor_mass={"drive": 0}, **NO_WEAR)
    assert study.ranking["breaker_id"].tolist() == ["T10", "T9", "a", "Ä"]
    assert set(study.ranking["worst_unit"]) == {"drive"}


def test_a_difference_beyond_six_decimals_is_a_tie():
    fleet = fleet_of([("A", 2000, 50), ("B", 2000, 50 + 1e-9)])
    assert study_of(fleet, 2003).ranking["breaker_id"].tolist() == ["A", "B"]


def test_an_index_on_the_limit_is_not_over_it():
    # Unseen contacts have 100 × (1 − 0.95 × 0.8) = 24 at age 1.
    settings = {"min_interval_years": 1, "horizon_years": 1, **NO_WEAR}
    assert study_of(fleet_of(), 2001, index_limit=24, **settings).plan.empty
    assert len(study_of(fleet_of(), 2001, index_limit=23.999, **settings).plan) == 1


def test_the_longest_interval_goes_before_any_priority():
    fleet = fleet_of([("old", 2000, 0), ("vital", 2003, 100)])
    plan = study_of(fleet, 2010, capacity_per_year=1, horizon_years=2).plan
    rows = plan[["year", "breaker_id", "reason"]].to_numpy().tolist()
    assert rows == [[2010, "old", "interval"], [2011, "vital", "index"]]


@pytest.mark.parametrize(
    ("settings", "units"),
    [
        ({"look_ahead_years": 0}, "contacts;insulation"),
        # The drive has 67 × (1 − 0.95 × 0.8^age): 53.7 at age 7, and 60.2 at age 10.
        ({"index_limit": 60, "look_ahead_years": 2}, "contacts;insulation"),
        ({"index_limit": 60, "look_ahead_years": 3}, "drive;contacts;insulation"),
        ({"index_limit": 500, "max_interval_years": 7}, "drive;contacts;insulation;control"),
    ],
)
def test_a_minor_overhaul_covers_what_is_or_soon_will_be_over_the_limit(settings, units):
    assert study_of(fleet_of(), 2007, **settings, **NO_WEAR).plan["units"].iloc[0] == units


def test_inspections_count_neither_for_the_interval_nor_towards_a_major_overhaul():
    work = [("A", 2001, "minor", "drive"), ("A", 2002, "inspection", "")]
    first = study_of(fleet_of(overhauls=work), 2008).plan.iloc[0]
    assert (first["years_since_overhaul"], first["kind"]) == (7, "minor")


def test_a_repair_counts_for_the_index_before_it():
    study = study_of(fleet_of(repairs=[("A", 2007, "1A", "contacts")]), 2009, flat_curves())
    contacts = study.verification.query("unit == 'contacts'")
    # By age: 5, 24, 39.2, 51.4, 61.1, 68.9, 75.1, 80.1, and after the repair 24.
    assert contacts["unit_years"].tolist() == [1, 0, 2, 1, 0, 1, 2, 1, 1]
    assert contacts["repairs"].tolist() == [0] * 8 + [1]


def test_rates_without_unit_years_and_a_ratio_over_zero_are_undefined():
    figures = summary(study_of(fleet_of(), 2001).verification)
    assert figures == {"rate_low": 0, "rate_middle": None, "rate_high": None, "rate_ratio": None}


def test_the_driver_is_the_strongest_piece_unless_plausibility_outweighs_belief():
    fleet = fleet_of(findings=[("A", 2003, "drive", 0.3, 0)])
    names = drivers(study_of(fleet, 2005, flat_curves(control=0.02)).pieces)[0]
    assert names[[DRIVE, CONTACTS, CONTROL]].tolist() == ["finding", "ignorance", "statistic"]


def test_a_breaker_over_the_limit_waits_for_the_shortest_interval_and_is_pointed_out():
    study = study_of(fleet_of(findings=[("A", 2001, "drive", 0.9, 0)]), 2002, flat_curves())
    assert study.plan["year"].iloc[0] == 2005
    assert cautions(study) == [
        "These breakers are over the limit in 2002, but must wait for the shortest interval of "
        "5 a: A."
    ]


@pytest.mark.parametrize(
    "words",
    [
        "in 2049, the last year of the plan: 1 breaker",
        "drive (0)",
        "1 breaker above",
        "recorded after 2000",
    ],
)
def test_a_backlog_thin_curves_great_age_and_stale_records_are_pointed_out(words):
    assert words in " ".join(cautions(study_of(fleet_of(), 2040, capacity_per_year=0)))
