"""What is left out of the disturbance statistics, so that no thin part enters any sum.

The functions take the answers to the queries in `warehouse/sql/disclosure`.
"""

import numpy as np
import pandas as pd

from kenndaten.schemas import code_list
from kenndaten.statistics.disclosure.rule import by_company, is_among, is_thin, thin_keys
from kenndaten.statistics.disclosure.subtypes import ALL, rest_of
from kenndaten.statistics.fitted import stacked

# The one subtype that all hidden ones become. No row of it is published.
WITHHELD = "withheld"
CLASS = ["voltage_kv", "neutral"]
MODELS_BY_MEASURE = {"stressed_units": ["MEM"], "trips": ["SVS", "LVS", "SUE"]}


def thin_classes(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Rows for the tables `left_out_equipment` and `hidden_subtypes`."""
    unit_years = holdings[holdings["measure"] == "unit_years"]
    with_subtypes = unit_years[unit_years["component"] != "switchgear"]
    return {
        "left_out_equipment": _thin_equipment(wholes_of(unit_years), min_operators),
        "hidden_subtypes": _hidden_subtypes(with_subtypes, min_operators),
    }


def thin_probabilities(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Rows for the table `left_out_probabilities`."""
    thin = [
        thin_keys(
            wholes_of(holdings[holdings["measure"] == measure]),
            [*CLASS, "equipment"],
            min_operators,
        ).merge(pd.Series(models, name="failure_model"), "cross")
        for measure, models in MODELS_BY_MEASURE.items()
    ]
    return {"left_out_probabilities": stacked(thin)}


def wholes_of(holdings: pd.DataFrame) -> pd.DataFrame:
    """The rows that are part of no other row's `all`."""
    return holdings[(holdings["subtype"] == ALL) | (holdings["component"] == "switchgear")]


def _thin_equipment(wholes: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    year_and_class = ["year", *CLASS]
    thin = thin_keys(wholes, [*year_and_class, "equipment"], min_operators)
    # Where nothing of a class's year is left, the events that need no inventory go as well.
    emptied = thin.loc[~is_among(thin, wholes.loc[~is_among(wholes, thin), year_and_class])]
    everything = pd.Series([*code_list("component"), *code_list("subtype")], name="equipment")
    return pd.concat([thin, emptied[year_and_class].drop_duplicates().merge(everything, "cross")])


def _hidden_subtypes(holdings: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """The thin subtypes of each year, and as many of the smallest others as keep the rest safe.

    The rest is what a reader gets by subtracting the published subtypes from `all`.
    """
    key = ["year", *CLASS, "component"]
    sums = by_company(holdings, [*key, "subtype"], "holding")
    parts, keys = sums.to_numpy(), sums.index.to_frame(index=False)
    subtypes, thin = keys["subtype"].to_numpy(), is_thin(parts, min_operators)
    is_named = ~np.isin(subtypes, [ALL, WITHHELD])
    is_shown = is_named & ~thin
    for at in keys.groupby(key).indices.values():
        (total,) = parts[at[subtypes[at] == ALL]]
        for smallest in sorted(at[is_shown[at]], key=lambda row: parts[row].sum()):
            if not is_thin(rest_of(total, parts[at[is_shown[at]]].sum(axis=0)), min_operators):
                break
            is_shown[smallest] = False
    return keys[is_named & ~is_shown]
