"""What every fit returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from kenndaten.findings import Finding


def build_quality_rows(table: str, years_by_measure: Mapping[str, ArrayLike]) -> pd.DataFrame:
    """Return rows of `quality`. Each measure maps to the years of the things that it counts."""
    rows = [
        (table, year, measure, count)
        for measure, years in years_by_measure.items()
        for year, count in zip(*np.unique(years, return_counts=True), strict=True)
    ]
    frame = pd.DataFrame(rows, columns=["table", "year", "measure", "count"])
    return frame.astype({"year": "int64", "count": "int64"})


def stack_frames(frames: list[pd.DataFrame]) -> pd.DataFrame:
    """Concatenate frames with the same columns. Empty frames do not affect the column types."""
    return pd.concat([frame for frame in frames if len(frame)] or frames[:1], ignore_index=True)


@dataclass
class Fitted:
    # Release tables by name.
    tables: dict[str, pd.DataFrame]
    # Tables with an `operator` column, which stay out of the release.
    private: dict[str, pd.DataFrame] = field(default_factory=dict)
    # table, year, measure, count
    quality: pd.DataFrame = field(default_factory=lambda: build_quality_rows("", {}))
    # These are only for the steward, because they may name operators.
    warnings: Sequence[Finding] = field(default_factory=list)


def join_fits(fits: Sequence[Fitted]) -> Fitted:
    return Fitted(
        {name: frame for fit in fits for name, frame in fit.tables.items()},
        {name: frame for fit in fits for name, frame in fit.private.items()},
        stack_frames([fit.quality.astype({"year": "Int64"}) for fit in fits]),
        [warning for fit in fits for warning in fit.warnings],
    )
