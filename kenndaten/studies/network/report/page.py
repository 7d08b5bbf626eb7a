"""The study's one page."""

from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.report.kit.page import render_page
from kenndaten.report.kit.tables import Field
from kenndaten.studies.network.outages.indices import SUMMED_INDICES, WEIGHT_OF
from kenndaten.studies.network.report import figures
from kenndaten.studies.network.report.diagram import SCALE, Diagram
from kenndaten.studies.network.report.labels import INDEX_LABELS, axis_label, index_text
from kenndaten.studies.network.report.scope import effects_of, effects_that_are_off
from kenndaten.studies.network.settings import FAILURE_MODELS
from kenndaten.studies.network.study import Study

_MOST_ROWS = 1000
_MOST_PLOTS = 6  # of one kind


def report_page(study: Study, name: str, notices: list[str]) -> bytes:
    tables, settings = study.tables, study.network.settings
    today = tables["indices"].iloc[0]
    given = today.dropna().index
    wanted = [settings.placement.objective] if settings.placement else []
    lead = next((index for index in [*wanted, *WEIGHT_OF] if index in given), None)
    best = [] if study.best_set is None else study.best_set["nodes"].split(";")
    return render_page(
        Path(__file__).with_name("report.html"),
        title="Network study",
        subtitle=name,
        synthetic=study.synthetic,
        study=study,
        settings=settings,
        notices=notices,
        off=effects_that_are_off(study.network),
        effects=pd.DataFrame(effects_of(study.network)),
        model_meanings=FAILURE_MODELS,
        today=today,
        given=given,
        lead=lead,
        labels=INDEX_LABELS,
        index_text=index_text,
        index_fields={
            index: Field(index, label.name, label.unit, label.decimals)
            for index, label in INDEX_LABELS.items()
            if index in given
        },
        share_fields=[
            Field(index, INDEX_LABELS[index].name, INDEX_LABELS[index].unit)
            for index in SUMMED_INDICES
            if index in given
        ],
        diagram=Diagram(study.network, tables, best),
        scale=SCALE,
        most_rows=_MOST_ROWS,
        load_points=tables["load_points"].nlargest(_MOST_ROWS, "unavailability_min_per_a"),
        contributions=tables["contributions"].nlargest(_MOST_ROWS, lead or "faults_per_a"),
        strategies=_strategies(tables["forecast"], lead) if settings.forecast else None,
        plots=_plots(study, lead),
    )


def _strategies(forecast: pd.DataFrame, lead: str | None) -> pd.DataFrame:
    """Each strategy's costs over all years, and its index in the mean and at the end."""
    by_strategy = forecast.groupby("strategy", sort=False)
    sums = by_strategy[["repair_eur", "maintenance_eur", "replacement_eur", "total_eur"]].sum()
    if lead:
        sums = sums.assign(mean=by_strategy[lead].mean(), last=by_strategy[lead].last())
    return sums.reset_index()


def _plots(study: Study, lead: str | None) -> dict[str, Any]:
    tables, settings = study.tables, study.network.settings
    plots: dict[str, Any] = {"forecast": {}, "kinds": {}}
    if lead:
        today = tables["indices"][lead].iat[0]
        plots["contributions"] = figures.contributions_plot(tables["contributions"], lead)
        if len(settings.failure_models) > 1:
            plots["models"] = figures.models_plot(tables["contributions_by_model"], lead)
        if (by_kind := tables.get("forecast_by_kind")) is not None:
            plots["kinds"] = {
                strategy: figures.kinds_plot(by_kind, lead, strategy)
                for strategy in by_kind["strategy"].unique()[:_MOST_PLOTS]
            }
        if study.best_set is not None:
            plots["placement"] = figures.placement_plot(tables["placement"], today, lead)
        if study.simulated_years is not None:
            plots["scatter"] = figures.scatter_plot(study.simulated_years, lead, today)
    if settings.economics:
        plots["sensitivity"] = {
            lifetime_a: figures.sensitivity_plot(tables["sensitivity"], lifetime_a)
            for lifetime_a in settings.economics.lifetimes_a[:_MOST_PLOTS]
        }
    if (forecast := tables.get("forecast")) is not None:
        lines = {"Reliability": (forecast[lead], axis_label(lead))} if lead else {}
        summed = forecast.groupby("strategy")["total_eur"].cumsum()
        lines["Costs, summed over the years"] = (summed / 1000, "Costs so far (1,000 €)")
        lines["Expected repairs"] = (forecast["repair_eur"] / 1000, "Repairs (1,000 €/a)")
        margin = forecast["total_p95_eur"] - forecast["total_eur"] + forecast["repair_eur"]
        lines["Repairs exceeded in 5 % of years"] = (
            margin / 1000,
            "95 % quantile (1,000 €/a)",
        )
        plots["forecast"] = {
            heading: figures.forecast_plot(forecast, *line) for heading, line in lines.items()
        }
    return plots
