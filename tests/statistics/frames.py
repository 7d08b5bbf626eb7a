"""Input frames as the warehouse gives them, from as few words as a test needs."""

from dataclasses import replace

import numpy as np
import pandas as pd

from kenndaten.schemas import FOLDER, input_tables, load_yaml
from kenndaten.statistics.basis import basis_of
from kenndaten.statistics.fit import Method, fit_parameters

METHOD = Method(reclassification=load_yaml(FOLDER / "reclassification.yaml"))
USUAL = {
    "operator": "Nord",
    "year": 2024,
    "network": "A",
    "voltage_kv": 20,
    "neutral": "compensated",
    "component": "cable",
    "amount": 100,
    "cause": "excavation",
    "failure_type": "EAS",
    "minutes": 60,
    "planned": False,
    "level": "mv",
}


def frame(table, rows, text="category"):
    """Rows are dicts or a frame. What they do not say is USUAL, the default or blank."""
    given = pd.DataFrame(rows).reset_index(drop=True)
    usual = USUAL | {"disturbance_id": pd.Series([f"#{no}" for no in given.index], dtype=object)}
    columns = {}
    for name, column in input_tables()[table].columns.items():
        if column.type == "datetime":
            continue
        values = given.get(name, pd.Series(None, given.index, dtype=object)).astype(object)
        fallback = usual.get(name, column.default)
        if fallback is None:
            fallback = "" if column.is_text else np.nan
        whole = column.type == "integer" and (column.required or column.default is not None)
        kind = text if column.is_text else bool if column.type == "boolean" else float
        columns[name] = pd.Series(np.where(values.notna(), values, fallback)).astype(
            "int64" if whole else kind
        )
    return pd.DataFrame(columns)


def fit(disturbances, inventory=({},), networks=({},), method=METHOD, year=2024, text="category"):
    tables = {"networks": networks, "inventory": inventory, "disturbances": disturbances}
    return fit_parameters(
        basis_of(*(frame(name, rows, text) for name, rows in tables.items()), year, method)
    )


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


def fit_histories(*histories, **settings):
    disturbances, inventory, networks = (
        pd.DataFrame([row for rows in table for row in rows])
        for table in zip(*histories, strict=True)
    )
    place = ["operator", "year", "network"]
    networks = frame("networks", networks).drop_duplicates(place)
    inventory = frame("inventory", inventory).drop_duplicates([*place, "component", "subtype"])
    method = replace(METHOD, **settings)
    return fit_parameters(
        basis_of(networks, inventory, frame("disturbances", disturbances), 2024, method)
    )


def select(table, **key):
    return table[np.logical_and.reduce([table[name] == value for name, value in key.items()])]


def row(fitted, failure_model="EAS", component="cable", subtype="all", part="all", **key):
    key |= {"failure_model": failure_model, "component": component, "subtype": subtype}
    (found,) = select(fitted.tables["parameters"], part=part, **key).itertuples()
    return found


def measures(fitted):
    return fitted.quality.groupby("measure")["count"].sum().to_dict()
