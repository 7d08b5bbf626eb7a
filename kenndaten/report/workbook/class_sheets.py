"""The workbook's sheet for each network class, laid out like the published FNN table."""

from dataclasses import replace

import pandas as pd

from kenndaten.report.kit.columns import FEW_EVENTS, Columns
from kenndaten.report.kit.language import Language
from kenndaten.report.release.rates import COMPARED, add_published
from kenndaten.report.workbook.sheets import SheetColumn, Sheets, make_sheet_column

_KEY = ("failure_model", "part", "component", "subtype")


def add_class_sheets(sheets: Sheets, parameters: pd.DataFrame, columns: Columns) -> list[str]:
    """Add the sheets and return their names.

    All have the same columns, so one formula works on each.
    """
    language = columns.language
    parameters = add_published(parameters)
    shown = _list_columns(parameters, columns)
    note = language.translate(
        "H and p refer to one km, piece or disturbance. Coloured rows have fewer than %(few)s "
        "events. A blank cell means no value, not 0.",
        few=FEW_EVENTS,
    )
    names = []
    for network_class, rows in parameters.groupby(["voltage_kv", "neutral"], sort=False):
        name = columns.label_network_class(*network_class)
        sheet = sheets.add_table(
            name, name, note, rows, shown, frozen_columns=len(_KEY), block_columns=2
        )
        names.append(sheet.name)
    return names


def explain_symbols(language: Language) -> dict[str, str]:
    _ = language.gettext
    return {
        "N": _("Number of events. In the short and long parts it need not be a whole number."),
        "H": _("Events per year and km or piece."),
        _("H corrected"): _("H of today's fleet in the last years. Plan with this rate."),
        _("Wide interval"): _("95 % bounds that allow for storm years and an uncertain trend."),
        _("Next five years"): _(
            "95 % bounds of the mean H of these years. They allow for the weather and the trend."
        ),
        "p": _("Conditional probability."),
        "T": _(
            "Mean outage time of the whole window. For planning, use the outage time of today's "
            "fleet."
        ),
        _("With interruption"): _("Outage times of the disturbances that interrupted supply."),
        _("Exposure"): _(
            "Km-years or piece-years. For p, the number of units that were stressed or had to "
            "operate."
        ),
        _("Published"): _(
            "The published switchgear bays include the events of breakers and disconnectors."
        ),
    }


def _list_columns(parameters: pd.DataFrame, columns: Columns) -> list[SheetColumn]:
    _ = columns.language.gettext
    low, high = _("95 % low"), _("95 % high")
    headers_by_group = {
        _("This release"): {
            "n": "N",
            "rate_per_a": "H",
            "rate_corrected_per_a": _("H corrected"),
            "probability": "p",
            "duration_h": "T",
        },
        _("Published for 2004–2011"): {
            f"published_{name}": symbol for name, symbol in zip(COMPARED, "NHpT", strict=True)
        },
        _("Wide interval"): {"rate_wide_low_per_a": low, "rate_wide_high_per_a": high},
        _("Interval of H"): {"rate_low_per_a": low, "rate_high_per_a": high},
        _("Interval of p"): {"probability_low": low, "probability_high": high},
        _("Basis"): {name: columns.format_header(name) for name in ("exposure", "operators")},
        _("Interval of T"): {"duration_n": "N", "duration_low_h": low, "duration_high_h": high},
        _("With interruption"): {"duration_interrupting_n": "N", "duration_interrupting_h": "T"},
        _("Next five years"): {"rate_ahead_low_per_a": low, "rate_ahead_high_per_a": high},
        _("History"): {
            name: columns.format_header(name) for name in ("history_years", "rate_caveat")
        },
    }
    shown = [make_sheet_column(name, parameters, columns) for name in (*_KEY, "unit")]
    for group, headers in headers_by_group.items():
        for name, header in headers.items():
            like = make_sheet_column(name.removeprefix("published_"), parameters, columns)
            # The publication gives H to five decimals, so a sixth would be false precision.
            digits = "0.00000" if name == "published_rate_per_a" else like.number_format
            shown.append(replace(like, name=name, header=header, number_format=digits, group=group))
    return shown
