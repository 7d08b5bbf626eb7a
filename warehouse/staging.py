"""The staging database, which is the next warehouse while a run decides which rows count.

The statements are in `intake/`. Their {placeholders} are filled only from the schemas. Users' text
reaches DuckDB only in frames and parameters.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from duckdb import DuckDBPyConnection

from kenndaten.schemas import Column, Reference, Table
from kenndaten.warehouse.database import FOLDER, quote_text
from kenndaten.warehouse.derived_tables import update_derived_tables
from kenndaten.warehouse.structure import SQL_TYPES, create_tables, create_views, list_stored_tables

_BOOKKEEPING = ["reported_as", "block", "row", "entry", "portion", "is_bad", "is_dropped"]
_FOR_THE_AUDIT = ("rejected_rows", "operators", "left_out", "round")


class Staging:
    def __init__(self, connection: DuckDBPyConnection) -> None:
        self.connection = connection
        connection.begin()  # With one transaction, hundreds of statements need only one disk write.
        create_tables(connection)
        connection.execute((FOLDER / "staging.sql").read_text(encoding="utf-8"))
        create_views(connection)
        connection.commit()

    def add_rows(self, table: Table, rows: pd.DataFrame) -> None:
        """Register all rows that were read. DuckDB works on the frame itself, without a copy."""
        shown = {name: pa.array(rows[name]) for name in (*table.columns, *_BOOKKEEPING)}
        shown["position"] = np.arange(len(rows), dtype=np.int32)
        shown["skipped_hash"] = rows.get("skipped_hash", np.zeros(len(rows), np.int8))
        self.connection.register(f"read_{table.name}", pa.table(shown))
        self._run(
            "staged_rows", table, typed_columns=", ".join(map(_cast_column, table.columns.values()))
        )

    def replace_rows(
        self, name: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]
    ) -> None:
        """Empty one of the audit's small tables, and fill it with `rows`."""
        self.connection.execute(f'DELETE FROM "{name}"')
        self.add_lines(name, columns, rows)

    def add_lines(self, name: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        if cells := list(zip(*rows, strict=True)):
            self.connection.register("new_lines", pa.table(dict(zip(columns, cells, strict=True))))
            self.connection.execute(f'INSERT INTO "{name}" BY NAME FROM new_lines')

    def find_unreferenced_rows(self, table: Table, reference: Reference) -> np.ndarray:
        """Return the positions of the good rows that refer to a row that does not exist."""
        matches = [f'r."{name}" = o."{name}"' for name in reference.match]
        matches += [
            f"""coalesce(o."{name}"::VARCHAR, '0') NOT IN ('0', '0.0')"""
            for name in reference.having
        ]
        matches += [
            f'r."{n}" BETWEEN o."{a}" AND o."{b}"' for n, (a, b) in reference.within.items()
        ]
        needs_one = [
            f"""coalesce(r."{name}", '') NOT IN ({", ".join(map(quote_text, values))})"""
            for name, values in reference.unless.items()
        ]
        if names := reference.once_delivered:
            same = " AND ".join(f'd."{name}" = r."{name}"' for name in names)
            needs_one.append(f"EXISTS (FROM main.{reference.table} d WHERE {same})")
        places = {"matches": " AND ".join(matches), "needs_one": " AND ".join(needs_one) or "true"}
        referred = reference.view or reference.table
        found = self._run("unreferenced_rows", table, referred=referred, **places)
        return np.asarray(found.fetchnumpy()["position"])

    def list_fingerprints(
        self, table: Table, portions: Collection[int], unreferenced: np.ndarray
    ) -> list[tuple[int, int, int, int]]:
        """Return each portion and block, with the number of its rows and their hash."""
        self._choose(portions, unreferenced)
        return self._run("list_fingerprints", table).fetchall()

    def fill(
        self,
        schema: str,
        table: Table,
        portions: Collection[int],
        unreferenced: np.ndarray,
        copies: Collection[tuple[int, int]],
    ) -> dict[int, tuple[int, list[int]]]:
        """Fill the table in `schema` (`main` or `replaced`) with the good rows of `portions`.

        `copies` are pairs of portion and block to leave out. Equal rows with the same key count
        once. Return how many such repeats each block had, and the row numbers of the first ones.
        """
        repeats = self._fill(f"{schema}.{table.name}", table, portions, unreferenced, copies)
        if schema == "main":
            update_derived_tables(self.connection, table.name)
        return repeats

    def _fill(
        self,
        target: str,
        table: Table,
        portions: Collection[int],
        unreferenced: np.ndarray,
        copies: Collection[tuple[int, int]],
    ) -> dict[int, tuple[int, list[int]]]:
        self.connection.execute(f"DELETE FROM {target}")
        if not portions:
            return {}
        self._choose(portions, unreferenced)
        pairs = pd.DataFrame(list(copies), columns=["portion", "source"], dtype="int32")
        self.connection.register("copied_lists", _convert_to_arrow(pairs))
        stored = _join_names(list_stored_tables()[table.name].columns)
        self._run("fill", table, target=target, stored_columns=stored)
        if not table.key:
            return {}
        self._run("repeated_keys", table, target=target)
        surplus = self._run("surplus_rows", table).fetchall()
        return {source: (count, first) for source, count, first in surplus}

    def find_key_clashes(self, table: Table) -> list[dict[str, Any]]:
        """Return an example for each delivery in which two different rows have the same key.

        The example is two such rows. This looks at the rows of the last call of `fill`.
        """
        found = self._run("key_clashes", table, delivery=_join_names(table.delivered_per))
        names = [column[0] for column in found.description]
        return [dict(zip(names, row, strict=True)) for row in found.fetchall()]

    def count_changes(self, table: Table) -> list[tuple[str, int | None, int, int, int]]:
        """Count how many rows were added, changed and lost in each replaced delivery.

        Each tuple starts with the delivery's operator and year.
        """
        return self._run(
            "changes", table, identity=_join_names(table.key or [table.year_from])
        ).fetchall()

    def list_contents(self, table: Table) -> list[tuple[str, int | None, int]]:
        """Return the operator, year and number of rows of each delivery."""
        return self._run("contents", table).fetchall()

    def digest_portions(self, table: Table, portions: Collection[int]) -> list[tuple[int, str]]:
        self._choose(portions, np.zeros(0, np.int32))
        return self._run("portion_digests", table, digest=_build_digest_sql(table)).fetchall()

    def count_rows(self, table: Table, marked: pd.DataFrame, measure: str) -> None:
        """Count the rows in `marked`, and add the counts to `intake_counts` under `measure`.

        `marked` has each row's `position` and `counted_year`.
        """
        if len(marked):
            self.connection.register("marked_rows", _convert_to_arrow(marked))
            self._run("count_marked_rows", table, {"table": table.name, "measure": measure})

    def list_years_without_events(self) -> list[int]:
        query = "SELECT DISTINCT year FROM networks WHERE no_disturbances"
        return [year for (year,) in self.connection.execute(query).fetchall()]

    def remove(self, table: Table, deliveries: Collection[tuple[str, int | None]]) -> None:
        """Delete the rows of these operators and years."""
        statement = "DELETE FROM main.{table} WHERE {owner} = $1 AND {year} = $2"
        for operator, year in deliveries:
            self.connection.execute(
                statement.format_map(_make_placeholders(table)), [operator, year or 0]
            )
        update_derived_tables(self.connection, table.name)

    def finish(self, ledger: str, sources: Collection[int]) -> None:
        """Drop what only the audit needed, and store the ledger."""
        self.connection.execute("DROP SCHEMA replaced CASCADE")
        for name in _FOR_THE_AUDIT:
            self.connection.execute(f'DROP TABLE "{name}"')
        self.connection.register(
            "kept_sources", pa.table({"source": pa.array(sources, pa.int32())})
        )
        self.connection.execute("DELETE FROM sources WHERE source NOT IN (FROM kept_sources)")
        self.connection.execute("INSERT INTO ledger VALUES (?)", [ledger])

    def _choose(self, portions: Collection[int], unreferenced: np.ndarray) -> None:
        self.connection.register(
            "chosen_portions", pa.table({"portion": pa.array(portions, pa.int32())})
        )
        self.connection.register("unreferenced_rows", pa.table({"position": unreferenced}))

    def _run(
        self, name: str, table: Table, parameters: dict[str, Any] | None = None, /, **places: str
    ) -> DuckDBPyConnection:
        statement = _read_statement(name).format_map(_make_placeholders(table) | places)
        return self.connection.execute(statement, parameters)


@cache
def _read_statement(name: str) -> str:
    return (FOLDER / "intake" / f"{name}.sql").read_text(encoding="utf-8")


def _make_placeholders(table: Table) -> dict[str, str]:
    # In a table with `keys_add_up`, each spelling of an operator has keys of its own.
    key = ["reported_as" if n == "operator" and table.keys_add_up else n for n in table.key]
    return {
        "table": table.name,
        "columns": _join_names(table.columns),
        "key": _join_names(key),
        "owner": table.delivered_per[0],
        "year": "year" if "year" in table.delivered_per else "0::BIGINT",
    }


def _build_digest_sql(table: Table) -> str:
    # A column that is newer than format 2 must not change the digest while it is blank.
    newer = [name for name, column in table.columns.items() if column.since_format > 2]
    older = [name for name in table.columns if name not in newer]
    texts = [
        f"row({_join_names(older)})",
        *(f"""'{name}=' || "{name}"::VARCHAR""" for name in newer),
    ]
    return f"md5(sum(md5_number_lower(concat({', '.join(texts)}))::HUGEINT)::VARCHAR)"


def _join_names(columns: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in columns)


def _cast_column(column: Column) -> str:
    value = f'TRY_CAST("{column.name}" AS {SQL_TYPES[column.type]})'
    return (
        f"nullif({value}, '') AS \"{column.name}\""
        if column.is_text
        else f'{value} AS "{column.name}"'
    )


def _convert_to_arrow(frame: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(frame, preserve_index=False)
