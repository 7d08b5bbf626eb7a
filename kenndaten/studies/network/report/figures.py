"""The report's plots."""

from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from kenndaten.report.kit.language import Language
from kenndaten.report.kit.plots import BLUE, COLOURS, GREY, LIGHT_BLUE, ORANGE, Plot
from kenndaten.studies.network.forecast.asset_models import BranchKind
from kenndaten.studies.network.report.labels import axis_label

_MOST_BARS = 10
_LONGEST_LABEL = 34
_DASHES = ("-", "--", "-.", ":")  # strategies often run together for years


def contributions_plot(contributions: pd.DataFrame, index: str, language: Language) -> Plot:
    largest = contributions.nlargest(_MOST_BARS, index)
    colours = [BLUE] * len(largest)
    return _bars(
        language.gettext("The equipment that adds most"),
        [*largest["branch"]],
        largest[index],
        index,
        colours,
        language,
    )


def models_plot(by_model: pd.DataFrame, index: str, language: Language) -> Plot:
    names, colours = [*by_model["failure_model"]], [BLUE] * len(by_model)
    return _bars(
        language.gettext("What each failure model adds"),
        names,
        by_model[index],
        index,
        colours,
        language,
    )


def kinds_plot(by_kind: pd.DataFrame, index: str, strategy: str, language: Language) -> Plot:
    """Plot one strategy's shares, stacked. Each kind has the same colour under every strategy."""
    kinds = list(
        map(
            lambda *names: str(BranchKind(*names)),
            by_kind["component"].replace("", language.gettext("not stated")),
            by_kind["subtype"],
        )
    )
    shares = by_kind.assign(kind=kinds).pivot_table(
        index, ["strategy", "year"], "kind", aggfunc="sum"
    )
    order, own = shares.sum().sort_values(ascending=False).index, shares.loc[strategy]
    shown = own[order]
    description = language.translate(
        "%(index)s by kind of equipment: %(strategy)s",
        index=axis_label(index, language),
        strategy=strategy,
    )
    if len(order) > len(COLOURS):
        named, rest = order[: len(COLOURS) - 1], order[len(COLOURS) - 1 :]
        shown = own[named].assign(**{language.gettext("others"): own[rest].sum(axis="columns")})
    with Plot(description, fit_labels=True, language=language) as plot:
        below = shown.cumsum(axis="columns") - shown
        bars = [
            plot.axes.bar(shown.index, shown[kind], 0.85, below[kind], color=colour)[0]
            for kind, colour in zip(shown, COLOURS, strict=False)
        ]
        plot.figure.legend(bars, list(map(_shortened, shown)), loc="outside upper center", ncols=2)
        plot.axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        plot.axes.set(
            xlabel=language.gettext("Years from today"), ylabel=axis_label(index, language)
        )
    return plot


def placement_plot(placement: pd.DataFrame, today: float, index: str, language: Language) -> Plot:
    best = placement.head(_MOST_BARS)
    names = [language.gettext("today"), *(nodes.replace(";", ", ") for nodes in best["nodes"])]
    colours = [GREY, BLUE] + [LIGHT_BLUE] * (len(best) - 1)
    return _bars(
        language.gettext("The best sets compared with today"),
        names,
        [today, *best[index]],
        index,
        colours,
        language,
    )


def sensitivity_plot(sensitivity: pd.DataFrame, lifetime_a: int, language: Language) -> Plot:
    rows = sensitivity[sensitivity["lifetime_a"] == lifetime_a]
    with Plot(
        language.translate("Sensitivity of the net present value over %(n)s years", n=lifetime_a),
        fit_labels=True,
        language=language,
    ) as plot:
        for parameter, line in rows.groupby("parameter", sort=False):
            label = language.gettext(parameter.replace("_", " "))
            plot.axes.plot(line["change_pct"], line["npv_eur"] / 1000, label=label)
        plot.axes.axhline(0, color=GREY, linewidth=1)
        plot.axes.set(
            xlabel=language.gettext("Change of the parameter (%)"),
            ylabel=language.gettext("Net present value (1,000 €)"),
        )
        plot.figure.legend(loc="outside upper center", ncols=3)
    return plot


def scatter_plot(years: pd.DataFrame, index: str, expected: float, language: Language) -> Plot:
    shares = np.linspace(0.001, 0.999, 500)
    with Plot(
        language.gettext("The share of years in which a value is exceeded"), language=language
    ) as plot:
        plot.axes.plot(np.quantile(years[index], shares), 100 * (1 - shares))
        plot.axes.axvline(
            expected, color=ORANGE, linestyle="--", label=language.gettext("expected value")
        )
        plot.axes.set(
            xlabel=axis_label(index, language),
            ylabel=language.gettext("Years above it (%)"),
            ylim=(0, 102),
        )
        plot.axes.legend(loc="upper right")
    return plot


def forecast_plot(
    forecast: pd.DataFrame, values: pd.Series, label: str, language: Language
) -> Plot:
    """Plot a line for each strategy. `values` has a figure for each row of `forecast`."""
    styles = zip(cycle(_DASHES), cycle(COLOURS))
    marker = "" if forecast["year"].max() else "o"
    strategies = forecast.groupby("strategy", sort=False)
    with Plot(
        language.translate("%(label)s by year and strategy", label=label),
        fit_labels=True,
        language=language,
    ) as plot:
        lines = [
            plot.axes.plot(rows["year"], values[rows.index], dash, color=colour, marker=marker)[0]
            for (_, rows), (dash, colour) in zip(strategies, styles, strict=False)
        ]
        names = [_shortened(name) for name, _ in strategies]
        plot.figure.legend(lines, names, loc="outside upper center", ncols=2)
        plot.axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        plot.axes.set(
            xlabel=language.gettext("Years from today"),
            ylabel=label,
            ylim=(0, 1.1 * values.max() or 1),
        )
    return plot


def _bars(
    description: str,
    names: list[str],
    values: list[float],
    index: str,
    colours: list[str],
    language: Language,
) -> Plot:
    with Plot(
        description, fit_labels=True, language=language, height_in=0.9 + 0.24 * len(names)
    ) as plot:
        bars = plot.axes.barh(range(len(names)), values, color=colours)
        texts = [language.format_number(value, 2 if value >= 1 else None) for value in values]
        plot.axes.bar_label(bars, texts, padding=3)
        plot.axes.set_yticks(range(len(names)), map(_shortened, names))
        plot.axes.set(xlabel=axis_label(index, language), xlim=(0, 1.2 * max(values) or 1))
        plot.axes.invert_yaxis()
        plot.axes.grid(visible=False)
    return plot


def _shortened(name: str) -> str:
    return name if len(name) <= _LONGEST_LABEL else f"{name[: _LONGEST_LABEL - 1]}…"
