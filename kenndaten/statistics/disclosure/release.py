"""Joins the fit on all rows, which stays private, and the one that may be published."""

from collections.abc import Collection
from dataclasses import replace

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.schemas import tables_in
from kenndaten.statistics.disclosure.classes import wholes_of
from kenndaten.statistics.fitted import Fitted, stacked

# Their rows are interruptions, so the number of those withheld is itself a withheld figure.
_NOT_COUNTED = ("scatter_sizes", "scatter_low_voltage_sizes")
_OWN_RECORD = ["unit", "n", "exposure", "rate_own_per_a"]
_DAMAGE_TABLES = ("ageing", "damage_rates", "additions", "damage_shares", "damage_causes", "costs")


def for_publication(whole: Fitted, shown: Fitted, year: int, min_operators: int) -> Fitted:
    """The tables of `shown`, and what `whole` tells the steward and each operator of itself."""
    counts = [
        (name, year, "withheld", len(rows) - len(shown.tables[name]))
        for name, rows in whole.tables.items()
        if len(rows) > len(shown.tables[name]) and name not in _NOT_COUNTED
    ]
    withheld = pd.DataFrame(counts, columns=["table", "year", "measure", "count"])
    private = dict(whole.private)
    if "rates" in private:
        private["rates"] = _beside_published_pool(whole.private["rates"], shown.private["rates"])
    quality = stacked([shown.quality, withheld])
    events = _events(whole.tables["parameters"]) - _events(shown.tables["parameters"])
    values = {
        "min_operators": min_operators,
        "rows": int(withheld["count"].sum()),
        "events": events,
    }
    warnings = [*whole.warnings, Finding("disclosure_control", values)]
    return replace(whole, tables=shown.tables, private=private, quality=quality, warnings=warnings)


def _events(parameters: pd.DataFrame) -> int:
    rows = wholes_of(parameters)
    return int(rows.loc[(rows["part"] == "all") & (rows["failure_model"] != "UNE"), "n"].sum())


def _beside_published_pool(whole: pd.DataFrame, shown: pd.DataFrame) -> pd.DataFrame:
    """An operator sees all its own records. What depends on the pool is blank where withheld."""
    key = list(tables_in("private")["rates"].key)
    rows = whole[key + _OWN_RECORD].merge(shown.drop(columns=_OWN_RECORD), "left", key)
    return rows.fillna({"operators": 0}).astype({"operators": "int64"})[list(whole)]


def without_totals(fit: Fitted, shortened_tables: Collection[str]) -> Fitted:
    """Drops the counts of `quality` from which the published events could be subtracted."""
    table, measure = fit.quality["table"], fit.quality["measure"]
    dropped = (measure == "read") & table.isin(shortened_tables)
    if fit.tables["indices"]["n"].isna().any():
        dropped |= (measure == "read") & (table == "interruptions")
    if table.isin(_DAMAGE_TABLES).any():
        dropped |= (table == "damages") & measure.str.match("read|left_out_")
    return replace(fit, quality=fit.quality[~dropped])
