"""Synthetic histories of one class of cable, many at once, each with its true rates."""

from dataclasses import dataclass

import numpy as np

from kenndaten.statistics.sums import CAUSES

OPERATORS, WINDOW, REFERENCE, AHEAD = 25, 8, 3, 5
# The standard deviation of the logarithm of an operator's length, and the cv of its true rate.
SIZE_SPREAD, RATE_CV = 1.2, 0.5
PAPER_AND_XLPE_PER_KM_A = np.array([0.012, 0.003])
CAUSE_SHARES = {"storm": 0.4, "thunderstorm": 0.2, "no_apparent_cause": 0.25, "operator": 0.15}
CAUSE_PLACES = [CAUSES.index(cause) for cause in CAUSE_SHARES]
IS_WEATHER = np.array([True, True, False, False])
GREAT_STORM_CHANCE, GREAT_STORM_FACTOR = 0.1, 8


@dataclass(frozen=True)
class Case:
    name: str
    slope_per_a: float = 0  # of every cause
    storm_cv: float = 0  # of a gamma factor on the weather's causes, common to a year
    local_cv: float = 0  # of a further factor on them for each operator and year
    great_storms: bool = False  # one year in ten has eight times the weather's events
    events: tuple[float, float] = (300, 10_000)  # expected in the window; even in the logarithm
    stored_years: int = WINDOW
    replaced_per_a: float = 0  # the share of all km that turns from paper to XLPE each year
    passing: float = 0  # the share of operators that join or leave within the window
    giant_leaves: bool = False  # a third of the km, at three times the rate, for half the window
    unnamed: float = 0  # the share of operators that name a subtype for only some or no events
    # Lognormal factors, years that resemble the one before, a step in place of a slope, and
    # operators with their own trends and their own ratio of paper to XLPE.
    other_form: bool = False


STORMY = {"storm_cv": 0.6, "local_cv": 0.5}
VERY_STORMY = {"storm_cv": 1.5, "local_cv": 0.5}
GREAT_STORMS = {"storm_cv": 0.3, "local_cv": 0.5, "great_storms": True}
CASES = (
    Case("calm"),
    Case("calm, slope −0.06", -0.06),
    Case("stormy", **STORMY),
    Case("stormy, slope −0.06", -0.06, **STORMY),
    Case("XLPE replaces paper", replaced_per_a=0.03),
    Case("operators join and leave", passing=2 / 3),
    Case("the same, stormy", passing=2 / 3, **STORMY),
    Case("a large operator leaves", giant_leaves=True),
    Case("events without a subtype", unnamed=0.4),
    Case("very stormy, 20 years stored", stored_years=20, **VERY_STORMY),
    Case("10 to 300 events, stormy", events=(10, 300), **STORMY),
)
HARD_CASES = (
    Case("very stormy, 8 years stored", **VERY_STORMY),
    Case("great storms, 20 years stored", stored_years=20, **GREAT_STORMS),
    Case("great storms, 8 years stored", **GREAT_STORMS),
    Case("another form", storm_cv=0.4, local_cv=0.5, passing=0.3, other_form=True),
    Case("calm, slope −0.12", -0.12),
    Case("stormy, slope +0.06", 0.06, **STORMY),
    Case("1 to 10 events, stormy", events=(1, 10), **STORMY),
)


@dataclass(frozen=True)
class Histories:
    """The axes are history, operator, subtype (paper, XLPE), stored year and cause."""

    km: np.ndarray  # without cause
    counts: np.ndarray
    named_counts: np.ndarray  # of those, the events that name their subtype
    # Without year and cause: the true rates of the reference years in average weather, and the
    # mean rates of the next years with their weather.
    true_today: np.ndarray
    true_ahead: np.ndarray
    next_counts: np.ndarray  # without year and cause: next year's events on today's km

    @property
    def todays_km(self) -> np.ndarray:
        return self.km[..., -REFERENCE:].mean(axis=-1)


def draw(case: Case, histories: int, random: np.random.Generator) -> Histories:
    stored = case.stored_years
    year = np.arange(stored + AHEAD) - (stored - WINDOW)  # 0 is the window's first
    km = _lengths(case, histories, year[:stored], random)
    rate = _rates(case, histories, year, random)
    in_window = (km * rate[..., :stored])[..., -WINDOW:].sum(axis=(1, 2, 3), keepdims=True)
    km *= np.exp(random.uniform(*np.log(case.events), in_window.shape)) / in_window

    weather = _weather(case, histories, len(year), random)[..., None]
    by_cause = rate[..., None] * np.where(IS_WEATHER, weather, 1) * list(CAUSE_SHARES.values())
    counts = random.poisson(km[..., None] * by_cause[..., :stored, :])
    careless = random.random((histories, OPERATORS, 1, 1, 1)) < case.unnamed
    named_share = np.where(careless, random.choice([0, 0.5], careless.shape), 1)
    with_weather = by_cause.sum(axis=-1)
    return Histories(
        km,
        counts,
        named_counts=random.binomial(counts, named_share) if case.unnamed else counts,
        true_today=rate[..., stored - REFERENCE : stored].mean(axis=-1),
        true_ahead=with_weather[..., stored:].mean(axis=-1),
        next_counts=random.poisson(km[..., -REFERENCE:].mean(axis=-1) * with_weather[..., stored]),
    )


def _lengths(
    case: Case, histories: int, year: np.ndarray, random: np.random.Generator
) -> np.ndarray:
    shape = (histories, OPERATORS, 1)
    km = random.lognormal(0, SIZE_SPREAD, shape) * np.ones(len(year))
    is_passing, joins = random.random(shape) < case.passing, random.random(shape) < 0.5
    km *= ~is_passing | ((year >= random.integers(1, WINDOW, shape)) == joins)
    if case.giant_leaves:
        km[:, 0] = km[:, 1:].sum(axis=1) / 2 * (year < WINDOW / 2)
    xlpe = np.clip(random.uniform(0.2, 0.7, shape) + case.replaced_per_a * year, 0, 1)
    return np.stack([km * (1 - xlpe), km * xlpe], axis=2)


def _rates(case: Case, histories: int, year: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """In average weather."""
    shape = (histories, OPERATORS, 1, 1)
    own = _factor(case, RATE_CV, shape, random)
    if case.giant_leaves:
        own[:, 0] = 3
    rate = own * PAPER_AND_XLPE_PER_KM_A[:, None] * np.exp(case.slope_per_a * year)
    if case.other_form:
        each = (histories, 1, 1, 1)
        rate *= _factor(case, 0.3, (histories, OPERATORS, 2, 1), random)
        rate *= np.exp(random.normal(0, 0.02, shape) * year)
        step = random.lognormal(0, 0.15, each)
        rate *= np.where(year >= random.integers(1, WINDOW + AHEAD, each), step, 1)
    return rate


def _weather(case: Case, histories: int, years: int, random: np.random.Generator) -> np.ndarray:
    """Factors with the mean 1."""
    common = _factor(case, case.storm_cv, (histories, 1, 1, years + 1), random)
    common = (common[..., 1:] + common[..., :-1]) / 2 if case.other_form else common[..., 1:]
    if case.great_storms:
        is_great = random.random(common.shape) < GREAT_STORM_CHANCE
        common = common * np.where(is_great, GREAT_STORM_FACTOR, 1)
        common /= 1 + GREAT_STORM_CHANCE * (GREAT_STORM_FACTOR - 1)
    return common * _factor(case, case.local_cv, (histories, OPERATORS, 1, years), random)


def _factor(
    case: Case, cv: float, shape: tuple[int, ...], random: np.random.Generator
) -> np.ndarray:
    if not cv:
        return np.ones(shape)
    if case.other_form:
        log_variance = np.log1p(cv**2)
        return random.lognormal(-log_variance / 2, np.sqrt(log_variance), shape)
    return random.gamma(cv**-2, cv**2, shape)
