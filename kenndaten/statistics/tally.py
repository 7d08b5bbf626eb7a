"""Events and exposure, summed once for each row of `parameters`."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ALL, CAUSES, count_by, members, sum_by
from kenndaten.statistics.events import (
    EARTH_FAULTS,
    PROTECTION_FAULTS,
    SINGLE_OUTAGES,
    TYPES,
    Events,
    is_type,
)
from kenndaten.statistics.exposure import ITEMS, WIDEST, Exposure, item

PROBABILITIES = ("MEM", *PROTECTION_FAULTS)
# The columns of `exposure_measures`: unit-years of each item, its stress by earth faults, trips.
_STRESS, _TRIPS = len(ITEMS), 2 * len(ITEMS)


class _Kind(NamedTuple):
    """A row that each class can have."""

    failure_model: str
    component: str
    subtype: str
    unit: str
    measure: int


def _kinds() -> list[_Kind]:
    kinds = [
        _Kind("COM", "overhead_line", ALL, "km", item("multi_circuit_line")),
        _Kind("SPS", "protection", ALL, "piece", item("switchgear", "circuit_breaker")),
        *(_Kind(model, "protection", ALL, "disturbance", _TRIPS) for model in PROTECTION_FAULTS),
    ]
    for place, (component, subtype) in enumerate(ITEMS):
        if component not in ("multi_circuit_line", "protection"):
            unit = "km" if component in ("overhead_line", "cable") else "piece"
            kinds += [_Kind(m, component, subtype, unit, place) for m in ("UNE", *SINGLE_OUTAGES)]
            kinds.append(_Kind("MEM", component, subtype, unit, _STRESS + place))
    return kinds


def _sums_up(whole: _Kind, part: _Kind) -> bool:
    models = ("EAS", "UHA") if whole.failure_model == "UNE" else (whole.failure_model,)
    place = item(part.component, part.subtype)
    items = (place, WIDEST[place])
    return part.failure_model in models and item(whole.component, whole.subtype) in items


_KINDS = _kinds()
# For each kind, the kinds whose events it counts.
_PARTS = [[no for no, part in enumerate(_KINDS) if _sums_up(whole, part)] for whole in _KINDS]
_KIND_NO = {kind[:3]: no for no, kind in enumerate(_KINDS)}
_KIND_OF = np.array([[_KIND_NO.get((t, *i), -1) for i in ITEMS] for t in TYPES], dtype=np.int16)


@dataclass(frozen=True)
class Tally:
    # The key without `part`, and level, unit, operators, class_no and measure.
    rows: pd.DataFrame
    exposure: np.ndarray  # by row and year
    counts: np.ndarray  # by row, cause and year
    events: list[list[np.ndarray]]  # by row: places in `disturbances`, in a few pieces


def exposure_measures(
    exposure: Exposure, events: Events, group: np.ndarray, groups: int
) -> np.ndarray:
    """By group of network-years, each thing that a rate or probability can refer to."""
    standing = events.network_year[events.counted & is_type(events.failure_type, "E1P")]
    earth_faults = np.bincount(standing, minlength=len(exposure.networks))
    # An earth fault raises the voltage in its own galvanic network only.
    share = earth_faults / exposure.networks["galvanic_networks"].to_numpy(float)
    return np.column_stack(
        [
            sum_by(group, groups, exposure.unit_years()),
            sum_by(group, groups, exposure.amounts * share[:, None]),
            sum_by(group, groups, events.trips),
        ]
    )


def tally(exposure: Exposure, events: Events) -> Tally:
    classes, years = len(exposure.classes), len(exposure.years)
    class_no, year_no = exposure.number("class_no"), exposure.number("year_no")
    measures = exposure_measures(exposure, events, class_no * years + year_no, classes * years)
    measures = measures.reshape(classes, years, _TRIPS + 1)
    rows = _rows(exposure, _operators(exposure, events))

    counted = np.flatnonzero(events.counted)
    at = events.network_year[counted]
    cell = class_no[at] * len(_KINDS) + _KIND_OF[events.failure_type[counted], events.item[counted]]
    cells = classes * len(_KINDS)
    counts = count_by([cell, events.cause[counted], year_no[at]], (cells, len(CAUSES), years))
    places = [counted[among] for among in members(cell, cells)]
    parts = [
        [row_class * len(_KINDS) + part for part in _PARTS[kind]]
        for row_class, kind in zip(rows["class_no"], rows.pop("kind_no"), strict=True)
    ]
    return Tally(
        rows,
        exposure=measures[rows["class_no"].to_numpy(), :, rows["measure"].to_numpy()],
        counts=np.array([counts[of].sum(axis=0) for of in parts]).reshape(-1, len(CAUSES), years),
        events=[[places[part] for part in of] for of in parts],
    )


def operator_classes(exposure: Exposure) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Pairs of class and operator: each network-year's pair, each pair's class and operator."""
    operators = max(len(exposure.operators), 1)
    keys = exposure.number("class_no") * operators + exposure.number("operator_no")
    pairs, pair_no = np.unique(keys, return_inverse=True)
    return pair_no, pairs // operators, pairs % operators


def _operators(exposure: Exposure, events: Events) -> np.ndarray:
    """By class and measure, how many operators have any of it."""
    pair_no, class_no, _ = operator_classes(exposure)
    exposed = exposure_measures(exposure, events, pair_no, len(class_no)) > 0
    return sum_by(class_no, len(exposure.classes), exposed).astype(np.int64)


def _rows(exposure: Exposure, operators: np.ndarray) -> pd.DataFrame:
    kinds = pd.DataFrame(_KINDS).reset_index(names="kind_no")
    rows = exposure.classes.reset_index(names="class_no").merge(kinds, how="cross")
    rows["operators"] = operators[rows["class_no"].to_numpy(), rows["measure"].to_numpy()]
    impossible = rows["failure_model"].isin(EARTH_FAULTS) & (rows["neutral"] == "low_impedance")
    return rows[(rows["operators"] > 0) & ~impossible].reset_index(drop=True)
