"""Draws independent years of one operator (FGH 2011, chapter 3)."""

import hashlib
import math
from dataclasses import dataclass

import numpy as np

from kenndaten.errors import KenndatenError
from kenndaten.studies.scatter.model import EventStream, ScatterModel, Size

MOST_DRAWS = 2 * 10**9  # of sizes in one stream: some minutes of computing
_MOST_COUNT = 10**15  # floats count exactly up to here
_BATCH = 500_000


@dataclass(frozen=True)
class Draws:
    """One stream. The arrays are by year."""

    disturbances: np.ndarray
    interruptions: np.ndarray
    frequency: np.ndarray
    unavailability_min: np.ndarray
    added_by_cut: float  # the share of μ that the cut at 0 adds to the mean


def simulate(model: ScatterModel) -> dict[str, Draws]:
    return {stream.name: _draw(stream, model) for stream in model.streams}


def _draw(stream: EventStream, model: ScatterModel) -> Draws:
    scenario, size = model.scenario, model.sizes[stream.size]
    # Each stream is seeded by its name, so its years stay the same when others are added, changed
    # or reordered.
    name = int.from_bytes(hashlib.sha256(stream.name.encode(errors="replace")).digest())
    rng = np.random.default_rng([name, scenario.seed])
    expected = stream.expected_per_a(scenario.amounts)
    if stream.shape is None:
        counts = rng.poisson(expected * _gamma_levels(rng, stream.within_cv, scenario.years))
        added_by_cut = 0.0
    else:
        levels = yearly_levels(rng, stream.shape, stream.weather_cv, scenario.years)
        # Adding U before the floor rounds without moving the mean.
        counts = np.floor(expected * levels.clip(min=0) + rng.random(scenario.years))
        added_by_cut = -levels.clip(max=0).mean() if expected else 0.0
    draws = min(counts.sum(dtype=float) * size.probability, scenario.years * len(size.shares))
    if counts.max() > _MOST_COUNT or draws > MOST_DRAWS:
        raise KenndatenError(
            f"The stream {stream.name} has {counts.sum(dtype=float):.3g} disturbances in total. "
            "That is too many to simulate. Reduce `years`, or check its rates_per_a and weather."
        )
    counts = counts.astype(np.int64)
    interruptions = rng.binomial(counts, size.probability)
    mva, mva_min = summed_sizes(rng, interruptions, size) * scenario.mva_factor
    return Draws(
        counts,
        interruptions,
        frequency=mva / scenario.supply,
        unavailability_min=mva_min * scenario.minutes_factor / scenario.supply,
        added_by_cut=added_by_cut,
    )


def _gamma_levels(rng: np.random.Generator, cv: float | None, years: int) -> np.ndarray:
    """Draw levels with the mean 1. Poisson counts on them have the variance μ + cv²·μ²."""
    variance = (cv or 0) ** 2
    return rng.gamma(1 / variance, variance, years) if variance > 1e-12 else np.ones(years)


def yearly_levels(
    rng: np.random.Generator, shape: float, weather_cv: float, years: int
) -> np.ndarray:
    """Draw W + c·s·Z, a year's rate divided by the mean rate (FGH 2011, eq. 2.4, 3.3 and 3.4).

    The source uses the mean as the Weibull scale, which lowers the mean by up to 11 %.
    """
    weibull = rng.weibull(shape, years) / math.gamma(1 + 1 / shape)
    return weibull + weather_cv * rng.standard_normal(years)


def summed_sizes(rng: np.random.Generator, interruptions: np.ndarray, size: Size) -> np.ndarray:
    """Return ΣMVA and Σ(MVA × minutes) of each year. Power and duration are drawn as a pair."""
    values = np.array([size.mva, size.mva * size.minutes])
    sums = np.zeros((2, len(interruptions)))
    ends, rows = interruptions.cumsum(dtype=float), len(size.shares)
    if 0 < rows <= interruptions.mean():
        # Fewer rows than interruptions: it is less work to draw how often each row occurs.
        step = max(_BATCH // rows, 1)
        for first in range(0, len(interruptions), step):
            times = rng.multinomial(interruptions[first : first + step], size.shares)
            sums[:, first : first + step] = (values[:, None] * times).sum(axis=2)
        return sums
    borders = size.shares.cumsum()[:-1]
    for first in range(0, int(ends[-1]), _BATCH):
        year = np.searchsorted(ends, np.arange(first, min(first + _BATCH, ends[-1])), "right")
        row = np.searchsorted(borders, rng.random(len(year)), "right")
        for total, value in zip(sums, values, strict=True):
            total[year[0] : year[-1] + 1] += np.bincount(year - year[0], value[row])
    return sums
