"""The tables `yearly_rates` and `durations`: the data behind the trends and the mixtures."""

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import ALL, CAUSES, COMPONENTS, LEVELS, count_by, sum_by
from kenndaten.statistics.events import SINGLE_OUTAGES, Events, is_type
from kenndaten.statistics.exposure import ITEMS, WIDEST, Exposure, level_of
from kenndaten.statistics.intervals import garwood_interval
from kenndaten.statistics.mixture import FEWEST_TIMES
from kenndaten.statistics.tally import Tally
from kenndaten.statistics.trends import FEWEST_EVENTS

# About half a decade each, so that minutes and months show in one picture.
BORDERS_H = np.array([0, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000, np.inf])

_COMPONENT_OF = np.array([COMPONENTS.index(component) for component, _ in ITEMS])
# By item and component. A subtype is part of its component's sum, and so does not count again.
_ADDS_TO = np.eye(len(COMPONENTS))[_COMPONENT_OF] * (np.arange(len(ITEMS)) == WIDEST)[:, None]


def yearly_rates(exposure: Exposure, events: Events) -> pd.DataFrame:
    """Each year's rate by level and component: of all causes, and of each frequent one."""
    level = level_of(exposure.networks["voltage_kv"].to_numpy(float))
    year_no = exposure.number("year_no")
    shape = (len(LEVELS), len(exposure.years), len(COMPONENTS))
    unit_years, operators = _pooled(exposure, level * shape[1] + year_no, shape)

    counted = events.counted & is_type(events.failure_type, *SINGLE_OUTAGES)
    at = events.network_year[counted]
    codes = [level[at], year_no[at], _COMPONENT_OF[events.item[counted]], events.cause[counted]]
    counts = count_by(codes, (*shape, len(CAUSES)))
    counts = np.concatenate([counts, counts.sum(axis=3, keepdims=True)], axis=3)
    fewest = np.array([*[FEWEST_EVENTS] * len(CAUSES), 1])
    shown = (counts.sum(axis=1, keepdims=True) >= fewest) & (unit_years > 0)[..., None]

    levels, years, components, causes = np.nonzero(shown)
    n, exposed = counts[shown], unit_years[levels, years, components]
    low, high = garwood_interval(n)
    return pd.DataFrame(
        {
            "level": np.array(LEVELS, dtype=object)[levels],
            "component": np.array(COMPONENTS, dtype=object)[components],
            "cause": np.array([*CAUSES, ALL], dtype=object)[causes],
            "year": years + exposure.years.start,
            "n": n,
            "exposure": exposed,
            "rate_per_a": n / exposed,
            "rate_low_per_a": low / exposed,
            "rate_high_per_a": high / exposed,
            "operators": operators[levels, years, components],
        }
    )


def _pooled(
    exposure: Exposure, cell: np.ndarray, shape: tuple[int, int, int]
) -> tuple[np.ndarray, np.ndarray]:
    """By level, year and component: the unit-years, and how many operators gave any."""
    cells, operators = shape[0] * shape[1], len(exposure.operators)
    group = cell * operators + exposure.number("operator_no")
    own = sum_by(group, cells * operators, exposure.unit_years() @ _ADDS_TO)
    own = own.reshape(*shape[:2], operators, shape[2])
    return own.sum(axis=2), np.count_nonzero(own, axis=2)


def duration_bins(tally: Tally, outage_h: np.ndarray) -> pd.DataFrame:
    """Histograms of the UNE outage times that were given."""
    rows = tally.rows
    is_widest = (rows["subtype"] == ALL) | (rows["component"] == "switchgear")
    counts = np.zeros((len(rows), len(BORDERS_H) - 1), dtype=np.int64)
    for row in np.flatnonzero(is_widest & (rows["failure_model"] == "UNE")):
        hours = outage_h[np.concatenate(tally.events[row])]
        counts[row] = np.histogram(hours[~np.isnan(hours)], BORDERS_H)[0]
    counts[counts.sum(axis=1) < FEWEST_TIMES] = 0
    at, bins = np.nonzero(counts)
    upper_h = np.append(BORDERS_H[1:-1], np.nan)
    return rows.iloc[at].assign(from_h=BORDERS_H[bins], to_h=upper_h[bins], n=counts[at, bins])
