"""Prevents the figures that only `planning` has from revealing a single operator's data."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.disclosure.rule import is_among
from kenndaten.schemas import load_release_tables
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.planning import (
    DURATION_COLUMNS,
    RANGE_COLUMNS,
    WINDOW_COLUMNS,
    join_caveats,
)

# The range and the spread give a reader two more equations for the operators' rates.
FURTHER_OPERATORS_FOR_RANGE = 2
DIGITS = 2


def disclose_planning(fit: Fitted, min_operators: int) -> Fitted:
    """Withhold the rows of `planning` that `parameters` lacks, and apply `_blur` to the others."""
    rows, key = fit.tables["planning"], list(load_release_tables()["planning"].key)
    shown = _blur(rows[is_among(rows, fit.tables["parameters"][key])], min_operators)
    return replace(fit, tables=fit.tables | {"planning": shown})


def _blur(rows: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """Return the rows of `planning` as they may be published together with `parameters`.

    If today's outage time is based on too few operators, the window's outage time replaces it.
    Otherwise it is rounded, because the difference of the two exact means would reveal the outage
    times of an operator that has left.
    """
    caveats = rows["caveat"].fillna("").astype(str).str.get_dummies("+").astype(bool)
    is_thin_today = (rows["timed_operators_today"] < min_operators) | caveats.get(
        "few_operators_today", False
    )
    of_today, of_window = rows[DURATION_COLUMNS].to_numpy(), rows[WINDOW_COLUMNS].to_numpy()
    differs = ~np.isclose(of_today[:, 0], of_window[:, 0], rtol=1e-12, atol=0, equal_nan=True)
    is_rounded = differs & ~is_thin_today.to_numpy()
    durations = np.where(is_rounded[:, None], _round(of_today), of_window)

    has_few_operators = rows["operators"] < min_operators + FURTHER_OPERATORS_FOR_RANGE
    ranges = _round(rows[RANGE_COLUMNS].to_numpy())
    ranges[has_few_operators] = np.nan
    caveats["few_operators"] = has_few_operators & rows["rate_per_a"].notna()
    caveats["earlier_fleet"] = (differs & is_thin_today) | caveats.get("earlier_fleet", False)
    return rows.assign(
        caveat=join_caveats(caveats),
        **dict(zip(DURATION_COLUMNS, durations.T, strict=True)),
        **dict(zip(RANGE_COLUMNS, ranges.T, strict=True)),
    )


def _round(values: np.ndarray) -> np.ndarray:
    rounded = [float(f"{value:.{DIGITS}g}") for value in values.flat]
    return np.reshape(rounded, values.shape)
