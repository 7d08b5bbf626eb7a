"""Presents a release's parameters next to the published ones, and draws their intervals."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd
from markupsafe import Markup

from kenndaten.releases.reader import Release, load
from kenndaten.report.kit.charts import Axis, make_log_axis
from kenndaten.report.kit.columns import FEW_EVENTS, Columns, group_records
from kenndaten.report.kit.language import NO_VALUE, Language, is_blank
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.release.contents import mark_few_events
from kenndaten.report.release.planning import list_meanings
from kenndaten.schemas import load_release_tables

COMPARED = ("n", "rate_per_a", "probability", "duration_h")
_PLAIN = ("rate_low_per_a", "rate_per_a", "rate_high_per_a")
_CORRECTED = ("rate_wide_low_per_a", "rate_corrected_per_a", "rate_wide_high_per_a")
_AHEAD = ("rate_ahead_low_per_a", "rate_ahead_high_per_a")
_LETTERS = {
    "short_weather_history": "a",
    "few_years": "b",
    "not_observed_today": "c",
    "few_operators_today": "d",
}
_MOST_TICKS = 5
_PRINTED_DECIMALS = 5


@dataclass(frozen=True)
class RateRow:
    label: str
    is_subtype: bool
    figures: dict[str, Any]
    marks: Markup
    wide_interval: str
    ahead_interval: str
    footnote: str  # the letter of its caveat, if it has one
    published: str


@dataclass(frozen=True)
class RatePanel:
    """The UNE rates of one network class on one axis."""

    name: str
    events: float
    ticks: list[tuple[str, str]]  # Each tick's position and text.
    rows: list[RateRow]
    footnotes: dict[str, str]  # by letter


def add_published(parameters: pd.DataFrame) -> pd.DataFrame:
    """Add `published_n` and similar columns.

    They are blank where the publication has no such row.
    """
    key = list(load_release_tables()["parameters"].key)
    return parameters.merge(_load_published_rows(), how="left", on=key)


@cache
def load_published_release() -> Release:
    return load("fnn-2004-2011")


@cache
def _load_published_rows() -> pd.DataFrame:
    table = load_published_release().table("parameters")
    for name in ("rate_per_a", "probability"):
        # The publication rounds very small figures to 0, which would read as "never".
        table[name] = table[name].mask((table[name] == 0) & (table["n"] > 0))
    names = {name: f"published_{name}" for name in COMPARED}
    return table[[*load_release_tables()["parameters"].key, *names]].rename(columns=names)


def count_events(parameters: pd.DataFrame) -> float:
    """Count each event once.

    The rows of UNE, the subtypes and the parts repeat other rows' events.
    """
    is_widest = (parameters["subtype"] == "all") | (parameters["component"] == "switchgear")
    is_whole = (parameters["part"] == "all") & (parameters["failure_model"] != "UNE")
    return float(parameters.loc[is_widest & is_whole, "n"].sum())


def describe_failure_models(language: Language) -> dict[str, str]:
    """Return the meaning of each failure model's abbreviation."""
    codes = load_release_tables()["parameters"].columns["failure_model"].codes
    is_german = language.code == "de"
    return {name: code.label if is_german else code.description for name, code in codes.items()}


def list_footnotes(codes: Iterable[str], language: Language) -> dict[str, str]:
    """Return the meanings of the caveats among `codes`, by their letters."""
    found, meanings = set(codes), list_meanings(language)
    return {letter: meanings[code] for code, letter in _LETTERS.items() if code in found}


def tabulate_parameters(parameters: pd.DataFrame, columns: Columns) -> Cells:
    """Format all rows. Rates and probabilities share columns, so that the table fits a screen."""
    _ = columns.language.gettext
    # Without a corrected rate, as for a probability, the exact interval is shown instead.
    is_corrected = parameters["rate_corrected_per_a"].notna()
    rows = columns.add_network_class(parameters).assign(
        plain=parameters["rate_per_a"].fillna(parameters["probability"]),
        footnote=parameters["rate_caveat"].map(_LETTERS).astype(object).fillna(""),
        published=parameters["published_rate_per_a"].fillna(parameters["published_probability"]),
        **{
            end: parameters[f"rate_wide_{end}_per_a"].where(
                is_corrected,
                parameters[f"rate_{end}_per_a"].fillna(parameters[f"probability_{end}"]),
            )
            for end in ("low", "high")
        },
    )
    names = ["network_class", "failure_model", "part", "component", "subtype"]
    fields = [
        *columns.make_fields(names, {"failure_model": "UNE", "part": "all"}),
        # The rate to plan with comes first, because a narrow window shows only the first figures.
        Field("rate_corrected_per_a", _("Corrected"), "H"),
        Field("plain", _("Plain"), _("H or p")),
        *columns.make_fields(["unit", "n"]),
        Field("low", _("Low"), "95 %"),
        Field("high", _("High"), "95 %"),
        Field("rate_ahead_low_per_a", _("Ahead, low"), "95 %"),
        Field("rate_ahead_high_per_a", _("Ahead, high"), "95 %"),
        Field("duration_h", "T", "h"),
        Field("published", _("Published"), _("H or p"), show=columns.language.format_plain),
        Field("published_duration_h", _("Publ. T"), "h"),
        Field("footnote", "", show=str),
    ]
    return format_cells(rows, fields, columns.language, mark_few_events(rows))


def draw_rate_panels(parameters: pd.DataFrame, columns: Columns) -> list[RatePanel]:
    """Return a panel for each network class. `parameters` must come from `add_published`."""
    shown = (parameters["failure_model"] == "UNE") & (parameters["part"] == "all")
    panels = []
    for network_class, rows in group_records(parameters[shown], "voltage_kv", "neutral").items():
        # The lower bounds of single events would stretch the axis by two decades, so they are cut
        # off.
        spanned = (*_PLAIN[1:], *_CORRECTED[1:], _AHEAD[1], "published_rate_per_a")
        axis = make_log_axis((row[name] for row in rows for name in spanned), "", columns.language)
        with_sum = {row["component"] for row in rows if row["subtype"] == "all"}
        step = -(-len(axis.ticks) // _MOST_TICKS)
        panels.append(
            RatePanel(
                columns.label_network_class(*network_class),
                sum(row["n"] for row in rows if not is_blank(row["n"])),
                [(_format_position(axis, value), text) for value, text in axis.ticks[::-step]],
                [_draw_row(row, row["component"] in with_sum, axis, columns) for row in rows],
                list_footnotes((row["rate_caveat"] for row in rows), columns.language),
            )
        )
    return panels


def _draw_row(row: dict[str, Any], has_sum: bool, axis: Axis, columns: Columns) -> RateRow:
    is_subtype = has_sum and row["subtype"] != "all"
    codes = [("component", row["component"]), ("subtype", row["subtype"])]
    is_named_by_subtype = is_subtype or row["component"] == "switchgear"
    fill = "hollow" if row["n"] < FEW_EVENTS else ""
    marks = [
        *(_draw_marker(axis, value, "grid") for value, _ in axis.ticks),
        _draw_estimate(axis, *(row[name] for name in _PLAIN), y="24%", style=f"grey {fill}"),
        _draw_estimate(axis, *(row[name] for name in _CORRECTED), y="52%", style=f"blue {fill}"),
        _draw_range(axis, *(row[name] for name in _AHEAD), y="80%", style="green"),
    ]
    if row["published_rate_per_a"] > 0:
        marks.insert(
            len(axis.ticks), _draw_marker(axis, row["published_rate_per_a"], "line orange")
        )
    label = columns.label_equipment(*codes[is_named_by_subtype:])
    language = columns.language
    return RateRow(
        label,
        is_subtype,
        row,
        Markup("".join(marks)),
        wide_interval=_format_interval([row[name] for name in _CORRECTED[::2]], language),
        ahead_interval=_format_interval([row[name] for name in _AHEAD], language),
        footnote=_LETTERS.get(row["rate_caveat"], ""),
        published=language.format_number(row["published_rate_per_a"], _PRINTED_DECIMALS),
    )


def _format_interval(ends: list[float], language: Language) -> str:
    return NO_VALUE if any(map(is_blank, ends)) else " – ".join(map(language.format_number, ends))


def _draw_estimate(axis: Axis, low: float, value: float, high: float, *, y: str, style: str) -> str:
    """Draw a rate with its interval. A rate of 0 is not on the axis, so it gets no dot."""
    marks = _draw_range(axis, low, high, y=y, style=style)
    if value > 0:
        marks += (
            f'<circle class="dot {style}" cx="{_format_position(axis, value)}" cy="{y}" r="3"/>'
        )
    return marks


def _draw_range(axis: Axis, low: float, high: float, *, y: str, style: str) -> str:
    if is_blank(low) or is_blank(high):
        return ""
    ends = (
        f'x1="{_format_position(axis, low)}" x2="{_format_position(axis, high)}" y1="{y}" y2="{y}"'
    )
    return f'<line class="line {style}" {ends}/>'


def _draw_marker(axis: Axis, value: float, style: str) -> str:
    x = _format_position(axis, value)
    return f'<line class="{style}" x1="{x}" x2="{x}" y2="100%"/>'


def _format_position(axis: Axis, value: float) -> str:
    return f"{100 * axis.locate(value):.1f}%"
