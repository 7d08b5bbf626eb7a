"""The exposure of one item's stock, by cohort and by age (AiF study 2005, §4.3.1)."""

from functools import cached_property

import numpy as np
import pandas as pd

from kenndaten.statistics.ageing.curve import INTERVAL_A


def cohort_of(build_years: np.ndarray) -> np.ndarray:
    """Numbers the study's cohorts: …, 1996–2000, 2001–2005, …"""
    return (build_years.astype(np.int64) - 1) // INTERVAL_A


class Stock:
    """Rows of `populations`, each spread evenly over its build years."""

    def __init__(self, rows: pd.DataFrame) -> None:
        names = ("operator", "amount", "built_from", "built_to", "observed_from", "observed_to")
        operators, amount, built_from, built_to, first, last = (rows[n].to_numpy() for n in names)
        self.exposure = float((amount * (last - first + 1)).sum())  # ΣM·T_B
        self.operators = len(set(operators))
        spans = np.nan_to_num(built_to - built_from + 1).astype(np.int64)  # 0 without build years
        row = np.repeat(np.arange(len(rows)), spans)
        years_in = np.arange(len(row)) - np.repeat(spans.cumsum() - spans, spans)
        self._built = built_from[row].astype(np.int64) + years_in
        self._amount = amount[row] / spans[row]
        self._operator = pd.factorize(operators)[0][row]
        self._first, self._last = first[row], last[row]

    @cached_property
    def cohort_exposure(self) -> np.ndarray:
        """M_R = Σ M·T_B, indexed by `cohort_of` (eq. 4)."""
        return np.bincount(cohort_of(self._built), self._amount * (self._last - self._first + 1))

    @cached_property
    def age_exposure(self) -> np.ndarray:
        """Unit-years, indexed by age. An asset lives half of the year in which it is built."""
        vintage, ages = self._observed
        return np.bincount(ages, self._amount[vintage] * np.where(ages == 0, 0.5, 1))

    @cached_property
    def interval_operators(self) -> np.ndarray:
        """How many operators have exposure in each age interval."""
        vintage, ages = self._observed
        pairs = np.unique(ages // INTERVAL_A * self.operators + self._operator[vintage])
        return np.bincount(pairs // self.operators)

    @cached_property
    def _observed(self) -> tuple[np.ndarray, np.ndarray]:
        """For each observed year of each build year's amount: its position, and its age."""
        youngest = np.maximum(self._first - self._built, 0)
        years = np.maximum(self._last - self._built - youngest + 1, 0)
        vintage = np.repeat(np.arange(len(years)), years)
        years_in = np.arange(len(vintage)) - np.repeat(years.cumsum() - years, years)
        return vintage, youngest[vintage] + years_in
