"""What holds for any fleet under any settings."""

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.studies.breakers.fleet import MAIN_UNITS, UNITS, UNITS_BY_REPAIR_CLASS, Fleet
from kenndaten.studies.breakers.output import result_files
from tests.breakers.fleets import fleet_of, study_of
from tests.depth import draw_examples

pytestmark = pytest.mark.slow
YEAR = 2015
REPAIRS = [(name, unit) for name, units in UNITS_BY_REPAIR_CLASS.items() for unit in units]
WORK = [("major", ""), ("minor", ""), ("minor", "drive;control"), ("inspection", "")]
FINDINGS = [(unit, *pair) for unit in UNITS for pair in [(1, 0), (0, 1), (0.3, 0.7), (0.05, 0)]]


@st.composite
def fleets(draw):
    """With records from after the study's year, too."""
    first_years = draw(st.lists(st.integers(YEAR - 14, YEAR - 1), min_size=1, max_size=6))
    breakers = [(f"T{n}", year, draw(st.floats(0, 100))) for n, year in enumerate(first_years)]

    def records(kinds):
        return [
            (name, year, *draw(st.sampled_from(kinds)))
            for name, first_year, _ in breakers
            for year in sorted(draw(st.sets(st.integers(first_year, YEAR + 1), max_size=3)))
        ]

    return fleet_of(breakers, records(WORK), records(REPAIRS), records(FINDINGS))


options = st.fixed_dictionaries(
    {
        "capacity_per_year": st.integers(0, 3),
        "horizon_years": st.integers(1, 6),
        "index_limit": st.sampled_from([0, 50, 80, 3000]),
        "min_interval_years": st.integers(0, 5),
        "max_interval_years": st.integers(5, 10),
        "condition_weight": st.floats(0, 5),
        "decay": st.floats(0, 1, exclude_min=True, exclude_max=True),
        "monitor_mass": st.dictionaries(
            st.sampled_from(MAIN_UNITS), st.floats(0, 1, exclude_max=True)
        ),
    }
)


@draw_examples(30)
@given(fleets(), options)
def test_no_plan_passes_its_capacity_or_leaves_it_unused_while_a_breaker_is_due(fleet, options):
    study = study_of(fleet, YEAR, **options)
    for year, due, planned, deferred in study.workload.itertuples(index=False):
        of_year = study.plan[study.plan["year"] == year]
        assert len(of_year) == planned == due - deferred == min(due, options["capacity_per_year"])
        assert of_year["breaker_id"].is_unique
    assert (study.plan["years_since_overhaul"] >= options["min_interval_years"]).all()


@draw_examples(30)
@given(fleets(), options)
def test_belief_never_passes_plausibility_in_any_unit(fleet, options):
    condition = study_of(fleet, YEAR, **options | {"horizon_years": 1}).condition
    assert condition.eval("0 <= belief <= plausibility <= 1").all()


@draw_examples(15)
@given(fleets(), options)
def test_row_order_and_later_rows_mean_nothing(fleet, options):
    breakers, *records = (frame.iloc[::-1] for frame in vars(fleet).values())
    newcomer = fleet_of([("S", YEAR, 100)]).breakers
    other = Fleet(pd.concat([newcomer, breakers]), *(r[r["year"] < YEAR] for r in records))
    first, second = (result_files(study_of(each, YEAR, **options)) for each in (fleet, other))
    assert first == second


@draw_examples(15)
@given(fleets(), options)
def test_carrying_out_a_years_plan_leaves_the_rest_of_the_plan(fleet, options):
    fleet = fleet.before(YEAR)
    study = study_of(fleet, YEAR, **options | {"horizon_years": 4})
    done = study.plan[study.plan["year"] == YEAR][["breaker_id", "year", "kind", "units"]]
    overhauls = pd.concat([fleet.overhauls, done]) if len(done) else fleet.overhauls
    later_fleet = Fleet(fleet.breakers, overhauls, fleet.repairs, fleet.findings)
    later = study_of(later_fleet, YEAR + 1, study.age_curves, **options | {"horizon_years": 3})
    rest = study.plan[study.plan["year"] > YEAR]
    assert later.plan.to_numpy().tolist() == rest.to_numpy().tolist()
