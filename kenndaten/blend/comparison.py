"""Compares the utility's own faults with those that the reference expects."""

from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy.special import betaincinv

from kenndaten.blend.classes import (
    ALL,
    PARTS_OF_UNE,
    WHOLE_BAYS,
    select_level,
    sum_within_component,
)
from kenndaten.blend.estimate import describe_counts, split_into_parts
from kenndaten.messages import Message, list_names, pair_texts
from kenndaten.schemas import load_code_list
from kenndaten.statistics.intervals import TAIL

# Forgetting to multiply the km by eight years gives a ratio beyond this.
_SUSPICIOUS_RATIO = 5


def compare_classes(blended: pd.DataFrame) -> pd.DataFrame:
    """Return the table `comparison`, indexed by class. `blended` comes from `blend_classes`."""
    rows = blended.assign(expected_same_mix_n=_expect_with_own_mix(blended))
    rows = rows[rows["own_exposure"] > 0]
    low, high = bound_ratio(
        rows["own_n"], rows["expected_n"], rows["reference_n"], rows["dispersion"]
    )
    verdicts = {"no_reference": rows["expected_n"].isna(), "worse": low > 1, "better": high < 1}
    return rows.assign(
        n=rows["own_n"],
        exposure=rows["own_exposure"],
        ratio=rows["own_n"] / rows["expected_n"],
        ratio_low=low,
        ratio_high=high,
        verdict=np.select(list(verdicts.values()), list(verdicts), "unclear"),
    )


def bound_ratio(
    n: pd.Series, expected_n: pd.Series, reference_n: pd.Series, dispersion: pd.Series
) -> tuple[pd.Series, pd.Series]:
    """Return exact 95 % bounds of the ratio of two Poisson rates (Przyborowski and Wilenski 1940).

    Given the sum of both counts, the own count is binomial.
    """
    own = n / dispersion
    low = betaincinv(own, reference_n + 1, TAIL).where(own > 0, 0)
    high = betaincinv(own + 1, reference_n, 1 - TAIL)
    scale = reference_n * dispersion / expected_n
    return scale * low / (1 - low), scale * high / (1 - high)


def find_cautions(comparison: pd.DataFrame) -> Iterator[str]:
    rows = select_main_rows(comparison)
    is_far_off = (rows["ratio_low"] > _SUSPICIOUS_RATIO) | (
        rows["ratio_high"] * _SUSPICIOUS_RATIO < 1
    )
    if is_far_off.any():
        yield Message(
            "These differ from the reference by a factor of more than %(factor)s: %(classes)s. "
            "Check that the exposure is km or pieces times years, and that the same kinds of fault "
            "are counted.",
            factor=_SUSPICIOUS_RATIO,
            classes=_list_classes(rows[is_far_off]),
        )
    if (is_alone := (rows["verdict"] == "no_reference") & (rows["n"] > 0)).any():
        yield Message(
            "The reference has no figure for these classes, so they are based only on your own "
            "faults: %(classes)s.",
            classes=_list_classes(rows[is_alone]),
        )
    if (lacks_une := select_level(rows, "failure_model").isin(PARTS_OF_UNE)).any():
        yield Message(
            "Exports and studies use UNE, which is EAS and UHA together. Give both with the same "
            "exposure, or give UNE. Until then, these rows do not change UNE: %(classes)s.",
            classes=_list_classes(rows[lacks_une]),
        )


def select_main_rows(comparison: pd.DataFrame) -> pd.DataFrame:
    """Leave out EAS and UHA where there is UNE, and a whole bay whose figures equal those of its
    bay.
    """
    keys = comparison.index.to_frame()
    has_une = pd.MultiIndex.from_frame(keys.assign(failure_model="UNE")).isin(comparison.index)
    counts = comparison[["n", "expected_n"]].reset_index().replace({"subtype": WHOLE_BAYS})
    is_repeated = counts.duplicated().to_numpy()
    return comparison[~((keys["failure_model"].isin(PARTS_OF_UNE) & has_une) | is_repeated)]


def name_class(key: tuple[float, str, str, str, str]) -> Message:
    """Return a name such as "20 kV compensated, cable/xlpe, UNE"."""
    voltage_kv, neutral, model, component, subtype = key
    codes = [code for code in (component, subtype) if code != ALL]
    known = load_code_list("component") | load_code_list("subtype") | load_code_list("whole_bay")
    english = f"{neutral}, {'/'.join(codes)}".replace("_", " ")
    german = (
        f"{load_code_list('neutral')[neutral].label}, {'/'.join(known[c].label for c in codes)}"
    )
    words = pair_texts(english, german)
    return Message("%(kv)s kV %(words)s, %(model)s", kv=voltage_kv, words=words, model=model)


def _list_classes(rows: pd.DataFrame) -> Message:
    return list_names([Message("(%(name)s)", name=name_class(key)) for key in rows.index])


def _expect_with_own_mix(rows: pd.DataFrame) -> pd.Series:
    """Return the expected faults of the rows `all` for the utility's own mix of subtypes.

    For example, a network of new cable is expected to fail less than the average network.
    """
    exposure = split_into_parts(describe_counts(rows))[1]
    is_total = select_level(rows, "subtype") == ALL
    of_total = sum_within_component(rows["reference_figure"].where(is_total))
    expected = sum_within_component(exposure * rows["reference_figure"].fillna(of_total))
    has_subtypes = sum_within_component(exposure.mask(is_total, 0)) > 0
    return expected.where(is_total & has_subtypes & rows["expected_n"].notna())
