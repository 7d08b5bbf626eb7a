"""The blended rates, probabilities and outage times.

With the reference's figure r₀ from n₀ events and the operators' spread c, a class's rate is

    Gamma(α + n, α/r₀ + exposure),    α = 1 / (c² + 1/n₀)

This is the gamma-Poisson model of `statistics.rates.credibility`, which gives the operators' own
rates in a refresh too. Own faults and exposure are divided by their dispersion first.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import gammaincinv

from kenndaten.blend.classes import ALL, PARTS_OF_UNE, select_level, sum_within_component
from kenndaten.statistics.intervals import TAIL, garwood_interval
from kenndaten.statistics.outage_times import PRIOR_CV, mean_factors
from kenndaten.statistics.rates.credibility import Records, factor_posterior, own_weight
from kenndaten.statistics.sums import PROBABILITIES

_ENDS = ["mean", "low", "high"]
_NO_SPREAD = 1e-12  # a variance of 0 would divide by 0


class BlendEvidence(NamedTuple):
    """What the two sides say about one figure. All fields are indexed by class."""

    observed: pd.Series  # own faults, or own hours of outage
    exposure: pd.Series  # 0 where the utility has no data
    dispersion: pd.Series
    reference: pd.Series  # NaN where the reference has no figure above 0
    reference_variance: pd.Series  # of that figure, relative to its square


def join_sides(own: pd.DataFrame, reference: pd.DataFrame) -> pd.DataFrame:
    """Return the reference's columns, the own sums with the prefix `own_`, and `expected_n`."""
    rows = reference.join(own.add_prefix("own_"), how="outer").sort_index()
    rows = rows.fillna({f"own_{name}": 0 for name in own.columns})
    figure = rows["rate_per_a"].fillna(rows["probability"])
    figure = figure.where((figure > 0) & (rows["n"] > 0))
    expected = figure * rows["own_exposure"]
    # The larger count decides, so that a few years without faults do not count as more certain.
    dispersion = 1 + rows["own_yearly_scatter"] * np.fmax(rows["own_n"], expected)
    return rows.assign(reference_figure=figure, expected_n=expected, dispersion=dispersion)


def blend_classes(rows: pd.DataFrame) -> pd.DataFrame:
    """Return `rows` from `join_sides`, with the blended figures in the columns of `planning`.

    `source` says where the rate or probability comes from, and `own_weight` is the weight of the
    utility's faults in it.
    """
    counts = describe_counts(rows)
    learns = _find_learning_subtypes(counts)
    figures = _blend(counts, rows["spread"], learns)
    is_scaled = figures["mean"].notna() & (counts.exposure == 0)
    is_own_only = (counts.exposure > 0) & counts.reference.isna()
    sources = {"own_only": is_own_only, "scaled_reference": is_scaled, "both": counts.exposure > 0}
    low, high = garwood_interval((counts.observed / counts.dispersion).to_numpy())
    per_count = counts.dispersion / counts.exposure.where(is_own_only)
    plain = [counts.observed / counts.dispersion * per_count, low * per_count, high * per_count]
    figures = figures.fillna(dict(zip(_ENDS, plain, strict=True)))

    is_new = figures["mean"].notna()
    is_probability = select_level(rows, "failure_model").isin(PROBABILITIES)
    columns = {}
    for end, suffix in zip(_ENDS, ("", "_low", "_high"), strict=True):
        rate, probability = f"rate{suffix}_per_a", f"probability{suffix}"
        columns[rate] = rows[rate].mask(is_new & ~is_probability, figures[end])
        columns[probability] = rows[probability].mask(
            is_new & is_probability, figures[end].clip(upper=1)
        )
    return rows.assign(
        **columns,
        **_blend_outage_times(rows, learns),
        reference_n=rows["n"],
        reference_duration_h=rows["duration_h"],
        n=rows["n"].fillna(0) + rows["own_n"],
        source=np.select(list(sources.values()), list(sources), "reference_only"),
        own_weight=figures["own_weight"].mask(is_own_only, 1),
    )


def describe_counts(rows: pd.DataFrame) -> BlendEvidence:
    variance = 1 / rows["n"].where(rows["n"] > 0)
    return BlendEvidence(
        rows["own_n"], rows["own_exposure"], rows["dispersion"], rows["reference_figure"], variance
    )


def split_into_parts(evidence: BlendEvidence) -> tuple[pd.Series, pd.Series]:
    """Return what each row observed and its exposure, with each fault in only one row.

    The row `all` keeps only what belongs to none of its subtypes.
    """
    is_total = select_level(evidence.exposure, "subtype") == ALL
    observed, exposure = (
        values - is_total * sum_within_component(values.mask(is_total, 0))
        for values in (evidence.observed, evidence.exposure)
    )
    has_exposure = exposure > 1e-3 * evidence.exposure
    return observed.clip(lower=0).where(has_exposure, 0), exposure.where(has_exposure, 0)


def _find_learning_subtypes(counts: BlendEvidence) -> pd.Series:
    """Mark the subtypes that use the faults of the rest of their component.

    These are the subtypes that the utility has, or may have among its equipment without a subtype.
    The devices of switchgear are too different for this.
    """
    is_total = select_level(counts.exposure, "subtype") == ALL
    is_untyped = is_total & counts.reference.notna() & (split_into_parts(counts)[1] > 0)
    may_have = (counts.exposure > 0) | (sum_within_component(is_untyped) > 0)
    return may_have & ~is_total & (select_level(is_total, "component") != "switchgear")


def _blend(evidence: BlendEvidence, spread: pd.Series, learns: pd.Series) -> pd.DataFrame:
    """Return the mean, 95 % bounds, shape and own weight. They are NaN where nothing is blended."""
    level = _estimate_level(evidence, spread).where(learns)
    prior = evidence.reference * level.fillna(1)
    records = _create_records(evidence.observed, prior * evidence.exposure, evidence.dispersion)
    variance = (spread**2 + evidence.reference_variance).to_numpy()
    shape, rate = factor_posterior(records, variance)
    factor = level.fillna(1) * shape / rate
    columns = {
        "mean": factor,
        "low": factor * gammaincinv(shape, TAIL) / shape,
        "high": factor * gammaincinv(shape, 1 - TAIL) / shape,
        "rate": rate,
        "own_weight": own_weight(records, variance),
    }
    factors = pd.DataFrame(columns).where((evidence.exposure > 0) | level.notna(), axis=0)
    factors = _scale_parts_of_une(factors)
    return factors.assign(**{end: factors[end] * evidence.reference for end in _ENDS})


def _estimate_level(evidence: BlendEvidence, spread: pd.Series) -> pd.Series:
    """Return the utility's rate relative to the reference, in the rest of each row's component.

    The row's own faults are left out, because they would count twice. The result is NaN if there is
    no rest.
    """
    observed, exposure = split_into_parts(evidence)
    own = (observed.where(evidence.reference.notna()), exposure * evidence.reference)
    weighted = [(values / evidence.dispersion).fillna(0) for values in own]
    n, expected = (sum_within_component(values) - values for values in weighted)
    records = _create_records(n, expected, pd.Series(1.0, n.index))
    shape, rate = factor_posterior(records, (spread**2).clip(lower=_NO_SPREAD).to_numpy())
    return pd.Series(shape / rate, n.index).where(expected > 0)


def _scale_parts_of_une(factors: pd.DataFrame) -> pd.DataFrame:
    """Scale EAS and UHA without own data like UNE, so that they still add up to it."""
    keys = factors.index.to_frame()
    is_part = keys["failure_model"].isin(PARTS_OF_UNE)
    of_une = factors.reindex(pd.MultiIndex.from_frame(keys.assign(failure_model="UNE")))
    return factors.mask(is_part & factors["mean"].isna(), of_une.set_axis(factors.index), axis=0)


def _blend_outage_times(rows: pd.DataFrame, learns: pd.Series) -> dict[str, pd.Series]:
    """Blend the outage times.

    They scatter by PRIOR_CV times their mean, so 6.25 of them have the weight of one fault.
    """
    timed, reference_timed = rows["own_duration_n"], rows["duration_n"].fillna(rows["n"])
    reference_h = rows["duration_h"].where((rows["duration_h"] > 0) & (reference_timed > 0))
    variance = PRIOR_CV**2 / reference_timed.where(reference_timed > 0)
    times = BlendEvidence(
        rows["own_hours"], timed, PRIOR_CV**2 * reference_h, reference_h, variance
    )
    blended = _blend(times, rows["spread"], learns)
    # A mean of skewed times has an inverse gamma distribution, whose upper bound lies further out.
    shape = blended["rate"] + 1
    bounds = [blended["mean"] * shape / gammaincinv(shape + 1, p) for p in (1 - TAIL, TAIL)]
    own_h = rows["own_hours"] / timed.where(timed > 0)
    own_bounds = mean_factors(timed.to_numpy(), np.full(len(rows), PRIOR_CV**2))
    is_blended = blended["mean"].notna()
    is_own = own_h.notna() & ~is_blended
    names = ["duration_h", "duration_low_h", "duration_high_h"]
    new = zip([blended["mean"], *bounds], [1, *own_bounds], strict=True)
    columns = {
        name: rows[name].mask(is_blended, value).mask(is_own, own_h * factor)
        for name, (value, factor) in zip(names, new, strict=True)
    }
    change = columns["duration_h"] / reference_h
    return columns | {
        "own_duration_h": own_h,
        "duration_n": (reference_timed.where(reference_h.notna(), 0) + timed).round(),
        "duration_interrupting_h": rows["duration_interrupting_h"] * change,
    }


def _create_records(n: pd.Series, expected: pd.Series, dispersion: pd.Series) -> Records:
    """Return records in which each class is a separate row, with the utility as its
    only operator.
    """
    return Records(np.arange(len(n)), n.to_numpy(), expected.to_numpy(), dispersion.to_numpy())
