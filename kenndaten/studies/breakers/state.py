"""What is known of each unit, and how time and work change it (FGH 2001, table 5.1, eq. 6.3)."""

from dataclasses import dataclass, replace

import numpy as np

from kenndaten.studies.breakers.age_curves import AGES, OLDEST_AGE
from kenndaten.studies.breakers.evidence import Evidence, combined, piece
from kenndaten.studies.breakers.fleet import CONTROL, DRIVE, MAIN_UNITS, OIL, UNITS
from kenndaten.studies.breakers.settings import WEAR_CYCLE_YEARS, WEAR_CYCLES, BreakerSettings

# How sure one is that a unit is sound, just after the work.
_AFTER_MINOR = 0.9
_AFTER_MAJOR = np.array([0.95] * len(MAIN_UNITS) + [0.9])  # also when new, and after a repair
_OIL_AFTER_INSPECTION = 0.9
_WEARS = np.isin(np.arange(len(UNITS)), [DRIVE, OIL])


@dataclass(frozen=True)
class WearModel:
    repair_probability: np.ndarray  # P, by age and unit
    wear_per_year: np.ndarray  # Δ, by age and unit
    monitor_mass: np.ndarray  # k, by unit
    decay: float  # c


def model_of(curves: np.ndarray, settings: BreakerSettings) -> WearModel:
    wear = [getattr(settings.wear_per_year, unit, [0] * WEAR_CYCLES) for unit in UNITS]
    cycle = np.minimum(AGES // WEAR_CYCLE_YEARS, WEAR_CYCLES - 1)
    monitors = [getattr(settings.monitor_mass, unit, 0) for unit in UNITS]
    return WearModel(curves, np.array(wear).T[cycle], np.array(monitors), settings.decay)


@dataclass(frozen=True)
class State:
    # By breaker.
    age: np.ndarray  # below 0 before commissioning
    years_since_overhaul: np.ndarray
    minors_since_major: np.ndarray
    # By breaker and unit.
    statistic: np.ndarray  # S
    wear: np.ndarray  # W
    seen_sound: np.ndarray  # G
    found_need: np.ndarray  # F⁺
    found_no_need: np.ndarray  # F⁻

    def of(self, positions: np.ndarray) -> "State":
        return State(**{name: values[positions] for name, values in vars(self).items()})


def as_new(age: np.ndarray, model: WearModel) -> State:
    """Return the state of breakers of age 0 or below. It does not change until they reach age 1."""
    none = np.zeros((len(age), len(UNITS)))
    return State(
        age=age,
        years_since_overhaul=np.zeros_like(age),
        minors_since_major=np.zeros_like(age),
        statistic=none + model.repair_probability[0],
        wear=none + model.wear_per_year[0],
        seen_sound=none + _AFTER_MAJOR,
        found_need=none,
        found_no_need=none,
    )


def a_year_older(state: State, model: WearModel) -> State:
    age = state.age + 1
    has_served = age > 0
    probability = _at(age, model.repair_probability) * has_served[:, None]
    decay = np.where(has_served, model.decay, 1)[:, None]
    return replace(
        state,
        age=age,
        years_since_overhaul=state.years_since_overhaul + has_served,
        statistic=np.minimum(1, state.statistic + probability * (1 - state.statistic)),
        wear=np.minimum(1, state.wear + _at(age, model.wear_per_year) * has_served[:, None]),
        seen_sound=decay * state.seen_sound,
        found_no_need=decay * state.found_no_need,
    )


def overhauled(
    state: State, model: WearModel, positions: np.ndarray, is_major: np.ndarray, units: np.ndarray
) -> State:
    """Apply overhauls.

    `units` says which main units each one covers. The seals are always renewed.
    """
    level = np.zeros_like(state.seen_sound)
    covered = np.column_stack([units, np.ones(len(units), dtype=bool)])
    level[positions] = covered * np.where(is_major[:, None], _AFTER_MAJOR, _AFTER_MINOR)
    years, minors = state.years_since_overhaul.copy(), state.minors_since_major.copy()
    years[positions] = 0
    minors[positions] = np.where(is_major, 0, minors[positions] + 1)
    renewed = _renewed(state, model, level)
    return replace(renewed, years_since_overhaul=years, minors_since_major=minors)


def inspected(state: State, positions: np.ndarray) -> State:
    seen_sound = state.seen_sound.copy()
    seen_sound[positions, OIL] = _OIL_AFTER_INSPECTION
    return replace(state, seen_sound=seen_sound)


def diagnosed(state: State, positions: np.ndarray, units: np.ndarray, finding: Evidence) -> State:
    need, no_need = state.found_need.copy(), state.found_no_need.copy()
    need[positions, units], no_need[positions, units] = finding.need, finding.no_need
    return replace(state, found_need=need, found_no_need=no_need)


def repaired(state: State, model: WearModel, positions: np.ndarray, units: np.ndarray) -> State:
    level = np.zeros_like(state.seen_sound)
    level[positions, units] = _AFTER_MAJOR[units]
    return inspected(_renewed(state, model, level), positions)


def pieces(state: State, model: WearModel) -> dict[str, Evidence]:
    """Return the independent pieces of evidence (FGH 2001, section 5.4.2). A piece (0, 0) has no
    effect.

    In a unit without wear, the statistic and the last inspection form one piece (table 6.4). The
    cap keeps that piece's masses within 1 if a curve is steeper than the source's.
    """
    joint_no_need = np.minimum(state.seen_sound, 1 - state.statistic)
    monitors_work = 1 - state.statistic[:, [CONTROL]]
    return {
        "statistic": piece(state.statistic, np.where(_WEARS, 0, joint_no_need)),
        "wear": piece(need=state.wear),
        "seen_sound": piece(no_need=np.where(_WEARS, state.seen_sound, 0)),
        "monitor": piece(no_need=model.monitor_mass * monitors_work),
        "finding": piece(state.found_need, state.found_no_need),
    }


def assessed(state: State, model: WearModel) -> Evidence:
    return combined(pieces(state, model).values())


def _renewed(state: State, model: WearModel, level: np.ndarray) -> State:
    """Renew the units whose level is above 0."""
    is_renewed = level > 0
    return replace(
        state,
        statistic=np.where(is_renewed, _at(state.age, model.repair_probability), state.statistic),
        wear=np.where(is_renewed, _at(state.age, model.wear_per_year), state.wear),
        seen_sound=np.maximum(state.seen_sound, level),
        found_need=np.where(is_renewed, 0, state.found_need),
        found_no_need=np.where(is_renewed, 0, state.found_no_need),
    )


def _at(age: np.ndarray, by_age: np.ndarray) -> np.ndarray:
    return by_age[np.clip(age, 0, OLDEST_AGE)]
