"""Renders a feedback page for each operator with findings, in that operator's language.

`intake/addressing.py` chooses which findings an operator may see.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.result import Block
from kenndaten.report.finding_tables import label_severity, label_state, tabulate_deliveries
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES, render_page
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.report.operators.discretion import Discretion, remove_stewards_part
from kenndaten.report.operators.operator_pages import name_page
from kenndaten.report.operators.rejected_rows import MOST_LISTED, tabulate_rejected_rows
from kenndaten.report.release.quality_summary import label_table
from kenndaten.schemas import Column, load_input_tables

# A file name that every system allows, and that is short enough for a long path.
_PLAIN_NAME = re.compile(r"(?!(?i:con|prn|aux|nul|com\d|lpt\d)\b)\w([\w &+,.()-]{0,58}[\w.)])?")
_UNIT = re.compile(r"(?<=\S)(\s*[\[(].*[\])]| in \w+)$")
_REASONS_NOT_TO_COUNT = {"delivery_waits", "file_withdrawn", "file_mended"}


@dataclass(frozen=True)
class Letter:
    language: str
    findings: Sequence[Finding]
    cited_rows: Mapping[str, Sequence[tuple[Block, pd.DataFrame]]]  # by the finding's id
    ids: Collection[str]  # A decision on one of these makes the page out of date.
    shared_files: Collection[str]  # Their names may reveal other operators.


@dataclass(frozen=True)
class _Paragraph:
    label: str
    place: str
    message: str
    tables: list[tuple[str, Cells]]  # The rows it is about, by file name.
    is_cut: bool


def render_feedback_pages(
    letters: Mapping[str, Letter],
    rejected: Mapping[str, pd.DataFrame],
    deliveries: pd.DataFrame,
    names: Collection[str],
    synthetic: bool,
) -> Iterator[tuple[str, bytes]]:
    """Yield file names and pages. `rejected` has the lines of rejected.csv for each language."""
    discretion = Discretion(names)
    rejections = {
        operator: rows
        for code, lines in rejected.items()
        for operator, rows in tabulate_rejected_rows(lines, names, Language(code))
    }
    own_deliveries = deliveries.groupby("operator").indices
    namesakes = Counter(operator.casefold() for operator in letters)
    for operator, letter in letters.items():
        delivered = deliveries.iloc[own_deliveries.get(operator, [])]
        if not (letter.findings or operator in rejections or delivered["is_left_out"].any()):
            continue
        words = Language(letter.language)
        sections: dict[str, list[_Paragraph]] = {"open": [], "left_out": [], "notes": []}
        # The rejected rows have their own table.
        for finding in (each for each in letter.findings if each.code != "rows_rejected"):
            is_out = finding.state == "excluded" or finding.code in _REASONS_NOT_TO_COUNT
            section = "open" if finding.is_open else "left_out" if is_out else "notes"
            paragraph = _write_paragraph(finding, operator, letter, discretion, words)
            sections[section] += [paragraph] if paragraph.message or section != "notes" else []
        page = render_page(
            TEMPLATES / "round" / "feedback.html",
            title=operator,
            subtitle=words.gettext("Feedback on your files"),
            synthetic=synthetic,
            language=letter.language,
            ids=sorted(letter.ids),
            sections=sections,
            most_listed=MOST_LISTED,
            deliveries=tabulate_deliveries(delivered, "year", words) if len(delivered) else None,
            rejected=rejections.get(operator),
        )
        is_plain = _PLAIN_NAME.fullmatch(operator) and namesakes[operator.casefold()] == 1
        yield f"{operator}.html" if is_plain else name_page(operator), page


def _write_paragraph(
    finding: Finding, reader: str, letter: Letter, discretion: Discretion, words: Language
) -> _Paragraph:
    shared = words.gettext("(a shared file)")

    def name_file(file: str, sheet: str) -> str:
        names = [shared] if file in letter.shared_files else [file, sheet]
        return " · ".join(discretion.redact_file_name(name, reader) for name in names if name)

    message = remove_stewards_part(finding.message(words.code, for_operator=True))
    for name in letter.shared_files:
        message = message.replace(name, shared)
    place = [
        finding.table and label_table(finding.table, words),
        finding.year and str(finding.year),
        name_file(finding.file, finding.sheet),
        finding.row and words.translate("row %(row)s", row=finding.row),
    ]
    cited = letter.cited_rows.get(finding.id, [])
    tables = [
        (
            name_file(block.source.name, block.sheet),
            _list_cells(block, rows, reader, discretion, words),
        )
        for block, rows in cited
        if len(rows)
    ]
    return _Paragraph(
        label_state(finding, words) or label_severity(finding, words),
        " · ".join(part for part in place if part),
        discretion.redact(message, reader),
        tables,
        sum(len(rows) for _, rows in cited) > MOST_LISTED,
    )


def _list_cells(
    block: Block, rows: pd.DataFrame, reader: str, discretion: Discretion, words: Language
) -> Cells:
    """Return the rows as they were read, under the file's own headers."""
    columns = load_input_tables()[block.table].columns

    def make_field(column: Column) -> Field:
        def show(value: Any) -> str:
            if column.codes:
                return words.label_code(column, value)
            if column.is_text:
                return discretion.redact(value, reader)
            if isinstance(value, float):
                return words.format_plain(value)
            day = "%d.%m.%Y" if words.code == "de" else "%Y-%m-%d"
            return value.strftime(f"{day} %H:%M" if column.type == "datetime" else day)

        header, unit = discretion.redact(block.headers[column.name], reader), column.unit
        if column.type == "number":  # The values were converted, so the file's unit would mislead.
            header, unit = _UNIT.sub("", header), unit or words.gettext("km or pieces")
        return Field(column.name, header, unit, show=None if column.type == "boolean" else show)

    names = [name for name in block.headers if name in columns and name != "operator"]
    fields = [
        Field("row", words.gettext("Row"), show=words.format_plain),
        *(make_field(columns[n]) for n in names),
    ]
    return format_cells(rows[["row", *names]].head(MOST_LISTED), fields, words)
