"""What is known of one stream of one item, and the rows of a release that follow from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kenndaten.statistics.ageing.curve import (
    INTERVAL_A,
    Curve,
    Experience,
    least_squares_curve,
    likelihood_curve,
)

Row = dict[str, Any]
LIKELIHOOD, LEAST_SQUARES = "likelihood", "least_squares"


@dataclass(frozen=True)
class Intervals:
    """Arrays over the age intervals 0–4, 5–9 and so on."""

    n: np.ndarray
    rate_per_a: np.ndarray
    exposure: np.ndarray
    operators: np.ndarray

    def rows(self) -> Iterator[Row]:
        for at in np.flatnonzero(self.exposure):
            ages = {"age_from": at * INTERVAL_A, "age_to": (at + 1) * INTERVAL_A - 1}
            yield ages | {name: values[at] for name, values in vars(self).items()}


@dataclass(frozen=True)
class Evidence:
    experience: Experience
    intervals: Intervals
    n: int
    n_undated: int
    mean_rate_per_a: float
    oldest_age: float
    duration_h: float
    operators: int

    def figures(self) -> Row:
        names = ("n", "n_undated", "mean_rate_per_a", "oldest_age", "duration_h", "operators")
        return {name: getattr(self, name) for name in names}


def curves_of(streams: Sequence[Evidence], from_age: int = 0) -> dict[str, Curve]:
    """Each method's curve for the sum of these streams."""
    length = max(len(stream.intervals.n) for stream in streams)
    counts, rates = np.zeros(length, dtype=np.int64), np.zeros(length)
    for stream in streams:
        counts[: len(stream.intervals.n)] += stream.intervals.n
        rates[: len(stream.intervals.n)] += stream.intervals.rate_per_a
    counts[: from_age // INTERVAL_A] = 0
    middles = np.arange(length) * INTERVAL_A + INTERVAL_A // 2
    return {
        LIKELIHOOD: likelihood_curve([stream.experience.from_age(from_age) for stream in streams]),
        LEAST_SQUARES: least_squares_curve(middles, rates, counts),
    }


def curve_rows(curves: dict[str, Curve], figures: Row, *, can_age: bool = True) -> list[Row]:
    """Rows of `ageing`, without their item, stream and scenario."""
    rises = can_age and curves[LIKELIHOOD].rises
    return [
        figures | vars(curve) | {"method": method, "ages": rises and curve.is_fitted}
        for method, curve in curves.items()
    ]
