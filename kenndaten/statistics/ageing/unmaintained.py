"""The rate without maintenance, when every damage causes a disturbance (AiF study 2005, §4.4.3).

Few operators record damages without a disturbance, so simply counting these as disturbances would
give too low a rate. Instead, the rate is the sum of two curves. Each is fitted on the exposure of
the operators that record its damages.
"""

from dataclasses import replace

import numpy as np

from kenndaten.statistics.ageing.curve import (
    FITTED,
    NORMAL_95,
    STEEPEST_PER_A,
    Curve,
    find_root,
    fit_likelihood_slope,
)
from kenndaten.statistics.ageing.evidence import AgeingEvidence

FROM_AGE_A = 5


def build_unmaintained_curves(
    disturbing: AgeingEvidence, undisturbing: AgeingEvidence, share: float = 1
) -> tuple[Curve, Curve, Curve]:
    """Return three curves: an approximation of the sum of the two streams, and its two terms.

    The term of `undisturbing` is multiplied by `share`.
    """
    streams = (disturbing, undisturbing)
    curves = [stream.fit_curve(FROM_AGE_A) for stream in streams]
    is_apart = all(curve.is_fitted for curve in curves)
    if not is_apart:  # If a stream has too few damages for its own slope, both get a common slope.
        slope = fit_likelihood_slope([stream.dated.from_age(FROM_AGE_A) for stream in streams])
        if not slope.is_fitted:
            return slope, slope, slope
        curves = [replace(slope, a_per_a=s.level_per_a(slope.b_per_a, FROM_AGE_A)) for s in streams]
    first, second = curves[0], replace(curves[1], a_per_a=share * curves[1].a_per_a)
    if is_apart:
        return _approximate_sum([(first, disturbing), (second, undisturbing)]), first, second
    return replace(first, a_per_a=first.a_per_a + second.a_per_a), first, second


def _approximate_sum(terms: list[tuple[Curve, AgeingEvidence]]) -> Curve:
    """Replace a sum of exponential curves by a single one.

    From age 5 to the oldest observed age, it gives as many damages as the sum, at the same mean
    age. The bounds of its slope b follow from those of that mean age, by the delta method.
    """
    oldest = max(stream.dated.exposure.age.max() for _, stream in terms)
    ages = np.arange(FROM_AGE_A, oldest + 1)
    rates = [curve.a_per_a * np.exp(curve.b_per_a * ages) for curve, _ in terms]
    total = np.sum(rates)
    mean_age = ages @ np.sum(rates, axis=0) / total
    variance = 0.0
    for rate, (curve, stream) in zip(rates, terms, strict=True):
        old = stream.dated.from_age(FROM_AGE_A)
        # At the age about which the curve turns when b changes, its level is independent of b.
        pivot_age = old.exposure.mean_age(curve.b_per_a)
        b_error = (curve.b_high_per_a - curve.b_low_per_a) / (2 * NORMAL_95)
        pull = (ages - mean_age) * rate / total
        variance += pull.sum() ** 2 / old.damages.amount.sum()
        variance += (pull @ (ages - pivot_age) * b_error) ** 2

    def shares(b: float) -> np.ndarray:
        shape = np.exp(b * ages)
        return shape / shape.sum()

    b = find_root(lambda b: ages @ shares(b) - mean_age, -STEEPEST_PER_A, STEEPEST_PER_A)
    reach = NORMAL_95 * np.sqrt(variance) / ((ages - mean_age) ** 2 @ shares(b))
    return Curve(FITTED, total / np.exp(b * ages).sum(), b, b - reach, b + reach)
