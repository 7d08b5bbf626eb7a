"""Which rows of `disturbances` count, as which failure model, and why the others do not."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.schemas import code_list
from kenndaten.statistics.coding import CAUSES, encode, is_in
from kenndaten.statistics.exposure import WIDEST, Exposure, item, items_of, network_year_of
from kenndaten.statistics.fitted import quality_counts
from kenndaten.statistics.method import Method

TYPES = (*code_list("failure_model"), *code_list("other_failure_type"))
# Outages of one component, counted against its own unit-years.
SINGLE_OUTAGES = ("EAS", "UHA", "VHA", "E1P")
EARTH_FAULTS = ("E1P", "MEM")
# Protection is called on by the first three, and the second three are how it can answer wrongly.
TRIPS = ("EAS", "MEM", "COM")
PROTECTION_FAULTS = ("SVS", "LVS", "SUE")

_LINE, _PROTECTION = item("overhead_line"), item("protection")
_NO_SUBTYPE = "left_out_switchgear_without_inventory"


def is_type(failure_type: np.ndarray, *names: str) -> np.ndarray:
    return np.array([name in names for name in (*TYPES, "")])[failure_type]


@dataclass(frozen=True)
class Events:
    """Each array has one entry for each row of `disturbances`, in its order."""

    network_year: np.ndarray  # place in Exposure.networks, or -1
    failure_type: np.ndarray  # place in TYPES, after reclassification
    cause: np.ndarray  # place in CAUSES
    item: np.ndarray  # the finest of ITEMS that a counted event is listed under
    counted: np.ndarray
    trips: np.ndarray  # by network-year: the disturbances that called on protection
    quality: pd.DataFrame


class _Sieve:
    """Gives each row that is left out one reason: the first that applies."""

    def __init__(self, rows: int) -> None:
        self.kept = np.ones(rows, dtype=bool)
        self.left_out: dict[str, np.ndarray] = {}

    def leave_out(self, reason: str, rows: np.ndarray) -> None:
        self.left_out[reason] = np.flatnonzero(rows & self.kept)
        self.kept &= ~rows


def select_events(disturbances: pd.DataFrame, exposure: Exposure, method: Method) -> Events:
    network_year = network_year_of(disturbances, exposure.networks)
    cause = encode(disturbances["cause"], CAUSES)
    reported = encode(disturbances["failure_type"], TYPES)
    types = _reclassified(reported, disturbances, network_year, exposure, method.reclassification)
    items = _listed_under(disturbances, types, network_year, exposure)

    sieve = _Sieve(len(disturbances))
    for reason, rows in _no_failures(cause, types, method):
        sieve.leave_out(reason, rows)
    for reason, rows in _unexposed(types, items, network_year, exposure):
        sieve.leave_out(reason, rows)

    # The exposure of a probability is made of other events, so these two come last.
    class_no = np.append(exposure.number("class_no"), -1)[network_year]
    stressed = _stressed(network_year[sieve.kept & is_type(types, "E1P")], exposure)
    unstressed = is_type(types, "MEM") & ~stressed[class_no, WIDEST[items]]
    sieve.leave_out("left_out_mem_without_earth_faults", unstressed)
    tripped = sieve.kept.copy()
    tripped[sieve.left_out[_NO_SUBTYPE]] = True
    trips = _trips(disturbances, tripped & is_type(types, *TRIPS), network_year, exposure)
    untested = ~np.isin(class_no, exposure.number("class_no")[trips > 0])
    sieve.leave_out(
        "left_out_protection_without_trips", is_type(types, *PROTECTION_FAULTS) & untested
    )

    measures = sieve.left_out | {"reclassified": sieve.kept & (types != reported)}
    year = disturbances["year"].to_numpy(np.int64)
    quality = quality_counts("disturbances", {name: year[at] for name, at in measures.items()})
    return Events(network_year, types, cause, items, sieve.kept, trips, quality)


def _reclassified(
    reported: np.ndarray,
    disturbances: pd.DataFrame,
    network_year: np.ndarray,
    exposure: Exposure,
    rules: Sequence[Mapping[str, Any]],
) -> np.ndarray:
    types = reported.copy()
    for rule in rules:
        fits = is_type(types, "other")
        for name in ("effect", "fault_type"):
            if rule.get(name):
                fits &= is_in(disturbances[name], [rule[name]])
        if rule.get("neutral"):
            fits &= _has_neutral(network_year, exposure, rule["neutral"])
        types[fits] = TYPES.index(rule["becomes"])
    return types


def _has_neutral(network_year: np.ndarray, exposure: Exposure, among: Sequence[str]) -> np.ndarray:
    return np.append(is_in(exposure.networks["neutral"], among), False)[network_year]


def _listed_under(
    disturbances: pd.DataFrame, types: np.ndarray, network_year: np.ndarray, exposure: Exposure
) -> np.ndarray:
    """The subtype where the network-year has some of it, else the component's sum, else -1."""
    subtype, component = items_of(disturbances)
    items = np.where(exposure.has(network_year, subtype), subtype, component)
    items[is_type(types, "SPS", *PROTECTION_FAULTS)] = _PROTECTION
    return items


def _no_failures(
    cause: np.ndarray, types: np.ndarray, method: Method
) -> Iterator[tuple[str, np.ndarray]]:
    yield "left_out_feedback", cause == CAUSES.index("feedback")
    if method.exclude_force_majeure:
        yield "left_out_force_majeure", cause == CAUSES.index("force_majeure")
    yield "left_out_self_extinguishing", is_type(types, "self_extinguishing")
    yield "left_out_auto_reclosed", is_type(types, "auto_reclosed")
    yield "left_out_unclassified", is_type(types, "other")


def _unexposed(
    types: np.ndarray, items: np.ndarray, network_year: np.ndarray, exposure: Exposure
) -> Iterator[tuple[str, np.ndarray]]:
    def lacks(items: np.ndarray | int) -> np.ndarray:
        return ~exposure.has(network_year, items)

    outage = is_type(types, *SINGLE_OUTAGES, "MEM")
    common_mode, spurious = is_type(types, "COM"), is_type(types, "SPS")
    earthed = _has_neutral(network_year, exposure, ["low_impedance"])
    yield "left_out_network_without_class", network_year < 0
    yield "left_out_earth_fault_in_low_impedance", is_type(types, *EARTH_FAULTS) & earthed
    yield "left_out_outage_of_protection", outage & (items == _PROTECTION)
    yield _NO_SUBTYPE, outage & (items < 0)
    on_towers = items == item("multi_circuit_line")
    yield "left_out_without_inventory", outage & (lacks(items) | on_towers)
    yield "left_out_com_not_on_overhead_line", common_mode & (items != _LINE)
    yield "left_out_com_without_exposure", common_mode & lacks(item("multi_circuit_line"))
    yield "left_out_sps_without_exposure", spurious & lacks(item("switchgear", "circuit_breaker"))


def _stressed(with_earth_fault: np.ndarray, exposure: Exposure) -> np.ndarray:
    """By class and item, whether any of it stood in a network-year with an earth fault."""
    network_years = np.flatnonzero(np.bincount(with_earth_fault))
    at, items = np.nonzero(exposure.amounts[network_years])
    stressed = np.zeros((len(exposure.classes) + 1, exposure.amounts.shape[1]), dtype=bool)
    stressed[exposure.number("class_no")[network_years[at]], items] = True
    return stressed


def _trips(
    disturbances: pd.DataFrame, tripped: np.ndarray, network_year: np.ndarray, exposure: Exposure
) -> np.ndarray:
    """A disturbance counts once in a class, however many locations and networks it has there."""
    ids = disturbances["disturbance_id"].astype("category").array
    unit = exposure.networks.groupby(["operator_no", "year_no", "class_no"]).ngroup()
    at = network_year[tripped]
    keys = unit.to_numpy(np.int64)[at] * len(ids.categories) + ids.codes[tripped]
    return np.bincount(at[~pd.Index(keys).duplicated()], minlength=len(exposure.networks))
