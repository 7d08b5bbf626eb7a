"""Writes a draft's report.

In addition to a release's report, it shows who has delivered, the findings, and their plots.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.releases.reader import Release
from kenndaten.report.finding_tables import tabulate_deliveries, tabulate_findings
from kenndaten.report.kit.charts import Chart, make_linear_axis, make_log_axis, make_year_axis
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES
from kenndaten.report.release.release_report import write_report

_MOST_CHARTS = 60
_WIDEST_LINEAR_SPAN = 30  # With a wider span, only the largest values would be visible.
_SHOWN_YEARS = 12
_SPREAD_A = 0.25  # Other operators' dots are spread this far around their year.

Labels = Mapping[str, Mapping[str, Mapping[str, str]]]


def write_draft_report(
    draft: Release,
    previous: Release | None,
    path: Path,
    language: str,
    *,
    deliveries: pd.DataFrame,
    findings: Sequence[Finding],
    decisions: Mapping[str, tuple[str, str, str]],
    held_rows: int,
    figures: pd.DataFrame,
    labels: Labels,
) -> None:
    """Write the report.

    `deliveries` and `decisions` are as in `finding_tables.py`, and `figures` are the audit's yearly
    figures.
    """
    words = Language(language)
    open_findings = [finding for finding in findings if finding.is_open]
    decided = [finding for finding in findings if finding.state != "open"]
    notes = [finding for finding in findings if finding.severity == "note"]
    write_report(
        draft,
        previous,
        path,
        language,
        template=TEMPLATES / "round" / "draft.html",
        title=words.translate("Draft for %(year)s", year=draft.descriptor["kenndaten"]["year"]),
        deliveries=tabulate_deliveries(deliveries, "operator", words),
        open_findings=tabulate_findings(open_findings, words),
        decided=tabulate_findings(decided, words, decisions),
        held_rows=held_rows,
        notes=tabulate_findings(notes, words),
        doubt_charts=list(_draw_charts(open_findings[:_MOST_CHARTS], figures, labels, words)),
    )


def _draw_charts(
    findings: Collection[Finding], figures: pd.DataFrame, labels: Labels, words: Language
) -> Iterator[Chart]:
    for finding in findings:
        if name := finding.values.get("figure"):
            rows = figures[(figures["figure"] == name) & figures["value"].notna()]
            rows = rows[(rows["year"] - (finding.year or rows["year"].max())).abs() < _SHOWN_YEARS]
            if len(rows):
                label, unit = (labels[name][each][words.code] for each in ("label", "unit"))
                yield _draw_chart(finding, rows, label, unit, words)


def _draw_chart(
    finding: Finding, rows: pd.DataFrame, label: str, unit: str, words: Language
) -> Chart:
    positive = rows.loc[rows["value"] > 0, "value"]
    is_wide = len(positive) and positive.max() > _WIDEST_LINEAR_SPAN * positive.min()
    values = (make_log_axis if is_wide else make_linear_axis)(rows["value"].tolist(), unit, words)
    years = make_year_axis([*map(int, rows["year"]), *filter(None, [finding.year])])
    caption = f"{finding.id}: {finding.code}"
    chart = Chart(f"{finding.operator}: {label}", years, values, caption)
    is_own = rows["operator"] == finding.operator
    others, own = rows[~is_own], rows[is_own].sort_values("year")
    places = others["operator"].rank(method="dense", pct=True)
    chart.draw_dots(
        others["year"] + (places - places.mean()) * 2 * _SPREAD_A, others["value"], "pale"
    )
    chart.draw_line(own["year"], own["value"], "blue")
    chart.draw_dots(own["year"], own["value"], "blue")
    doubted = own[own["year"] == finding.year]
    chart.draw_dots(doubted["year"], doubted["value"], "orange")
    return chart
