"""Decides what the supply indices withhold, from the result of `sql/supply_holdings.sql`."""

from dataclasses import replace

import pandas as pd

from kenndaten.disclosure.rule import find_thin_keys, is_among
from kenndaten.statistics.fitted import Fitted


def find_thin_supply(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Return rows for the table `left_out_supply`."""
    return {"left_out_supply": find_thin_keys(holdings, ["year", "basis"], min_operators)}


def disclose_indices(fit: Fitted, holdings: pd.DataFrame, min_operators: int) -> Fitted:
    """Blank a year's `n` in the rows by MVA, if it would reveal data of too few operators.

    The rows by MVA and by customers count the same stages. So the difference of their `n` comes
    from the operators that give only one of the two.
    """
    bases = holdings.groupby(["year", "company"])["basis"].transform("size")
    with_both = holdings.groupby("year")["basis"].transform("nunique") == 2
    lopsided = holdings[with_both & (bases == 1)].groupby("year")["company"].size()
    years = pd.DataFrame({"year": lopsided.index[lopsided < min_operators], "basis": "mva"})
    rows = fit.tables["indices"]
    rows = rows.assign(n=rows["n"].mask(is_among(rows, years)))
    return replace(fit, tables=fit.tables | {"indices": rows})
