"""What a planner should know before relying on a study."""

from collections.abc import Iterator

import pandas as pd

from kenndaten.messages import Message, join_messages, list_names
from kenndaten.studies.breakers.age_curves import OLDEST_AGE
from kenndaten.studies.breakers.fleet import UNITS
from kenndaten.studies.breakers.study import BreakerStudy
from kenndaten.studies.breakers.words import name_unit

# The source's least supported curve has this many repairs (FGH 2001, table 6.2).
_FEWEST_REPAIRS = 5
_LONGEST_SILENCE_YEARS = 2
_MOST_NAMED = 12


def waiting(study: BreakerStudy) -> pd.DataFrame:
    """Return the rows of the ranking that are over the limit, but within the shortest interval."""
    return study.ranking[study.ranking["is_over_limit"] & (study.ranking["reason"] == "")]


def cautions(study: BreakerStudy) -> list[str]:
    return [*_about_the_plan(study), *_about_the_curves(study), *_about_the_records(study)]


def count_breakers(n: int) -> Message:
    return Message("1 breaker") if n == 1 else Message("%(n)s breakers", n=n)


def _about_the_plan(study: BreakerStudy) -> Iterator[str]:
    if names := waiting(study)["breaker_id"].tolist():
        yield Message(
            "These breakers are over the limit in %(year)s, but must wait for the shortest "
            "interval of %(n)s a: %(names)s.",
            year=str(study.year),
            n=study.settings.min_interval_years,
            names=list_names(names, _MOST_NAMED),
        )
    last = study.workload.iloc[-1]
    if last["deferred"]:
        yield Message(
            "The capacity is too small. Due but deferred in %(year)s, the last year of the plan: "
            "%(breakers)s.",
            year=str(last["year"]),
            breakers=count_breakers(int(last["deferred"])),
        )


def _about_the_curves(study: BreakerStudy) -> Iterator[str]:
    if study.fitted_repairs is not None:
        thin = [
            Message("%(unit)s (%(n)s)", unit=name_unit(unit), n=count)
            for unit, count in zip(UNITS, study.fitted_repairs, strict=True)
            if count < _FEWEST_REPAIRS
        ]
        if thin:
            yield Message(
                "Curves that are fitted to fewer than %(n)s repairs are very uncertain: "
                "%(units)s. Give the curves of a larger fleet in age_curves.csv.",
                n=_FEWEST_REPAIRS,
                units=join_messages(thin),
            )
    if old := int((study.year - study.fleet.commissioned_year > OLDEST_AGE).sum()):
        yield Message(
            "The age curves end at %(age)s years. Their last values are used for %(breakers)s "
            "above that age.",
            age=OLDEST_AGE,
            breakers=count_breakers(old),
        )


def _about_the_records(study: BreakerStudy) -> Iterator[str]:
    fleet = study.fleet
    years = [*fleet.overhauls["year"], *fleet.repairs["year"], *fleet.findings["year"]]
    last_year = max([*years, *fleet.commissioned_year])
    if study.year - 1 - last_year > _LONGEST_SILENCE_YEARS:
        yield Message(
            "Nothing is recorded after %(year)s. The later years count as years without work.",
            year=str(last_year),
        )
