"""Decides what is left out of the disturbance statistics, so that no thin part enters any sum.

The functions take the result of `sql/exposure_holdings.sql`.
"""

import numpy as np
import pandas as pd

from kenndaten.disclosure.rule import find_thin_keys, is_among, is_thin, sum_by_company
from kenndaten.disclosure.subtypes import ALL, subtract_subtypes
from kenndaten.schemas import load_code_list
from kenndaten.statistics.fitted import stack_frames
from kenndaten.statistics.sums import WITHHELD

CLASS = ["voltage_kv", "neutral"]
MODELS_BY_MEASURE = {"stressed_units": ["MEM"], "trips": ["SVS", "LVS", "SUE"]}


def find_thin_classes(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Return rows for the tables `left_out_equipment` and `hidden_subtypes`."""
    unit_years = holdings[holdings["measure"] == "unit_years"]
    with_subtypes = unit_years[unit_years["component"] != "switchgear"]
    return {
        "left_out_equipment": _find_thin_equipment(select_wholes(unit_years), min_operators),
        "hidden_subtypes": _find_hidden_subtypes(with_subtypes, min_operators),
    }


def find_thin_probabilities(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Return rows for the table `left_out_probabilities`."""
    thin = [
        find_thin_keys(
            select_wholes(holdings[holdings["measure"] == measure]),
            [*CLASS, "equipment"],
            min_operators,
        ).merge(pd.Series(models, name="failure_model"), "cross")
        for measure, models in MODELS_BY_MEASURE.items()
    ]
    return {"left_out_probabilities": stack_frames(thin)}


def select_wholes(holdings: pd.DataFrame) -> pd.DataFrame:
    """Return the rows that can be added without counting anything twice.

    These are the totals (subtype `all`) and the rows of switchgear.
    """
    return holdings[(holdings["subtype"] == ALL) | (holdings["component"] == "switchgear")]


def _find_thin_equipment(wholes: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    year_and_class = ["year", *CLASS]
    thin = find_thin_keys(wholes, [*year_and_class, "equipment"], min_operators)
    # If all equipment of a class and year is left out, so are the events that need no inventory.
    emptied = thin.loc[~is_among(thin, wholes.loc[~is_among(wholes, thin), year_and_class])]
    everything = pd.Series(
        [*load_code_list("component"), *load_code_list("subtype")], name="equipment"
    )
    return pd.concat([thin, emptied[year_and_class].drop_duplicates().merge(everything, "cross")])


def _find_hidden_subtypes(holdings: pd.DataFrame, min_operators: int) -> pd.DataFrame:
    """Return the subtypes to hide in each year: the thin ones, and enough small ones to protect
    them.

    A reader can subtract the published subtypes from `all`, so this rest must not be thin.
    """
    key = ["year", *CLASS, "component"]
    sums = sum_by_company(holdings, [*key, "subtype"], "holding")
    parts, keys = sums.to_numpy(), sums.index.to_frame(index=False)
    subtypes, thin = keys["subtype"].to_numpy(), is_thin(parts, min_operators)
    is_named = ~np.isin(subtypes, [ALL, WITHHELD])
    is_shown = is_named & ~thin
    for at in keys.groupby(key).indices.values():
        (total,) = parts[at[subtypes[at] == ALL]]
        for smallest in sorted(at[is_shown[at]], key=lambda row: parts[row].sum()):
            if not is_thin(
                subtract_subtypes(total, parts[at[is_shown[at]]].sum(axis=0)), min_operators
            ):
                break
            is_shown[smallest] = False
    return keys[is_named & ~is_shown]
