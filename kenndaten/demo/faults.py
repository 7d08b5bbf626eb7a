"""Distributes the published events over networks, years and causes. Each total is kept."""

from typing import Any

import numpy as np
import pandas as pd

from kenndaten.demo.outage_times import draw_outage_h, timed_targets
from kenndaten.demo.targets import BORROWED_STOCK, CLASS, COMPONENT, ITEM, published
from kenndaten.demo.weather import CAUSES, observed_days
from kenndaten.schemas import load_input_tables

# These are invented, except the excavation share, which gives medium-voltage cables their published
# rate.
CAUSE_PERCENT = {
    "overhead_line": {
        "thunderstorm": 32, "storm": 20, "other_weather": 8, "other_third_party": 18,
        "no_apparent_cause": 18, "operator": 1, "force_majeure": 2, "other": 1,
    },
    "cable": {
        "thunderstorm": 2, "other_weather": 1, "excavation": 39, "other_third_party": 4,
        "no_apparent_cause": 51, "operator": 2, "other": 1,
    },
    "protection": {"no_apparent_cause": 60, "operator": 38, "other": 2},
}  # fmt: skip
STATION_CAUSE_PERCENT = {
    "thunderstorm": 16, "storm": 2, "other_weather": 8, "other_third_party": 20,
    "no_apparent_cause": 40, "operator": 12, "other": 2,
}  # fmt: skip
# Gamma shapes: the lower, the more operators, or one operator's years, differ.
OPERATOR_SHAPE, OPERATOR_LIMITS = 20.0, (0.65, 1.5)
OPERATOR_YEAR_SHAPE = {"thunderstorm": 5.0, "storm": 2.5, "force_majeure": 1.0, "excavation": 30.0}
PROTECTION_FAILURES = ["SVS", "LVS", "SUE"]
# Half of the last printed digit.
MEM_ROUNDING, PROTECTION_ROUNDING = 0.00005, 0.000005

Amounts = dict[Any, np.ndarray]  # by item: the amount in each network-year
Batch = dict[str, np.ndarray]  # columns of `_batch`


def amounts_by_item(networks: pd.DataFrame, inventory: pd.DataFrame) -> Amounts:
    """Return the amounts of each item, including the subtype `all`."""
    stock = pd.concat([inventory, inventory.assign(subtype="all")], ignore_index=True)
    network_year, amount = stock["network_year"].to_numpy(), stock["amount"].to_numpy()
    return {
        item: np.bincount(network_year[rows], amount[rows], minlength=len(networks))
        for item, rows in stock.groupby(ITEM).indices.items()
    }


def exposure_to_causes(
    rng: np.random.Generator, networks: pd.DataFrame, hazard: np.ndarray
) -> np.ndarray:
    """Return a matrix of network-years by `CAUSES`: how hard each was hit, relative to an average
    full year.
    """
    running = np.vstack([np.zeros(len(CAUSES)), hazard.cumsum(axis=0)])
    first, end = observed_days(networks)
    rank = networks["rank"].to_numpy()
    by_operator = rng.gamma(OPERATOR_SHAPE, 1 / OPERATOR_SHAPE, rank.max() + 1)
    is_reported = ~(networks["missing"] | networks["quiet"]).to_numpy()
    by_network = by_operator.clip(*OPERATOR_LIMITS)[rank] * is_reported
    intensity = (running[end] - running[first]) * by_network[:, None]
    operator_year = networks.groupby(["rank", "year"]).ngroup().to_numpy()
    for cause, shape in OPERATOR_YEAR_SHAPE.items():
        luck = rng.gamma(shape, 1 / shape, operator_year.max() + 1)
        intensity[:, CAUSES.index(cause)] *= luck[operator_year]
    return intensity


def first_faults(
    rng: np.random.Generator, amounts: Amounts, intensity: np.ndarray, scale: float
) -> pd.DataFrame:
    """Draw the events that have a rate. Each starts a disturbance, whose number is its row."""
    targets = timed_targets()
    batches = []
    for target in targets[
        ~targets["failure_model"].isin(["MEM", *PROTECTION_FAILURES])
    ].itertuples():
        # An event without a subtype lies on the stock without one, if there is any.
        amount = _amount(amounts, target, blank_as="")
        amount = amount if amount.any() else _amount(amounts, target)
        if not amount.any():
            continue
        held = np.flatnonzero(amount)
        percent = CAUSE_PERCENT.get(target.component, STATION_CAUSE_PERCENT)
        weight = amount[held, None] * intensity[held] * [percent.get(c, 0) for c in CAUSES]
        counts = rng.multinomial(round(target.n * scale), weight.ravel() / weight.sum())
        place, cause = np.divmod(np.repeat(np.arange(weight.size), counts), len(CAUSES))
        batches.append(_batch(rng, target, held[place], cause))
    return _frame(batches).reset_index(names="disturbance")


def galvanic_networks(networks: pd.DataFrame, amounts: Amounts) -> np.ndarray:
    """Return the number of galvanic networks that reproduces the published count of MEM.

    With h = Σ probability × amount of a network's lines and cables, each of its earth faults causes
    h / parts further ones. So parts = h × E1P / MEM, with the counts of its class.
    """
    rows = published()
    totals = rows[
        (rows["subtype"] == "all") | rows["component"].isin(["station_bay", "switchgear"])
    ]
    earth_faults = totals[totals["failure_model"] == "E1P"].groupby(CLASS)["n"].sum()
    on_lines = totals[
        (totals["failure_model"] == "MEM") & totals["component"].isin(["overhead_line", "cable"])
    ]
    parts = pd.Series(0.0, networks.index)
    for key, further in on_lines.groupby(CLASS):
        h = sum(row.probability * _amount(amounts, row) for row in further.itertuples())
        parts += h * earth_faults[key] / further["n"].sum()
    parts = parts.groupby([networks["operator"], networks["network"]]).transform("mean")
    most = load_input_tables()["networks"].columns["galvanic_networks"].maximum
    return parts.round().clip(1, most).to_numpy(dtype="int64")


def further_earth_faults(
    rng: np.random.Generator,
    networks: pd.DataFrame,
    amounts: Amounts,
    faults: pd.DataFrame,
    scale: float,
) -> pd.DataFrame:
    """Draw the MEM events, each as a further location of a standing earth fault."""
    standing = _by_class(networks, faults[faults["target"].isin(_targets_of(["E1P"]).index)])
    parts = networks["galvanic_networks"].to_numpy()
    batches = []
    for key, targets in _targets_of(["MEM"]).groupby(COMPONENT):
        hosts = standing[key[:2]]
        network_year = hosts["network_year"]
        drawn = 0
        # The blank subtype comes last. It gets the events of `all` minus those of the subtypes.
        for target in targets.sort_values("subtype", ascending=False).itertuples():
            at_risk = _amount(amounts, target)[network_year] / parts[network_year]
            n = scale * (target.n if target.subtype else targets["n"].sum())
            n = _nearest_count(n, target.probability, MEM_ROUNDING, at_risk.sum())
            n = n if target.subtype else n - drawn
            if n > 0:
                chosen = rng.choice(len(at_risk), n, p=at_risk / at_risk.sum())
                batches.append(_following(rng, target, hosts, chosen))
                drawn += n
    return _frame(batches)


def protection_failures(
    rng: np.random.Generator, networks: pd.DataFrame, faults: pd.DataFrame, scale: float
) -> pd.DataFrame:
    """Draw SVS, LVS and SUE, each as a further location of a disturbance that tripped the
    protection.
    """
    tripped = faults[faults["target"].isin(_targets_of(["EAS", "MEM", "COM"]).index)]
    demands = _by_class(networks, tripped.drop_duplicates("disturbance"))
    batches = []
    for target in _targets_of(PROTECTION_FAILURES).itertuples():
        hosts = demands[target.voltage_kv, target.neutral]
        size = len(hosts["disturbance"])
        n = _nearest_count(scale * target.n, target.probability, PROTECTION_ROUNDING, size)
        batches.append(_following(rng, target, hosts, rng.choice(size, n, replace=False)))
    return _frame(batches)


def _nearest_count(n: float, probability: float, rounding: float, exposure: float) -> int:
    """Return the count nearest to `n` that gives the printed probability on our exposure."""
    if np.isnan(probability):
        return 0
    return round(
        min(max(n, (probability - rounding) * exposure), (probability + rounding) * exposure)
    )


def _targets_of(models: list[str]) -> pd.DataFrame:
    targets = timed_targets()
    return targets[targets["failure_model"].isin(models)]


def _amount(amounts: Amounts, target: Any, blank_as: str = "all") -> np.ndarray:
    own_stock = (target.component, target.subtype or blank_as)
    stock = BORROWED_STOCK.get(target.failure_model, own_stock)
    none = np.zeros_like(next(iter(amounts.values())))
    return amounts.get((target.voltage_kv, target.neutral, *stock), none)


def _by_class(networks: pd.DataFrame, faults: pd.DataFrame) -> dict[Any, Batch]:
    by_class = {}
    for key, rows in networks.groupby(CLASS).indices.items():
        within = faults[faults["network_year"].isin(rows)]
        by_class[key] = {name: column.to_numpy() for name, column in within.items()}
    return by_class


def _following(rng: np.random.Generator, target: Any, hosts: Batch, chosen: np.ndarray) -> Batch:
    batch = _batch(rng, target, hosts["network_year"][chosen], hosts["cause"][chosen])
    return batch | {"disturbance": hosts["disturbance"][chosen]}


def _batch(
    rng: np.random.Generator, target: Any, network_year: np.ndarray, cause: np.ndarray
) -> Batch:
    """Return events as positions in `timed_targets`, `networks` and `CAUSES`, because text would be
    slow.
    """
    return {
        "target": np.full(len(cause), target.Index),
        "network_year": network_year,
        "cause": cause,
        "outage_h": draw_outage_h(rng, target, len(cause)),
    }


def _frame(batches: list[Batch]) -> pd.DataFrame:
    return pd.DataFrame({name: np.concatenate([b[name] for b in batches]) for name in batches[0]})
