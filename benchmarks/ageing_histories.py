"""Synthetic fleets of cable with a known hazard, as rows of `populations` and `damages`."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import brentq

OPERATORS, RECORDING_ALL = 12, 2
BUILD_YEARS, YEARS = np.arange(1951, 2011), np.arange(2003, 2011)
AGES = YEARS - BUILD_YEARS[:, None]
LIVED = np.select([AGES > 0, AGES == 0], [1, 0.5])
# Standard deviations of the logarithms of an operator's length and level.
SIZE_SPREAD, LEVEL_SPREAD = 0.8, 0.5
Hazard = Callable[[np.ndarray], np.ndarray]  # up to a factor


def exponential(b_per_a: float) -> Hazard:
    return lambda ages: np.exp(b_per_a * ages)


FLAT, AGEING = exponential(0), exponential(0.04)


@dataclass(frozen=True)
class Case:
    name: str
    hazard: Hazard = AGEING
    damages: int = 600  # expected
    busiest_years: tuple[int, int] = (1965, 2000)  # an operator built most in one of these
    older_report_more: bool = False
    operators_without_years: int = 0  # in their damages
    lost_years: Hazard = lambda ages: 0 * ages  # the chance that a damage has no build year
    undated_stock: Hazard = lambda build_years: 0 * build_years  # the share of each build year
    batch_cv: float = 0  # of a gamma factor for each operator and five-year cohort
    undisturbing: Hazard | None = None  # 300 such damages, of the operators that record all
    is_xlpe: bool = False  # laid up to 1983, it has four times the hazard
    joints_per_km_a: float = 0


@dataclass(frozen=True)
class History:
    populations: pd.DataFrame
    damages: pd.DataFrame
    b_per_a: float  # of the exponential that fits the expected damages best, within operators
    mean_rate_per_a: float
    rate_per_a: Hazard  # of the pool; without maintenance where the case has `undisturbing`


def draw_history(case: Case, random: np.random.Generator) -> History:
    """Arrays are by operator, build year and observed year."""
    busiest = random.uniform(*case.busiest_years, OPERATORS)
    km = np.exp(-(((BUILD_YEARS - busiest[:, None]) / 14) ** 2) / 2)
    km = km.reshape(OPERATORS, -1, 5).mean(axis=2).repeat(5, axis=1)  # even within a cohort
    km *= random.lognormal(3, SIZE_SPREAD, (OPERATORS, 1))
    levels = random.lognormal(0, LEVEL_SPREAD, OPERATORS)
    if case.older_report_more:
        levels[np.argsort(-busiest)] = np.sort(levels)
    exposure = km[:, :, None] * LIVED
    is_old_xlpe = (case.is_xlpe & (BUILD_YEARS <= 1983))[:, None]
    weighted = exposure * levels[:, None, None] * np.where(is_old_xlpe, 4, 1)
    expected, rate = _scaled(weighted, exposure, case.hazard, case.damages)

    batches = np.ones((OPERATORS, len(BUILD_YEARS) // 5, 1))
    if case.batch_cv:
        batches = random.gamma(case.batch_cv**-2, case.batch_cv**2, batches.shape)
    damages = [_drawn(expected * batches.repeat(5, axis=1), case, random)]
    if case.joints_per_km_a:
        joints = _drawn(exposure * case.joints_per_km_a, case, random)
        damages.append(joints.assign(location="joint", subtype=None))

    rates = [rate]
    if case.undisturbing:
        records_all = (np.arange(OPERATORS) < RECORDING_ALL)[:, None, None]
        of_theirs = (weighted * records_all, exposure * records_all)
        minor, minor_rate = _scaled(*of_theirs, case.undisturbing, 300)
        damages.append(_drawn(minor, case, random).assign(effect="none", occasion="inspection"))
        rates.append(minor_rate)
    counted = is_old_xlpe if case.is_xlpe else 1  # that case is judged by its old generation
    return History(
        _populations(km, case),
        pd.concat(damages),
        _best_slope(expected * counted, exposure * counted),
        (expected * counted).sum() / (exposure * counted).sum(),
        lambda ages: sum(each(ages) for each in rates),
    )


def _scaled(
    weighted: np.ndarray, exposure: np.ndarray, hazard: Hazard, damages: int
) -> tuple[np.ndarray, Hazard]:
    """The damages to expect, and the hazard that gives as many on the whole exposure."""
    shape = hazard(AGES.clip(0))
    level = damages / (exposure * shape).sum()
    return damages * weighted * shape / (weighted * shape).sum(), lambda ages: level * hazard(ages)


def _best_slope(expected: np.ndarray, exposure: np.ndarray) -> float:
    def excess_age(b: float) -> float:
        fitted = exposure * np.exp(b * AGES)
        fitted *= (expected.sum(axis=(1, 2)) / fitted.sum(axis=(1, 2)))[:, None, None]
        return ((expected - fitted) * AGES).sum()

    return brentq(excess_age, -0.3, 0.3)


def _drawn(expected: np.ndarray, case: Case, random: np.random.Generator) -> pd.DataFrame:
    cells = np.repeat(np.arange(expected.size), random.poisson(expected).ravel())
    operator, built, year = np.unravel_index(cells, expected.shape)
    is_undated = operator >= OPERATORS - case.operators_without_years
    is_undated |= random.random(len(cells)) < case.lost_years(AGES[built, year])
    is_undated |= random.random(len(cells)) < case.undated_stock(BUILD_YEARS[built])
    return pd.DataFrame(
        {
            "operator": operator.astype(str),
            "year": YEARS[year],
            "location": "cable",
            "subtype": "xlpe" if case.is_xlpe else None,
            "build_year": np.where(is_undated, np.nan, BUILD_YEARS[built]),
            "cause": "unknown",
            "effect": "immediate",
            "occasion": "electrical_fault",
        }
    )


def _populations(km: np.ndarray, case: Case) -> pd.DataFrame:
    undated_km = km * case.undated_stock(BUILD_YEARS)
    cohorts_km = (km - undated_km).reshape(OPERATORS, -1, 5).sum(axis=2)
    amounts = np.column_stack([cohorts_km, undated_km.sum(axis=1)])
    operator = np.arange(OPERATORS).repeat(amounts.shape[1])
    built_from = np.tile([*BUILD_YEARS[::5], np.nan], OPERATORS)
    return pd.DataFrame(
        {
            "operator": operator.astype(str),
            "location": "cable",
            "subtype": "xlpe" if case.is_xlpe else "all",
            "built_from": built_from,
            "built_to": built_from + 4,
            "amount": amounts.ravel(),
            "observed_from": YEARS[0],
            "observed_to": YEARS[-1],
            "records": np.where(operator < RECORDING_ALL, "all", "with_disturbance"),
        }
    )
