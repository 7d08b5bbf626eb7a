"""How the rate of excavation faults differs by voltage (FGH 2011, section 3.2.2)."""

import pandas as pd

FEWEST_EVENTS = 30
# The source's factors, by kV.
PUBLISHED_FACTORS: dict[float, float] = {10: 1.12, 20: 0.88, 30: 0.88}


def build_excavation_table(exposure: pd.DataFrame, disturbances: pd.DataFrame) -> pd.DataFrame:
    """Return `scatter_excavation`, which is the excavation row of `scatter_causes` split by
    voltage.
    """
    cables = exposure[exposure["component"] == "cable"].groupby("voltage_kv")
    rows = cables.agg(exposure_km_a=("unit_years", "sum"), operators=("company", "nunique"))
    counted = disturbances[
        (disturbances["cause"] == "excavation") & disturbances["has_reference_length"]
    ]
    counts = counted.groupby("voltage_kv")[["n", "weighted_n"]].sum()
    counts = counts.reindex(rows.index, fill_value=0)
    rate = counts["weighted_n"] / rows["exposure_km_a"]
    factor = rate * rows["exposure_km_a"].sum() / counts["weighted_n"].sum()
    return rows.assign(
        n=counts["n"], rate_per_km_a=rate, factor=factor.where(counts["n"] >= FEWEST_EVENTS)
    ).reset_index()
