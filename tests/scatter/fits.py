"""The scatter fit on a few rows. What they do not say is as in tests.warehouses."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.disclosure.scatter import fit_disclosed_scatter, narrow_sums
from kenndaten.statistics.scatter.fit import fit_scatter
from kenndaten.warehouse.scatter import query_scatter_sums
from tests.warehouses import METHOD, USUAL, refilled

LINE = {"component": "overhead_line", "cause": "thunderstorm"}
_PLACE = ["operator", "year", "network"]
_TRENDS = ["level", "component", "cause", "applied_slope_per_a"]


def sums_of(tables, window, successions=None):
    return query_scatter_sums(refilled(successions=successions, **tables), window)


def scatter_of(tables, year=2024, min_operators=1, trends=(), successions=None, **settings):
    method = replace(METHOD, **settings)
    sums = sums_of(tables, method.window(year), successions)
    trends = pd.DataFrame(trends, columns=_TRENDS)
    if min_operators == 1:
        return fit_scatter(sums, trends, year, method)
    narrowed, _ = narrow_sums(sums, min_operators)
    return fit_disclosed_scatter(narrowed, trends, year, method, min_operators)


def fit(disturbances, inventory=({},), networks=({},), interruptions=(), weather=(), **options):
    tables = {
        "networks": _distinct(networks, _PLACE),
        "inventory": _distinct(inventory, [*_PLACE, "component", "subtype"]),
        "disturbances": disturbances,
        "interruptions": interruptions,
        "weather": weather,
    }
    return scatter_of(tables, **options)


def _distinct(rows, key):
    return list({tuple((USUAL | row).get(name) for name in key): row for row in rows}.values())


def history(counts, km=100, **columns):
    """Disturbances, inventory and networks of one operator, in the years up to 2024."""
    disturbances, inventory, networks = [], [], []
    lengths = np.broadcast_to(km, len(counts)).tolist()
    for year, n, amount in zip(range(2025 - len(counts), 2025), counts, lengths, strict=True):
        where = columns | {"year": year}
        disturbances += [where] * n
        inventory.append(where | {"amount": amount})
        networks.append(where | {"no_disturbances": bool(n == 0)})
    return disturbances, inventory, networks


def fit_histories(*histories, **options):
    joined = ([row for rows in table for row in rows] for table in zip(*histories, strict=True))
    return fit(*joined, **options)


def select(table, **key):
    return table[np.logical_and.reduce([table[name] == value for name, value in key.items()])]


def row(fitted, table, **key):
    rows = fitted.tables[f"scatter_{table}"]
    (found,) = (select(rows, **key) if key else rows).to_dict("records")
    return pd.Series(found)


def measures(fitted):
    return fitted.quality.groupby("measure")["count"].sum().to_dict()
