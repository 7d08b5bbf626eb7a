"""The medium-voltage disturbances that the scatter model counts, each of them once."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.statistics.coding import LEVELS, encode, is_in
from kenndaten.statistics.exposure import Exposure, level_of, locate, network_year_of
from kenndaten.statistics.scatter.causes import CAUSES, COMPONENTS


@dataclass(frozen=True)
class Records:
    """The arrays have one entry for each disturbance of an observed operator-year, by `key`."""

    operator_years: pd.DataFrame  # operator, year
    ids: pd.Index
    key: np.ndarray  # ascending: place in `operator_years` × len(ids) + place in `ids`
    network_year: np.ndarray  # place in Exposure.networks, or -1
    component: np.ndarray  # place in COMPONENTS
    cause: np.ndarray  # place in CAUSES
    counted: np.ndarray

    @property
    def operator_year(self) -> np.ndarray:
        return self.key // max(len(self.ids), 1)

    def find(self, operator_year: np.ndarray, ids: pd.Series) -> np.ndarray:
        """The place of each of these disturbances, or -1."""
        id_no = encode(ids, self.ids)
        wanted = operator_year * len(self.ids) + id_no
        at = np.searchsorted(self.key, wanted)
        is_found = (operator_year >= 0) & (id_no >= 0) & (np.append(self.key, -1)[at] == wanted)
        return np.where(is_found, at, -1)


def is_medium_voltage(exposure: Exposure) -> np.ndarray:
    """By network-year."""
    return level_of(exposure.networks["voltage_kv"].to_numpy(float)) == LEVELS.index("mv")


def select_records(disturbances: pd.DataFrame, exposure: Exposure) -> Records:
    """A disturbance's lowest `location_no` decides its network, component, cause and type."""
    operator_years = exposure.networks[["operator", "year"]].drop_duplicates()
    operator_year = locate(disturbances, operator_years, ("operator",))
    ids = disturbances["disturbance_id"].astype("category").array
    key = operator_year * len(ids.categories) + ids.codes
    first = _first_locations(key, disturbances["location_no"].to_numpy(np.int64))
    first = first[operator_year[first] >= 0]

    network_year = network_year_of(disturbances, exposure.networks)[first]
    component = encode(disturbances["component"], (*COMPONENTS, "protection"))[first]
    component[component == len(COMPONENTS)] = COMPONENTS.index("switchgear")
    cause = encode(disturbances["cause"], tuple(CAUSES))[first]
    counted = (
        np.append(is_medium_voltage(exposure), False)[network_year]
        & (component >= 0)
        & (cause >= 0)
        & ~is_in(disturbances["failure_type"], ["self_extinguishing"])[first]
    )
    return Records(
        operator_years, ids.categories, key[first], network_year, component, cause, counted
    )


def _first_locations(key: np.ndarray, location_no: np.ndarray) -> np.ndarray:
    """For each key in ascending order, the row with its lowest location."""
    order = np.argsort(key * (location_no.max(initial=0) + 1) + location_no)
    opens = np.ones(len(key), dtype=bool)
    opens[1:] = np.diff(key[order]) != 0
    return order[opens]
