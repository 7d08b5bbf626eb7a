"""The Weibull shape of an operator's yearly rate, by the size of its network."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy.optimize import brentq

from kenndaten.statistics.scatter.rates import CauseHistory

FEWEST_OPERATOR_YEARS = 10
FEWEST_EVENTS = 30
LOWEST_SHAPE, HIGHEST_SHAPE = 0.3, 20.0


def weibull_cv(shape: float) -> float:
    """Return the standard deviation of a Weibull distribution divided by its mean."""
    return math.sqrt(math.gamma(1 + 2 / shape) / math.gamma(1 + 1 / shape) ** 2 - 1)


def weibull_shape(cv: float) -> float:
    """Return the Weibull shape that has this cv, limited to 0.3 to 20.

    FGH (2011) fit histograms. We use moments, which also work with years without events.
    """
    if cv >= weibull_cv(LOWEST_SHAPE):
        return LOWEST_SHAPE
    if cv <= weibull_cv(HIGHEST_SHAPE):
        return HIGHEST_SHAPE
    return brentq(lambda shape: weibull_cv(shape) - cv, LOWEST_SHAPE, HIGHEST_SHAPE, xtol=1e-14)


def build_shape_rows(
    history: CauseHistory,
    classes_from_km: Sequence[int],
    by_weather_per_km_a: np.ndarray,
) -> Iterator[dict[str, float]]:
    """Yield a cause's rows of `scatter_shapes`, one for each class of network size.

    `by_weather_per_km_a` is the rate that the weather adds in each year.
    """
    _, year_no = np.nonzero(history.is_full)
    length_km, n = history.exposure_km_a[history.is_full], history.n[history.is_full]
    rate = history.weighted_n[history.is_full] / length_km
    residual = rate - by_weather_per_km_a[year_no]
    class_no = np.searchsorted(classes_from_km, length_km, side="right") - 1
    for no, from_km in enumerate(classes_from_km):
        among = class_no == no
        row = {
            "from_km": from_km,
            "to_km": (*classes_from_km, np.nan)[no + 1],
            "operator_years": among.sum(),
            "n": n[among].sum(),
        }
        if row["operator_years"] >= FEWEST_OPERATOR_YEARS and n[among].sum() >= FEWEST_EVENTS:
            row["cv"] = residual[among].std(ddof=1) / rate[among].mean()
            row["shape"] = weibull_shape(row["cv"])
        yield row
