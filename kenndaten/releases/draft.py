"""A release's tables before they have a version."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.releases.tables import published_csv
from kenndaten.schemas import release_tables
from kenndaten.statistics.fitted import Fitted, quality_counts, stacked


@dataclass(frozen=True)
class Draft:
    year: int
    csv_by_table: dict[str, bytes]
    private: dict[str, pd.DataFrame]
    warnings: list[Finding]


def draft_of(year: int, fits: Sequence[Fitted], counts: pd.DataFrame, min_operators: int) -> Draft:
    """`counts` are the rows of `quality` that the intake gives."""
    frames, quality = {}, [counts]
    warnings: list[Finding] = []
    for fit in fits:
        quality.append(fit.quality)
        warnings += fit.warnings
        for name, frame in fit.tables.items():
            # One operator is the least that there can be: a row without exposure betrays nobody.
            is_withheld = frame["operators"].clip(lower=1) < min_operators
            frames[name] = frame[~is_withheld]
            quality.append(quality_counts(name, {"withheld": [year] * int(is_withheld.sum())}))
    summed = stacked([q.astype({"year": "Int64"}) for q in quality])
    summed = summed.groupby(["table", "year", "measure"], dropna=False)["count"].sum()
    frames["quality"] = summed.reset_index()
    return Draft(
        year,
        {
            name: published_csv(frames.get(name, pd.DataFrame()), table)
            for name, table in release_tables().items()
        },
        {name: frame for fit in fits for name, frame in fit.private.items()},
        warnings,
    )
