"""Which network-years were observed, and how much equipment each of them had."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kenndaten.schemas import code_list
from kenndaten.statistics.coding import ALL, COMPONENTS, LEVELS, SUBTYPES, distinct, encode, is_in
from kenndaten.statistics.fitted import missing_deliveries, stacked

NEUTRALS = tuple(code_list("neutral"))
HV_FROM_KV = 60
HV_UP_TO_KV = 150

# What an amount can be given for. The subtypes of switchgear are different things: it has no sum.
ITEMS = (
    *((component, ALL) for component in COMPONENTS if component != "switchgear"),
    *((under, name) for name, code in code_list("subtype").items() for under in code.under),
)
_PLACES = {item: place for place, item in enumerate(ITEMS)}
# By component and subtype code. The last row and column answer the code -1.
_ITEM_OF = np.array(
    [[_PLACES.get((c, s), -1) for s in (*SUBTYPES, "")] for c in (*COMPONENTS, "")], dtype=np.int8
)
_SUM_OF = np.array([_PLACES.get((c, ALL), -1) for c in (*COMPONENTS, "")], dtype=np.int8)
# For each item its component's sum, or the item itself where there is no sum.
WIDEST = np.array([_PLACES.get((c, ALL), place) for (c, _), place in _PLACES.items()], np.int8)


def item(component: str, subtype: str = ALL) -> int:
    """The column of `Exposure.amounts` that holds this equipment."""
    return _PLACES[component, subtype]


def items_of(rows: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Each row's item for its subtype, and for its component's sum; -1 where there is none."""
    component = encode(rows["component"], COMPONENTS)
    return _ITEM_OF[component, encode(rows["subtype"], SUBTYPES)], _SUM_OF[component]


def level_of(voltage_kv: np.ndarray) -> np.ndarray:
    """Places in LEVELS."""
    below = [voltage_kv < HV_FROM_KV, voltage_kv <= HV_UP_TO_KV]
    return np.select(below, [LEVELS.index("mv"), LEVELS.index("hv")], LEVELS.index("ehv"))


@dataclass(frozen=True)
class Exposure:
    """The observed network-years that have a voltage and a neutral treatment."""

    years: range
    operators: pd.Index  # names, by `operator_no`
    classes: pd.DataFrame  # voltage_kv, neutral and level, by `class_no`
    # Their rows of `networks`, with operator_no, network_no (the same in each year), year_no
    # (the place in `years`) and class_no.
    networks: pd.DataFrame
    amounts: np.ndarray  # by network-year and item

    def unit_years(self) -> np.ndarray:
        """M·T_B by network-year and item (Vennegeerts et al. 2013)."""
        return self.amounts * (self.networks["months_observed"].to_numpy(float) / 12)[:, None]

    def has(self, network_year: np.ndarray, items: np.ndarray | int) -> np.ndarray:
        """Whether the amount is above 0. False for the code -1 on either side."""
        return np.pad(self.amounts > 0, (0, 1))[network_year, items]

    def number(self, name: str) -> np.ndarray:
        """One of the `_no` columns of `networks`."""
        return self.networks[name].to_numpy(np.int64)


def locate(rows: pd.DataFrame, among: pd.DataFrame, names: tuple[str, ...]) -> np.ndarray:
    """For each row the place of the one in `among` with its year and these names, or -1."""
    vocabularies = {name: distinct(among[name]) for name in names}

    def keys(frame: pd.DataFrame) -> np.ndarray:
        key = frame["year"].to_numpy(np.int64, copy=True)
        for name, vocabulary in vocabularies.items():
            key *= len(vocabulary) + 1
            key += encode(frame[name], vocabulary)
        return key

    return pd.Index(keys(among)).get_indexer(keys(rows))


def network_year_of(rows: pd.DataFrame, networks: pd.DataFrame) -> np.ndarray:
    return locate(rows, networks, ("operator", "network"))


def delivered(networks: pd.DataFrame, rows: pd.DataFrame) -> np.ndarray:
    """For each network-year, whether its operator sent any of these rows for that year."""
    operator_years = networks[["operator", "year"]].drop_duplicates()
    sent = np.zeros(len(operator_years) + 1, dtype=bool)
    sent[locate(rows, operator_years, ("operator",))] = True
    return sent[locate(networks, operator_years, ("operator",))]


def observe(
    networks: pd.DataFrame, inventory: pd.DataFrame, disturbances: pd.DataFrame, years: range
) -> tuple[Exposure, pd.DataFrame]:
    """The exposure of these years, and the deliveries that are missing from it.

    A year without a single disturbance row is taken as quiet only for the networks that say so.
    """
    has_class = networks["voltage_kv"].notna().to_numpy() & is_in(networks["neutral"], NEUTRALS)
    networks = networks[has_class & networks["year"].isin(years).to_numpy()]
    observed = delivered(networks, disturbances) | networks["no_disturbances"].to_numpy(bool)
    lacking = {"disturbances": ~observed, "inventory": ~delivered(networks, inventory)}
    missing = [
        missing_deliveries(table, zip(networks["operator"][at], networks["year"][at], strict=True))
        for table, at in lacking.items()
    ]
    return _exposure(networks[observed].reset_index(drop=True), inventory, years), stacked(missing)


def _exposure(networks: pd.DataFrame, inventory: pd.DataFrame, years: range) -> Exposure:
    operators = distinct(networks["operator"])
    kinds = networks[["voltage_kv", "neutral"]].astype({"voltage_kv": float, "neutral": object})
    classes = kinds.drop_duplicates().sort_values(["voltage_kv", "neutral"], ignore_index=True)
    classes["level"] = np.array(LEVELS)[level_of(classes["voltage_kv"].to_numpy())]
    numbered = networks.assign(
        operator_no=encode(networks["operator"], operators).astype(np.int64),
        network_no=networks.groupby(["operator", "network"], observed=True).ngroup(),
        year_no=networks["year"].to_numpy(np.int64) - years.start,
        class_no=kinds.groupby(["voltage_kv", "neutral"]).ngroup(),
    )
    return Exposure(years, operators, classes, numbered, _amounts(networks, inventory))


def _amounts(networks: pd.DataFrame, inventory: pd.DataFrame) -> np.ndarray:
    network_year = network_year_of(inventory, networks)
    amount = inventory["amount"].to_numpy(float)
    amounts = np.zeros((len(networks), len(ITEMS)))
    for items in items_of(inventory):
        known = (network_year >= 0) & (items >= 0)
        np.add.at(amounts, (network_year[known], items[known]), amount[known])
    return amounts
