"""Fits a Poisson model under several normal priors at once, and weighs them by the data."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from kenndaten.statistics.intervals import TAIL

_MOST_STEPS, _BISECTIONS = 200, 16
_LEAST_VARIANCE, _LEAST_WEIGHT = 1e-12, 1e-4
_TOLERANCE = 1e-3  # Newton's last step leaves an error of about its square.


@dataclass(frozen=True)
class Posteriors:
    """Normal approximations to the posterior of the coefficients, one for each prior."""

    weights: np.ndarray
    means: np.ndarray
    covariances: np.ndarray

    def summarise(self, means: np.ndarray, variances: np.ndarray) -> np.ndarray:
        """Return the means and the 95 % bounds of some figures, averaged over the priors.

        The arguments are by prior and figure. The bounds are quantiles of the mixture.
        """
        deviations = np.sqrt(variances.clip(_LEAST_VARIANCE))
        below, above = (means - 3 * deviations).min(axis=0), (means + 3 * deviations).max(axis=0)
        for _ in range(_BISECTIONS):
            middle = np.broadcast_to((below + above) / 2, (2, means.shape[1]))
            chances = self.weights @ ndtr((middle[:, None, :] - means) / deviations)
            is_low = chances < [[TAIL], [1 - TAIL]]
            below, above = np.where(is_low, middle, below), np.where(is_low, above, middle)
        mean = self.weights @ means
        return np.array([mean, np.minimum(below[0], mean), np.maximum(above[1], mean)])


def fit_posteriors(
    design: np.ndarray,
    exposure: np.ndarray,
    damages: np.ndarray,
    prior_means: np.ndarray,
    priors: np.ndarray,
    chances: np.ndarray,
) -> Posteriors:
    """Fit log rate = operator's level + design · coefficients.

    `exposure` and `damages` are by operator and cell, and `design` is by cell and coefficient.
    `priors` are covariance matrices. The operators' levels are profiled out. Newton's method and
    the Laplace approximation of the marginal likelihood follow Rasmussen and Williams (2006,
    section 3.4), whose form needs no inverse of a prior. No common library offers this model
    with singular priors and a marginal likelihood.
    """
    has_damages = damages.any(axis=1)
    exposure, of_operator = exposure[has_damages], damages[has_damages].sum(axis=1)
    observed = damages.sum(axis=0) @ design
    identity = np.eye(design.shape[1])
    # The coefficients are prior_mean + prior · pull.
    pulls, shifts = np.zeros((2, *prior_means.shape))
    for _ in range(_MOST_STEPS):
        rates = np.exp(_relate_to_highest((prior_means + shifts) @ design.T))
        totals = rates @ exposure.T
        weighted = rates[:, :, None] * design
        operator_means = exposure @ weighted / totals[:, :, None]
        expected = operator_means * of_operator[:, None]
        comparable_exposure = (of_operator / totals) @ exposure
        information = design.T @ (weighted * comparable_exposure[:, :, None])
        information -= expected.mT @ operator_means
        system = identity + information @ priors
        gradients = observed - expected.sum(axis=1) - pulls
        pull_steps = np.linalg.solve(system, gradients[:, :, None])
        steps = (priors @ pull_steps)[:, :, 0]
        change = np.ptp(steps @ design.T, axis=1, keepdims=True)
        # This damping makes every step raise the posterior (Sun and Tran-Dinh 2019).
        damping = np.log1p(change) / change.clip(1e-300)
        pulls, shifts = pulls + damping * pull_steps[:, :, 0], shifts + damping * steps
        if change.max() < _TOLERANCE:
            break

    means = prior_means + shifts
    logs = _relate_to_highest(means @ design.T)
    log_likelihoods = logs @ damages.sum(axis=0) - np.log(np.exp(logs) @ exposure.T) @ of_operator
    penalties = (pulls * shifts).sum(axis=1) + np.linalg.slogdet(system).logabsdet
    log_weights = np.log(chances) + log_likelihoods - penalties / 2
    weights = np.exp(log_weights - log_weights.max())
    kept = weights > _LEAST_WEIGHT
    covariances = np.linalg.solve(system[kept].mT, priors[kept])
    return Posteriors(weights[kept] / weights[kept].sum(), means[kept], covariances)


def _relate_to_highest(logs: np.ndarray) -> np.ndarray:
    """Subtract the largest logarithm, so that exp cannot overflow.

    The operators' levels absorb this common factor.
    """
    return (logs - logs.max(axis=1, keepdims=True)).clip(-300)
