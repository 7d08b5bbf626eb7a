"""Synthetic counts whose scatter within operators is known. The benchmark uses them too."""

import numpy as np

YEARS = 8
RATE_PER_KM_A = 0.02
# Of the operators' lasting levels.
CV_BETWEEN = 0.5


def _gamma(rng, cv, shape):
    return rng.gamma(cv**-2, cv**2, shape)


def _lognormal(rng, cv, shape):
    variance = np.log1p(cv**2)
    return rng.lognormal(-variance / 2, variance**0.5, shape)


def own_years(rng, expected, cv):
    """The fitted form."""
    return rng.poisson(expected * _gamma(rng, cv, expected.shape))


def lognormal_years(rng, expected, cv):
    return rng.poisson(expected * _lognormal(rng, cv, expected.shape))


def shared_weather(rng, expected, cv):
    """Half of the scatter is the same for all operators."""
    half = (np.sqrt(1 + cv**2) - 1) ** 0.5
    return rng.poisson(expected * _gamma(rng, half, YEARS) * _gamma(rng, half, expected.shape))


def clusters(rng, expected, cv):
    """Not the fitted form: storms of several faults each, so the variance is a multiple of μ.

    An operator that expects 20 faults a year has the variance that `cv` gives it.
    """
    further = 10 * cv**2
    storms = rng.poisson(expected / (1 + further))
    return rng.negative_binomial(np.maximum(storms, 1), 1 / (1 + further)) * (storms > 0) + storms


def drawn(seed, law, cv, operators=30, *, joining=False):
    """Counts, km and expected counts by operator and year. Each network grows or shrinks."""
    rng = np.random.default_rng(seed)
    growth = np.exp(np.outer(rng.normal(0, 0.03, operators), np.arange(YEARS)))
    km = rng.lognormal(np.log(1000), 1, operators)[:, None] * growth
    if joining:
        km *= np.arange(YEARS) >= rng.integers(0, YEARS - 1, operators)[:, None]
    expected = RATE_PER_KM_A * km * _lognormal(rng, CV_BETWEEN, operators)[:, None]
    return law(rng, expected, cv), km, expected
