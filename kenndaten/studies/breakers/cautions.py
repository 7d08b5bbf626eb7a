"""What a planner should know before relying on a study."""

from collections.abc import Iterator

import pandas as pd

from kenndaten.errors import counted
from kenndaten.reading.spelling import joined
from kenndaten.studies.breakers.age_curves import OLDEST_AGE
from kenndaten.studies.breakers.fleet import UNITS
from kenndaten.studies.breakers.study import Study

_FEWEST_REPAIRS = 5  # what the source's thinnest curve rests on (FGH 2001, table 6.2)
_LONGEST_SILENCE_YEARS = 2


def waiting(study: Study) -> pd.DataFrame:
    """The rows of the ranking that are over the limit, but within the shortest interval."""
    return study.ranking[study.ranking["is_over_limit"] & (study.ranking["reason"] == "")]


def cautions(study: Study) -> list[str]:
    return [*_about_the_plan(study), *_about_the_curves(study), *_about_the_records(study)]


def _about_the_plan(study: Study) -> Iterator[str]:
    if names := waiting(study)["breaker_id"].tolist():
        yield (
            f"Over the limit in {study.year}, but waiting for the shortest interval of "
            f"{counted(study.settings.min_interval_years, 'year')}: {joined(names)}."
        )
    last = study.workload.iloc[-1]
    if last["deferred"]:
        yield (
            f"The capacity leaves {counted(int(last['deferred']), 'due breaker')} deferred in "
            f"{last['year']}, the last year of the plan."
        )


def _about_the_curves(study: Study) -> Iterator[str]:
    if study.fitted_repairs is not None:
        by_unit = zip(UNITS, study.fitted_repairs, strict=True)
        if thin := [f"{unit} ({count})" for unit, count in by_unit if count < _FEWEST_REPAIRS]:
            yield (
                f"Curves fitted from fewer than {_FEWEST_REPAIRS} repairs are mostly chance: "
                f"{joined(thin)}. Give the curves of a larger fleet in age_curves.csv."
            )
    if old := int((study.year - study.fleet.commissioned_year > OLDEST_AGE).sum()):
        yield (
            f"The age curves end at {OLDEST_AGE} years. Their last values stand in for "
            f"{counted(old, 'older breaker')}."
        )


def _about_the_records(study: Study) -> Iterator[str]:
    fleet = study.fleet
    years = [*fleet.overhauls["year"], *fleet.repairs["year"], *fleet.findings["year"]]
    last_year = max([*years, *fleet.commissioned_year])
    if study.year - 1 - last_year > _LONGEST_SILENCE_YEARS:
        yield f"Nothing is recorded after {last_year}. The years since count as years without work."
