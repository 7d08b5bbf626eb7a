"""Formats findings and deliveries as tables, for the draft's report and the feedback pages."""

from collections.abc import Mapping, Sequence

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.release.quality_summary import label_table
from kenndaten.schemas import load_input_tables

_MOST_ROWS = 2000


def label_severity(finding: Finding, language: Language) -> str:
    _ = language.gettext
    return {"error": _("error"), "doubt": _("doubt"), "note": _("note")}[finding.severity]


def label_state(finding: Finding, language: Language) -> str:
    _ = language.gettext
    return {"open": "", "accepted": _("accepted"), "excluded": _("excluded")}[finding.state]


def tabulate_findings(
    findings: Sequence[Finding],
    language: Language,
    decisions: Mapping[str, tuple[str, str, str]] | None = None,
) -> Cells | None:
    """Return the steward's table of findings.

    `decisions` has who decided, the day and the reason, by id.
    """
    _ = language.gettext
    rows = [
        {
            "id": finding.id,
            "severity": label_state(finding, language) or label_severity(finding, language),
            "operator": finding.operator or None,
            "year": finding.year,
            "effect": finding.effect,
            "file": ", ".join(map(str, filter(None, [finding.file, finding.sheet, finding.row]))),
            "message": finding.message(language.code),
        }
        for finding in findings[:_MOST_ROWS]
    ]
    fields = [
        Field("id", _("Id")),
        Field("severity", _("Severity"), choice=True),
        Field("operator", _("Operator"), choice=True, wrap=True),
        Field("year", _("Year"), show=language.format_plain),
        Field(
            "effect",
            _("Effect on its figure"),
            show=lambda x: language.format_percent(x, signed=True),
        ),
        Field("file", _("File and row"), wrap=True),
        Field("message", _("Finding"), wrap=True),
    ]
    if decisions is not None:
        for row, finding in zip(rows, findings, strict=False):
            who, day, row["reason"] = decisions.get(finding.id, ("", "", ""))
            row["who"] = f"{who}, {day}"
        fields[4:6] = [
            Field("who", _("Decided by"), wrap=True),
            Field("reason", _("Why"), wrap=True),
        ]
    return format_cells(pd.DataFrame(rows), fields, language) if rows else None


def tabulate_deliveries(deliveries: pd.DataFrame, by: str, language: Language) -> Cells:
    """Return a table with a row for each `operator` or `year`. Rows with a problem come first.

    `deliveries` has table, operator, year, `rows` (those that count), `is_left_out` and
    `is_missing`.
    """
    _ = language.gettext

    def format_cell(rows: int, is_left_out: bool, is_missing: bool) -> str:
        if is_left_out:
            return (
                _("%(n)s, new file left out") % {"n": language.format_number(rows)}
                if rows
                else _("left out")
            )
        return _("missing") if is_missing else language.format_number(rows)

    cells: dict[object, dict[str, object]] = {}
    for line in deliveries.itertuples():
        row = cells.setdefault(key := getattr(line, by), {by: key, "is_amiss": False})
        row[line.table] = format_cell(line.rows, line.is_left_out, line.is_missing)
        row["is_amiss"] = row["is_amiss"] or line.is_left_out or line.is_missing
    tables = [name for name in load_input_tables() if name in set(deliveries["table"])]
    frame = pd.DataFrame(list(cells.values()), columns=[by, *tables, "is_amiss"])
    frame = frame.sort_values(["is_amiss", by], ascending=[False, by == "operator"])
    first = (
        Field(by, _("Operator"))
        if by == "operator"
        else Field(by, _("Year"), show=language.format_plain)
    )
    fields = [first, *(Field(name, label_table(name, language)) for name in tables)]
    return format_cells(frame, fields, language, frame["is_amiss"].tolist())
