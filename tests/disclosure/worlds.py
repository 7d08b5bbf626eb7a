"""Seeded random deliveries of a few operators, in which many classes are held by too few."""

import io
import itertools

import numpy as np
import pandas as pd

from kenndaten.tasks.fitting import fitted_draft
from kenndaten.warehouse.database import creating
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
    populations, damages = [], []
    for operator in OPERATORS:
        records = "all" if rng.random() < 0.5 else "with_disturbance"
        gives_costs = rng.random() < 0.7
        for subsystem, location, subtype in _some(rng, STOCK):
            item = {"operator": operator, "subsystem": subsystem, "location": location}
            for built in range(YEAR - 2, YEAR - rng.integers(5, 30), -5):
                populations.append(
                    item
                    | {"subtype": subtype, "built_from": built, "amount": rng.uniform(50, 150)}
                    | {"observed_from": YEAR, "observed_to": YEAR, "records": records}
                )
                streams = [True, False] if records == "all" else [True]
                for disturbs, _ in itertools.product(streams, range(rng.integers(1, 4))):
                    damages.append(
                        item
                        | {"subtype": "" if subtype == "all" else subtype, "build_year": built}
                        | {"year": YEAR, "damage_id": str(len(damages)), "cause": "ageing"}
                        | {"effect": "immediate", "occasion": "electrical_fault"}
                        | {"with_disturbance": disturbs}
                        | {"measure_cost_eur": rng.gamma(2, 900) if gives_costs else None}
                    )
    return {"populations": populations, "damages": damages}


def stored(path, tables):
    """A warehouse of these rows. What they do not say is as in tests.warehouses."""
    with creating(path) as connection:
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
    return fitted_draft(warehouse, Settings(min_operators=min_operators), YEAR)


def tables_of(draft):
    return {name: pd.read_csv(io.BytesIO(text)) for name, text in draft.csv_by_table.items()}
