"""Invented operators, their networks and their stock, which adds up to the published exposure."""

import numpy as np
import pandas as pd

from kenndaten.demo.targets import CLASS, ITEM, stock_targets
from kenndaten.demo.weather import YEARS
from kenndaten.schemas import load_code_list, load_input_tables

FEWEST_OPERATORS = 16
TRANSMISSION_OPERATORS = 4
LARGEST_OVER_SMALLEST = 200
REGIONS = ("Nord", "Ost", "Süd", "West", "Mitte")
# Which distribution operators have a class, by their rank in size: the step between ranks, the
# first rank, and the leading share of operators. The smallest operator has a single network.
CLASS_HOLDERS = {
    (10.0, "isolated"): (5, 2, 0.95),
    (10.0, "compensated"): (2, 1, 0.95),
    (10.0, "low_impedance"): (4, 3, 0.95),
    (20.0, "compensated"): (1, 0, 1.0),
    (20.0, "low_impedance"): (5, 4, 0.95),
    (30.0, "compensated"): (3, 0, 0.6),
    (110.0, "compensated"): (1, 0, 0.25),
    (110.0, "low_impedance"): (2, 1, 0.4),
}
TRANSMISSION_CLASSES = [(220.0, "low_impedance"), (380.0, "low_impedance")]
# Operators, by rank, whose deliveries show what the pipeline does with gaps.
JOINS_LATE, FIRST_YEAR_OF_LATE = 8, 2007
PART_OBSERVED, PART_YEAR, PART_YEAR_MONTHS = 10, 2006, 9
MISSING, MISSING_YEAR = 9, 2008
QUIET_YEAR = 2009  # of the smallest distribution operator
GROWTH_PER_A = {"paper": -0.03, "pe": -0.03, "xlpe": 0.025}
CITY_LINE_SHARE = 0.08  # of the overhead lines that a rural operator of the same size has
MVA_PER_TRANSFORMER, CUSTOMERS_PER_MVA = 0.3, 400
MV_BELOW_KV = 60


def operator_name(rank: int) -> str:
    return f"Synthetisch {rank + 1:02d} {REGIONS[rank % len(REGIONS)]}"


def synthetic_networks(rng: np.random.Generator, operators: int) -> pd.DataFrame:
    """Return the network-years, with the working columns `rank`, `size`, `missing` and `quiet`."""
    if operators < FEWEST_OPERATORS:
        raise ValueError(f"Ten classes need {FEWEST_OPERATORS} operators, not {operators}.")
    distributors = operators - TRANSMISSION_OPERATORS
    held = [
        (rank, *network_class, LARGEST_OVER_SMALLEST ** (-rank / (distributors - 1)))
        for network_class, (step, first, part) in CLASS_HOLDERS.items()
        for rank in range(first, int(part * distributors), step)
    ] + [
        (rank, *network_class, 0.7 ** (rank - distributors))
        for network_class in TRANSMISSION_CLASSES
        for rank in range(distributors, operators)
    ]
    networks = pd.DataFrame(held, columns=["rank", *CLASS, "size"])
    networks["size"] *= rng.uniform(0.8, 1.2, len(networks))
    networks["operator"] = networks["rank"].map(operator_name)
    networks["network"] = [
        f"{kv:g} kV {load_code_list('neutral')[neutral].label}" for _, kv, neutral, _ in held
    ]
    networks = networks.merge(pd.DataFrame({"year": YEARS}), how="cross")
    return _with_gaps(networks.sort_values(["rank", "year", *CLASS]), distributors)


def synthetic_inventory(
    rng: np.random.Generator, networks: pd.DataFrame, scale: float
) -> pd.DataFrame:
    """Distribute each item's exposure by network size. `network_year` is the row of `networks`."""
    stock = networks.reset_index(names="network_year").merge(stock_targets(), on=CLASS)
    item = stock.groupby(ITEM).ngroup()
    growth = np.exp(stock["subtype"].map(GROWTH_PER_A).fillna(0) * (stock["year"] - YEARS[0]))
    weight = stock["size"] * growth * _preference(rng, stock)
    names_no_subtypes = stock.groupby(CLASS)["rank"].rank(method="dense") % 2 == 0
    weight *= ~stock["is_kept_apart"] | (names_no_subtypes == (stock["subtype"] == ""))
    counted_a = stock["months_observed"] / 12 * ~stock["missing"]
    amount = (
        scale * stock["exposure"] * weight / (weight * counted_a).groupby(item).transform("sum")
    )
    # Round the running total. Rounding each network's amount would make rare pieces vanish.
    running = amount.groupby([item, stock["year"]]).cumsum().round()
    pieces = running.groupby([item, stock["year"]]).diff().fillna(running)
    is_line = stock["component"].isin(["overhead_line", "multi_circuit_line", "cable"])
    stock["amount"] = amount.round(2).where(is_line, pieces)
    return stock[stock["amount"] > 0].reset_index(drop=True)


def with_supply(networks: pd.DataFrame, inventory: pd.DataFrame) -> pd.DataFrame:
    """Add installed power and customers, which are given only for the medium-voltage networks."""
    limits = load_input_tables()["networks"].columns
    transformers = inventory[inventory["component"] == "transformer"]
    pieces = transformers.groupby("network_year")["amount"].sum().reindex(networks.index).fillna(1)
    mva = (pieces * MVA_PER_TRANSFORMER).where(networks["voltage_kv"] < MV_BELOW_KV)
    customers = (mva * CUSTOMERS_PER_MVA).round()
    return networks.assign(
        installed_mva=mva.round(1).clip(upper=limits["installed_mva"].maximum),
        customers=customers.clip(upper=limits["customers"].maximum).astype("Int64"),
    )


def _with_gaps(networks: pd.DataFrame, distributors: int) -> pd.DataFrame:
    rank, year = networks["rank"], networks["year"]
    is_part = (rank == PART_OBSERVED) & (year == PART_YEAR)
    networks = networks.assign(
        months_observed=np.where(is_part, PART_YEAR_MONTHS, 12.0),
        missing=(rank == MISSING) & (year == MISSING_YEAR),
        quiet=(rank == distributors - 1) & (year == QUIET_YEAR),
    )
    return networks[(rank != JOINS_LATE) | (year >= FIRST_YEAR_OF_LATE)].reset_index(drop=True)


def _preference(rng: np.random.Generator, stock: pd.DataFrame) -> np.ndarray:
    """Operators favour different subtypes, and every fourth is a city with few overhead lines."""
    choice = stock.groupby(["rank", "subtype"]).ngroup().to_numpy()
    taste = rng.uniform(0.75, 1.25, choice.max() + 1)[choice]
    is_overhead = stock["component"].isin(["overhead_line", "multi_circuit_line"])
    in_city = (stock["rank"] % 4 == 3) & (stock["voltage_kv"] < MV_BELOW_KV)
    return taste * np.where(
        in_city & (is_overhead | (stock["subtype"] == "pole")), CITY_LINE_SHARE, 1
    )
