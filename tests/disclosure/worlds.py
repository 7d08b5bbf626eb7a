"""Seeded random deliveries of a few operators, in which many classes are held by too few."""

import io
import itertools

import numpy as np
import pandas as pd

from kenndaten.tasks.fitting import fit_draft
from kenndaten.warehouse.database import create_database
from kenndaten.warehouse.structure import create_tables, create_views, write_settings
from kenndaten.workspace.settings import Settings
from tests.warehouses import METHOD, insert

YEAR = 2024
YEARS = (2022, 2023, 2024)
OPERATORS = "ABCDEFG"
# The chance that an operator has each.
VOLTAGES = {10: 0.7, 20: 1, 30: 0.2}
EQUIPMENT = {
    ("overhead_line", ""): 0.8,
    ("multi_circuit_line", ""): 0.3,
    ("cable", "paper"): 0.9,
    ("cable", "xlpe"): 0.9,
    ("cable", "oil"): 0.15,
    ("transformer", ""): 0.4,
    ("transformer", "pole"): 0.7,
    ("switchgear", "circuit_breaker"): 0.7,
    ("switchgear", "busbar_section"): 0.3,
}
STOCK = {
    ("cable", "cable", "paper"): 0.9,
    ("cable", "cable", "pe"): 0.8,
    ("cable", "cable", "pvc"): 0.2,
    ("switchgear", "circuit_breaker", "all"): 0.9,
    ("switchgear", "busbar", "all"): 0.2,
}


def random_world(seed):
    """Input tables. Each network has a fault of each kind that it can have, so no sum is 0."""
    rng = np.random.default_rng(seed)
    networks, inventory, events, stages = [], [], [], []
    for operator in OPERATORS:
        size = rng.lognormal(5, 0.8)
        years = YEARS[rng.choice(3, p=[0.6, 0.3, 0.1]) :]
        names_subtypes, gives_mva = rng.random() < 0.9, rng.random() < 0.5
        for voltage_kv in _some(rng, VOLTAGES):
            equipment, has_earth_faults = _some(rng, EQUIPMENT), rng.random() < 0.6
            for year in years:
                place = {"operator": operator, "year": year, "network": str(voltage_kv)}
                place |= {"voltage_kv": voltage_kv, "neutral": "compensated"}
                networks.append(place | {"customers": int(size * 100), "installed_mva": size})
                for component, subtype in equipment:
                    item = place | {"component": component, "subtype": subtype}
                    inventory.append(item | {"amount": size * rng.uniform(0.5, 1.5)})
                    if not names_subtypes and component != "switchgear":
                        item["subtype"] = ""
                    for fault in _faults(item, has_earth_faults):
                        for _ in range(rng.integers(1, 5)):
                            own = {"disturbance_id": str(len(events)), "outage_h": rng.gamma(1, 9)}
                            events.append(fault | own)
                            if rng.random() < 0.4:
                                mva = rng.gamma(2, 2) if gives_mva else None
                                stages.append(place | own | {"customers": 50, "mva": mva})
    tables = {"networks": networks, "inventory": inventory, "disturbances": events}
    return tables | {"interruptions": stages} | _random_protocols(rng)


def _some(rng, chances):
    return [key for key, chance in chances.items() if rng.random() < chance]


def _faults(item, has_earth_faults):
    if item["component"] == "multi_circuit_line":
        return [item | {"component": "overhead_line", "failure_type": "COM"}]
    types = ["EAS", "UHA", "MEM", *(["E1P"] if has_earth_faults else [])]
    faults = [item | {"failure_type": name} for name in types]
    if item["subtype"] == "circuit_breaker":
        protection = item | {"component": "protection", "subtype": ""}
        faults += [protection | {"failure_type": name} for name in ("SPS", "SVS")]
    return faults


def _random_protocols(rng):
    """Each cohort has a dated damage of each stream in each year, so no sum is 0.

    Some operators send an equipment list in place of populations, some no stock at all, and some
    have further damages without a build year.
    """
    tables = {"populations": [], "equipment": [], "damages": []}
    for operator in OPERATORS:
        records = "all" if rng.random() < 0.5 else "with_disturbance"
        streams = [True, False] if records == "all" else [True]
        gives_costs, first_year = (
            rng.random() < 0.7,
            YEAR - rng.choice([6, 5, 1], p=[0.5, 0.4, 0.1]),
        )
        source = rng.choice(["populations", "equipment", "none"], p=[0.5, 0.4, 0.1])
        for subsystem, location, subtype in _some(rng, STOCK):
            item = {"operator": operator, "subsystem": subsystem, "location": location}
            typed = item | {"subtype": "" if subtype == "all" else subtype}
            build_years = list(range(YEAR - 8, YEAR - rng.integers(14, 26), -5))
            for built in build_years:
                stock = {"amount": rng.integers(50, 150), "observed_from": first_year}
                stock |= {"records": records}
                if source == "populations":
                    own = {"subtype": subtype, "built_from": built, "observed_to": YEAR}
                    tables[source].append(item | stock | own)
                elif source == "equipment":
                    own = {"year": YEAR, "asset_id": str(len(tables[source])), "built": built}
                    tables[source].append(typed | stock | own)
            undated = [None] * (rng.random() < 0.1)
            years = range(first_year, YEAR + 1)
            for built, year, disturbs in itertools.product(build_years + undated, years, streams):
                tables["damages"].append(
                    typed
                    | {"build_year": built, "year": year, "damage_id": str(len(tables["damages"]))}
                    | {"cause": "unknown", "effect": "immediate", "occasion": "electrical_fault"}
                    | {"with_disturbance": disturbs}
                    | {"measure_cost_eur": rng.gamma(2, 900) if gives_costs else None}
                )
    return tables


def stored(path, tables):
    """A warehouse of these rows. What they do not say is as in tests.warehouses."""
    with create_database(path) as connection:
        create_tables(connection)
        write_settings(connection, METHOD, YEAR)
        create_views(connection, with_comments=False)
        for name, rows in tables.items():
            insert(connection, name, rows)
            connection.execute(
                f"INSERT INTO intake_counts SELECT '{name}', $year, 'read', count(*) FROM {name}",
                {"year": YEAR},
            )
    return path


def draft(warehouse, min_operators):
    return fit_draft(warehouse, Settings(min_operators=min_operators), YEAR)


def tables_of(draft):
    return {name: pd.read_csv(io.BytesIO(text)) for name, text in draft.csv_by_table.items()}
