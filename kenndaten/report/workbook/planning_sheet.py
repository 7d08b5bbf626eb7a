"""The workbook's first sheet: the figures to plan with."""

from dataclasses import replace

import pandas as pd

from kenndaten.report.kit.columns import FEW_EVENTS, Columns
from kenndaten.report.workbook.sheets import SMALL, Sheets, make_sheet_column


def add_planning_sheet(sheets: Sheets, planning: pd.DataFrame, columns: Columns) -> str:
    """Put the rate and the outage time side by side, and return the sheet's name."""
    language = columns.language
    _ = language.gettext
    low, high = _("95 % low"), _("95 % high")
    headers_by_group = {
        _("Plan with these"): {
            "rate_per_a": _("Rate"),
            "duration_h": _("Outage time"),
            "probability": columns.format_header("probability"),
        },
        _("Basis"): {name: columns.format_header(name) for name in ("unit", "n", "caveat")},
        _("Bounds of the rate"): {"rate_low_per_a": low, "rate_high_per_a": high},
        _("Bounds of the outage time"): {"duration_low_h": low, "duration_high_h": high},
        _("Rate in 9 of 10 networks"): {
            "network_low_per_a": _("from"),
            "network_high_per_a": _("up to"),
            "operator_spread": columns.format_header("operator_spread"),
        },
    }
    shown = [make_sheet_column(name, planning, columns) for name in columns.table.key]
    for group, headers in headers_by_group.items():
        for name, header in headers.items():
            column = replace(make_sheet_column(name, planning, columns), header=header, group=group)
            shown.append(replace(column, number_format=SMALL) if "_per_a" in name else column)
    note = language.translate(
        "Rates refer to one km or piece. Coloured rows have fewer than %(few)s events. A blank "
        "cell means no value, not 0. The next sheet explains the caveats.",
        few=FEW_EVENTS,
    )
    key = len(columns.table.key)
    return sheets.add_table(
        columns.title, columns.title, note, planning, shown, frozen_columns=key, block_columns=3
    ).name
