"""Writes report.html, which presents a release. It uses no data except the release."""

from functools import partial
from pathlib import Path
from typing import Any

from kenndaten.disclosure.rule import is_confidential
from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import FEW_EVENTS
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES, write_page
from kenndaten.report.kit.tables import format_cells
from kenndaten.report.release import provenance
from kenndaten.report.release.ageing_charts import draw_ageing_panels
from kenndaten.report.release.backtest_summary import summarise_backtest
from kenndaten.report.release.change_summary import summarise_changes
from kenndaten.report.release.cohort_charts import draw_cohorts, summarise_cohort_backtest
from kenndaten.report.release.contents import MOST_ROWS, Contents, mark_few_events
from kenndaten.report.release.duration_charts import draw_duration_panels, tabulate_durations
from kenndaten.report.release.planning import describe_planning, explain_caveats
from kenndaten.report.release.quality_summary import summarise_quality
from kenndaten.report.release.rates import (
    add_published,
    count_events,
    describe_failure_models,
    draw_rate_panels,
    list_footnotes,
    tabulate_parameters,
)
from kenndaten.report.release.scatter_charts import (
    draw_shape_charts,
    draw_size_charts,
    make_size_fields,
    summarise_sizes,
)
from kenndaten.report.release.unmaintained_table import tabulate_unmaintained
from kenndaten.report.release.yearly_charts import (
    choose_headline_index,
    draw_index_panels,
    draw_trend_panels,
)

# Any other table gets a plain section.
IN_SECTIONS = {
    *("parameters", "backtest", "yearly_rates", "trends", "durations", "indices", "quality"),
    *("planning", "subtype_trends", "bays", "customer_totals"),
    *("ageing", "damage_rates", "damage_shares", "damage_causes", "costs", "additions"),
    *("cohort_rates", "cohort_backtest"),
    *(f"scatter_{name}" for name in ("causes", "rates", "weather", "shapes", "pools", "sizes")),
    *(
        f"scatter_{name}"
        for name in ("wind_zones", "excavation", "low_voltage", "low_voltage_sizes")
    ),
}


def write_report(
    release: Release,
    previous: Release | None,
    path: Path,
    language: str = "en",
    template: Path = TEMPLATES / "release" / "report.html",
    title: str = "",
    **further: Any,
) -> None:
    """Write the report, and compare the release with `previous`. A table without rows gets no
    section.

    A draft's `template` extends the release's template, and receives the `further` values.
    """
    words = Language(language)
    contents = Contents(release, words)
    years = provenance.format_window(release)
    write_page(
        path,
        template,
        title=title or provenance.format_title(release, words),
        subtitle=words.translate("Window %(years)s", years=years) if years else "",
        synthetic=release.synthetic,
        language=language,
        contents=contents,
        tables=contents.frames,
        other_tables=[name for name in contents.frames if name not in IN_SECTIONS],
        changes=summarise_changes(previous, release, words) if previous else None,
        origin=provenance.describe_origin(release, words),
        settings=provenance.format_settings(release),
        signed_percent=partial(words.format_percent, decimals=1, signed=True),
        is_confidential=is_confidential(provenance.get_settings(release)),
        few=FEW_EVENTS,
        most_rows=MOST_ROWS,
        open_doubts=release.descriptor["kenndaten"].get("open_doubts", 0),
        **_build_figures(contents),
        **further,
    )


def _build_figures(contents: Contents) -> dict[str, Any]:
    """Return the charts and tables by name.

    A template checks that the table for each one exists.
    """
    tables, columns, language = contents.frames, contents.describe_columns, contents.language
    figures: dict[str, Any] = {
        "failure_models": describe_failure_models(language),
        "duration_cells": None,
    }
    if "planning" in tables:
        figures["planning_rows"] = describe_planning(tables["planning"], columns("planning"))
        figures["planning_caveats"] = explain_caveats(tables["planning"], columns("planning"))
    if "parameters" in tables:
        parameters = add_published(tables["parameters"])
        figures["parameter_cells"] = tabulate_parameters(parameters, columns("parameters"))
        figures["duration_cells"] = tabulate_durations(
            tables["parameters"], contents.release.table("planning"), columns("parameters")
        )
        figures["rate_footnotes"] = list_footnotes(parameters["rate_caveat"], language)
        figures["events"] = count_events(parameters)
        figures["rate_panels"] = draw_rate_panels(parameters, columns("parameters"))
    if "backtest" in tables:
        figures["backtest"] = summarise_backtest(tables["backtest"], columns("backtest"))
    if "yearly_rates" in tables:
        yearly_rates = tables["yearly_rates"]
        figures["trend_panels"] = draw_trend_panels(yearly_rates, tables.get("trends"), language)
    if "durations" in tables:
        fits = tables.get("parameters")
        figures["duration_panels"] = draw_duration_panels(tables["durations"], fits, language)
    if "ageing" in tables:
        rates = tables.get("damage_rates")
        figures["ageing_panels"] = draw_ageing_panels(tables["ageing"], rates, columns("ageing"))
        figures["unmaintained_cells"] = tabulate_unmaintained(tables["ageing"], columns("ageing"))
    if "cohort_rates" in tables:
        backtest = tables.get("cohort_backtest")
        figures["cohorts"] = draw_cohorts(tables["cohort_rates"], backtest, language)
    if "cohort_backtest" in tables:
        figures["cohort_backtest_cells"] = summarise_cohort_backtest(
            tables["cohort_backtest"], columns("cohort_backtest")
        )
    if "indices" in tables:
        figures["index_panels"] = draw_index_panels(tables["indices"], language)
        figures["last_index"] = choose_headline_index(tables["indices"])
    if "scatter_shapes" in tables:
        figures["shape_charts"] = draw_shape_charts(
            tables["scatter_shapes"], columns("scatter_shapes")
        )
    if "scatter_sizes" in tables:
        figures["size_charts"] = draw_size_charts(tables["scatter_sizes"], columns("scatter_sizes"))
        sizes = summarise_sizes(tables["scatter_sizes"])
        fields = make_size_fields(columns("scatter_sizes"))
        figures["size_cells"] = format_cells(sizes, fields, language, mark_few_events(sizes))
    if "quality" in tables:
        figures["quality"] = summarise_quality(tables["quality"], language)
    return figures
