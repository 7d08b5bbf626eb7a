"""Traces one figure of `parameters` back to its operators, years and rows.

It queries the same temporary tables that the release is summed from.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from duckdb import DuckDBPyConnection

from kenndaten.errors import KenndatenError, format_list
from kenndaten.warehouse.database import read_sql
from kenndaten.warehouse.window import Window

KEY = ("voltage_kv", "neutral", "component", "subtype", "failure_model")


class Count(NamedTuple):
    n: int
    exposure: float

    @property
    def rate(self) -> float | None:
        """Return the events divided by the exposure, or None if there is no exposure."""
        return self.n / self.exposure if self.exposure > 0 else None


@dataclass(frozen=True)
class Explanation:
    row: Mapping[str, Any]  # the key, row_no, unit and measure
    total: Count
    by_operator: dict[str, Count]  # the most events first
    by_year: dict[int, Count]
    left_out: dict[str, int]  # rows by reason
    unobserved: dict[str, list[int]]  # years by operator

    def split_off_most_influential(self) -> tuple[str, Count] | None:
        """Return the operator without which the rate would change most.

        Also return the events and exposure of all other operators together.
        """
        total = self.total
        exposed = {name for name, own in self.by_operator.items() if own.exposure > 0}
        others = {
            name: Count(total.n - own.n, total.exposure - own.exposure)
            for name, own in self.by_operator.items()
            if exposed - {name}
        }
        if not others:
            return None
        name = max(others, key=lambda name: abs((others[name].rate or 0) - (total.rate or 0)))
        return name, others[name]


def read_stored_window(connection: DuckDBPyConnection) -> range:
    ((first_year, last_year),) = connection.execute(read_sql("stored_window")).fetchall()
    return range(first_year, last_year + 1)


def explain_row(window: Window, wanted: Mapping[str, Any]) -> Explanation:
    """Explain one row of `parameters`.

    `wanted` gives values for columns of KEY, and must select exactly one row.
    """
    window.prepare("window")
    row = _find_only_row(window, wanted)

    def run_query(name: str) -> list[Any]:
        return window.ask(f"explain/{name}", row_no=row["row_no"]).fetchall()

    lines = {(operator, year): Count(*sums) for operator, year, *sums in run_query("breakdown")}
    return Explanation(
        row,
        lines.pop((None, None)),
        {operator: count for (operator, year), count in lines.items() if year is None},
        {year: count for (_, year), count in lines.items() if year is not None},
        dict(run_query("left_out")),
        dict(run_query("unobserved")),
    )


def _find_only_row(window: Window, wanted: Mapping[str, Any]) -> dict[str, Any]:
    result = window.ask("explain/rows")
    rows = [dict(zip(result.columns, values, strict=True)) for values in result.fetchall()]
    if not rows:
        raise KenndatenError("No network was observed in these years. Choose others with --year.")
    matched: list[str] = []
    for name in KEY:
        within = f" for {', '.join(matched)}" if matched else ""
        there = sorted({row[name] for row in rows})
        value = wanted.get(name, there[0] if len(there) == 1 else None)
        if value not in there:
            option = f"--{name.replace('_', '-')}"
            problem = (
                f"Give {option}" if value is None else f"There is no {name} {_format_value(value)}"
            )
            raise KenndatenError(
                f"{problem}{within}. Choose one of: "
                f"{', '.join(map(_format_value, there))}.\nThese classes "
                f"exist{within}:\n{_list_classes(rows)}"
            )
        rows = [row for row in rows if row[name] == value]
        matched.append(f"{name} {_format_value(value)}")
    return rows[0]


def _list_classes(rows: list[dict[str, Any]]) -> str:
    components: dict[str, set[str]] = {}
    for row in rows:
        network_class = f"{row['voltage_kv']:g} kV {row['neutral']}"
        components.setdefault(network_class, set()).add(row["component"])
    return format_list(
        [f"{name}: {', '.join(sorted(each))}" for name, each in components.items()], 100
    )


def _format_value(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)
