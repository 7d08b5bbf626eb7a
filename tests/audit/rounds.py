"""Builds a staging database from a few rows, and audits it."""

from datetime import datetime, timedelta
from functools import cache
from random import Random

import duckdb
import pyarrow as pa

from kenndaten.findings import Finding
from kenndaten.schemas import load_input_tables
from kenndaten.statistics.method import Method
from kenndaten.warehouse.audit import audit, create_staging_tables
from kenndaten.warehouse.derived_tables import update_derived_tables
from kenndaten.warehouse.structure import create_tables, create_views, write_settings

DEFAULTS = {
    "networks": {
        "network": "MS1",
        "voltage_kv": 20,
        "neutral": "compensated",
        "galvanic_networks": 1,
        "customers": 10_000,
        "installed_mva": 100,
        "months_observed": 12,
        "no_disturbances": False,
    },
    "inventory": {"network": "MS1", "component": "cable", "subtype": "xlpe", "amount": 1000},
    "disturbances": {
        "network": "MS1",
        "location_no": 1,
        "cause": "no_apparent_cause",
        "failure_type": "EAS",
        "component": "cable",
        "subtype": "xlpe",
    },
    "interruptions": {"network": "MS1", "planned": False, "level": "mv", "cause": "other"},
    "damages": {"subsystem": "cable", "location": "cable", "effect": "immediate"},
    "populations": {
        "subsystem": "cable",
        "location": "cable",
        "subtype": "all",
        "observed_from": 2024,
        "observed_to": 2024,
        "records": "with_disturbance",
    },
    "equipment": {
        "subsystem": "cable",
        "location": "cable",
        "subtype": "xlpe",
        "records": "with_disturbance",
    },
    "assets": {"subsystem": "cable", "location": "cable", "entry_age": 0, "failed": False},
    "weather": {},
}


def events(table, n, seed, year=2024, days=range(365), **values):
    """Rows that are spread evenly over the days, at times and with values of their own."""
    random = Random(f"{seed} {year}")
    rows = []
    for number in range(n):
        day = days[int((number + random.random()) * len(days) / n)]
        start = datetime(year, 1, 1) + timedelta(day, minutes=random.randrange(1, 1440))
        size = random.uniform(0.5, 1.5)
        row = {
            "disturbances": {
                "disturbance_id": f"{seed}-{number}",
                "start": start,
                "outage_h": round(10 * size, 2),
            },
            "interruptions": {
                "start": start,
                "minutes": round(60 * size),
                "customers": random.randrange(100, 300),
            },
            "damages": {
                "damage_id": f"{seed}-{number}",
                "date": start.date(),
                "build_year": random.randrange(1960, 2020),
                "measure_cost_eur": round(3000 * size),
            },
        }[table]
        rows.append(row | values)
    return rows


def changed(rows, **changes):
    """The rows with new values, each given as it is or as a function of the old one."""
    return [
        row | {name: new(row[name]) if callable(new) else new for name, new in changes.items()}
        for row in rows
    ]


class Round:
    """Files arrive in runs. A later run's rows replace those of the same delivery."""

    def __init__(self):
        self.run = 1
        self.last_year = 2024
        self.is_year_chosen = False
        self.tables = {name: [] for name in ("sources", "rejected_rows", "operators", "left_out")}
        self.current, self.replaced = {}, {}

    def send(self, table, operator, rows, year=2024, file=None, sha256=None, reported_as=None):
        source = len(self.tables["sources"])
        self.tables["sources"].append(
            {
                "source": source,
                "file": file or f"{operator}/{table}_{year}.csv",
                "sha256": sha256 or f"hash {source}",
                "arrived": self.run,
                "last_seen": self.run,
            }
        )
        owner = {"operator": operator, "reported_as": reported_as or operator}
        for number, row in enumerate(rows, start=2):
            moment = row.get("start") or row.get("date")
            dated = {"year": moment.year if moment else year}
            dated = dated if "year" in load_input_tables()[table].columns else {}
            delivery = (table, operator, dated.get("year"))
            if self.current.get(delivery, (self.run,))[0] < self.run:
                self.replaced[delivery] = self.current.pop(delivery)
            self.current.setdefault(delivery, (self.run, []))[1].append(
                DEFAULTS[table]
                | ({"station": operator} if table == "weather" else owner)
                | dated
                | row
                | {"source": source, "source_row": number}
            )
        return self

    def send_year(self, operator, year=2024, n=20, seed=None, without=(), **rows_by_table):
        """A sound year of `n` events on 50 km each, but for the tables that are given."""
        seed = seed or operator
        usual = {
            "networks": [{}],
            "inventory": [{"amount": 50 * n}],
            "disturbances": events("disturbances", n, seed, year),
            "interruptions": events("interruptions", n, seed, year),
        }
        for table, rows in (usual | rows_by_table).items():
            if table not in without:
                self.send(table, operator, rows, year)
        return self

    def next_run(self):
        self.run += 1
        return self

    def add(self, name, /, **row):
        self.tables[name].append(row)
        return self

    def connection(self):
        """Valid until the next call."""
        connection = _empty_database()
        connection.rollback()
        connection.begin()
        rows_by_name = dict(self.tables)
        for schema, deliveries in (("main", self.current), ("replaced", self.replaced)):
            for (table, _, _), (_, rows) in deliveries.items():
                rows_by_name.setdefault(f"{schema}.{table}", []).extend(rows)
        for name, rows in rows_by_name.items():
            if rows:
                columns = dict.fromkeys(column for row in rows for column in row)
                frame = pa.table({column: [row.get(column) for row in rows] for column in columns})
                connection.register("given", frame)
                connection.execute(f"INSERT INTO {name} BY NAME FROM given")
        update_derived_tables(connection, "equipment")
        connection.execute(
            "INSERT INTO round VALUES (?, 2026, ?)", [self.last_year, self.is_year_chosen]
        )
        return connection

    def findings(self) -> list[Finding]:
        """Each is worded too, which fails if its check lacks a value."""
        found = audit(self.connection())
        for finding in found:
            assert all(finding.message(language) for language in ("en", "de"))
            others = {operator for _, operator, _ in self.current} - {finding.operator}
            for language in ("en", "de"):
                words = finding.message(language, for_operator=True).replace(finding.operator, "")
                assert not any(other in words for other in others if other[0].isupper())
        return found

    def codes(self):
        """By operator. An audit takes its time, so cases share a round, each as one operator."""
        codes = {}
        for finding in self.findings():
            codes.setdefault(finding.operator, []).append(finding.code)
        return codes

    def found(self):
        return [(each.code, each.table, each.operator, each.year) for each in self.findings()]


@cache
def _empty_database():
    connection = duckdb.connect(config={"threads": 1})
    create_tables(connection)
    create_staging_tables(connection)
    write_settings(connection, Method(), 2024)
    create_views(connection, with_comments=False)
    connection.begin()
    return connection
