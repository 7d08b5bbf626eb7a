"""A page for each operator with findings: its own, in its language, and nothing of any other."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.report.finding_tables import delivery_cells, severity_label, state_label
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.page import TEMPLATES, render_page
from kenndaten.report.operators.discretion import Discretion
from kenndaten.report.operators.operator_pages import page_name
from kenndaten.report.operators.rejected_rows import rejected_rows
from kenndaten.report.release.quality_summary import table_label

# What every system allows as a file's name, with room left for the folders above it.
_PLAIN_NAME = re.compile(r"(?!(?i:con|prn|aux|nul|com\d|lpt\d)\b)\w([\w &+,.()-]{0,58}[\w.)])?")


@dataclass(frozen=True)
class _Item:
    label: str
    place: str
    message: str


def feedback_pages(
    findings: Sequence[Finding],
    rejected_in: Callable[[str], pd.DataFrame],
    deliveries: pd.DataFrame,
    languages: Mapping[str, str],
    other_names: Collection[str],
    synthetic: bool,
) -> Iterator[tuple[str, bytes]]:
    """File names and pages, for the operators in `languages`.

    `rejected_in(language)` gives the lines of rejected.csv. `other_names` are hidden as well.
    """
    names = {*languages, *other_names}
    discretion = Discretion(names)
    rejections = {
        code: dict(rejected_rows(rejected_in(code), names, Language(code)))
        for code in set(languages.values())
    }
    own_findings = defaultdict(list)
    for finding in findings:
        own_findings[finding.operator].append(finding)
    own_deliveries = deliveries.groupby("operator").indices
    namesakes = Counter(operator.casefold() for operator in languages)
    for operator, code in languages.items():
        own, rejected = own_findings[operator], rejections[code].get(operator)
        delivered = deliveries.iloc[own_deliveries.get(operator, [])]
        if not (own or rejected or delivered["is_left_out"].any()):
            continue
        words = Language(code)
        # The rejected rows have a table of their own.
        items = [(f, _item(f, discretion, words)) for f in own if f.code != "rows_rejected"]
        page = render_page(
            TEMPLATES / "round" / "feedback.html",
            title=operator,
            subtitle=words.gettext("Feedback on your files"),
            synthetic=synthetic,
            language=code,
            open_items=[item for finding, item in items if finding.is_open],
            other_items=[item for finding, item in items if not finding.is_open],
            deliveries=delivery_cells(delivered, "year", words) if len(delivered) else None,
            rejected=rejected,
        )
        is_plain = _PLAIN_NAME.fullmatch(operator) and namesakes[operator.casefold()] == 1
        yield f"{operator}.html" if is_plain else page_name(operator), page


def _item(finding: Finding, discretion: Discretion, words: Language) -> _Item:
    operator = finding.operator
    place = [
        finding.table and table_label(finding.table, words),
        finding.year and str(finding.year),
        discretion.file_name(finding.file, operator),
        discretion.file_name(finding.sheet, operator),
        finding.row and words.text("row %(row)s", row=finding.row),
    ]
    return _Item(
        state_label(finding, words) or severity_label(finding, words),
        " · ".join(part for part in place if part),
        discretion.text(finding.message(words.code, for_operator=True), operator),
    )
