"""The study's one page."""

from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.messages import Message, join_messages
from kenndaten.report.kit.columns import describe_release_columns
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import render_page
from kenndaten.report.kit.tables import Field
from kenndaten.studies.network.conversion.assumptions import translate_assumption
from kenndaten.studies.network.outages.indices import SUMMED_INDICES, WEIGHT_OF
from kenndaten.studies.network.report import figures
from kenndaten.studies.network.report.diagram import SCALE, Diagram
from kenndaten.studies.network.report.labels import axis_label, index_text, translate_labels
from kenndaten.studies.network.report.scope import effects_of, effects_that_are_off
from kenndaten.studies.network.settings import FAILURE_MODELS
from kenndaten.studies.network.study import NetworkStudy
from kenndaten.studies.release_choice import describe_release

_MOST_ROWS = 1000
_MOST_PLOTS = 6  # of one kind


def report_page(study: NetworkStudy, name: str, notices: list[str]) -> bytes:
    tables, settings = study.tables, study.network.settings
    language = Language(settings.language, Path(__file__).parent)
    labels = translate_labels(language)
    today = tables["indices"].iloc[0]
    given = today.dropna().index
    wanted = [settings.placement.objective] if settings.placement else []
    lead = next((index for index in [*wanted, *WEIGHT_OF] if index in given), None)
    best = [] if study.best_set is None else study.best_set["nodes"].split(";")
    return render_page(
        Path(__file__).with_name("report.html"),
        title=Message("Network study"),
        subtitle=join_messages([name, *describe_releases(study)], " · "),
        language=language.code,
        synthetic=study.synthetic,
        study=study,
        settings=settings,
        notices=notices,
        off=effects_that_are_off(study.network),
        effects=pd.DataFrame(
            e._replace(name=language.say(e.name)) for e in effects_of(study.network)
        ),
        assumptions=[translate_assumption(text, language.code) for text in settings.assumptions],
        columns=describe_release_columns("parameters", language),
        model_meanings={model: language.gettext(text) for model, text in FAILURE_MODELS.items()},
        today=today,
        given=given,
        lead=lead,
        labels=labels,
        index_text=partial(index_text, language=language),
        index_fields={
            index: Field(index, label.name, label.unit, label.decimals)
            for index, label in labels.items()
            if index in given
        },
        share_fields=[
            Field(index, labels[index].name, labels[index].unit)
            for index in SUMMED_INDICES
            if index in given
        ],
        diagram=Diagram(study.network, tables, best, language),
        scale=SCALE,
        most_rows=_MOST_ROWS,
        load_points=tables["load_points"].nlargest(_MOST_ROWS, "unavailability_min_per_a"),
        contributions=tables["contributions"].nlargest(_MOST_ROWS, lead or "faults_per_a"),
        strategies=_strategies(tables["forecast"], lead) if settings.forecast else None,
        plots=_plots(study, lead, language),
    )


def describe_releases(study: NetworkStudy) -> list[str]:
    """Describe the study's release, and then the forecast's if that is another one."""
    main = describe_release(study.release)
    if not any(release is study.release for release in study.releases.values()):
        main = Message("%(release)s (no figure was taken from it)", release=main)
    others = (r for r in study.releases.values() if r.fingerprint != study.release.fingerprint)
    return [main, *(Message("Forecast: %(release)s", release=describe_release(r)) for r in others)]


def _strategies(forecast: pd.DataFrame, lead: str | None) -> pd.DataFrame:
    """Tabulate each strategy's costs over all years, and its mean and final index."""
    by_strategy = forecast.groupby("strategy", sort=False)
    sums = by_strategy[["repair_eur", "maintenance_eur", "replacement_eur", "total_eur"]].sum()
    if lead:
        sums = sums.assign(mean=by_strategy[lead].mean(), last=by_strategy[lead].last())
    return sums.reset_index()


def _plots(study: NetworkStudy, lead: str | None, language: Language) -> dict[str, Any]:
    _ = language.gettext
    tables, settings = study.tables, study.network.settings
    plots: dict[str, Any] = {"forecast": {}, "kinds": {}}
    if lead:
        today = tables["indices"][lead].iat[0]
        plots["contributions"] = figures.contributions_plot(tables["contributions"], lead, language)
        if len(settings.failure_models) > 1:
            plots["models"] = figures.models_plot(tables["contributions_by_model"], lead, language)
        if (by_kind := tables.get("forecast_by_kind")) is not None:
            plots["kinds"] = {
                strategy: figures.kinds_plot(by_kind, lead, strategy, language)
                for strategy in by_kind["strategy"].unique()[:_MOST_PLOTS]
            }
        if study.best_set is not None:
            plots["placement"] = figures.placement_plot(tables["placement"], today, lead, language)
        if study.simulated_years is not None:
            plots["scatter"] = figures.scatter_plot(study.simulated_years, lead, today, language)
    if settings.economics:
        plots["sensitivity"] = {
            lifetime_a: figures.sensitivity_plot(tables["sensitivity"], lifetime_a, language)
            for lifetime_a in settings.economics.lifetimes_a[:_MOST_PLOTS]
        }
    if (forecast := tables.get("forecast")) is not None:
        lines = {_("Reliability"): (forecast[lead], axis_label(lead, language))} if lead else {}
        summed = forecast.groupby("strategy")["total_eur"].cumsum()
        lines[_("Costs, summed over the years")] = (summed / 1000, _("Costs so far (1,000 €)"))
        lines[_("Expected repairs")] = (forecast["repair_eur"] / 1000, _("Repairs (1,000 €/a)"))
        margin = forecast["total_p95_eur"] - forecast["total_eur"] + forecast["repair_eur"]
        lines[_("Repairs exceeded in 5 % of years")] = (
            margin / 1000,
            _("95 % quantile (1,000 €/a)"),
        )
        plots["forecast"] = {
            heading: figures.forecast_plot(forecast, *line, language)
            for heading, line in lines.items()
        }
    return plots
