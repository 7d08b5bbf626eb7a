"""Tests whether the damages follow the exponential curve."""

from collections.abc import Sequence

import numpy as np
from scipy.special import chdtrc

DOES_NOT_FIT = "curve_does_not_fit"
_BY_CHANCE = 0.01
_LEAST_EXPECTED = 5  # This is Cochran's rule for the χ² distribution.
_FITTED_PARAMETERS = 2


def judge_fit(groupings: Sequence[tuple[np.ndarray, np.ndarray]]) -> str | None:
    """Return the caveat of `ageing`, or None, by Pearson's test.

    Each grouping has the observed and the expected damages of its classes, such as five-year ages.
    The groupings share the level of the test equally (Bonferroni).
    """
    for observed, expected in groupings:
        classes = _merge_small_classes(expected)
        counts, means = np.bincount(classes, observed), np.bincount(classes, expected)
        if (freedom := len(means) - _FITTED_PARAMETERS) > 0:
            pearson = ((counts - means) ** 2 / means).sum()
            if chdtrc(freedom, pearson) < _BY_CHANCE / len(groupings):
                return DOES_NOT_FIT
    return None


def _merge_small_classes(expected: np.ndarray) -> np.ndarray:
    """Return a group number for each class.

    Neighbouring classes are merged until each group expects enough damages for the test.
    """
    numbers, complete, collected = [], 0, 0.0
    for mean in expected:
        numbers.append(complete)
        collected += mean
        if collected >= _LEAST_EXPECTED:
            complete, collected = complete + 1, 0.0
    return np.minimum(numbers, max(complete - 1, 0))
