"""Turns the fit on all rows, which stays private, into the one that may be published."""

from dataclasses import replace
from pathlib import Path

import pandas as pd

from kenndaten.disclosure.classes import select_wholes
from kenndaten.disclosure.damages import disclose_damages, query_damages
from kenndaten.disclosure.holdings import measure_holdings
from kenndaten.disclosure.parameters import disclose_parameters, fit_disclosed_parameters
from kenndaten.disclosure.planning import disclose_planning
from kenndaten.disclosure.scatter import fit_disclosed_scatter, narrow_sums
from kenndaten.disclosure.supply import disclose_indices
from kenndaten.disclosure.view import leave_out_uncounted_damages, open_disclosed
from kenndaten.findings import Finding
from kenndaten.schemas import load_tables
from kenndaten.statistics.fit import fit_indices
from kenndaten.statistics.fitted import Fitted, join_fits, stack_frames
from kenndaten.statistics.method import Method
from kenndaten.warehouse.scatter import query_scatter_sums
from kenndaten.warehouse.sums import query_index_sums, query_parameter_sums

# The rows of these tables are interruptions, so even the number of withheld rows is confidential.
_NOT_COUNTED = ("scatter_sizes", "scatter_low_voltage_sizes")
_OWN_RECORD = ["unit", "n", "exposure", "rate_own_per_a"]
_OF_EVENTS = ("disturbances", "interruptions", "damages")
_OF_INTAKE = ("rejected", "corrected", "dropped_by_correction", "missing_deliveries")


def disclose_release(
    whole: Fitted, warehouse: Path, method: Method, year: int, min_operators: int
) -> tuple[Fitted, bytes]:
    """Return what may be published, and the packed record of who holds what in it.

    The release is fitted again, on a warehouse without the data that too few operators hold.
    """
    window = method.window(year)
    with open_disclosed(warehouse, window, min_operators) as public:
        connection = public.connection
        rates = fit_disclosed_parameters(
            query_parameter_sums(connection, window), method, min_operators
        )
        rates = disclose_parameters(
            rates, public.exposure_holdings, public.incomplete_bays, min_operators
        )
        indices = fit_indices(query_index_sums(connection, window))
        scatter, notes = narrow_sums(query_scatter_sums(connection, window), min_operators)
        fits = [
            disclose_planning(rates, min_operators),
            disclose_indices(indices, public.supply_holdings, min_operators),
            fit_disclosed_scatter(scatter, rates.tables["trends"], year, method, min_operators),
        ]
        damages = None
        if "ageing" in whole.tables:
            if count := leave_out_uncounted_damages(public, year, min_operators):
                notes.append(Finding("uncounted_damages_withheld", {"count": count}))
            damages, recounted = query_damages(connection, year)
            fits.append(disclose_damages(whole.tables | recounted, damages, min_operators))
            notes += fits[-1].warnings
        shown = join_fits(fits)
        holdings = measure_holdings(public, scatter, damages, shown.tables, window)
    fit = _join_fits(whole, shown, year, min_operators)
    return replace(fit, warnings=[*fit.warnings, *notes]), holdings.pack()


def _join_fits(whole: Fitted, shown: Fitted, year: int, min_operators: int) -> Fitted:
    """Return the tables of `shown`, with the private tables and warnings of `whole`."""
    counts = [
        (name, year, "withheld", len(rows) - len(shown.tables[name]))
        for name, rows in whole.tables.items()
        if len(rows) > len(shown.tables[name]) and name not in _NOT_COUNTED
    ]
    withheld = pd.DataFrame(counts, columns=["table", "year", "measure", "count"])
    rates = _add_published_pool(whole.private["rates"], shown.private["rates"], min_operators)
    values = {
        "min_operators": min_operators,
        "rows": int(withheld["count"].sum()),
        "events": _count_events(whole) - _count_events(shown),
    }
    return Fitted(
        shown.tables,
        whole.private | {"rates": rates},
        stack_frames([_choose_quality(whole.quality), withheld]),
        [*whole.warnings, Finding("disclosure_control", values)],
    )


def _count_events(fit: Fitted) -> int:
    rows = select_wholes(fit.tables["parameters"])
    return int(rows.loc[(rows["part"] == "all") & (rows["failure_model"] != "UNE"), "n"].sum())


def _add_published_pool(
    whole: pd.DataFrame, shown: pd.DataFrame, min_operators: int
) -> pd.DataFrame:
    """Return each operator's own rates. Figures that depend on a withheld pooled rate are blank."""
    key = list(load_tables("private")["rates"].key)
    shown = shown[shown["operators"] >= min_operators]
    rows = whole[key + _OWN_RECORD].merge(shown.drop(columns=_OWN_RECORD), "left", key)
    return rows.fillna({"operators": 0}).astype({"operators": "int64"})[list(whole)]


def _choose_quality(quality: pd.DataFrame) -> pd.DataFrame:
    """Drop the counts of events that were read, left out or reclassified.

    Such a count, or its difference from a published count, can be all events of one operator.
    """
    counts_events = quality["table"].isin(_OF_EVENTS) | quality["table"].str.startswith("scatter_")
    return quality[~counts_events | quality["measure"].isin(_OF_INTAKE)]
