"""Looks for data errors in a staging database, with the checks that docs/audit.md describes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd
from duckdb import DuckDBPyConnection

from kenndaten.findings import SEVERITIES, Finding, load_catalogue
from kenndaten.findings.catalogue import CHECKS, Severity
from kenndaten.schemas import load_input_tables
from kenndaten.schemas.loader import parse_yaml

_TEMPORARY = re.compile(r"^CREATE OR REPLACE TEMP (TABLE|VIEW) (\w+)", re.MULTILINE)
_NEEDS = re.compile(r"^-- Needs rows in: (\w+)$", re.MULTILINE)
_FIGURES = CHECKS.parent / "figures.sql"
# Sums of doubles differ in their last digits from run to run. Findings must not.
_DIGITS = 6

OperatorYear = tuple[str, int | None]


@dataclass(frozen=True)
class _Suspicion:
    """A finding, with the deliveries that it is about."""

    finding: Finding
    tables: frozenset[str]  # Empty means all tables.
    operator_years: frozenset[OperatorYear]


def create_staging_tables(connection: DuckDBPyConnection) -> None:
    """Create the tables that only the audit needs.

    Call this after the warehouse's tables are created, and before its views.
    """
    connection.execute((CHECKS.parent / "staging.sql").read_text(encoding="utf-8"))


def audit(connection: DuckDBPyConnection) -> list[Finding]:
    """Return one finding for each suspected data error, the worst first. No table is changed.

    The values include `effect` and `figure`, which may be None. A finding that covers several
    tables or years of its operator lists them in `tables` and `years`.
    """
    has_rows = cache(lambda table: bool(connection.execute(f"FROM {table} LIMIT 1").fetchall()))

    def find_needed(pattern: str) -> Iterator[tuple[str, str]]:
        # Skip a file whose tables are empty: on few rows, planning a query takes most of the time.
        for path in sorted(CHECKS.glob(pattern)):
            text = path.read_text(encoding="utf-8")
            if all(map(has_rows, _NEEDS.findall(text))):
                yield path.stem, text

    temporary = []
    for _, statements in find_needed("shared/*.sql"):
        connection.execute(statements)
        temporary += _TEMPORARY.findall(statements)
    lines = connection.execute("SELECT source, file, coalesce(sheet, '') FROM sources").fetchall()
    places = {source: (file, sheet) for source, file, sheet in lines}
    suspicions = [
        _make_suspicion(code, row, places)
        for code, query in find_needed("*.sql")
        for row in _fetch_rows(connection, query)
    ]
    for kind, name in reversed(temporary):
        connection.execute(f"DROP {kind} temp.{name}")
    return sorted(_drop_explained(suspicions), key=_rank_finding)


def query_figures(connection: DuckDBPyConnection) -> pd.DataFrame:
    """Return each operator's yearly figures, as `figure`, `operator`, `year` and `value`."""
    return connection.execute(_FIGURES.read_text(encoding="utf-8")).df()


@cache
def read_figure_labels() -> dict[str, dict[str, dict[str, str]]]:
    """Return each figure's `label` and `unit`, both in `en` and `de`."""
    comment = _FIGURES.read_text(encoding="utf-8").partition("/*")[2].partition("*/")[0]
    return dict(parse_yaml(comment))


def _fetch_rows(connection: DuckDBPyConnection, query: str) -> list[dict[str, Any]]:
    result = connection.execute(query)
    names = [column[0] for column in result.description]
    return [dict(zip(names, map(_round, row), strict=True)) for row in result.fetchall()]


def _round(value: Any) -> Any:
    if not isinstance(value, float) or value.is_integer():
        return value
    return float(round(value)) if abs(value) >= 10**_DIGITS else float(f"{value:.{_DIGITS}g}")


def _make_suspicion(
    code: str, row: dict[str, Any], places: dict[int, tuple[str, str]]
) -> _Suspicion:
    values: dict[str, Any] = {"effect": None, "figure": None, **row}
    table, operator, year = (values.pop(name) for name in ("table", "operator", "year"))
    also = (values.pop("also_operator", operator), values.pop("also_year", year))
    source, source_row = values.pop("source", None), values.pop("source_row", None)
    if source is None and values.get("source_rows"):
        source, source_row = values["source_rows"][0].values()
    file, sheet = places.get(source, ("", ""))
    finding = Finding(code, values, operator, table, year, file=file, sheet=sheet, row=source_row)
    tables = frozenset(values.get("tables") or [table]) - {""}
    years = [*(values.get("years") or [year]), *(values.get("also_years") or [])]
    return _Suspicion(finding, tables, frozenset({also, *((operator, each) for each in years)}))


def _drop_explained(suspicions: list[_Suspicion]) -> Iterator[Finding]:
    by_operator = defaultdict(list)
    for suspicion in suspicions:
        for operator in {operator for operator, _ in suspicion.operator_years}:
            by_operator[operator].append(suspicion)
    for suspicion in suspicions:
        others = (each for each in by_operator[suspicion.finding.operator] if each is not suspicion)
        if not any(_explains(each, suspicion) for each in others):
            yield suspicion.finding


def _explains(cause: _Suspicion, consequence: _Suspicion) -> bool:
    """Return whether one finding explains another.

    A data error can explain findings in its own tables, and in the tables that refer to them.
    """
    finding, declared = consequence.finding, load_catalogue()[cause.finding.code]
    if finding.code not in declared.explains:
        return False
    # A finding that was lowered to a note must not hide a doubt.
    severity = cause.finding.severity
    if severity != declared.severity and _rank_severity(severity) > _rank_severity(
        finding.severity
    ):
        return False
    if cause.operator_years.isdisjoint(
        {(finding.operator, finding.year), (finding.operator, None)}
    ):
        return False
    references = [r for name in consequence.tables for r in load_input_tables()[name].references]
    referred_to = {r.table for r in references} | {"equipment" for r in references if r.view}
    if "equipment" in consequence.tables:  # An equipment list is compared with these two tables.
        referred_to |= {"inventory", "populations"}
    if not cause.tables or not consequence.tables:
        return True
    return not cause.tables.isdisjoint(consequence.tables | referred_to)


def _rank_finding(finding: Finding) -> tuple[int, str, int, str, str]:
    return (
        _rank_severity(finding.severity),
        finding.operator,
        finding.year or 0,
        finding.table,
        finding.code,
    )


def _rank_severity(severity: Severity) -> int:
    return SEVERITIES.index(severity)
