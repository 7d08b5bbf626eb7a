"""What is withheld of the supply indices. `holdings` answers the query `supply_holdings`."""

from dataclasses import replace

import pandas as pd

from kenndaten.statistics.disclosure.rule import is_among, thin_keys
from kenndaten.statistics.fitted import Fitted


def thin_supply(holdings: pd.DataFrame, min_operators: int) -> dict[str, pd.DataFrame]:
    """Rows for the table `left_out_supply`."""
    return {"left_out_supply": thin_keys(holdings, ["year", "basis"], min_operators)}


def disclosed_indices(fit: Fitted, holdings: pd.DataFrame, min_operators: int) -> Fitted:
    """Both bases count the same stages, so their `n` differ by the operators that give only one.

    Where these are too few, the year has no `n` by MVA.
    """
    bases = holdings.groupby(["year", "company"])["basis"].transform("size")
    with_both = holdings.groupby("year")["basis"].transform("nunique") == 2
    lopsided = holdings[with_both & (bases == 1)].groupby("year")["company"].size()
    years = pd.DataFrame({"year": lopsided.index[lopsided < min_operators], "basis": "mva"})
    rows = fit.tables["indices"]
    rows = rows.assign(n=rows["n"].mask(is_among(rows, years)))
    return replace(fit, tables=fit.tables | {"indices": rows})
