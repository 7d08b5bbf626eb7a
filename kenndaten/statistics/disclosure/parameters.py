"""The figures of `parameters` and `bays` that rest on only some of a class's operators.

Probabilities rest on those that had an earth fault or a trip, and outage times with an interruption
on those that link the two. The disclosed warehouse still gives such figures where they are thin.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.statistics.disclosure.classes import CLASS, MODELS_BY_MEASURE, WITHHELD, wholes_of
from kenndaten.statistics.disclosure.rule import is_among, thin_keys
from kenndaten.statistics.disclosure.subtypes import ALL, published_subtypes
from kenndaten.statistics.fitted import Fitted

_KEY = ["measure", *CLASS, "component", "subtype"]
_INTERRUPTING = ["duration_interrupting_n", "duration_interrupting_h"]
# The failure models that are listed under one thing, and refer to another.
_EXPOSED = {"COM": ("multi_circuit_line", ALL), "SPS": ("switchgear", "circuit_breaker")}


def disclosed_parameters(
    fit: Fitted, holdings: pd.DataFrame, incomplete_bays: pd.DataFrame, min_operators: int
) -> Fitted:
    """`fit` is that on the disclosed warehouse. The frames answer the queries of their names."""
    rows, bays = fit.tables["parameters"], fit.tables["bays"]
    exposed = _exposure_keys(rows)
    linked = holdings[(holdings["linked_holding"] > 0) & (holdings["measure"] != "stressed_units")]
    # The events of MEM come from any network of the class, stressed or not.
    exposed["measure"] = exposed["measure"].replace("stressed_units", "unit_years")
    is_blank = is_among(exposed, _refused(linked, "linked_holding", min_operators))
    rows = rows.assign(**{name: rows[name].mask(is_blank) for name in _INTERRUPTING})
    shown = {
        "parameters": rows[~is_withheld(rows, holdings, min_operators)],
        "bays": bays[(bays["operators"] >= min_operators) & ~is_among(bays, incomplete_bays)],
    }
    return replace(fit, tables=fit.tables | shown)


def is_withheld(rows: pd.DataFrame, holdings: pd.DataFrame, min_operators: int) -> np.ndarray:
    """For rows of `parameters` that the disclosed warehouse gives."""
    of_probabilities = holdings[holdings["measure"].isin(list(MODELS_BY_MEASURE))]
    refused = _refused(of_probabilities, "holding", min_operators)
    return (rows["subtype"] == WITHHELD).to_numpy() | is_among(_exposure_keys(rows), refused)


def _exposure_keys(rows: pd.DataFrame) -> pd.DataFrame:
    """For each row of `parameters`, the exposure that it refers to."""
    keys, model = rows[_KEY[1:]].astype(object), rows["failure_model"]
    for name, item in _EXPOSED.items():
        keys.loc[model == name, ["component", "subtype"]] = item
    is_measured = [model.isin(models) for models in MODELS_BY_MEASURE.values()]
    return keys.assign(measure=np.select(is_measured, list(MODELS_BY_MEASURE), "unit_years"))


def _refused(holdings: pd.DataFrame, value: str, min_operators: int) -> pd.DataFrame:
    """The keys that are thin over the window, or that would leave a thin rest of their `all`."""
    keys = list(thin_keys(wholes_of(holdings), _KEY, min_operators, value).itertuples(index=False))
    for place, rows in holdings[holdings["component"] != "switchgear"].groupby(_KEY[:-1]):
        subtypes = set(rows["subtype"]) - {WITHHELD}
        published = published_subtypes(rows, subtypes, min_operators, value)
        keys += [(*place, subtype) for subtype in subtypes.difference(published)]
    return pd.DataFrame(keys, columns=_KEY)
