"""Fits the parameters, and withholds the figures that depend on only some of a class's operators.

Probabilities depend on the operators that had an earth fault or a trip. Outage times with an
interruption depend on those that link interruptions to disturbances. Such figures can be thin even
in the disclosed warehouse.
"""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from kenndaten.disclosure.classes import CLASS, MODELS_BY_MEASURE, select_wholes
from kenndaten.disclosure.rule import find_thin_keys, is_among, is_thin
from kenndaten.disclosure.subtypes import ALL, choose_subtypes
from kenndaten.statistics.fit import fit_parameters
from kenndaten.statistics.fitted import Fitted
from kenndaten.statistics.method import Method
from kenndaten.statistics.rates.history import Strata
from kenndaten.statistics.sums import WITHHELD, ParameterSums

_KEY = ["measure", *CLASS, "component", "subtype"]
_INTERRUPTING = ["duration_interrupting_n", "duration_interrupting_h"]
# These failure models are listed under one component, but refer to the exposure of another.
_EXPOSED = {"COM": ("multi_circuit_line", ALL), "SPS": ("switchgear", "circuit_breaker")}


def fit_disclosed_parameters(sums: ParameterSums, method: Method, min_operators: int) -> Fitted:
    """Fit the parameters to the sums of the disclosed warehouse."""
    times = sums.interrupting_times
    sums = replace(sums, interrupting_times=times[times["companies"] >= min_operators])
    fit = fit_parameters(sums, method, partial(_is_thin_today, min_operators=min_operators))
    untimed = _find_thin_untimed(sums, min_operators)
    shown = {
        name: rows.assign(duration_n=rows["duration_n"].mask(is_among(rows, untimed)))
        for name, rows in fit.tables.items()
        if name in ("parameters", "bays")
    }
    bins = fit.tables["durations"]
    return replace(fit, tables=fit.tables | shown | {"durations": bins[~is_among(bins, untimed)]})


def disclose_parameters(
    fit: Fitted, holdings: pd.DataFrame, incomplete_bays: pd.DataFrame, min_operators: int
) -> Fitted:
    """Withhold the thin figures of a fit on the disclosed warehouse.

    The frames are the results of `exposure_holdings.sql` and `incomplete_bays.sql`.
    """
    rows, bays = fit.tables["parameters"], fit.tables["bays"]
    exposed = _find_exposure_keys(rows)
    linked = holdings[(holdings["linked_holding"] > 0) & (holdings["measure"] != "stressed_units")]
    # The events of MEM come from any network of the class, stressed or not.
    exposed["measure"] = exposed["measure"].replace("stressed_units", "unit_years")
    is_blank = is_among(exposed, _find_refused(linked, "linked_holding", min_operators))
    rows = rows.assign(**{name: rows[name].mask(is_blank) for name in _INTERRUPTING})
    shown = {
        "parameters": rows[~is_withheld(rows, holdings, min_operators)],
        "bays": bays[(bays["operators"] >= min_operators) & ~is_among(bays, incomplete_bays)],
    }
    return replace(fit, tables=fit.tables | shown)


def is_withheld(rows: pd.DataFrame, holdings: pd.DataFrame, min_operators: int) -> np.ndarray:
    """Return whether each row of `parameters`, fitted on the disclosed warehouse, must
    be withheld.
    """
    of_probabilities = holdings[holdings["measure"].isin(list(MODELS_BY_MEASURE))]
    refused = _find_refused(of_probabilities, "holding", min_operators)
    return (rows["subtype"] == WITHHELD).to_numpy() | is_among(_find_exposure_keys(rows), refused)


def _is_thin_today(strata: Strata, today: np.ndarray, min_operators: int) -> np.ndarray:
    """Return for each row whether its exposure in today's years is thin.

    That can be so even if the whole window has enough operators.
    """
    held = np.zeros((len(today), strata.company.max(initial=0) + 1))
    np.add.at(held, (strata.row, strata.company), (strata.exposure * today[strata.row]).sum(axis=1))
    return is_thin(held, min_operators)


def _find_thin_untimed(sums: ParameterSums, min_operators: int) -> pd.DataFrame:
    """Return the components in which `n` minus `duration_n` would reveal an operator's faults.

    This is the case if too few operators hold the events without an outage time, and these are most
    of the events of one operator. A few blank times reveal little, so the histograms are not
    withheld for them.
    """
    lines, key = sums.operator_events, [*CLASS, "component"]
    lines = lines.join(sums.rows[[*key, "subtype", "failure_model"]], on="row_no").assign(
        company=sums.operators["company"].to_numpy()[lines["operator_no"]],
        holding=lines["n"] - lines["timed"],
    )
    lines = lines[lines["failure_model"] != "UNE"]  # It repeats the events of EAS and UHA.
    own = (
        select_wholes(lines).groupby([*key, "company"], as_index=False)[["holding", "timed"]].sum()
    )
    is_suspect = is_among(lines, own.loc[own["holding"] > own["timed"], [*key, "company"]])
    suspect_rows = lines.loc[is_suspect & (lines["holding"] > 0), [*key, "subtype"]]
    lines = lines[is_among(lines, suspect_rows)]
    return find_thin_keys(lines, [*key, "subtype"], min_operators)[key]


def _find_exposure_keys(rows: pd.DataFrame) -> pd.DataFrame:
    """Return for each row of `parameters` the exposure that it refers to."""
    keys, model = rows[_KEY[1:]].astype(object), rows["failure_model"]
    for name, item in _EXPOSED.items():
        keys.loc[model == name, ["component", "subtype"]] = item
    is_measured = [model.isin(models) for models in MODELS_BY_MEASURE.values()]
    return keys.assign(measure=np.select(is_measured, list(MODELS_BY_MEASURE), "unit_years"))


def _find_refused(holdings: pd.DataFrame, value: str, min_operators: int) -> pd.DataFrame:
    """Return the keys that must not be published.

    Either their sum over the window is thin, or subtracting it from the total `all` leaves a thin
    rest.
    """
    keys = list(
        find_thin_keys(select_wholes(holdings), _KEY, min_operators, value).itertuples(index=False)
    )
    for place, rows in holdings[holdings["component"] != "switchgear"].groupby(_KEY[:-1]):
        subtypes = set(rows["subtype"]) - {WITHHELD}
        published = choose_subtypes(rows, subtypes, min_operators, value)
        keys += [(*place, subtype) for subtype in subtypes.difference(published)]
    return pd.DataFrame(keys, columns=_KEY)
