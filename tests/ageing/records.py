"""Fits rows through the warehouse, with defaults for what a test leaves unsaid."""

from functools import cache

import numpy as np

from kenndaten.statistics.ageing.fit import fit_damages
from kenndaten.warehouse.damages import query_damage_sums
from tests.warehouses import insert, warehouse_of

BREAKER = {"subsystem": "switchgear", "location": "circuit_breaker"}
CABLE = {"subsystem": "cable", "location": "cable"}
UNDISTURBING = {"effect": "none", "occasion": "inspection"}
_DAMAGE = {
    "operator": "A",
    "year": 2003,
    "damage_id": "",
    **BREAKER,
    "subtype": "",
    "build_year": 1978.0,
    "build_year_estimated": None,
    "cause": "unknown",
    "effect": "immediate",
    "occasion": "electrical_fault",
    "with_disturbance": None,
    **dict.fromkeys(["outage_h", "measure_cost_eur", "follow_up_cost_eur"], np.nan),
}
_POPULATION = {
    "operator": "A",
    **BREAKER,
    "subtype": "all",
    "built_from": 1976.0,
    "built_to": 1980.0,
    "amount": 100.0,
    "observed_from": 2000,
    "observed_to": 2004,
    "records": "with_disturbance",
    "locations_not_recorded": "",
}
_ASSET = {"operator": "A", **BREAKER, "subtype": "", "entry_age": 0.0, "exit_age": 1.0}


@cache
def _connection():
    """One for all tests, as its views take time to make. So few rows need no second thread."""
    return warehouse_of().execute("SET threads = 1")


def stored(damages=(), populations=(), assets=(), **other_tables):
    """A warehouse with these rows alone. It lasts until the next call."""
    connection = _connection()
    tables = dict.fromkeys(("networks", "inventory", "disturbances", "successions"), ()) | {
        "damages": [_DAMAGE | {"damage_id": str(n)} | row for n, row in enumerate(damages)],
        "populations": [_POPULATION | row for row in populations],
        "assets": [_ASSET | {"failed": False} | row for row in assets],
    }
    for name, given in (tables | other_tables).items():
        connection.execute(f"DELETE FROM {name}")
        insert(connection, name, given)
    return connection


def fit(damages=(), populations=(), assets=(), year=2004, **other_tables):
    connection = stored(damages, populations, assets, **other_tables)
    return fit_damages(query_damage_sums(connection, year), year)


def notes(fitted):
    return " ".join(map(str, fitted.warnings))


def rows(fitted, table, **key):
    frame = fitted.tables[table]
    defaults = {"subtype": "all", "stream": "with_disturbance", "scenario": "maintained"}
    for name, value in (defaults | {"method": "likelihood"} | key).items():
        frame = frame[frame[name] == value] if name in frame else frame
    return frame


def row(fitted, table="ageing", **key):
    (found,) = rows(fitted, table, **key).itertuples()
    return found


def simulated(seed, a, b, population, **fields):
    """Poisson damages of a population, for each build year and each observed year."""
    rng, stock = np.random.default_rng(seed), _POPULATION | population
    build_years = range(int(stock["built_from"]), int(stock["built_to"]) + 1)
    return [
        {"operator": stock["operator"], "year": year, "build_year": built} | fields
        for built in build_years
        for year in range(max(built, stock["observed_from"]), stock["observed_to"] + 1)
        for lived in [stock["amount"] / len(build_years) * (0.5 if year == built else 1)]
        for _ in range(rng.poisson(lived * a * np.exp(b * (year - built))))
    ]
