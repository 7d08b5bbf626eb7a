"""The table `planning` as the report shows it: one rate and one outage time in each row."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from kenndaten.report.kit.columns import FEW_EVENTS, Columns
from kenndaten.report.kit.language import Language, is_blank
from kenndaten.schemas import load_release_tables
from kenndaten.statistics.sums import PROBABILITIES

_NAMED_BY = ("neutral", "component", "subtype", "failure_model")
# A lower end this far below the upper end is practically 0, and would fill the cell with zeros.
_AS_GOOD_AS_ZERO = 1e-3


@dataclass(frozen=True)
class PlanningRow:
    """The texts of one row. Those of blank figures are empty."""

    names: list[str]  # network class, component, subtype and failure model
    search_words: str
    is_rate: bool
    figure: str  # the rate or the probability
    unit: str
    bounds: str
    duration: str
    duration_bounds: str
    network_range: str
    events: str
    has_few_events: bool
    caveats: str


def describe_planning(planning: pd.DataFrame, columns: Columns) -> list[PlanningRow]:
    """Return the rows in the order of the frame."""
    return [_describe_row(row, columns) for row in planning.to_dict("records")]


def explain_caveats(planning: pd.DataFrame, columns: Columns) -> dict[str, str]:
    """Return the meaning of each caveat that the table has, by its label."""
    found = set("+".join(planning["caveat"].dropna()).split("+"))
    meanings = list_meanings(columns.language)
    return {columns.label("caveat", code): text for code, text in meanings.items() if code in found}


def list_meanings(language: Language) -> dict[str, str]:
    """Return what each caveat means for a planner, by its code."""
    _ = language.gettext
    return {
        "short_weather_history": _(
            "Weather causes many of these events, and fewer than 20 years are stored. If these "
            "years had no rare great storm, the rate is too low and both intervals are too narrow."
        ),
        "few_years": _(
            "With fewer than three years of data, there are no bounds for the years ahead."
        ),
        "not_observed_today": _(
            "Nobody reported this class in the last years, so the years ahead have no bounds."
        ),
        "few_operators_today": _(
            "Too few operators reported this class in the last years. The corrected rate is that "
            "of the whole window's fleet, and the years ahead have no bounds."
        ),
        "no_events": _(
            "No event was observed. That does not mean that none will occur: use the upper bound, "
            "or a similar class."
        ),
        "few_events": _(
            "There are fewer than 10 events, so chance may have halved or doubled the figure."
        ),
        "few_operators": _("Too few operators have this class to give a range for one network."),
        "few_outage_times": _("Too few events have an outage time to give bounds for the mean."),
        "earlier_fleet": _(
            "Today's fleet has too few outage times. So the outage time is the mean of the whole "
            "window, including operators and subtypes that are no longer present."
        ),
        "outages_open": _(
            "Events without an outage time are concentrated at the end of the year, so the "
            "longest outages had probably not ended when the data were delivered. The outage time "
            "and its bounds are too low."
        ),
        "from_parameters": _(
            "The row comes from a built-in or older release, with its plain outage time."
        ),
        "reference_only": _(
            "The utility has no data for this class, so the row is the reference's."
        ),
        "scaled_reference": _(
            "The utility has no data for this class. The reference's figure is scaled by the "
            "utility's level in similar classes."
        ),
        "own_only": _(
            "The reference does not have this class, so the row is based only on the utility's "
            "faults."
        ),
        "reference_outage_time": _("The utility gave no outage time, so it is the reference's."),
    }


def _describe_row(row: dict[Any, Any], columns: Columns) -> PlanningRow:
    language = columns.language
    is_rate = row["failure_model"] not in PROBABILITIES
    figure = row["rate_per_a"] if is_rate else row["probability"]
    unit = columns.label("unit", row["unit"])
    return PlanningRow(
        names=[
            columns.label_network_class(row["voltage_kv"], row["neutral"]),
            *(columns.label(name, row[name]) for name in _NAMED_BY[1:]),
        ],
        search_words=_list_search_words(row["voltage_kv"], *(row[name] for name in _NAMED_BY)),
        is_rate=is_rate,
        # A figure of 0 would read as "never".
        figure=language.format_number(figure) if figure > 0 else "",
        unit=language.translate("per %(unit)s and year", unit=unit)
        if is_rate
        else language.translate("(p) per %(unit)s", unit=unit),
        bounds=_format_range(row["rate_low_per_a"], row["rate_high_per_a"], language),
        duration="" if is_blank(row["duration_h"]) else language.format_number(row["duration_h"]),
        duration_bounds=_format_range(row["duration_low_h"], row["duration_high_h"], language),
        network_range=_format_range(row["network_low_per_a"], row["network_high_per_a"], language),
        events=language.format_number(row["n"], 0),
        has_few_events=row["n"] < FEW_EVENTS,
        caveats="" if is_blank(row["caveat"]) else columns.label("caveat", row["caveat"]),
    )


def _format_range(low: float, high: float, language: Language) -> str:
    if is_blank(low) or is_blank(high):
        return ""
    ends = (low if low > _AS_GOOD_AS_ZERO * high else 0, high)
    return " – ".join(language.format_number(end) for end in ends)


def _list_search_words(voltage_kv: float, *codes: str) -> str:
    """Return every word that a reader of either language may use for a row."""
    of_codes = (_spell_code(name, code) for name, code in zip(_NAMED_BY, codes, strict=True))
    return " ".join([f"{voltage_kv:g} kv", *of_codes])


@cache
def _spell_code(column: str, name: str) -> str:
    code = load_release_tables()["planning"].columns[column].codes.get(name)
    # The long German names of the failure models would match the names of equipment.
    spellings = [name, code.label, *code.aliases] if code and column != "failure_model" else [name]
    return " ".join(dict.fromkeys(re.findall(r"[^\W_]+", " ".join(spellings).lower())))
