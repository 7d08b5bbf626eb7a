"""From interrupted loads to the system indices (IEEE Std 1366)."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.schemas import load_tables
from kenndaten.studies.network.model.messages import refuse
from kenndaten.studies.network.model.network import WEIGHTS, Network

INDICES = list(load_tables("studies/network")["indices"].columns)
SUMMED_INDICES = [name for name in INDICES if name != "caidi_min"]
WEIGHT_OF = {
    "saidi_min_per_a": "customers",
    "asidi_min_per_a": "installed_kva",
    "ens_mwh_per_a": "mean_load_kw",
    "outage_eur_per_a": "outage_eur_per_min",
}
KW_MIN_PER_MWH = 60_000
_PRICES = ["outage_eur_per_kva_min", "outage_eur_per_kwh"]


@dataclass(frozen=True)
class Outages:
    """A year's expected outages. Arrays of indices have a column for each of SUMMED_INDICES."""

    per_fault: np.ndarray  # for each row of the equipment: what one single outage adds
    by_model: dict[str, np.ndarray]  # for each row of the equipment: what it adds in a year
    frequency_per_a: np.ndarray  # for each load
    unavailability_min_per_a: np.ndarray
    limits: pd.DataFrame | None = None  # the table `limits`

    @property
    def by_equipment(self) -> np.ndarray:
        return np.sum(list(self.by_model.values()), axis=0)


def load_weights(network: Network) -> pd.DataFrame:
    """Return a column for each value of WEIGHT_OF. It is blank if the loads lack that weight."""
    return network.loads[list(WEIGHTS)].assign(outage_eur_per_min=_eur_per_min(network))


def summed_indices(interrupted: np.ndarray, minutes: np.ndarray, totals: np.ndarray) -> np.ndarray:
    """Schacher (TU Graz, 2016), eq. 2.8 to 2.11, then the energy not supplied and its cost.

    For each row, `interrupted` has the weights of the loads that are interrupted, and `minutes`
    their weighted minutes. `totals` has the weights of all loads.
    """
    count, time = ratio(interrupted, totals), ratio(minutes, totals)
    plain = np.where(np.isnan(totals), np.nan, minutes)
    energy, cost = plain[:, 2] / KW_MIN_PER_MWH, plain[:, 3]
    return np.column_stack([count[:, 0], time[:, 0], count[:, 1], time[:, 1], energy, cost])


def system_indices(shares: np.ndarray) -> dict[str, float]:
    """Sum these rows of SUMMED_INDICES, and add CAIDI (Schacher, eq. 2.12)."""
    sums = dict(zip(SUMMED_INDICES, shares.sum(axis=0), strict=True))
    sums["caidi_min"] = ratio(sums["saidi_min_per_a"], sums["saifi_per_a"])
    return {name: float(sums[name]) for name in INDICES}


def named_columns(shares: np.ndarray) -> dict[str, np.ndarray]:
    return dict(zip(SUMMED_INDICES, shares.T, strict=True))


def ratio(above: np.ndarray | float, below: np.ndarray | float) -> np.ndarray:
    """Return the quotient, or a blank if the denominator is 0."""
    return np.divide(above, np.where(np.greater(below, 0), below, np.nan))


def _eur_per_min(network: Network) -> pd.Series | float:
    """Return the price of a minute.

    If any load has a price, the others take that of `economics`.
    """
    loads, economics = network.loads, network.settings.economics
    is_priced = loads[_PRICES[0]].notna() | loads[_PRICES[1]].notna()
    if not is_priced.any():
        return np.nan
    per_kva_min, per_kwh = (loads[name] for name in _PRICES)
    if economics and economics.outage_eur_per_kva_min is not None:
        per_kva_min = per_kva_min.where(is_priced, economics.outage_eur_per_kva_min)
    by_power, by_energy = per_kva_min * loads["installed_kva"], per_kwh * loads["mean_load_kw"] / 60
    lacks = {
        "has no price. Give it one, or state economics.outage_eur_per_kva_min": per_kva_min.isna()
        & per_kwh.isna(),
        "has a price for a kVA but no installed_kva. Add it": per_kva_min.notna() & by_power.isna(),
        "has a price for a kWh but no mean_load_kw. Add it": per_kwh.notna() & by_energy.isna(),
    }
    refuse(
        [
            f"{load.place}: the load at '{load.node}' {problem}."
            for problem, is_lacking in lacks.items()
            for load in loads[is_lacking].itertuples()
        ]
    )
    return by_power.fillna(0) + by_energy.fillna(0)
