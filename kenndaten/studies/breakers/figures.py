"""The plots of the report."""

import numpy as np
import pandas as pd
from matplotlib.ticker import LogLocator, MaxNLocator

from kenndaten.report.kit.charts import Axis, Chart, make_linear_axis
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.plots import BLUE, GREY, LIGHT_BLUE, ORANGE, PURPLE, Plot
from kenndaten.studies.breakers.age_curves import AGES, OLDEST_AGE
from kenndaten.studies.breakers.evidence import priority
from kenndaten.studies.breakers.study import BreakerStudy
from kenndaten.studies.breakers.words import say_codes

# In the order of drawing. Shapes differ too, for print in black.
_MARKS = {
    "not due": (GREY, "s"),
    "waiting": (PURPLE, "D"),
    "deferred": (ORANGE, "^"),
    "planned": (BLUE, "o"),
}
_LINEAR_UP_TO = 300  # a finding can give an index of 2,000, which would flatten all the others


def fleet_plot(ranking: pd.DataFrame, study: BreakerStudy, language: Language) -> Plot:
    """Plot the fleet, with each mark linked to its breaker's rank.

    `ranking` also has `importance` and `status`.
    """
    settings, index = study.settings, ranking["condition_index"]
    top = 1.08 * max(index.max(), min(settings.index_limit, _LINEAR_UP_TO), 10)
    is_log = index.max() > _LINEAR_UP_TO
    bottom = 0.8 * max(index.min(), 1) if is_log else 0
    with Plot(
        language.gettext("Condition index against importance"),
        language=language,
        wide=True,
        height_in=5,
    ) as plot:
        axes = plot.axes
        heights = (np.geomspace if is_log else np.linspace)(bottom, top, 40)
        grid = np.meshgrid(np.linspace(0, 100, 40), heights[1:-1])  # leaves room for the labels
        priorities = priority(grid[0], grid[1], settings.condition_weight)
        levels = MaxNLocator(6, prune="both").tick_values(priorities.min(), priorities.max())
        lines = axes.contour(*grid, priorities, levels, colors=LIGHT_BLUE, linewidths=0.8)
        axes.set(yscale="log" if is_log else "linear", xlim=(-2, 102), ylim=(bottom, top))
        if is_log:
            axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.clabel(lines, fmt=language.gettext("priority %g"), colors=GREY, fontsize=8)
        for status, (colour, shape) in _MARKS.items():
            rows = ranking[ranking["status"] == status]
            marks = axes.scatter(
                rows["importance"],
                rows["condition_index"].clip(lower=bottom),
                s=26 if len(ranking) < 1000 else 8,
                marker=shape,
                color=colour,
                linewidths=0,
                alpha=0.85,
                zorder=3,
                label=f"{language.gettext(status)} ({language.format_number(len(rows))})",
            )
            marks.set_urls([f"#rank-{rank}" for rank in rows["rank"]])
        axes.axhline(
            settings.index_limit, color="black", ls="--", lw=1, label=language.gettext("limit")
        )
        axes.set(
            xlabel=language.gettext("Importance"),
            ylabel=language.gettext("Condition index (logarithmic)")
            if is_log
            else language.gettext("Condition index"),
        )
        axes.grid(visible=False)
        axes.legend(ncols=5, loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.2)
        plot.figure.subplots_adjust(top=0.93)
    return plot


def workload_plot(study: BreakerStudy, language: Language) -> Plot:
    years, planned, deferred = (study.workload[name] for name in ("year", "planned", "deferred"))
    with Plot(
        language.gettext("Planned and deferred overhauls by year"), language=language
    ) as plot:
        axes = plot.axes
        axes.bar(years, planned, color=BLUE, label=language.gettext("planned"))
        axes.bar(years, deferred, bottom=planned, color=ORANGE, label=language.gettext("deferred"))
        axes.set(
            ylabel=language.gettext("Breakers due"),
            ylim=(0, 1.2 * max(1, study.workload["due"].max())),
        )
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        axes.legend(ncols=2, loc="upper right")
    return plot


def verification_plot(bands: pd.DataFrame, language: Language) -> Plot:
    rates = 1000 * bands[["repairs_per_unit_year", "rate_from", "rate_to"]].to_numpy().T
    with Plot(
        language.gettext("Repairs per 1,000 unit-years by the index of that year"),
        language=language,
    ) as plot:
        places = range(len(bands))
        plot.axes.bar(places, rates[0], width=0.55, color=LIGHT_BLUE)
        plot.axes.vlines(places, rates[1], rates[2], color=BLUE)
        plot.axes.set_xticks(places, bands["band"])
        plot.axes.set(
            xlabel=language.gettext("Condition index"),
            ylabel=language.gettext("Repairs per 1,000 unit-years"),
        )
        plot.axes.set(xlim=(-0.5, len(bands) - 0.5), ylim=(0, None))
    return plot


def curve_charts(study: BreakerStudy, language: Language) -> list[Chart]:
    age_axis = Axis(
        0,
        OLDEST_AGE,
        [(age, str(age)) for age in AGES[::5].tolist()],
        language.gettext("Age (years)"),
    )
    charts = []
    for place, (unit, rows) in enumerate(study.age_curves.groupby("unit", sort=False)):
        used = 100 * rows["repair_probability"]
        observed = 100 * rows["repairs"] / rows["breaker_years"]
        caption = language.gettext("Given.")
        if study.fitted_repairs is not None:
            caption = language.translate(
                "Repairs used for the fit: %(n)s.",
                n=language.format_number(study.fitted_repairs[place]),
            )
        share_axis = make_linear_axis([*used, *observed], language.gettext("% a year"), language)
        name = say_codes(unit, language)
        chart = Chart(name[0].upper() + name[1:], age_axis, share_axis, caption)
        chart.draw_dots(rows["age_years"], observed, "grey hollow")
        chart.draw_line(rows["age_years"], used, "blue")
        charts.append(chart)
    return charts
