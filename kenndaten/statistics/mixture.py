"""Splits outage times into a short and a long part: a mixture of two exponentials.

A release needs hundreds of these fits, each from several starts. They climb side by side in
flat arrays, which takes about as long as a handful of calls to a general optimiser.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.special import expit, log_expit

FEWEST_TIMES = 13
SHORTEST_H = 1 / 60
# Widths of the bins in log time. Each bin stands at the mean of its times, so the error is of
# the order of the width squared. The coarse ones find the best summit and the fine ones its top.
FINE, COARSE = 0.004, 0.25
# Each start cuts the sample in two at one of these quantiles.
CUTS = np.array([0, 0.05, 0.12, 0.22, 0.35, 0.5, 0.65, 0.78, 0.88, 0.95, 1])
MOST_STEPS = 60


class Mixture(NamedTuple):
    short_share: float
    short_h: float
    long_h: float


class Sample(NamedTuple):
    """Outage times, each of which stands for `counts` events."""

    hours: np.ndarray
    counts: np.ndarray


def fit_mixtures(samples: Sequence[Sample]) -> list[Mixture | None]:
    """The maximum-likelihood mixture of each sample, where its BIC beats one exponential's."""
    fine = {
        no: _binned(np.maximum(hours, SHORTEST_H), counts, FINE)
        for no, (hours, counts) in enumerate(samples)
        if counts.sum() >= FEWEST_TIMES
    }
    coarse = {no: _binned(*sample, COARSE) for no, sample in fine.items()}
    varied = [no for no, sample in coarse.items() if len(sample.hours) > 1]
    mixtures: list[Mixture | None] = [None] * len(samples)
    if not varied:
        return mixtures
    starts = np.concatenate([_starts(coarse[no]) for no in varied])
    ends, heights = _climb(_Batch.of([coarse[no] for no in varied for _ in CUTS]), starts, 1e-3)
    best = heights.reshape(-1, len(CUTS)).argmax(axis=1) + np.arange(len(varied)) * len(CUTS)
    ends, heights = _climb(_Batch.of([fine[no] for no in varied]), ends[best], 1e-6)
    for no, end, height in zip(varied, ends, heights, strict=True):
        if _beats_one_exponential(height, fine[no]):
            mixtures[no] = _mixture(*end)
    return mixtures


def _beats_one_exponential(log_likelihood: float, sample: Sample) -> bool:
    """By the BIC (Schwarz 1978): two more parameters must earn ln n."""
    n = sample.counts.sum()
    single = -n * (np.log(sample.hours @ sample.counts / n) + 1)
    return log_likelihood - single > np.log(n)


def _mixture(log_odds: float, first: float, second: float) -> Mixture:
    if first > second:
        return _mixture(-log_odds, second, first)
    return Mixture(float(expit(log_odds)), float(np.exp(first)), float(np.exp(second)))


def _binned(hours: np.ndarray, counts: np.ndarray, width: float) -> Sample:
    bins = np.log(hours / SHORTEST_H) / width
    places = bins.astype(np.int64)
    totals = np.bincount(places, counts)
    filled = totals > 0
    return Sample(np.bincount(places, counts * hours)[filled] / totals[filled], totals[filled])


def _starts(sample: Sample) -> np.ndarray:
    """Log odds of the lower part and the log means of both parts, for each cut."""
    n, hours = np.cumsum(sample.counts), np.cumsum(sample.counts * sample.hours)
    cut = np.minimum(np.searchsorted(n, CUTS * n[-1]), len(n) - 2)
    above = n[-1] - n[cut]
    return np.log([n[cut] / above, hours[cut] / n[cut], (hours[-1] - hours[cut]) / above]).T


@dataclass(frozen=True)
class _Batch:
    """Samples laid end to end."""

    hours: np.ndarray
    counts: np.ndarray
    sizes: np.ndarray

    @classmethod
    def of(cls, samples: Sequence[Sample]) -> "_Batch":
        hours, counts = zip(*samples, strict=True)
        return cls(np.concatenate(hours), np.concatenate(counts), np.array(list(map(len, hours))))

    def only(self, wanted: np.ndarray) -> "_Batch":
        points = self.spread(wanted)
        return _Batch(self.hours[points], self.counts[points], self.sizes[wanted])

    def spread(self, by_sample: np.ndarray) -> np.ndarray:
        return np.repeat(by_sample, self.sizes)

    def moments(self, weights: np.ndarray, orders: int) -> list[np.ndarray]:
        """Σ count × weight × hoursᵏ of each sample, for k from 0 to `orders` - 1."""
        firsts, terms = np.cumsum(self.sizes) - self.sizes, self.counts * weights
        sums = [np.add.reduceat(terms, firsts)]
        for _ in range(orders - 1):
            terms *= self.hours
            sums.append(np.add.reduceat(terms, firsts))
        return sums


def _climb(batch: _Batch, starts: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """Newton's method in a trust region. Gives each sample's summit and its log likelihood."""
    points = starts.copy()
    heights, steps = _height_and_step(batch, points)
    reach = np.ones(len(points))
    active = np.arange(len(points))
    for _ in range(MOST_STEPS):
        length = np.abs(steps[active]).max(axis=1)
        taken = np.minimum(length, reach[active])
        trials = points[active] + steps[active] * (taken / np.maximum(length, 1e-300))[:, None]
        new_heights, new_steps = _height_and_step(batch, trials)
        gain = new_heights - heights[active]
        # The last step gains less than rounding can show, and must not hang on that.
        better = (gain > 0) | (length < tolerance)
        moved = active[better]
        points[moved], heights[moved] = trials[better], new_heights[better]
        steps[moved] = new_steps[better]
        reach[active] = np.where(better, np.minimum(2 * reach[active], 1), taken / 4)
        # Where one exponential is enough, the summit is a level ridge with no end to it.
        going = (taken >= tolerance) & ((np.abs(gain) > tolerance) | (length < 0.01))
        if not going.any():
            break
        active, batch = active[going], batch.only(going)
    return points, heights


def _height_and_step(batch: _Batch, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The log likelihood and Newton's step, with the observed information of Louis (1982)."""
    log_odds, first, second = points.T
    share, rate_1, rate_2 = expit(log_odds), np.exp(-first), np.exp(-second)
    odds = batch.spread(log_odds - first + second) - batch.spread(rate_1 - rate_2) * batch.hours
    small = np.exp(-np.minimum(np.abs(odds), 100))
    in_first = np.where(odds > 0, 1, small) / (1 + small)
    n, hours = batch.moments(np.ones(1), 2)
    n_1, hours_1 = batch.moments(in_first, 2)
    (excess,) = batch.moments(np.maximum(odds, 0) + np.log1p(small), 1)
    height = n * (log_expit(-log_odds) - second) - rate_2 * hours + excess

    scaled_1, scaled_2 = rate_1 * hours_1, rate_2 * (hours - hours_1)
    gradient = np.column_stack([n_1 - n * share, scaled_1 - n_1, scaled_2 - (n - n_1)])
    complete = np.column_stack([n * share * (1 - share), scaled_1, scaled_2])
    # What is lost by not knowing each time's part. The two scores differ by level + slope × hours.
    doubt = batch.moments(small / (1 + small) ** 2, 3)
    level = np.broadcast_to([1.0, -1.0, 1.0], points.shape)
    terms = np.stack([level, np.column_stack([0 * rate_1, rate_1, -rate_2])], axis=2)
    lost = terms @ np.array([doubt[:2], doubt[1:]]).transpose(2, 0, 1) @ terms.transpose(0, 2, 1)
    curvatures, axes = np.linalg.eigh(complete[:, :, None] * np.eye(3) - lost)
    # Absolute curvatures keep the step uphill at a saddle too.
    along = np.einsum("sij,si->sj", axes, gradient) / np.maximum(np.abs(curvatures), 1e-9)
    return height, np.einsum("sij,sj->si", axes, along)
