"""A release's tables before they have a version."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables
from kenndaten.statistics.fitted import Fitted


@dataclass(frozen=True)
class Draft:
    year: int
    csv_by_table: dict[str, bytes]
    private: dict[str, pd.DataFrame]
    warnings: list[Finding]
    # Who holds what in the tables, to compare later releases with. It is blank if nothing is
    # withheld.
    holdings: bytes = b""


def make_draft(year: int, fit: Fitted, holdings: bytes = b"") -> Draft:
    """Format the fitted tables as CSV. Anything to withhold must already be removed from `fit`."""
    summed = fit.quality.groupby(["table", "year", "measure"], dropna=False)["count"].sum()
    frames = fit.tables | {"quality": summed.reset_index()}
    return Draft(
        year,
        {
            name: format_release_csv(frames.get(name, pd.DataFrame()), table)
            for name, table in load_release_tables().items()
        },
        fit.private,
        list(fit.warnings),
        holdings,
    )
