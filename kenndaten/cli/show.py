"""The command that prints rows of a release."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kenndaten.cli.options import RELEASE_NAMES, WorkspaceOption
from kenndaten.cli.output import say, say_table
from kenndaten.errors import format_count
from kenndaten.workspace.folder import Workspace

if TYPE_CHECKING:
    import pandas as pd

SIGNIFICANT_DIGITS = 6
WhereOption = Annotated[
    list[str] | None,
    typer.Option(
        metavar="COLUMN=VALUE", help="Select by any other column. This option can be repeated."
    ),
]


def show(
    release: Annotated[
        str | None,
        typer.Argument(help=f"{RELEASE_NAMES} Default: the workspace's latest."),
    ] = None,
    table: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help=(
                "Default: planning, or parameters if you select by a column that only parameters "
                "has."
            ),
        ),
    ] = None,
    voltage_kv: Annotated[str | None, typer.Option(metavar="KV", help="Such as 20.")] = None,
    neutral: Annotated[str | None, typer.Option(help="Such as compensated.")] = None,
    component: Annotated[str | None, typer.Option(help="Such as cable.")] = None,
    subtype: Annotated[str | None, typer.Option(help="Such as xlpe, or all.")] = None,
    failure_model: Annotated[str | None, typer.Option(help="Such as UNE.")] = None,
    part: Annotated[str | None, typer.Option(help="all, short or long.")] = None,
    where: WhereOption = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Print the rows of a release that the options select."""
    from kenndaten.releases.reader import load
    from kenndaten.releases.served_index import find_newer_version

    texts = selection(voltage_kv, neutral, component, subtype, failure_model, part, where)
    opened = load(release or Workspace.open(workspace).root, workspace=workspace)
    names = opened.table_names
    table = table or _choose_table(names, texts)
    whole = opened.table(table)
    wanted = {column: _value(text, whole.get(column), table) for column, text in texts.items()}
    rows = opened.table(table, **wanted)
    label = " (synthetic data, not for planning)" if opened.synthetic else ""
    described = "".join(f", {column} {cell(value)}" for column, value in wanted.items())
    say(f"Release {opened.version}{label}: {table}{described}. {format_count(len(rows), 'row')}.")
    if opened.descriptor["kenndaten"].get("blend"):
        say(opened.descriptor["description"])
    if newer := find_newer_version(opened.folder):
        say(f"There is a newer release: {newer}.")
    # The heading already shows the selected columns, and a blank column has no information.
    shown = rows.drop(columns=list(wanted)).dropna(axis="columns", how="all")
    if not shown.empty:
        say()
        if table == "planning":
            _say_planning(shown)
        else:
            say_table(list(shown.columns), _format_cells(shown))
    if not texts and (others := [name for name in names if name != table]):
        say(f"\nIts other tables, for --table: {', '.join(others)}.")


def _choose_table(names: list[str], selected: Collection[str]) -> str:
    from kenndaten.schemas import load_release_tables

    if names and "parameters" not in names:
        return names[0]
    is_planning = set(selected) <= set(load_release_tables()["planning"].columns)
    return "planning" if is_planning else "parameters"


def _say_planning(rows: pd.DataFrame) -> None:
    """Print the rate and the outage time side by side, before their bounds. Explain the caveats."""
    from kenndaten.schemas import load_release_tables

    schema = load_release_tables()["planning"]
    first = [*schema.key, "unit", "n", "rate_per_a", "probability", "duration_h"]
    names = [name for name in dict.fromkeys([*first, *rows]) if name in rows]
    cells = _format_cells(rows[names])
    if len(cells) == 1:  # A single row is wider than most terminals.
        say_table(["column", "value"], list(zip(names, cells[0], strict=True)))
    else:
        say_table(names, cells)
    found = set("+".join(rows["caveat"].dropna()).split("+")) if "caveat" in rows else set()
    for name, code in schema.columns["caveat"].codes.items():
        if name in found:
            say(f"\n{name}: {code.description}")


def _format_cells(rows: pd.DataFrame) -> list[list[str]]:
    values = rows.astype(object).where(rows.notna(), None).to_numpy().tolist()
    return [[cell(value) for value in row] for row in values]


def selection(
    voltage_kv: str | None,
    neutral: str | None,
    component: str | None,
    subtype: str | None,
    failure_model: str | None,
    part: str | None,
    where: list[str] | None,
) -> dict[str, str]:
    """Return the text that the options give for each column."""
    options = {
        "voltage_kv": voltage_kv,
        "neutral": neutral,
        "component": component,
        "subtype": subtype,
        "failure_model": failure_model,
        "part": part,
    }
    texts = {column: text for column, text in options.items() if text is not None}
    for condition in where or []:
        column, has_value, text = (piece.strip() for piece in condition.partition("="))
        if not has_value or column in texts:
            message = f"'{condition}': write COLUMN=VALUE, once for each column."
            raise typer.BadParameter(message, param_hint="--where")
        texts[column] = text
    return texts


def _value(text: str, column: pd.Series | None, table: str) -> Any:
    """Return the column's value for `text`, which may be in any letter case, have a decimal comma,
    or be in German.
    """
    from kenndaten.reading.values.cells import parse_value
    from kenndaten.schemas import load_release_tables

    if column is None:
        return text
    if column.dtype.kind in "if":
        with suppress(ValueError):
            return float(text.replace(",", "."))
    by_spelling = {str(value).casefold(): value for value in column.dropna().unique().tolist()}
    if text.casefold() not in by_spelling:
        # The table may exist only in a built-in release, or the text may not be a code.
        with suppress(KeyError, ValueError):
            return parse_value(text, load_release_tables()[table].columns[column.name])
    return by_spelling.get(text.casefold(), text)


def cell(value: Any) -> str:
    if isinstance(value, float):
        is_large = abs(value) >= 10 ** (SIGNIFICANT_DIGITS - 1)
        return f"{value:.0f}" if is_large else f"{value:.{SIGNIFICANT_DIGITS}g}"
    if isinstance(value, bool):
        return str(value).lower()
    return "-" if value is None else str(value)
