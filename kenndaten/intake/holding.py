"""Fills the staging database, holds what is wrong, and fills it again until no error is new."""

from collections.abc import Iterable
from datetime import date

import numpy as np
import pandas as pd

from kenndaten.findings import Finding, catalogue
from kenndaten.intake import row_findings
from kenndaten.intake.counting import CountedRows, EarlierRuns, count_table, unreferenced_rows
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.judging import Judge
from kenndaten.intake.ledger import Delivery
from kenndaten.intake.register import successions
from kenndaten.intake.rejections import rejection_lines, stacked_lines
from kenndaten.intake.replacement import counting_entries
from kenndaten.intake.senders import Senders
from kenndaten.intake.validation import Validation
from kenndaten.intake.waiting import Waiting, lacking_references
from kenndaten.warehouse.audit import audit, figures
from kenndaten.warehouse.staging import Staging
from kenndaten.warehouse.structure import write_settings
from kenndaten.workspace.years import default_year


class Holding:
    """The loop that decides what counts. After `settle`, the fields describe its last pass."""

    def __init__(
        self,
        staging: Staging,
        inputs: Inputs,
        validation: Validation,
        *,
        may_replace: bool,
        chosen_year: int | None,
        known_tables: Iterable[str],
    ) -> None:
        self.staging, self.inputs, self.validation = staging, inputs, validation
        self.ledger, self.chosen_year = inputs.ledger, chosen_year
        self.history, self.judge = EarlierRuns(self.ledger), Judge(self.ledger, may_replace)
        self.senders = Senders(inputs, validation)
        self.counts: dict[str, CountedRows] = {}
        self.findings: list[Finding] = []
        self.default_year = 0
        self.lines_of_held: list[pd.DataFrame] = []  # the bad rows for which files were held
        self.retirements: list[Finding] = []
        self.figures_of_held: list[pd.DataFrame] = []
        self._known_tables = set(known_tables)  # only references into these are tested
        self._absent: set[Delivery] = set()  # referred to by the rows of a held file
        self._rows_of_files = row_findings.rows_of_files(validation)
        tables = validation.tables.values()
        self._bad_cells = stacked_lines(
            [rejection_lines(validation, t, t.breaches) for t in tables]
        )
        judged = {*counting_entries(self.ledger), *filter(self._is_in_inbox, inputs.to_read)}
        self.of_reading = [(n, self.of_file(f, n)) for n, f in validation.findings if n in judged]
        refusals = [f for _, f in self.of_reading if f.severity == "error" and f.is_open]
        unreadable = {finding.operator for finding in refusals}
        self.waiting = Waiting(self.ledger, self.senders, self.judge, self.counts, unreadable)

    def settle(self) -> None:
        if self.inputs.is_replay:
            self.waiting.table_by_delivery = dict.fromkeys(self.ledger.waiting, "")
            for name in self.validation.tables:
                self._count(name)
            self._write_settings()
            return
        self.judge.hold(finding for _, finding in self.of_reading)
        self._hold_bad_files(self._bad_cells)
        while self._fill_until_error() or self._audit():
            self.findings, self.waiting.table_by_delivery = [], {}

    def of_file(self, finding: Finding, number: int) -> Finding:
        """Add the place, id and state to a finding whose code may occur several times in a file."""
        return self.judge.of_file(self.senders.placed(finding, number), number, is_one_of_many=True)

    def _fill_until_error(self) -> bool:
        """Fill the tables in order. Returns True at the first hold, which affects later tables."""
        lines = self._bad_cells
        for name, checked in self.validation.tables.items():
            count = self._count(name)
            lacking = count.unreferenced[count.is_current[count.unreferenced["part"]]]
            is_stored = np.array(list(map(self.history.has, checked.parts)), dtype=bool)
            stored, new = (lacking[is_stored[lacking["part"]] == each] for each in (True, False))
            errors = [
                *row_findings.key_clashes(self.validation, count),
                *row_findings.stranded_rows(self.ledger, self.validation, checked, stored),
            ]
            errors = list(map(self._of_deliveries, errors))
            self.findings += errors
            has_held = self.judge.hold(errors)
            if len(new):
                lines = stacked_lines([lines, rejection_lines(self.validation, checked, new)])
                if self._hold_bad_files(lines):
                    has_held = True
                    pairs = lacking_references(self.ledger, self.history, checked, new)
                    self._absent.update(referred for _, referred in pairs)
            if has_held:
                return True
        self._write_settings()
        return False

    def _count(self, name: str) -> CountedRows:
        checked = self.validation.tables[name]
        unreferenced = unreferenced_rows(self.staging, checked, self._known_tables)
        if not self.inputs.is_replay:
            self.waiting.find(self.history, checked, unreferenced)
        # Rows that wait stay in the tables until the audit has seen them.
        unreferenced = unreferenced[~self.waiting.by_part(checked)[unreferenced["part"]]]
        self.counts[name] = count_table(
            self.staging, self.inputs, self.validation, checked, unreferenced, self.history
        )
        return self.counts[name]

    def _write_settings(self) -> None:
        deliveries = {delivery for count in self.counts.values() for delivery in count.versions}
        deliveries -= set(self.waiting.table_by_delivery)
        self.default_year = default_year(deliveries, self.staging.quiet_years())
        year, method = self.chosen_year or self.default_year, self.inputs.settings.method()
        write_settings(self.staging.connection, method, year, successions(self.inputs.register))

    def _audit(self) -> bool:
        """Run the audit's checks. Returns whether they have held or retired a delivery."""
        last_year = max(self.default_year, self.chosen_year or 0)
        left_out = self.waiting.left_out() | self.waiting.maybe_unreadable(last_year) | self._absent
        self.staging.replace_rows("left_out", Delivery._fields, left_out)
        this_round = (last_year, date.today().year, self.chosen_year is not None)
        self.staging.replace_rows(
            "round", ("last_year", "current_year", "is_year_chosen"), [this_round]
        )
        rejected = (
            row for c in self.counts.values() for row in row_findings.for_audit(self.ledger, c)
        )
        self.staging.replace_rows("rejected_rows", row_findings.AUDIT_COLUMNS, rejected)
        findings = list(map(self._of_deliveries, audit(self.staging.connection)))
        self.findings += findings
        if self._retire(findings):
            return True
        if has_held := self.judge.hold(findings):
            errors = [
                (f.values["figure"], f.operator, f.year)
                for f in findings
                if f.id in self.judge.errors
            ]
            yearly = figures(self.staging.connection)
            is_held = pd.MultiIndex.from_frame(yearly[["figure", "operator", "year"]]).isin(errors)
            self.figures_of_held.append(yearly[is_held])
        return has_held

    def _hold_bad_files(self, lines: pd.DataFrame) -> bool:
        has_held = False
        limit = self.inputs.settings.max_rejected_share
        for number, own in lines.groupby("entry"):
            # An archived file passed this test when it came, and nobody can mend it now.
            if self.ledger.entries[number].is_held or not self._is_in_inbox(number):
                continue
            rows = self._rows_of_files[number]
            if finding := row_findings.too_many_bad_rows(self.validation, own, rows, limit):
                finding = self.judge.of_file(self.senders.placed(finding, number), number)
                if self.judge.hold([finding]):
                    self.lines_of_held.append(own)
                    has_held = True
        return has_held

    def _of_deliveries(self, finding: Finding) -> Finding:
        tables = finding.values.get("tables") or filter(None, [finding.table])
        years = finding.values.get("years") or [finding.year]
        deliveries = [Delivery(table, finding.operator, year) for table in tables for year in years]
        versions = [v for d in deliveries if (v := self.counts[d.table].versions.get(d))]
        if versions and not finding.file:
            finding = finding.at(file=self.ledger.entries[versions[0].newest[0][0]].file.name)
        return self.judge.of_deliveries(finding, versions)

    def _retire(self, findings: Iterable[Finding]) -> bool:
        """Drop for good the earlier version of a file that was mended to another name or year."""
        has_retired = False
        for finding in (each for each in findings if catalogue()[each.code].retires):
            for sha256, *delivery in finding.leaves_out:
                for entry in self.ledger.entries:
                    if entry.file.sha256 == sha256 and not self.ledger.is_in_inbox(entry):
                        entry.gone.add(Delivery(*delivery))
                        has_retired = True
            self.retirements.append(finding)
        return has_retired

    def _is_in_inbox(self, number: int) -> bool:
        return self.ledger.is_in_inbox(self.ledger.entries[number])
