"""Random draws of each year's damages and of what they cost."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kenndaten.studies.renewal.forecast.costs import DamageCost

DRAWS = 10_000  # a 95 % quantile is then exact to about 0.2 points of probability
_SEED = 1


class DamageGroup(NamedTuple):
    """Damages whose rates share one error, such as those of one kind. The arrays are by year."""

    number: np.ndarray  # expected
    log_sd: np.ndarray  # the standard error of the logarithm of `number`
    mean_eur: np.ndarray  # of one damage
    variance_eur2: np.ndarray  # of one damage's cost
    cost_log_sd: float = 0.0  # the standard error of the logarithm of `mean_eur`

    @classmethod
    def at_cost(cls, count: np.ndarray, log_sd: np.ndarray, cost: DamageCost) -> "DamageGroup":
        mean_eur = np.full(len(count), cost.mean_eur)
        return cls(count, log_sd, mean_eur, (cost.spread * mean_eur) ** 2, cost.log_sd)


class DrawnYears(NamedTuple):
    """Draws by years."""

    number: np.ndarray
    cost_eur: np.ndarray


def draw_years(groups: Sequence[DamageGroup], years: int, year_variance: float = 0) -> DrawnYears:
    """Draw possible futures. The same input always gives the same draws.

    An error of a curve or of a mean cost lasts through all years of a draw. `year_variance` is that
    of a factor which all groups share within one year, as they share its weather.
    """
    count, cost_eur = np.zeros((DRAWS, years)), np.zeros((DRAWS, years))
    weather = np.ones((DRAWS, 1))
    if year_variance > 0:
        weather = np.random.default_rng(_SEED).gamma(1 / year_variance, year_variance, count.shape)
    for position, group in enumerate(groups):
        if not group.number.any():
            continue
        # Each group has its own random stream, so that all strategies get the same errors of the
        # curves.
        random = np.random.default_rng([_SEED, position + 1])
        curve_error, cost_error = random.standard_normal((2, DRAWS, 1))
        damages = random.poisson(group.number * weather * _scale_error(curve_error, group.log_sd))
        count += damages
        cost_eur += _draw_costs(random, damages, group) * _scale_error(
            cost_error, group.cost_log_sd
        )
    return DrawnYears(count, cost_eur)


def find_bounds(draws: np.ndarray) -> np.ndarray:
    """Return the 5 and 95 % quantiles along the first axis."""
    return np.quantile(draws, [0.05, 0.95], axis=0, method="inverted_cdf")


def _scale_error(normal: np.ndarray, log_sd: np.ndarray | float) -> np.ndarray:
    """Turn standard normal draws into lognormal factors whose mean is 1."""
    return np.exp(normal * log_sd - np.square(log_sd) / 2)


def _draw_costs(random: np.random.Generator, damages: np.ndarray, group: DamageGroup) -> np.ndarray:
    """Single costs follow a gamma distribution, so their sum can be drawn in one step."""
    scatters = (group.variance_eur2 > 0) & (group.mean_eur > 0)
    if not scatters.any():
        return damages * group.mean_eur
    scale_eur = np.divide(
        group.variance_eur2, group.mean_eur, out=np.ones(len(scatters)), where=scatters
    )
    drawn_eur = random.gamma(damages * group.mean_eur / scale_eur, scale_eur)
    return np.where(scatters, drawn_eur, damages * group.mean_eur)
