"""Draws each cohort's forecast over its observed rate, and the backtest beside it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import kl_div

from kenndaten.report.kit.charts import Axis, Chart, make_linear_axis
from kenndaten.report.kit.columns import Columns, describe_release_columns, group_records
from kenndaten.report.kit.language import Language, is_blank
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.release.ageing_charts import SERIES, name_rate_unit
from kenndaten.report.release.contents import mark_few_events

_LATER_A = (10, 20, 30)
_DRAWN_LATER_A = 20
_METHODS = ("flat", "exponential", "cohorts")
_MOST_YEAR_TICKS = 7

Row = dict[str, Any]


@dataclass(frozen=True)
class CohortPanel:
    """A `charts.Panel` whose charts come in pairs: a forecast, and its backtest or None."""

    name: str
    charts: Sequence[Chart | None]
    events: float


@dataclass(frozen=True)
class CohortFigures:
    first_year: int
    drawn_later_year: int
    panels: list[CohortPanel]
    forecast_cells: Cells


def draw_cohorts(
    rates: pd.DataFrame, backtest: pd.DataFrame | None, language: Language
) -> CohortFigures:
    """Draw the charts and the table from `cohort_rates` and `cohort_backtest`."""
    columns = describe_release_columns("cohort_rates", language)
    cohorts, fields = summarise_forecast(rates, columns)
    tests = {} if backtest is None else group_records(backtest, *SERIES)
    charts: dict[str, list[Chart | None]] = {}
    for series, rows in group_records(
        columns.sort_rows(cohorts, ["stream", *SERIES]), *SERIES
    ).items():
        built = [row for row in rows if not is_blank(row["built_to"])]
        if "few_damages" not in str(rows[0]["caveat"]):
            charts.setdefault(series[-1], []).extend(
                [_draw_forecast(built, columns), _draw_backtest(tests.get(series), columns)]
            )
    panels = [
        CohortPanel(columns.label("stream", stream), pairs, stream == "with_disturbance")
        for stream, pairs in charts.items()
    ]
    first_year = int(rates["year"].min())
    return CohortFigures(
        first_year,
        first_year + _DRAWN_LATER_A,
        panels,
        format_cells(cohorts, fields, language),
    )


def summarise_forecast(rates: pd.DataFrame, columns: Columns) -> tuple[pd.DataFrame, list[Field]]:
    """Return a row for each cohort, with the first year's figures and the rates of later years."""
    key, first_year = [*SERIES, "built_from"], int(rates["year"].min())
    cohorts = rates[rates["year"] == first_year]
    names = [*key, "built_to", "n", "observed_per_a"]
    fields = columns.make_fields(names, {"stream": "with_disturbance"})
    for name in ("rate_per_a", "rate_low_per_a", "rate_high_per_a"):
        fields.append(
            columns.make_field(name, header=f"{columns.format_header(name)} {first_year}")
        )
    for years in _LATER_A:
        later = rates.loc[rates["year"] == first_year + years, [*key, "rate_per_a"]]
        name = f"rate_in_{years}"
        cohorts = cohorts.merge(later.rename(columns={"rate_per_a": name}), "left", key)
        header = f"{columns.format_header('rate_per_a')} {first_year + years}"
        fields.append(Field(name, header, fields[-1].unit))
    return cohorts, [*fields, columns.make_field("caveat", wrap=True)]


def summarise_cohort_backtest(rows: pd.DataFrame, columns: Columns) -> Cells:
    """Add up the cohorts of each item and stream."""
    _ = columns.language.gettext
    figures = rows[[*SERIES, "observed"]].assign(
        **{name: rows[f"predicted_{name}"] for name in _METHODS},
        **{f"deviance_{name}": _compute_deviance(rows, name) for name in _METHODS},
    )
    titles = (_("Mean rate"), _("Exponential"), _("Cohort model"))
    fields = columns.make_fields(SERIES, {"stream": "with_disturbance"})
    fields.append(Field("observed", _("Observed"), _("damages")))
    for prefix, unit in {"": _("predicted"), "deviance_": _("deviance")}.items():
        fields += [
            Field(prefix + name, title, unit, decimals=0)
            for name, title in zip(_METHODS, titles, strict=True)
        ]
    sums = figures.groupby(list(SERIES), as_index=False, sort=False).sum()
    return format_cells(sums, fields, columns.language)


def _compute_deviance(rows: pd.DataFrame, method: str) -> pd.Series:
    return 2 * kl_div(rows["observed"].astype(float), rows[f"predicted_{method}"])


def _draw_forecast(rows: Sequence[Row], columns: Columns) -> Chart:
    language, cohorts = columns.language, pd.DataFrame(rows)
    observed, rates = cohorts["observed_per_a"], cohorts["rate_per_a"]
    is_few = np.array(mark_few_events(cohorts))
    # One damage on the last few pieces of an old cohort must not flatten the whole chart.
    later = cohorts[f"rate_in_{_DRAWN_LATER_A}"]
    heights = [*rates, *later.dropna(), *observed[~is_few & cohorts["n"].notna()]]
    others = pd.concat([observed, cohorts["rate_high_per_a"]])
    unit = name_rate_unit(rows[0], language)
    y_axis = make_linear_axis([*heights, *others[others <= 2 * max(heights)]], unit, language)
    chart = Chart(
        columns.label_equipment(*((name, rows[0][name]) for name in SERIES[:3])),
        _build_year_axis(cohorts, language),
        y_axis,
        " ".join(_list_remarks(cohorts, language)),
    )
    middles = (cohorts["built_from"] + cohorts["built_to"]) / 2
    chart.draw_intervals(middles, cohorts["rate_low_per_a"], cohorts["rate_high_per_a"])
    chart.draw_line(*_trace_steps(cohorts, later), "grey dashed")
    chart.draw_line(*_trace_steps(cohorts, rates), "orange")
    is_above = observed > y_axis.high
    for is_shown, style in ((~is_few & ~is_above, "blue"), (is_few & ~is_above, "blue hollow")):
        chart.draw_dots(middles[is_shown], observed[is_shown], style)
    chart.draw_arrows(middles[is_above], "grey")
    return chart


def _list_remarks(cohorts: pd.DataFrame, language: Language) -> list[str]:
    caveats, remarks = cohorts["caveat"].map(str), []
    if len(bad := cohorts[caveats.str.contains("bad_vintage")]):
        years = {"first": bad["built_from"].min(), "last": int(bad["built_to"].max())}
        remarks.append(language.translate("Bad vintage: %(first)s–%(last)s.", **years))
    if caveats.str.contains("slope_open").any():
        remarks.append(language.gettext("The data do not determine how fast it ages."))
    return remarks


def _draw_backtest(rows: Sequence[Row] | None, columns: Columns) -> Chart | None:
    if not rows:
        return None
    language, cohorts = columns.language, pd.DataFrame(rows)
    counts = cohorts[["observed", *(f"predicted_{name}" for name in _METHODS)]]
    deviances = {
        name: language.format_number(_compute_deviance(cohorts, name).sum(), 0) for name in _METHODS
    }
    chart = Chart(
        language.translate("Backtest %(first_year)s–%(last_year)s", **rows[0]),
        _build_year_axis(cohorts, language),
        make_linear_axis(counts.to_numpy(float).ravel(), language.gettext("damages"), language),
        language.translate(
            "Deviance: cohort model %(cohorts)s, exponential %(exponential)s, mean rate %(flat)s.",
            **deviances,
        ),
    )
    for name, style in zip(_METHODS, ("green dashed", "purple dashed", "orange"), strict=True):
        chart.draw_line(*_trace_steps(cohorts, cohorts[f"predicted_{name}"]), style)
    chart.draw_dots((cohorts["built_from"] + cohorts["built_to"]) / 2, cohorts["observed"], "blue")
    return chart


def _trace_steps(cohorts: pd.DataFrame, heights: pd.Series) -> tuple[list[float], list[float]]:
    """Return the points of a line that is level over each cohort, and broken at each gap."""
    xs: list[float] = []
    ys: list[float] = []
    for first, last, height in zip(
        cohorts["built_from"], cohorts["built_to"], heights, strict=True
    ):
        if xs and xs[-1] != first - 0.5:
            xs, ys = [*xs, first], [*ys, math.nan]
        xs += [first - 0.5, last + 0.5]
        ys += [height, height]
    return xs, ys


def _build_year_axis(cohorts: pd.DataFrame, language: Language) -> Axis:
    first, last = int(cohorts["built_from"].min()) - 1, int(cohorts["built_to"].max()) + 1
    step = next(s for s in (1, 2, 5, 10, 20, 50, 100) if (last - first) / s <= _MOST_YEAR_TICKS)
    ticks = [(year, str(year)) for year in range(first, last + 1) if year % step == 0]
    return Axis(first, last, ticks, language.gettext("build year"))
