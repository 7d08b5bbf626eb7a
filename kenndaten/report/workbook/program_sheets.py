"""Writes sheets with the columns of SINCAL's and PowerFactory's tables, to copy and paste from.

They were not tested in either program. The column names come from a public database and a public
script. That SINCAL's columns are the FNN's failure models is inferred from their names.
"""

from typing import NamedTuple

import pandas as pd

from kenndaten.releases.planning import plan_parts
from kenndaten.report.kit.columns import Columns
from kenndaten.report.workbook.sheets import SMALL, SheetColumn, Sheets, make_sheet_column

_CLASS, _KIND = ["voltage_kv", "neutral"], ["component", "subtype"]
_LINES = ("overhead_line", "cable")


class _Source(NamedTuple):
    """Where a program's column comes from, and its unit here."""

    failure_model: str
    figure: str
    unit: str
    part: str = "all"


_PER_KM = "1/(km·a)"
_REL_LINE_TYPE = {
    "H_U": _Source("UNE", "rate_per_a", _PER_KM),
    "T_U": _Source("UNE", "duration_h", "h"),
    "H_Uk": _Source("UNE", "rate_per_a", _PER_KM, "short"),
    "T_Uk": _Source("UNE", "duration_h", "h", "short"),
    "H_Ul": _Source("UNE", "rate_per_a", _PER_KM, "long"),
    "T_Ul": _Source("UNE", "duration_h", "h", "long"),
    "H_1P": _Source("E1P", "rate_per_a", _PER_KM),
    "T_1P": _Source("E1P", "duration_h", "h"),
    "H_CM": _Source("COM", "rate_per_a", _PER_KM),
    "T_CM": _Source("COM", "duration_h", "h"),
    "p_ME": _Source("MEM", "probability", "1/km"),
    "T_ME": _Source("MEM", "duration_h", "h"),
    "p_SV": _Source("SVS", "probability", "1"),
    "p_LV": _Source("LVS", "probability", "1"),
    "p_SUE": _Source("SUE", "probability", "1"),
    "H_SP": _Source("SPS", "rate_per_a", "1/a"),
}
_REPAIR = {"RepMu": _Source("UNE", "duration_h", "h")}
_TABLES = {
    "SINCAL RelLineType": (_LINES, _REL_LINE_TYPE),
    "PowerFactory StoTyplne": (_LINES, {"DnFr": _Source("UNE", "rate_per_a", _PER_KM)} | _REPAIR),
    "PowerFactory StoTyptrf": (
        ("transformer",),
        {"DnFr": _Source("UNE", "rate_per_a", "1/a")} | _REPAIR,
    ),
}


def add_program_sheets(
    sheets: Sheets, parameters: pd.DataFrame, planning: pd.DataFrame, columns: Columns
) -> list[str]:
    """Add the sheets and return their names.

    Each has a row for each class of line or transformer that has single outages.
    """
    _, names = columns.language.gettext, []
    note = _(
        "This sheet was not tested in this program, and it is not an import format. Check each "
        "column and unit there before you paste. These are the figures to plan with. A blank cell "
        "does not mean 0."
    )
    inferred = _("The meaning of the columns is inferred from their names.")
    figures = _add_planning_figures(parameters, planning)
    is_single = (figures["failure_model"] == "UNE") & (figures["part"] == "all")
    for name, (components, sources) in _TABLES.items():
        is_shown = is_single & figures["component"].isin(components) & figures["rate_per_a"].notna()
        types = figures.loc[is_shown, [*_CLASS, *_KIND, "n"]].reset_index(drop=True)
        if types.empty:
            continue
        shown = [make_sheet_column(key, types, columns) for key in types]
        for header, source in sources.items():
            types[header] = _look_up_values(types, figures, source)
            number_format = "#,##0.00" if source.unit == "h" else SMALL
            shown.append(SheetColumn(header, header, source.unit, number_format))
        text = f"{note} {inferred}" if sources is _REL_LINE_TYPE else note
        title = f"{name} ({_('untried')})"
        names.append(sheets.add_table(name, title, text, types, shown, frozen_columns=4).name)
    return names


def _add_planning_figures(parameters: pd.DataFrame, planning: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with their planning figures.

    Rows without events are omitted, so they are not 0.
    """
    has_events = parameters["n"].fillna(1) > 0
    return parameters.assign(**plan_parts(parameters, planning))[has_events]


def _look_up_values(types: pd.DataFrame, figures: pd.DataFrame, source: _Source) -> pd.Series:
    """Look up a figure for each type.

    Protection has one row for a whole network class, which applies to each of its lines.
    """
    rows = figures[
        (figures["failure_model"] == source.failure_model) & (figures["part"] == source.part)
    ]
    key = _CLASS if (rows["component"] == "protection").any() else [*_CLASS, *_KIND]
    return types[key].merge(rows[[*key, source.figure]], how="left", on=key)[source.figure]
