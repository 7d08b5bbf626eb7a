"""The cohort model: log rate = operator + f(age) + v(cohort) + w(calendar year)."""

import numpy as np
from scipy.special import logsumexp, softmax

from kenndaten.statistics.ageing import cohort_priors as priors
from kenndaten.statistics.ageing.cohorts import FleetHistory, group_into_cohorts
from kenndaten.statistics.ageing.curve import FEWEST_DAMAGES, INTERVAL_A, is_slope_open
from kenndaten.statistics.ageing.posterior import fit_posteriors
from kenndaten.statistics.ageing.vintage import Vintage, find_vintage
from kenndaten.statistics.arrays import ratio

# Beyond the age of the oldest damage, the rate does not fall, and rises by less than this factor.
# The oldest asset is not used as the limit, because one wrong build year could then make the rate
# grow almost without bound.
_MOST_RISE = 10
# Bounds are limited to this factor, which already shows that the rate is unknown.
_WIDEST_FACTOR = 100
# The caveat names a vintage if its rate is significantly above this multiple of the others' rate.
_BAD_VINTAGE_FACTOR = 1.5


class CohortModel:
    """The cohort model of one stream. `n` counts the damages of its stock, including the undated
    ones.

    The coefficients are f at its knots, v for each cohort, v for future assets, and w for each
    observed year. A cell is a cohort in a calendar year. The assets that were built in that year
    form a separate cell.
    """

    def __init__(self, history: FleetHistory, n: float, release_year: int) -> None:
        self._history, self._n = history, n
        vintage = find_vintage(history) if history.damages.sum() >= FEWEST_DAMAGES else None
        run = vintage.build_years if vintage else range(0)
        self.cohorts = group_into_cohorts(history.build_years, run)
        in_vintage = np.isin(self.cohorts.built_from, run)
        self._in_vintage = np.append(in_vintage, in_vintage[-1])
        highest_age = release_year + 1 + priors.HORIZON_A - self.cohorts.built_from[0]
        self._knots = np.array([0, 1, *range(INTERVAL_A, highest_age + INTERVAL_A, INTERVAL_A)])
        self._knot_weights = np.column_stack(
            [np.interp(range(highest_age + 1), self._knots, at) for at in np.eye(len(self._knots))]
        )
        self._weather_sd = _estimate_weather_sd(history)
        self._of_curve = slice(len(self._knots))
        self._of_cohorts = slice(len(self._knots), len(self._knots) + len(self.cohorts) + 1)

        exposure, damages = (
            self.cohorts.sum_up(history.build_years, self._split_first_year(cells), axis=1)
            for cells in (history.exposure, history.damages)
        )
        self._is_cell = exposure.any(axis=0)
        self._exposure, self._damages = exposure[:, self._is_cell], damages[:, self._is_cell]
        self._design = self._build_design()
        lived = self._exposure.sum(axis=0) @ self._design[:, self._of_curve]
        self._to_slope = priors.build_slope_weights(self._knots, lived)
        self._posteriors = fit_posteriors(
            self._design, self._exposure, self._damages, *self._build_priors(vintage)
        )

    def predict(self, cohort: np.ndarray, age: np.ndarray) -> np.ndarray:
        """Return the pool's rates in an average year, and their lower and upper 95 % bounds.

        The cohort after the last one represents the assets that will be built in future.
        """
        fits = self._posteriors
        fitted = fits.means @ self._design.T + np.log(self._exposure.sum(axis=0))
        totals = logsumexp(fitted, axis=1, keepdims=True)
        levels = np.log(self._n) - totals + self._weather_sd**2 / 2
        points = self._build_points(cohort, age)
        # The level is set so that the fitted damages add up to n. So only the differences from the
        # pool are uncertain.
        contrasts = points - (np.exp(fitted - totals) @ self._design)[:, None, :]
        variances = (contrasts @ fits.covariances * contrasts).sum(axis=2) + 1 / self._n
        logs = fits.summarise(fits.means @ points.T + levels, variances)

        damaged_ages = self._history.ages[self._history.damages.any(axis=0)]
        oldest_age = damaged_ages.max() if len(damaged_ages) else self._history.oldest_age
        at_oldest = self._build_points(cohort, np.minimum(age, oldest_age))
        rises = (points - at_oldest) @ (fits.weights @ fits.means)
        limit = np.log(_MOST_RISE)
        logs = logs.clip(logs[0] - np.log(_WIDEST_FACTOR), logs[0] + np.log(_WIDEST_FACTOR))
        return np.exp(logs - rises + limit * np.tanh(rises.clip(0) / limit))

    def is_slope_open(self) -> bool:
        _, low, high = self._estimate(self._of_curve, self._to_slope)
        return is_slope_open((high - low) / 2)

    def mark_bad_vintage(self) -> np.ndarray:
        """Return whether each cohort belongs to a vintage that is clearly worse."""
        if not self._in_vintage.any():
            return self._in_vintage
        inside, outside = (
            self._exposure.sum(axis=0) @ self._design[:, self._of_cohorts] * chosen
            for chosen in (self._in_vintage, ~self._in_vintage)
        )
        contrast = inside / inside.sum() - outside / outside.sum()
        _, least_excess, _ = self._estimate(self._of_cohorts, contrast)
        return self._in_vintage & (least_excess > np.log(_BAD_VINTAGE_FACTOR))

    def correct_observed_rates(self) -> np.ndarray:
        """Return each cohort's rate in the observed years, as if all operators had one level."""
        rates = softmax(self._design @ (self._posteriors.weights @ self._posteriors.means))
        levels = ratio(self._damages.sum(axis=1), self._exposure @ rates, 0)
        pooled_level = self._n / (self._exposure @ rates).sum()
        of_cohort = self._design[:, self._of_cohorts][:, :-1]
        comparable = levels @ self._exposure @ of_cohort / pooled_level
        return ratio(self._damages.sum(axis=0) @ of_cohort, comparable)

    def _split_first_year(self, cells: np.ndarray) -> np.ndarray:
        """Add a last axis of length 2: the assets' first year (age 0), and their later years."""
        is_first = self._history.ages == 0
        return np.stack([cells * is_first, cells * ~is_first], axis=-1)

    def _build_design(self) -> np.ndarray:
        """Return a row for each cell. The ages within a cell are averaged by their exposure."""
        history = self._history
        lived = self._split_first_year(history.exposure.sum(axis=0))
        by_build_year = lived[..., None] * self._knot_weights[history.ages][:, :, None]
        by_knot = self.cohorts.sum_up(history.build_years, by_build_year)[self._is_cell]
        cohort, year, _ = np.nonzero(self._is_cell)
        return np.hstack(
            [
                by_knot / by_knot.sum(axis=1, keepdims=True),
                np.eye(len(self.cohorts) + 1)[cohort],
                np.eye(len(history.years))[year] if self._weather_sd else np.empty((len(year), 0)),
            ]
        )

    def _build_points(self, cohort: np.ndarray, age: np.ndarray) -> np.ndarray:
        points = np.zeros((len(age), self._design.shape[1]))
        points[:, self._of_curve] = self._knot_weights[age]
        points[np.arange(len(age)), self._of_cohorts.start + cohort] = 1
        return points

    def _build_priors(self, vintage: Vintage | None) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Return the mean, the covariance and the probability of each prior.

        A prior combines a curve shape with a cohort pattern.
        """
        middles = np.append(self.cohorts.middles, self.cohorts.built_to[-1] + INTERVAL_A // 2 + 1)
        patterns = [
            (pattern.chance, priors.build_cohort_covariance(pattern, middles))
            for pattern in priors.PATTERNS
        ]
        if vintage:
            # These build years were chosen from the data, so divide the prior probability of a
            # vintage by the number of candidates.
            odds = priors.VINTAGE_CHANCE / (1 - priors.VINTAGE_CHANCE) / vintage.candidates
            excess = priors.VINTAGE_SD**2 * np.outer(self._in_vintage, self._in_vintage)
            patterns += [(chance * odds, covariance + excess) for chance, covariance in patterns]
        size = self._design.shape[1]
        chances = np.outer([shape.chance for shape in priors.SHAPES], [p[0] for p in patterns])
        means = np.zeros((*chances.shape, size))
        weather = np.diag(self._weather_sd**2 * (np.arange(size) >= self._of_cohorts.stop))
        covariances = np.tile(weather, (*chances.shape, 1, 1))
        covariances[:, :, self._of_cohorts, self._of_cohorts] = [each for _, each in patterns]
        for at, shape in enumerate(priors.SHAPES):
            means[at, :, self._of_curve] = shape.slope_mean_per_a * self._knots
            covariances[at, :, self._of_curve, self._of_curve] = priors.build_curve_covariance(
                shape, self._knots, self._to_slope
            )
        return means.reshape(-1, size), covariances.reshape(-1, size, size), chances.ravel()

    def _estimate(self, part: slice, weights: np.ndarray) -> np.ndarray:
        """Return the mean and the 95 % bounds of a weighted sum of some coefficients."""
        fits = self._posteriors
        variances = fits.covariances[:, part, part] @ weights @ weights
        return fits.summarise((fits.means[:, part] @ weights)[:, None], variances[:, None])[:, 0]


def _estimate_weather_sd(history: FleetHistory) -> float:
    """Estimate by moments how much the years scatter about a trend, beyond chance.

    Without it, one hard winter at the end of the records would look like ageing.
    """
    observed = history.damages.sum(axis=(0, 1))
    expected = history.expect_damages(priors.SLOPE_MEAN_PER_A).sum(axis=0)
    years, observed, expected = (each[expected > 0] for each in (history.years, observed, expected))
    if len(years) <= 2:
        return 0.0
    centred = years - np.average(years, weights=expected)
    slope = observed @ centred / (expected @ centred**2)
    pearson = ((observed - expected * (1 + slope * centred)) ** 2 / expected).sum()
    excess = (pearson / (len(years) - 2) - 1) / expected.mean()
    return float(np.sqrt(np.log1p(max(excess, 0))))
