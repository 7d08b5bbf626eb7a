"""parameters.xlsx: a release for those who work in Excel."""

import io
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname

from kenndaten.files import write_atomically
from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import (
    FEW_EVENTS,
    Columns,
    describe_release_columns,
    list_filled_columns,
)
from kenndaten.report.kit.language import Language
from kenndaten.report.release import provenance
from kenndaten.report.release.backtest_summary import summarise_backtest
from kenndaten.report.release.cohort_charts import summarise_forecast
from kenndaten.report.release.contents import MOST_ROWS, Contents
from kenndaten.report.release.planning import explain_caveats
from kenndaten.report.release.quality_summary import label_measure, label_table
from kenndaten.report.release.rates import describe_failure_models
from kenndaten.report.release.scatter_charts import make_size_fields, summarise_sizes
from kenndaten.report.workbook.class_sheets import add_class_sheets, explain_symbols
from kenndaten.report.workbook.planning_sheet import add_planning_sheet
from kenndaten.report.workbook.program_sheets import add_program_sheets
from kenndaten.report.workbook.sheets import SMALL, WHOLE, SheetColumn, Sheets, make_sheet_column

_LETTERS_IN_A_LINE = 100


def write_workbook(release: Release, path: Path, language: str = "en") -> None:
    """Write the planning figures, the origin, and a sheet for each network class and table."""
    words = Language(language)
    contents, title = Contents(release, words), provenance.format_title(release, words)
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        # Use the release's date and not the current time, so that the same release gives the same
        # bytes.
        created = datetime.fromisoformat(release.descriptor.get("created", "2000-01-01"))
        book.set_properties({"title": title, "created": created})
        sheets = Sheets(book, words, synthetic=release.synthetic)
        source_by_sheet: dict[str, str] = {}
        if (planning := contents.frames.get("planning")) is not None:
            name = add_planning_sheet(sheets, planning, contents.describe_columns("planning"))
            source_by_sheet[name] = "planning.csv"
        origin = sheets.add(words.gettext("Origin"), title)
        for table in (table for table in contents.frames if table != "planning"):
            source_by_sheet |= dict.fromkeys(_add_sheets(sheets, table, contents), f"{table}.csv")
        if (parameters := contents.frames.get("parameters")) is not None:
            planned = release.table("planning")
            names = add_program_sheets(
                sheets, parameters, planned, contents.describe_columns("parameters")
            )
            source_by_sheet |= dict.fromkeys(names, "planning.csv, parameters.csv")
        _write_origin(origin, sheets, release, source_by_sheet, words)
    write_atomically(path, content.getvalue())


def _add_sheets(sheets: Sheets, table: str, contents: Contents) -> list[str]:
    frame, columns, language = (
        contents.frames[table],
        contents.describe_columns(table),
        contents.language,
    )
    if table == "parameters":
        return add_class_sheets(sheets, frame, columns)
    if table in _SUMMARIES:
        frame, shown = _SUMMARIES[table](frame, columns)
        note = language.translate("This is a summary. All rows are in %(name)s.csv.", name=table)
    elif len(frame) > MOST_ROWS:
        frame, shown = frame.head(0), _list_all_columns(frame, columns)
        note = language.translate("Too long to show here: see %(name)s.csv.", name=table)
    else:
        shown = _list_all_columns(frame, columns)
        note = language.translate(
            "Coloured rows have fewer than %(few)s events.", few=FEW_EVENTS
        ) * ("n" in frame)
    return [sheets.add_table(columns.title, columns.title, note, frame, shown).name]


def _list_all_columns(frame: pd.DataFrame, columns: Columns) -> list[SheetColumn]:
    shown = [make_sheet_column(name, frame, columns) for name in list_filled_columns(frame)]
    if columns.table.name == "quality":
        label_of = {"table": label_table, "measure": label_measure}
        for column in shown:
            for code in (labels := column.labels or {}):
                labels[code] = label_of[column.name](code, columns.language)
    return shown


def _lay_out_backtest(
    frame: pd.DataFrame, columns: Columns
) -> tuple[pd.DataFrame, list[SheetColumn]]:
    _ = columns.language.gettext
    groups = summarise_backtest(frame, columns).by_size
    return groups, [
        SheetColumn("group", _("Events predicted"), labels={g: g for g in groups["group"]}),
        SheetColumn("predictions", _("Cases"), number_format=WHOLE),
        SheetColumn("corrected", _("Corrected"), _("held"), "0.0%"),
        SheetColumn("plain", _("Plain"), _("held"), "0.0%"),
    ]


def _lay_out_sizes(frame: pd.DataFrame, columns: Columns) -> tuple[pd.DataFrame, list[SheetColumn]]:
    pools, fields = summarise_sizes(frame), make_size_fields(columns)[1:]
    figures = [SheetColumn(f.name, f.header, f.unit, "0.00" if f.unit else WHOLE) for f in fields]
    return pools, [make_sheet_column("pool", pools, columns), *figures]


def _lay_out_cohorts(
    frame: pd.DataFrame, columns: Columns
) -> tuple[pd.DataFrame, list[SheetColumn]]:
    cohorts, fields = summarise_forecast(frame, columns)
    return cohorts, [
        replace(make_sheet_column(field.name, cohorts, columns), header=field.header)
        if field.name in frame
        else SheetColumn(field.name, field.header, field.unit, SMALL)
        for field in fields
    ]


# These tables are only summarised. Their thousands of rows would take longer to write than all
# other sheets.
_SUMMARIES = {
    "backtest": _lay_out_backtest,
    "scatter_sizes": _lay_out_sizes,
    "cohort_rates": _lay_out_cohorts,
}


def _write_origin(
    sheet: Any, sheets: Sheets, release: Release, sources: dict[str, str], language: Language
) -> None:
    _ = language.gettext
    has_parameters = "parameters.csv" in sources.values()
    warning = {_("Warning"): _("The input was synthetic. Do not use these figures for planning.")}
    caveats = {}
    if has_parameters:
        caveats = explain_caveats(
            release.table("planning"), describe_release_columns("planning", language)
        )
    blocks = {
        _("Origin"): (warning if release.synthetic else {})
        | provenance.describe_origin(release, language),
        _("Sheets, and the files that they come from"): sources,
        _("Caveats"): caveats,
        _("Symbols"): explain_symbols(language) if has_parameters else {},
        _("The failure models"): describe_failure_models(language) if has_parameters else {},
        _("Settings"): provenance.format_settings(release),
    }
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 36)
    sheet.set_column(1, 1, _LETTERS_IN_A_LINE)
    heading, top = (
        sheets.make_style(bold=True, bottom=1),
        sheets.make_style(valign="top", text_wrap=True),
    )
    row = 1
    for block, facts in blocks.items():
        if facts:
            sheet.merge_range(row + 1, 0, row + 1, 1, block, heading)
            row += 2
        for name, text in facts.items():
            if facts is sources:
                sheet.write_url(row, 0, f"internal:{quote_sheetname(name)}!A1", string=name)
            else:
                sheet.write_string(row, 0, name, top)
            sheet.write_string(row, 1, text, top)
            sheet.set_row(row, 15 * (len(text) // _LETTERS_IN_A_LINE + 1))
            row += 1
