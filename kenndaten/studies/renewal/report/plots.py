"""The plots of the renewal study's report."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from kenndaten.report.kit.language import Language
from kenndaten.report.kit.plots import BLUE, COLOURS, GREY, ORANGE, Plot
from kenndaten.studies.renewal.study import RenewalStudy

_HEIGHT_IN = 2.8
_BAND_OPACITY = 0.16


class ReportPlots:
    """Each plot's description is also its heading."""

    def __init__(self, study: RenewalStudy, language: Language) -> None:
        self._study, self._language = study, language

    def draw_faults(self) -> Plot:
        study, language = self._study, self._language
        with self._start(language.translate("Faults a year, with their 90 %% band")) as plot:
            self._draw_bands(plot.axes, "faults", "faults_low", "faults_high", 1)
            if study.before_cut.budget_eur_per_a:
                years, label = study.after_cut.years, language.translate("a fifth less")
                plot.axes.plot(years["year"], years["faults"], "--", color=ORANGE, label=label)
            self._finish_years(plot.axes, language.translate("Faults a year"))
        return plot

    def draw_costs(self) -> Plot:
        study, language = self._study, self._language
        highest_eur = max(
            each.years["total_high_eur"].max() for each in (study.unrenewed, study.before_cut)
        )
        unit_eur, unit = self._choose_unit(highest_eur)
        with self._start(language.translate("Total cost, with its 90 %% band")) as plot:
            self._draw_bands(plot.axes, "total_eur", "total_low_eur", "total_high_eur", unit_eur)
            self._finish_years(plot.axes, language.translate("%(unit)s a year", unit=unit))
        return plot

    def draw_faults_by_budget(self) -> Plot:
        study, language = self._study, self._language
        year = str(study.level.years["year"].iat[-1])
        with self._start(
            language.translate("Faults in %(year)s, against the budget", year=year)
        ) as plot:
            unit_eur = self._draw_by_budget(plot.axes, "faults_last_year", 1)
            today = study.unrenewed.years["faults"].iat[0]
            plot.axes.axhline(today, color=GREY, ls=":", label=language.translate("today's level"))
            marks = [
                (study.before_cut, BLUE, self._name_plan()),
                (study.after_cut, ORANGE, language.translate("a fifth less")),
            ]
            for outcome, colour, label in marks if study.before_cut.budget_eur_per_a else ():
                point = outcome.budget_eur_per_a / unit_eur, outcome.years["faults"].iat[-1]
                plot.axes.plot(*point, "o", color=colour, markersize=7, label=label)
            plot.axes.set_ylabel(language.translate("Faults a year"))
            _add_legend(plot.axes)
        return plot

    def draw_value_by_budget(self) -> Plot:
        language = self._language
        unit_eur, unit = self._choose_unit(self._study.tables["budgets"]["present_value_eur"].max())
        with self._start(
            language.translate("Present value of all costs, against the budget")
        ) as plot:
            self._draw_by_budget(plot.axes, "present_value_eur", unit_eur)
            plot.axes.set_ylabel(unit)
            plot.axes.set_ylim(bottom=0)
        return plot

    def draw_strategies(self) -> list[Plot]:
        years, language = self._study.tables["years"], self._language
        unit_eur, unit = self._choose_unit(years["total_eur"].max())
        measures = [
            (
                language.translate("Expected faults"),
                years["faults"],
                language.translate("Faults a year"),
            ),
            (
                language.translate("Expected cost of renewal and faults"),
                years["total_eur"] / unit_eur,
                language.translate("%(unit)s a year", unit=unit),
            ),
        ]
        if "saidi_min_per_a" in years:
            measures.append(
                (language.translate("Expected SAIDI"), years["saidi_min_per_a"], "min/a")
            )
        return [self._draw_lines(*measure) for measure in measures]

    def draw_record(self) -> Plot:
        years, language = self._study.history.years, self._language
        with self._start(language.translate("Your recorded faults, and the fitted rates")) as plot:
            plot.axes.plot(
                years["year"], years["faults"], "o", label=language.translate("recorded")
            )
            plot.axes.plot(years["year"], years["expected"], label=language.translate("fitted"))
            self._finish_years(plot.axes, language.translate("Faults a year"))
        return plot

    def _start(self, heading: str) -> Plot:
        return Plot(heading, height_in=_HEIGHT_IN, language=self._language)

    def _name_plan(self) -> str:
        study, language = self._study, self._language
        if study.before_cut is not study.level:
            return language.translate("stated budget")
        if study.level.target_met:
            return language.translate("faults held level")
        return language.translate("nearest budget")

    def _choose_unit(self, highest_eur: float) -> tuple[float, str]:
        if highest_eur >= 1e6:
            return 1e6, self._language.translate("million €")
        return 1e3, self._language.translate("thousand €")

    def _draw_bands(self, axes: Axes, mean: str, low: str, high: str, unit: float) -> None:
        lines = [(self._study.unrenewed.years, GREY, self._language.translate("no renewal"))]
        if self._study.before_cut.budget_eur_per_a:
            lines.append((self._study.before_cut.years, BLUE, self._name_plan()))
        for years, colour, label in lines:
            band = years[low] / unit, years[high] / unit
            axes.fill_between(years["year"], *band, color=colour, alpha=_BAND_OPACITY, linewidth=0)
            marker = "o" if len(years) == 1 else ""
            axes.plot(years["year"], years[mean] / unit, color=colour, marker=marker, label=label)

    def _draw_by_budget(self, axes: Axes, column: str, unit: float) -> float:
        """Return the unit of the budgets, in euros."""
        budgets = self._study.tables["budgets"]
        unit_eur, name = self._choose_unit(budgets["budget_eur_per_a"].max())
        axes.plot(budgets["budget_eur_per_a"] / unit_eur, budgets[column] / unit, color=BLUE)
        axes.set_xlabel(self._language.translate("Renewal budget (%(unit)s a year)", unit=name))
        axes.set_xlim(left=0)
        return unit_eur

    def _draw_lines(self, heading: str, values: pd.Series, label: str) -> Plot:
        years = self._study.tables["years"]
        with self._start(heading) as plot:
            for number, (name, rows) in enumerate(years.groupby("strategy", sort=False)):
                style = "-" if number < len(COLOURS) else "--"
                # Matplotlib would hide a label that starts with an underscore.
                plot.axes.plot(rows["year"], values[rows.index], style, label=f"\u200b{name}")
            self._finish_years(plot.axes, label)
        return plot

    def _finish_years(self, axes: Axes, label: str) -> None:
        axes.set_ylabel(label)
        axes.xaxis.set_major_locator(
            MaxNLocator(6, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1)
        )
        axes.xaxis.set_major_formatter(FuncFormatter(lambda year, _: f"{year:.0f}"))
        _add_legend(axes)


def _add_legend(axes: Axes) -> None:
    """Start the axis at 0, and leave room for the legend above the lines."""
    rows = -(-len(axes.get_legend_handles_labels()[1]) // 2)
    axes.set_ylim(0, (1.02 + 0.14 * rows) * axes.get_ylim()[1])
    axes.legend(loc="upper left", ncols=2, borderaxespad=0, frameon=True, edgecolor="none")
