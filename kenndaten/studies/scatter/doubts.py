"""Warnings where the model is stretched beyond what it describes well."""

import math
from collections.abc import Iterator, Mapping

from kenndaten.errors import counted
from kenndaten.statistics.scatter.shapes import weibull_cv
from kenndaten.studies.scatter.model import Model
from kenndaten.studies.scatter.simulation import Draws

_NOTABLE_SHARE = 0.02
_FEWEST_SAMPLES = 1000


def doubts(model: Model, draws: Mapping[str, Draws]) -> Iterator[str]:
    scenario = model.scenario
    for stream in model.streams:
        if (added := draws[stream.name].added_by_cut) > _NOTABLE_SHARE:
            yield (
                f"{stream.name}: its weather term often gives a rate below 0. Cutting that off "
                f"raises its mean by {100 * added:.0f} %."
            )
        expected = stream.expected_per_a(scenario.amounts)
        # Below one disturbance a year, rounding alone scatters much as Poisson counts do.
        if stream.shape and expected >= 1:
            cv = math.hypot(weibull_cv(min(stream.shape, 1000)), stream.weather_cv)
            if cv < expected**-0.5:
                yield (
                    f"{stream.name}: its shape scatters less than Poisson counts of {expected:.3g} "
                    "a year would. Give it `shape: null` to use those."
                )
    if (share := _share_beyond_supply(model, draws)) > _NOTABLE_SHARE:
        yield (
            f"{100 * share:.0f} % of the unavailability comes from interruptions larger than "
            f"{scenario.supply_key}. Check it, or scale the sizes with mva_factor."
        )
    element = scenario.quality_element
    samples = scenario.years // element.period_years if element else scenario.years
    if samples < _FEWEST_SAMPLES:
        yield (
            f"With only {counted(samples, 'period' if element else 'year')}, the quantiles depend "
            "much on the seed. Raise years."
        )


def _share_beyond_supply(model: Model, draws: Mapping[str, Draws]) -> float:
    beyond = total = 0.0
    for stream in model.streams:
        size = model.sizes[stream.size]
        mva_min = draws[stream.name].interruptions.mean() * size.shares * size.mva * size.minutes
        beyond += mva_min[size.mva * model.scenario.mva_factor > model.scenario.supply].sum()
        total += mva_min.sum()
    return beyond / total if total else 0.0
