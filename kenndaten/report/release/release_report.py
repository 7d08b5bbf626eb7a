"""report.html: a release, made to be looked at. It knows nothing but the release."""

from functools import partial
from pathlib import Path
from typing import Any

from kenndaten.disclosure.rule import is_confidential
from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import FEW_EVENTS
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES, write_page
from kenndaten.report.kit.tables import table_cells
from kenndaten.report.release import provenance
from kenndaten.report.release.ageing_charts import ageing_panels
from kenndaten.report.release.backtest_summary import summarise_backtest
from kenndaten.report.release.change_summary import summarise_changes
from kenndaten.report.release.cohort_charts import draw_cohorts, summarise_cohort_backtest
from kenndaten.report.release.contents import MOST_ROWS, Contents, on_few_events
from kenndaten.report.release.duration_charts import duration_cells, duration_panels
from kenndaten.report.release.planning import describe_planning, explain_caveats
from kenndaten.report.release.quality_summary import summarise_quality
from kenndaten.report.release.rates import (
    counted_events,
    failure_models,
    footnotes,
    parameter_cells,
    rate_panels,
    with_published,
)
from kenndaten.report.release.scatter_charts import (
    shape_charts,
    size_charts,
    size_fields,
    size_summary,
)
from kenndaten.report.release.unmaintained_table import unmaintained_cells
from kenndaten.report.release.yearly_charts import headline_index, index_panels, trend_panels

# Any other table gets a plain section of its own.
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
    """`previous` is the release to compare with. A table without rows gets no section.

    A draft's `template` extends the release's, and gets the `further` values.
    """
    words = Language(language)
    contents = Contents(release, words)
    years = provenance.years_text(release)
    write_page(
        path,
        template,
        title=title or provenance.title(release, words),
        subtitle=words.text("Window %(years)s", years=years) if years else "",
        synthetic=release.synthetic,
        language=language,
        contents=contents,
        tables=contents.frames,
        other_tables=[name for name in contents.frames if name not in IN_SECTIONS],
        changes=summarise_changes(previous, release, words) if previous else None,
        origin=provenance.origin(release, words),
        settings=provenance.setting_texts(release),
        signed_percent=partial(words.percent, decimals=1, signed=True),
        is_confidential=is_confidential(provenance.settings_of(release)),
        few=FEW_EVENTS,
        most_rows=MOST_ROWS,
        open_doubts=release.descriptor["kenndaten"].get("open_doubts", 0),
        **_figures(contents),
        **further,
    )


def _figures(contents: Contents) -> dict[str, Any]:
    """What the templates draw, by name. They test for the tables that a figure needs."""
    tables, columns, language = contents.frames, contents.columns, contents.language
    figures: dict[str, Any] = {"failure_models": failure_models(language), "duration_cells": None}
    if "planning" in tables:
        figures["planning_rows"] = describe_planning(tables["planning"], columns("planning"))
        figures["planning_caveats"] = explain_caveats(tables["planning"], columns("planning"))
    if "parameters" in tables:
        parameters = with_published(tables["parameters"])
        figures["parameter_cells"] = parameter_cells(parameters, columns("parameters"))
        figures["duration_cells"] = duration_cells(
            tables["parameters"], contents.release.table("planning"), columns("parameters")
        )
        figures["rate_footnotes"] = footnotes(parameters["rate_caveat"], language)
        figures["events"] = counted_events(parameters)
        figures["rate_panels"] = rate_panels(parameters, columns("parameters"))
    if "backtest" in tables:
        figures["backtest"] = summarise_backtest(tables["backtest"], columns("backtest"))
    if "yearly_rates" in tables:
        yearly_rates = tables["yearly_rates"]
        figures["trend_panels"] = trend_panels(yearly_rates, tables.get("trends"), language)
    if "durations" in tables:
        fits = tables.get("parameters")
        figures["duration_panels"] = duration_panels(tables["durations"], fits, language)
    if "ageing" in tables:
        rates = tables.get("damage_rates")
        figures["ageing_panels"] = ageing_panels(tables["ageing"], rates, columns("ageing"))
        figures["unmaintained_cells"] = unmaintained_cells(tables["ageing"], columns("ageing"))
    if "cohort_rates" in tables:
        backtest = tables.get("cohort_backtest")
        figures["cohorts"] = draw_cohorts(tables["cohort_rates"], backtest, language)
    if "cohort_backtest" in tables:
        figures["cohort_backtest_cells"] = summarise_cohort_backtest(
            tables["cohort_backtest"], columns("cohort_backtest")
        )
    if "indices" in tables:
        figures["index_panels"] = index_panels(tables["indices"], language)
        figures["last_index"] = headline_index(tables["indices"])
    if "scatter_shapes" in tables:
        figures["shape_charts"] = shape_charts(tables["scatter_shapes"], columns("scatter_shapes"))
    if "scatter_sizes" in tables:
        figures["size_charts"] = size_charts(tables["scatter_sizes"], columns("scatter_sizes"))
        sizes = size_summary(tables["scatter_sizes"])
        fields = size_fields(columns("scatter_sizes"))
        figures["size_cells"] = table_cells(sizes, fields, language, on_few_events(sizes))
    if "quality" in tables:
        figures["quality"] = summarise_quality(tables["quality"], language)
    return figures
