"""Warnings for a scenario that the model does not describe well."""

import math
from collections.abc import Iterator, Mapping

from kenndaten.messages import Message
from kenndaten.statistics.scatter.shapes import weibull_cv
from kenndaten.studies.scatter.model import ScatterModel
from kenndaten.studies.scatter.simulation import Draws

_NOTABLE_SHARE = 0.02
_FEWEST_SAMPLES = 1000


def find_cautions(model: ScatterModel, draws: Mapping[str, Draws]) -> Iterator[str]:
    scenario = model.scenario
    for stream in model.streams:
        if (added := draws[stream.name].added_by_cut) > _NOTABLE_SHARE:
            yield Message(
                "%(stream)s: its weather term often gives a rate below 0. Such rates are set to 0, "
                "which raises its mean by %(percent)s %%.",
                stream=stream.name,
                percent=round(100 * added),
            )
        expected = stream.expected_per_a(scenario.amounts)
        # Below one disturbance a year, rounding alone scatters about as much as Poisson counts.
        if stream.shape and expected >= 1:
            cv = math.hypot(weibull_cv(min(stream.shape, 1000)), stream.weather_cv)
            if cv < expected**-0.5:
                yield Message(
                    "%(stream)s: its shape scatters less than Poisson counts of %(n)s a year "
                    "would. Set `shape: null` to use Poisson counts.",
                    stream=stream.name,
                    n=float(f"{expected:.3g}"),
                )
    if (share := _share_beyond_supply(model, draws)) > _NOTABLE_SHARE:
        yield Message(
            "%(percent)s %% of the unavailability comes from interruptions larger than %(key)s. "
            "Check that value, or scale the sizes with mva_factor.",
            percent=round(100 * share),
            key=scenario.supply_key,
        )
    element = scenario.quality_element
    n = scenario.years // element.period_years if element else scenario.years
    if n < _FEWEST_SAMPLES:
        if element:
            samples = Message("1 period") if n == 1 else Message("%(n)s periods", n=n)
        else:
            samples = Message("1 year") if n == 1 else Message("%(n)s years", n=n)
        yield Message(
            "With only %(samples)s, the quantiles depend strongly on the seed. Increase `years`.",
            samples=samples,
        )


def _share_beyond_supply(model: ScatterModel, draws: Mapping[str, Draws]) -> float:
    beyond = total = 0.0
    for stream in model.streams:
        size = model.sizes[stream.size]
        mva_min = draws[stream.name].interruptions.mean() * size.shares * size.mva * size.minutes
        beyond += mva_min[size.mva * model.scenario.mva_factor > model.scenario.supply].sum()
        total += mva_min.sum()
    return beyond / total if total else 0.0
