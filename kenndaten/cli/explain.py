"""The command that says where a rate comes from."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kenndaten.cli.options import WorkspaceOption, out_option, require_clear_of
from kenndaten.cli.output import say, say_table
from kenndaten.cli.show import WhereOption, cell, selection
from kenndaten.errors import KenndatenError, format_count
from kenndaten.workspace.folder import Workspace

if TYPE_CHECKING:
    from kenndaten.warehouse.explanation import Count, Explanation

_EXPOSURE_UNITS = {
    "unit_years": "{}-years",
    "stressed_units": "{} stressed by an earth fault",
    "trips": "disturbances in which the protection had to operate",
}


def explain(
    voltage_kv: Annotated[str | None, typer.Option(metavar="KV", help="Such as 20.")] = None,
    neutral: Annotated[str | None, typer.Option(help="Such as compensated.")] = None,
    component: Annotated[str | None, typer.Option(help="Such as cable.")] = None,
    subtype: Annotated[str | None, typer.Option(help="Such as xlpe. Default: all.")] = None,
    failure_model: Annotated[str | None, typer.Option(help="Such as EAS. Default: UNE.")] = None,
    part: Annotated[
        str | None,
        typer.Option(
            help="short or long. These are shares of the part all, so that part is explained."
        ),
    ] = None,
    where: WhereOption = None,
    year: Annotated[
        int | None,
        typer.Option(
            "--year",
            min=1900,
            max=2100,
            metavar="YEAR",
            help="The last year of the window. Default: that of the latest release.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        out_option(
            "FILE", "Write the counted events to this CSV file, each with its file and row."
        ),
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Break a rate down by operator and year. The rows that were left out are counted too.

    The output names operators, so this command needs the workspace's warehouse. A release is not
    enough.
    """
    from kenndaten.intake.consistency import require_current_warehouse
    from kenndaten.releases.index import list_valid_versions
    from kenndaten.releases.versions import split_version
    from kenndaten.warehouse.database import WarehouseError, read_format_version
    from kenndaten.warehouse.explanation import explain_row, read_stored_window
    from kenndaten.warehouse.migration import open_migrated
    from kenndaten.warehouse.window import open_window
    from kenndaten.workspace.settings import read_settings

    texts = selection(voltage_kv, neutral, component, subtype, failure_model, part, where)
    wanted = _values({"subtype": "all", "failure_model": "UNE", "part": "all"} | texts)
    opened = Workspace.open(workspace)
    _require_warehouse(opened)
    if out:  # The rows name operators, and a link in this workspace may point to `out`.
        require_clear_of(opened, out)
    settings = read_settings(opened)
    version_by_year = {split_version(v)[0]: v for v in list_valid_versions(opened.releases)}
    try:
        require_current_warehouse(opened)
        with open_migrated(opened.warehouse, settings.method()) as connection:
            stored = read_stored_window(connection)
            year = year or max(version_by_year, default=stored[-1])
            years = range(year - len(stored) + 1, year + 1)
            with open_window(connection, years) as window:
                found = explain_row(window, wanted)
                events = out and window.ask("explain/events", row_no=found.row["row_no"]).df()
        is_withheld = False
        # The releases of format 1 left nothing out of their totals.
        if settings.min_operators > 1 and read_format_version(opened.warehouse) > 1:
            from kenndaten.disclosure.explanation import explain_as_published

            published = explain_as_published(found, opened.warehouse, years, settings.min_operators)
            is_withheld, (found, events) = not published, published or (found, events)
    except WarehouseError as error:
        raise KenndatenError(str(error)) from None

    _say_figure(found, years, settings.synthetic)
    if is_withheld:
        say(f"With min_operators {settings.min_operators}, a release withholds this row.")
    elif version := version_by_year.get(year):
        say(_beside_release(found, opened.releases / version))
    if wanted["part"] != "all":
        say(f"The {wanted['part']} part is a fitted share of these events, and has no rows.")
    _say_breakdown(found)
    if out:
        from kenndaten.csv_output import write_csv

        write_csv(events, out)
        say(f"\nWrote {format_count(found.total.n, 'row')} to {out}. It names operators.")


def _values(texts: Mapping[str, str]) -> dict[str, Any]:
    """Convert the options to column values.

    Codes may be in any letter case or in German. Unknown codes are kept as they are.
    """
    from kenndaten.schemas import load_release_tables

    table = load_release_tables()["parameters"]
    values: dict[str, Any] = {}
    for name, text in texts.items():
        if name not in table.key:
            message = f"'{name}' does not select a class. Use one of: {', '.join(table.key)}."
            raise typer.BadParameter(message, param_hint="--where")
        by_spelling = {
            spelling.casefold(): code.name
            for code in table.columns[name].codes.values()
            for spelling in (*code.aliases, code.label, code.name)
        }
        values[name] = by_spelling.get(text.strip().casefold(), text)
    if values["part"] not in (parts := table.columns["part"].codes):
        raise KenndatenError(f"There is no part {values['part']}. Use one of: {', '.join(parts)}.")
    with suppress(KeyError, ValueError):
        values["voltage_kv"] = float(values["voltage_kv"].replace(",", "."))
    return values


def _require_warehouse(workspace: Workspace) -> None:
    if not workspace.warehouse.exists():
        raise KenndatenError(
            f"{workspace.root} has no warehouse. Run `kenndaten refresh` to read the inbox, or "
            "`kenndaten rebuild` to restore a lost warehouse."
        )


def _figure_name(found: Explanation) -> str:
    return "rate" if found.row["measure"] == "unit_years" else "probability"


def _say_figure(found: Explanation, years: range, is_synthetic: bool) -> None:
    row, total, name = found.row, found.total, _figure_name(found)
    label = " (synthetic data, not for planning)" if is_synthetic else ""
    say(
        f"{row['failure_model']} of {row['component']}, subtype {row['subtype']}, at "
        f"{row['voltage_kv']:g} kV {row['neutral']}, {years[0]}–{years[-1]}{label}\n"
    )
    unit = row["unit"]
    per = f"per {unit} and year" if name == "rate" else f"per {unit}"
    cut = ", which a release gives as 1" if name != "rate" and total.n > total.exposure else ""
    say(f"n            {total.n}")
    say(f"exposure     {cell(total.exposure)} {_EXPOSURE_UNITS[row['measure']].format(unit)}")
    say(f"{name:11}  {cell(total.rate)} {per}{cut}\n")


def _beside_release(found: Explanation, folder: Path) -> str:
    """Compare the figure with the year's last release, because the warehouse may have changed
    since.
    """
    from kenndaten.warehouse.explanation import KEY

    key = {name: cell(found.row[name]) for name in KEY} | {"part": "all"}
    with suppress(OSError, KeyError, ValueError, csv.Error):
        text = (folder / "parameters.csv").read_text(encoding="utf-8")
        for line in csv.DictReader(text.splitlines()):
            if key.items() <= line.items():
                n, exposure = float(line["n"]), float(line["exposure"])
                if n == found.total.n and abs(exposure / found.total.exposure - 1) < 1e-8:
                    return f"Release {folder.name} has the same figures."
                return (
                    f"Release {folder.name} has n {cell(n)} and exposure {cell(exposure)}. The "
                    "data, the settings or the method have changed since."
                )
    return f"Release {folder.name} does not show this row."


def _say_breakdown(found: Explanation) -> None:
    name, total = _figure_name(found), found.total
    if without := found.split_off_most_influential():
        operator, rest = without
        change = f" ({(rest.rate or 0) / total.rate - 1:+.1%})" if total.rate else ""
        say(
            f"Without {operator}, the most influential operator, the {name} is {cell(rest.rate)}"
            f"{change}: n {rest.n}, exposure {cell(rest.exposure)}."
        )
    else:
        say(f"The {name} is based on one operator.")

    def line(label: object, own: Count) -> list[str]:
        shares = (own.n / total.n if total.n else 0, own.exposure / total.exposure)
        return [str(label), *map(cell, (*own, own.rate)), *(f"{share:.1%}" for share in shares)]

    tables: dict[str, Mapping[Any, Count]] = {"year": found.by_year, "operator": found.by_operator}
    for by, counts in tables.items():
        say()
        headers = [by, "n", "exposure", name, "of events", "of exposure"]
        say_table(headers, [line(*item) for item in counts.items()])
    say()
    if found.left_out:
        say_table(["left out", "rows"], [[why, str(n)] for why, n in found.left_out.items()])
    else:
        say("No row of this class was left out.")
    for operator, years in found.unobserved.items():
        missing = ", ".join(map(str, years))
        say(f"Not in the exposure: {operator} sent no disturbances for {missing}.")
