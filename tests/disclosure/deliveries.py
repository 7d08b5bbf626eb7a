"""Synthetic input tables of a few like operators, as rows that a test can change."""

import pandas as pd

OPERATORS = ("Nord", "Ost", "Süd", "West")
CABLE = {"subsystem": "cable", "location": "cable"}
FIRST_YEAR = 2022


def deliveries(last_year=2024, operators=OPERATORS):
    """Return the tables. The operators have 11, 13, 15 and 17 faults and damages a year."""
    tables = {name: [] for name in ("networks", "inventory", "disturbances", "interruptions")}
    tables |= {"damages": [], "populations": []}
    for number, operator in enumerate(operators):
        km, own = 400 + 37 * number, {"operator": operator}
        stock = {"built_from": 1971, "built_to": 1990, "amount": km, "subtype": "paper"}
        period = {"observed_from": FIRST_YEAR, "observed_to": last_year}
        tables["populations"].append(own | CABLE | stock | period | {"records": "with_disturbance"})
        for year in range(FIRST_YEAR, last_year + 1):
            network = own | {"year": year, "network": "MS"}
            size = {"customers": 100 * km, "installed_mva": km}
            tables["networks"].append(network | size | {"voltage_kv": 20, "neutral": "compensated"})
            tables["inventory"].append(network | {"component": "cable", "amount": km})
            for no in range(11 + 2 * number):
                # After a leap year, a shift by one day would look like a copy of that year.
                shift = 5 * number + year + 7 * (year > 2024)
                day = f"{year}-{no % 12 + 1:02}-{(3 * no + shift) % 27 + 1:02}"
                event = network | {"disturbance_id": f"S{no}", "start": f"{day} {no:02}:1{number}"}
                event |= {"cause": "excavation"}
                outage = {"failure_type": "EAS", "component": "cable", "outage_h": 3 + no + number}
                tables["disturbances"].append(event | outage)
                if no % 2:
                    size = {"minutes": 20 + no, "customers": 90 + no, "mva": 1 + number + no}
                    tables["interruptions"].append(event | size | {"planned": False, "level": "mv"})
                tables["damages"].append(
                    own
                    | CABLE
                    | {"year": year, "damage_id": f"D{no}", "date": day, "subtype": "paper"}
                    | {"build_year": 1971 + (7 * no + number) % 20, "cause": "unknown"}
                    | {"effect": "immediate", "occasion": "electrical_fault"}
                    | {"measure_cost_eur": 2000 + 113 * no + 51 * number}
                )
    return tables


def matches(row, where):
    listed = {name: v if isinstance(v, list | tuple) else [v] for name, v in where.items()}
    return all(row.get(name) in values for name, values in listed.items())


def without(tables, *names, **where):
    """Drop the matching rows of the named tables, or of all."""
    return tables | {n: [r for r in tables[n] if not matches(r, where)] for n in names or tables}


def changed(tables, name, new, **where):
    return tables | {name: [row | new if matches(row, where) else row for row in tables[name]]}


def as_files(tables):
    """Return a CSV file for each table, operator and year."""
    files = {}
    for name, rows in tables.items():
        for key in {(row["operator"], row.get("year")) for row in rows}:
            own = [row for row in rows if (row["operator"], row.get("year")) == key]
            path = f"{key[0]}/{name}_{key[1] or 'all'}.csv"
            files[path] = pd.DataFrame(own, dtype=object).to_csv(index=False, lineterminator="\n")
    return files
