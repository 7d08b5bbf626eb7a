"""The stream `end_of_life`, from lifetimes that are truncated at entry and censored at exit."""

from collections.abc import Iterator

import numpy as np

from kenndaten.statistics.ageing.curve import INTERVAL_A, ByAge, Experience
from kenndaten.statistics.ageing.evidence import AgeingEvidence
from kenndaten.statistics.ageing.goodness import judge_fit
from kenndaten.statistics.ageing.rows import Columns, Row, build_curve_row, build_interval_rows

# Over a year at most, five Gauss–Legendre points integrate exp(b·t) to rounding error.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)


def time_at_risk(entry_ages: np.ndarray, exit_ages: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Turn lifetimes into ages with unit-years, so that they can be fitted like damage counts.

    The results are the nodes and weights of a quadrature: Σ exposure·h(age) equals the sum of ∫ h
    from entry to exit. So the likelihood of lifetimes, Σ log h(failure) − Σ ∫ h, becomes a Poisson
    likelihood.
    """
    whole_years = np.arange(np.ceil(entry_ages.min()), exit_ages.max())
    edges = np.unique(np.concatenate([entry_ages, exit_ages, whole_years]))
    starts, halves = edges[:-1], np.diff(edges) / 2
    entered, left = (np.searchsorted(np.sort(a), starts, "right") for a in (entry_ages, exit_ages))
    ages = (starts + halves)[:, None] + np.outer(halves, _NODES)
    at_risk = entered > left
    return ages[at_risk].ravel(), np.outer((entered - left) * halves, _WEIGHTS)[at_risk].ravel()


class Lifetimes:
    """An item's rows of the query `lifetimes`."""

    def __init__(self, assets: Columns) -> None:
        self._assets = assets
        _, firsts, operator = np.unique(assets["operator"], return_index=True, return_inverse=True)
        entry_ages, exit_ages, failed = assets["entry_age"], assets["exit_age"], assets["failed"]
        ages, years = zip(
            *(
                time_at_risk(entry_ages[operator == each], exit_ages[operator == each])
                for each in range(len(firsts))
            ),
            strict=True,
        )
        owner = np.repeat(np.arange(len(firsts)), list(map(len, ages)))
        self._companies = assets["company"][firsts][owner]
        self._evidence = AgeingEvidence(
            Experience(
                ByAge(len(firsts), owner, np.concatenate(ages), np.concatenate(years)),
                ByAge(len(firsts), operator[failed], exit_ages[failed], np.ones(failed.sum())),
            )
        )
        self._curve = self._evidence.fit_curve()

    def _sum_by_interval(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the failures and the years in service at the ages 0–4, 5–9, …"""
        exposure, failures = self._evidence.dated.exposure, self._evidence.dated.damages
        lived = np.bincount((exposure.age // INTERVAL_A).astype(np.int64), exposure.amount)
        # A failure at exactly 35 years belongs to the interval 30–34.
        last_intervals = np.ceil(failures.age / INTERVAL_A).astype(np.int64) - 1
        return np.bincount(last_intervals, minlength=len(lived)), lived

    def build_rate_rows(self) -> Iterator[Row]:
        n, lived = self._sum_by_interval()
        rates = np.divide(n, lived, out=np.zeros(len(lived)), where=lived > 0)
        return build_interval_rows(self._evidence, self._curve, self._companies, n, rates)

    def build_ageing_rows(self) -> Iterator[Row]:
        row = build_curve_row("likelihood", self._curve, rises=self._curve.rises) | {
            "n": self._evidence.n,
            "n_undated": 0,
            "mean_rate_per_a": self._evidence.mean_rate_per_a,
            "oldest_age": self._assets["exit_age"].max(),
            "operators": len(np.unique(self._assets["company"])),
        }
        if self._curve.is_fitted:
            expected = self._evidence.expect_by_interval(self._curve.b_per_a)
            row["caveat"] = judge_fit([(self._sum_by_interval()[0], expected)])
        return (row | {"scenario": scenario} for scenario in ("maintained", "unmaintained"))
