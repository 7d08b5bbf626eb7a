"""Reads an item's damage rate from a release, for any build year and calendar year."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.schemas import load_code_list
from kenndaten.statistics.ageing.curve import FEWEST_DAMAGES, INTERVAL_A, NORMAL_95, is_slope_open
from kenndaten.statistics.ageing.goodness import DOES_NOT_FIT
from kenndaten.statistics.ageing.protocols import FAILURE_MODELS, THIRD_PARTY, WITH, WITHOUT
from kenndaten.statistics.ageing.unmaintained import FROM_AGE_A
from kenndaten.statistics.intervals import garwood_interval

if TYPE_CHECKING:
    from kenndaten.releases.reader import Release

LAST_YEAR_OF_OLD_XLPE = 1983  # AiF project 13695 N (2005), §4.3.2
_OLDEST_AGE_A = 250  # as in the schemas
# Arrays of figures have the rate and its lower and upper bound along their first axis.
_Flags = dict[str, Any]  # for each caveat, a bool or an array of them


@dataclass(frozen=True, kw_only=True)
class DamageRate:
    """Damages per year and km or piece, with 95 % bounds. A missing figure is None, never 0.

    `caveat` is None, or codes joined by `+`.
    """

    rate_per_a: float | None
    rate_low_per_a: float | None
    rate_high_per_a: float | None
    caveat: str | None


@dataclass(frozen=True)
class RateArrays:
    """The figures of `DamageRate` for many assets and years. A missing figure is NaN."""

    rate_per_a: np.ndarray
    rate_low_per_a: np.ndarray
    rate_high_per_a: np.ndarray
    caveats: Mapping[str, np.ndarray]  # For each code, the places where it applies.


class ItemRates:
    """The rates of one stream of one item. Raises NotInReleaseError if the release lacks them."""

    def __init__(
        self,
        release: Release,
        subsystem: str,
        location: str,
        subtype: str = "all",
        stream: str = WITH,
        scenario: str = "maintained",
    ) -> None:
        if not len(_get_rows(release, "ageing")):
            raise NotInReleaseError(
                f"Release {release.version} has no damage rates. "
                "Use a release that has them, such as aif-2005."
            )
        item = {"subsystem": subsystem, "location": location, "subtype": subtype}
        listed = set(release.table("ageing", **item, scenario=scenario)["stream"])
        parts = [name for name in (*FAILURE_MODELS, THIRD_PARTY) if name in listed]
        self._is_sum = stream == WITH and WITH not in listed and bool(parts)
        self._young: list[tuple[float, _Cohorts | _Curve]] = []
        self._old: list[tuple[float, _Cohorts | _Curve]] = []
        for name in parts if self._is_sum else [stream]:
            maintained = [(1.0, _read_series(release, item | {"stream": name}))]
            self._young += maintained
            self._old += (
                maintained
                if scenario == "maintained"
                else _list_unmaintained_terms(release, item | {"stream": name})
            )

    def evaluate(self, built: ArrayLike, year: ArrayLike) -> RateArrays:
        """Return the rates for arrays that broadcast.

        An unknown build year is NaN. Before the build year, the rate is 0.
        """
        built, year = np.broadcast_arrays(np.asarray(built, float), np.asarray(year, float))
        age = year - built
        figures, flags = _sum_terms(self._old, built, year)
        if self._young != self._old:
            figures = np.where(age < FROM_AGE_A, _sum_terms(self._young, built, year)[0], figures)
        rate, low, high = np.where(age < 0, 0.0, figures)
        flags |= {
            "build_year_unknown": np.isnan(built),
            "sum_of_streams": self._is_sum,
            "no_bounds": np.isnan(high) & ~np.isnan(rate),
            "no_years_lived": np.isnan(rate),
        }
        caveats = {
            code: np.broadcast_to(flags.get(code, False), age.shape)
            for code in load_code_list("damage_rate_caveat")
        }
        return RateArrays(rate, low, high, caveats)


# Users ask for one asset after another, and reading an item takes far longer than one answer.
_open_item = lru_cache(maxsize=128)(ItemRates)


def read_damage_rate(
    release: Release, item: Sequence[str], stream: str, built: int | None, year: int
) -> DamageRate:
    """See `Release.damage_rate`. `item` is a subsystem, a location and a subtype."""
    subsystem, location, subtype = item
    built = None if pd.isna(built) is True else built
    for name, value in {"year": year, "built": year if built is None else built}.items():
        if not isinstance(value, Real) or not 1000 <= float(value) < 10_000 or value % 1:
            raise KenndatenError(f"{name} is {value!r}. Give a year as a number, such as 2030.")
    if built is not None and not 0 <= year - built <= _OLDEST_AGE_A:
        raise KenndatenError(
            f"An asset built in {built} has no damage rate in {year}. "
            f"Give a year from {built} to {built + _OLDEST_AGE_A}."
        )
    if (location, subtype) == ("cable", "xlpe") and built is not None:
        subtype = "xlpe_old" if built <= LAST_YEAR_OF_OLD_XLPE else "xlpe_new"
    rates = _open_item(release, subsystem, location, subtype, stream)
    found = rates.evaluate(np.nan if built is None else built, year)
    rate, low, high = (
        None if np.isnan(figure) else float(figure)
        for figure in (found.rate_per_a, found.rate_low_per_a, found.rate_high_per_a)
    )
    caveat = "+".join(code for code, applies in found.caveats.items() if applies)
    return DamageRate(
        rate_per_a=rate, rate_low_per_a=low, rate_high_per_a=high, caveat=caveat or None
    )


class _Curve:
    """A row of `ageing`: a·exp(b·age) where the item ages, and otherwise its mean rate."""

    def __init__(self, release: Release, series: Mapping[str, str], scenario: str) -> None:
        rows = release.table("ageing", **series, scenario=scenario)
        rows = rows.sort_values("method", key=lambda names: names != "likelihood", kind="stable")
        self.row = rows.head(1).dropna(axis="columns").to_dict("records")[0]
        self.can_age = series["stream"] != THIRD_PARTY
        self.n = self._get("n") + self.row.get("n_undated", 0)
        self._by_age = _get_rows(release, "damage_rates", **series)

    def _get(self, name: str) -> float:
        return float(self.row.get(name, np.nan))

    @cached_property
    def mean(self) -> np.ndarray:
        """The mean rate over all ages, with the exact bounds of a Poisson count."""
        mean = self._get("mean_rate_per_a")
        if self.n == 0 and len(self._by_age):
            exposure = self._by_age["exposure"].sum()
        else:
            exposure = self.n / mean if mean > 0 else np.nan
        return np.array([mean, *np.array(garwood_interval(np.array(self.n))) / exposure])

    def evaluate(self, built: np.ndarray, year: np.ndarray) -> tuple[np.ndarray, _Flags]:
        age = np.clip(year - built, 0, _OLDEST_AGE_A)
        figures = np.multiply.outer(self.mean, np.ones(age.shape))
        b_low, b_high = self._get("b_low_per_a"), self._get("b_high_per_a")
        curve = self._evaluate_curve(age)
        if self.row.get("ages"):
            figures = np.where(np.isnan(age), figures, curve)
        elif self.can_age:  # Ageing was not shown, but it was not ruled out either.
            figures[1], figures[2] = np.fmin(figures[1], curve[1]), np.fmax(figures[2], curve[2])
        return figures, {
            "few_damages": self._get("n") < FEWEST_DAMAGES,
            "slope_open": self.can_age and is_slope_open((b_high - b_low) / 2),
            "beyond_oldest_age": self.can_age & (age > self._get("oldest_age")),
            "without_cohorts": self.can_age,
            DOES_NOT_FIT: "caveat" in self.row,
        }

    def _evaluate_curve(self, age: np.ndarray) -> np.ndarray:
        # Without maintenance the rate is the sum of two curves, which a and b only approximate.
        has_two = "a_disturbing_per_a" in self.row
        terms = ("disturbing_per_a", "undisturbing_per_a") if has_two else ("per_a",)
        rate = sum(self._get(f"a_{term}") * np.exp(self._get(f"b_{term}") * age) for term in terms)
        # At the damages' mean age, the error of the level is independent of the error of b.
        pivot_age = np.nan
        if len(self._by_age) and self._by_age["n"].sum():
            ages = self._by_age["age_from"] + INTERVAL_A // 2
            pivot_age = np.average(ages, weights=self._by_age["n"])
        b_reach = (self._get("b_high_per_a") - self._get("b_low_per_a")) / 2
        reach = np.hypot(NORMAL_95 / np.sqrt(max(self.n, 1)), (age - pivot_age) * b_reach)
        return np.array([rate, rate * np.exp(-reach), rate * np.exp(reach)])


class _Cohorts:
    """A stream's rows of `cohort_rates`, as logarithms for each cohort and whole year of age."""

    def __init__(self, rows: pd.DataFrame, curve: _Curve) -> None:
        cohorts = [each.sort_values("age") for _, each in rows.groupby("built_from")]
        firsts = pd.concat([each.head(1) for each in cohorts])
        self._curve, self._last_year = curve, rows["year"].max()
        self._built_from = firsts["built_from"].to_numpy(float)
        self._built_to = firsts["built_to"].to_numpy(float, na_value=np.inf)
        listed = [str(text).split("+") for text in firsts["caveat"]]
        self._flags = {
            code: np.array([code in codes for codes in listed])
            for code in ("bad_vintage", "few_damages", "slope_open")
        }
        self._logs = _fill_all_ages(cohorts)

    def evaluate(self, built: np.ndarray, year: np.ndarray) -> tuple[np.ndarray, _Flags]:
        is_dated = ~np.isnan(built)
        built = np.where(is_dated, built, year)
        distance = np.maximum(
            self._built_from - built[..., None], built[..., None] - self._built_to
        )
        cohort, is_missing = distance.argmin(axis=-1), is_dated & (distance.min(axis=-1) > 0)
        age = np.clip(year - built, 0, self._logs.shape[2] - 1).astype(np.int64)
        logs = self._logs[:, cohort, age]
        logs[1] = np.where(is_missing, self._logs[1].min(axis=0)[age], logs[1])
        logs[2] = np.where(is_missing, self._logs[2].max(axis=0)[age], logs[2])
        mean = np.multiply.outer(self._curve.mean, np.ones(age.shape))
        flags = {code: applies[cohort] for code, applies in self._flags.items()}
        flags["bad_vintage"] &= is_dated
        return np.where(is_dated, np.exp(logs), mean), flags | {
            "beyond_oldest_age": year - built > self._curve.row.get("oldest_age", np.inf),
            "beyond_forecast": year > self._last_year,
            "cohort_not_listed": is_missing,
        }


def _fill_all_ages(cohorts: Sequence[pd.DataFrame]) -> np.ndarray:
    """Interpolates each cohort's logarithms between its rows, and extends them to all ages.

    All cohorts share one curve of age. So outside its own rows, a cohort's rate changes as the
    rates of the other cohorts do at these ages.
    """
    names = ["rate_per_a", "rate_low_per_a", "rate_high_per_a"]
    ages = np.arange(max(rows["age"].max() for rows in cohorts) + 1)
    logs = np.array(
        [[np.interp(ages, rows["age"], np.log(rows[name])) for rows in cohorts] for name in names]
    )
    nearest = np.array([ages.clip(rows["age"].min(), rows["age"].max()) for rows in cohorts])
    cohorts_with_step = np.diff(nearest).sum(axis=0)
    known = np.flatnonzero(cohorts_with_step)
    steps = np.diff(logs[0]).sum(axis=0)[known] / cohorts_with_step[known]
    shared = np.cumsum([0, *np.interp(ages[:-1], known, steps)])
    return logs + shared - shared[nearest]


def _read_series(release: Release, series: Mapping[str, str]) -> _Cohorts | _Curve:
    curve, rows = (
        _Curve(release, series, "maintained"),
        _get_rows(release, "cohort_rates", **series),
    )
    return _Cohorts(rows, curve) if len(rows) else curve


def _list_unmaintained_terms(
    release: Release, series: Mapping[str, str]
) -> list[tuple[float, _Cohorts | _Curve]]:
    """Return the weighted terms of a stream's rate without maintenance.

    The damages without a disturbance are added to the stream, by its share of the disturbances.
    """
    curve = _Curve(release, series, "unmaintained")
    if not len(_get_rows(release, "cohort_rates")):
        return [(1.0, curve)]
    own, minor = _read_series(release, series), {**series, "stream": WITHOUT}
    added = curve.mean[0] - _Curve(release, series, "maintained").mean[0]
    if not added > 0:
        return [(1.0, own)]
    share = added / _Curve(release, minor, "maintained").mean[0]
    return [(1.0, own), (share, _read_series(release, minor))]


def _sum_terms(
    terms: Sequence[tuple[float, _Cohorts | _Curve]], built: np.ndarray, year: np.ndarray
) -> tuple[np.ndarray, _Flags]:
    """Add the terms' rates.

    Their bounds are added too, which makes the interval rather too wide.
    """
    total, flags = np.zeros((3, *built.shape)), _Flags()
    for weight, reader in terms:
        figures, own_flags = reader.evaluate(built, year)
        total += weight * figures
        flags |= {code: flags.get(code, False) | applies for code, applies in own_flags.items()}
    return total, flags


def _get_rows(release: Release, table: str, **where: str) -> pd.DataFrame:
    try:
        return release.table(table, **where)
    except NotInReleaseError:
        return pd.DataFrame()
