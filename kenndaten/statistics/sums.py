"""The warehouse's sums for the fits. Each frame is the result of the query of its name."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.schemas import load_code_list

ALL = "all"
CAUSES = tuple(load_code_list("cause"))
SUBTYPES = tuple(load_code_list("subtype"))
NO_SUBTYPE = -1
# A fit sees all subtypes that a release withholds under this one name.
WITHHELD = "withheld"
# Outages of one component, counted against its own unit-years.
SINGLE_OUTAGES = ("EAS", "UHA", "VHA", "E1P")
PROBABILITIES = ("MEM", "SVS", "LVS", "SUE")


@dataclass(frozen=True)
class ParameterSums:
    """The results of warehouse/sql/parameters. A combination without exposure or events has no
    line.

    `row_no`, `operator_no`, `cause_no` and `subtype_no` are positions in `rows`, `operators`,
    CAUSES and SUBTYPES. `subtype_no` can also be NO_SUBTYPE, or the position after SUBTYPES for
    WITHHELD.
    """

    years: range
    # One for each row of `parameters` except its parts: the key, level, unit and operators.
    rows: pd.DataFrame
    operators: pd.DataFrame  # operator, company
    pooled_exposure: pd.DataFrame  # row_no, year, exposure, operators, new_operators
    pooled_counts: pd.DataFrame  # row_no, cause_no, year, n
    operator_exposure: pd.DataFrame  # row_no, operator_no, subtype_no, year, exposure
    # row_no, operator_no, subtype_no, year, n, timed, sum_h, sum_h2, late, late2, late_untimed
    operator_events: pd.DataFrame
    earlier_years: pd.DataFrame  # row_no, year, exposure, n_weather
    unnamed_subtypes: pd.DataFrame  # component, unnamed, n, other_operators
    # level, component, subtype_no, cause_no, stratum_no, company, year, n, exposure
    strata: pd.DataFrame
    interrupting_times: pd.DataFrame  # row_no, n, sum_h; where enough operators give the link
    outage_samples: pd.DataFrame  # row_no, hours, n
    bays: pd.DataFrame  # the key of `bays`, unit, n, exposure, timed, sum_h, sum_h2, operators
    durations: pd.DataFrame  # the release table
    yearly: pd.DataFrame  # `yearly_rates` without its rates
    quality: pd.DataFrame

    @classmethod
    def list_queries(cls) -> list[str]:
        return [field.name for field in fields(cls) if field.name != "years"]

    @cached_property
    def exposure(self) -> np.ndarray:
        """By row and year."""
        return self.arrange_by_row_and_year("exposure")

    @cached_property
    def counts(self) -> np.ndarray:
        """By row, cause and year."""
        lines = self.pooled_counts
        counts = np.zeros((len(self.rows), len(CAUSES), len(self.years)), dtype=np.int64)
        counts[lines["row_no"], lines["cause_no"], lines["year"] - self.years.start] = lines["n"]
        return counts

    def arrange_by_row_and_year(self, column: str) -> np.ndarray:
        """Return a column of `pooled_exposure` by row and year, with 0 for the years without
        exposure.
        """
        lines = self.pooled_exposure
        values = np.zeros((len(self.rows), len(self.years)), dtype=lines[column].dtype)
        values[lines["row_no"], lines["year"] - self.years.start] = lines[column]
        return values


class IndexSums(NamedTuple):
    """The results of warehouse/sql/indices.

    `pooled` and `by_operator` have the columns n, interrupted, interrupted_min and served.
    """

    pooled: pd.DataFrame  # by year, definition, basis and level, with operators
    by_operator: pd.DataFrame  # by operator as well
    quality: pd.DataFrame
