"""An opened file, and its parts: each a header with the cells below it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from kenndaten.findings import Finding
from kenndaten.reading.headers.header_rows import Found
from kenndaten.reading.headers.match import Match
from kenndaten.reading.opening.grid import CellGrid
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import summarise_rows


@dataclass(eq=False)
class File:
    """An opened file, with its parts and its findings so far."""

    source: Source
    parts: list["Part"] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    is_refused: bool = False

    def add(self, finding: Finding, sheet: str = "") -> None:
        self.findings.append(finding.at(file=self.source.name, sheet=sheet))
        self.is_refused |= finding.severity == "error"

    def list_findings(self) -> list[Finding]:
        """Return each finding once. A refused file gives only its errors."""
        findings = dict.fromkeys(self.findings)
        return [f for f in findings if f.severity == "error" or not self.is_refused]


@dataclass(eq=False)
class Part:
    file: File
    source: Source  # the file's own, or that of a file within a zip
    sheet: str
    found: Found
    grid: CellGrid
    separator: str  # blank in a workbook
    decimal_mark: str | None
    date_order: str | None
    remarks: list[str] = field(default_factory=list)  # its titles, headings and footnotes
    cover_lines: list[str] = field(default_factory=list)  # from its workbook's cover sheets
    row_count: int = 0  # without empty rows, totals and notes
    none_kept: Finding | None = None  # why no row is left, where a layout's selection is the cause

    @property
    def match(self) -> Match:
        return self.found.match

    def report(self, code: str, row: int | None = None, **values: Any) -> None:
        """Add a finding. An error refuses the whole file."""
        self.file.add(Finding(code, values, row=row and int(row)), self.sheet)

    def report_rows(self, code: str, rows: Sequence[int] | np.ndarray, **values: Any) -> None:
        if len(rows):
            # With years as columns, a row number is repeated.
            is_new = np.diff(rows, prepend=0) != 0
            self.report(code, **summarise_rows(np.asarray(rows)[is_new]), **values)
