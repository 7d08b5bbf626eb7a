"""The fits on a few rows. What they do not say is as in tests.warehouses."""

from dataclasses import replace

import numpy as np

from kenndaten.disclosure.parameters import fit_disclosed_parameters
from kenndaten.statistics.fit import fit_indices, fit_parameters
from kenndaten.warehouse.sums import query_index_sums, query_parameter_sums
from tests.warehouses import METHOD, USUAL, refilled


def fit(
    disturbances, inventory=({},), networks=({},), method=METHOD, year=2024, min_operators=1, **more
):
    tables = {"networks": networks, "inventory": inventory, "disturbances": disturbances}
    connection = refilled(method, year, **tables, **more)
    sums = query_parameter_sums(connection, method.window(year))
    if min_operators == 1:
        return fit_parameters(sums, method)
    return fit_disclosed_parameters(sums, method, min_operators)


def indices_of(networks, interruptions, year=2024, successions=None):
    connection = refilled(successions=successions, networks=networks, interruptions=interruptions)
    return fit_indices(query_index_sums(connection, METHOD.window(year)))


def history(counts, km=100, **columns):
    """Disturbances, inventory and networks of one operator, from counts for the years up to 2024.

    `km` is one length or one for each year. A count of None is a year without a delivery.
    """
    years = range(2025 - len(counts), 2025)
    disturbances, inventory, networks = [], [], []
    for year, n, amount in zip(years, counts, np.broadcast_to(km, len(counts)), strict=True):
        if n is not None:
            where = columns | {"year": year}
            disturbances += [where] * n
            inventory.append(where | {"amount": amount})
            networks.append(where | {"no_disturbances": n == 0})
    return disturbances, inventory, networks


def fit_histories(*histories, min_operators=1, **settings):
    disturbances, inventory, networks = (
        [row for rows in table for row in rows] for table in zip(*histories, strict=True)
    )
    place = ["operator", "year", "network"]
    inventory = _distinct(inventory, [*place, "component", "subtype"])
    method = replace(METHOD, **settings)
    return fit(disturbances, inventory, _distinct(networks, place), method, 2024, min_operators)


def _distinct(rows, key):
    """The first of each key."""
    return list(
        {tuple((USUAL | r).get(name) or "" for name in key): r for r in rows[::-1]}.values()
    )


def select(table, **key):
    return table[np.logical_and.reduce([table[name] == value for name, value in key.items()])]


def row(fitted, failure_model="EAS", component="cable", subtype="all", part="all", **key):
    key |= {"failure_model": failure_model, "component": component, "subtype": subtype}
    (found,) = select(fitted.tables["parameters"], part=part, **key).itertuples()
    return found


def measures(fitted):
    return fitted.quality.groupby("measure")["count"].sum().to_dict()
