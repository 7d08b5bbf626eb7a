"""Fills the staging database, holds what is wrong, and fills it again until no error is new."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.deliveries import row_findings
from kenndaten.deliveries.counting import Count, History, count_table, unreferenced_rows
from kenndaten.deliveries.judging import Judge
from kenndaten.deliveries.rejections import as_example, rejection_lines, stacked_lines
from kenndaten.deliveries.senders import Senders
from kenndaten.deliveries.validation import CheckedRows, Validation
from kenndaten.findings import Finding, catalogue
from kenndaten.schemas import input_tables
from kenndaten.warehouse.audit import audit
from kenndaten.warehouse.staging import Staging
from kenndaten.warehouse.structure import write_settings
from kenndaten.workspace.inputs import Inputs
from kenndaten.workspace.ledger import Delivery
from kenndaten.workspace.register import successions
from kenndaten.workspace.replacement import counting_entries
from kenndaten.workspace.years import default_year

_REJECTED = ("table", "operator", "year", "source", "source_row", "network", "component", "amount")


class Holding:
    """One run's way to the rows that count. After `settle`, the fields describe the last pass."""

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
        self.known_tables = set(known_tables)  # references into others cannot be tested
        self.history, self.judge = History(self.ledger), Judge(self.ledger, may_replace)
        self.senders = Senders(inputs, validation)
        self.counts: dict[str, Count] = {}
        self.findings: list[Finding] = []
        self.waiting: dict[Delivery, str] = {}  # with the table that each waits for
        self.year = 0  # the default one
        self.lines_of_held: list[pd.DataFrame] = []
        self.retirements: list[Finding] = []
        self._absent: set[Delivery] = set()  # referred to by the rows of a held file
        self._rows_of_files = row_findings.rows_of_files(validation)
        self._bad_cells = stacked_lines(
            [
                rejection_lines(validation, each, each.breaches)
                for each in validation.tables.values()
            ]
        )
        self._judged = {*counting_entries(self.ledger), *filter(self._is_in_inbox, inputs.to_read)}
        self.of_reading = [
            (
                number,
                self.judge.of_file(self.senders.placed(f, number), number, is_one_of_many=True),
            )
            for number, f in validation.findings
            if number in self._judged
        ]
        self._unreadable = {
            f.operator for _, f in self.of_reading if f.severity == "error" and f.is_open
        }

    def settle(self) -> None:
        if self.inputs.is_replay:
            self.waiting = dict.fromkeys(self.ledger.waiting, "")
            self._fill()
            return
        self.judge.hold(finding for _, finding in self.of_reading)
        while not self._fill() or not self._audit():
            self.findings, self.waiting = [], {}

    def _fill(self) -> bool:
        """Table by table. Gives up once something is held, as later tables depend on it."""
        lines = self._bad_cells
        if self._hold_bad_files(lines):
            return False
        for name, checked in self.validation.tables.items():
            unreferenced = self._without_waiting(checked)
            count = self.counts[name] = count_table(
                self.staging, self.inputs, self.validation, checked, unreferenced, self.history
            )
            if self.inputs.is_replay:
                continue
            current = unreferenced[count.is_current[unreferenced["part"]]]
            is_stored = [self.history.has(part) for part in checked.parts]
            of_stored = np.array(is_stored, dtype=bool)[current["part"]]
            errors = [
                self._of_deliveries(finding)
                for finding in (
                    *row_findings.key_clashes(self.validation, count),
                    *self._stranded(checked, current[of_stored]),
                )
            ]
            self.findings += errors
            has_held = self.judge.hold(errors)
            if len(new := current[~of_stored]):
                lines = stacked_lines([lines, rejection_lines(self.validation, checked, new)])
                if self._hold_bad_files(lines):
                    has_held = True
                    self._absent |= {each for _, each in self._referred_to(checked, new)}
            if has_held:
                return False
        deliveries = [
            d for each in self.counts.values() for d in each.versions if d not in self.waiting
        ]
        self.year = default_year(deliveries, self.staging.quiet_years())
        method, merged = self.inputs.settings.method(), successions(self.inputs.register)
        write_settings(self.staging.connection, method, self.chosen_year or self.year, merged)
        return True

    def _audit(self) -> bool:
        """Returns whether the audit has left the rows as they are."""
        last_year = max(self.year, self.chosen_year or 0)
        left_out = self.left_out() | self._absent | self._maybe_unreadable(last_year)
        fill = self.staging.replace_rows
        fill("left_out", Delivery._fields, left_out)
        this_round = (last_year, date.today().year, self.chosen_year is not None)
        fill("round", ("last_year", "current_year", "is_year_chosen"), [this_round])
        self.staging.replace_rows("rejected_rows", _REJECTED, self._rejected_rows())
        findings = list(map(self._of_deliveries, audit(self.staging.connection)))
        self.findings += findings
        return not (self._retire(findings) or self.judge.hold(findings))

    def left_out(self) -> set[Delivery]:
        """The deliveries of which a version is held or excluded, or that wait for such a one."""
        left_out = set(self.waiting)
        for number, entry in enumerate(self.ledger.entries):
            left_out.update(map(self.ledger.aliased, entry.held))
            left_out.update(self.senders.deliveries[number] if entry.is_held else ())
        return left_out

    def _hold_bad_files(self, lines: pd.DataFrame) -> bool:
        if self.inputs.is_replay:
            return False
        has_held = False
        limit = self.inputs.settings.max_rejected_share
        for number, own in lines.groupby("entry"):
            if self.ledger.entries[number].is_held or number not in self._judged:
                continue
            rows = self._rows_of_files[number]
            if finding := row_findings.too_many_bad_rows(self.validation, own, rows, limit):
                finding = self.judge.of_file(self.senders.placed(finding, number), number)
                # An archived file passed this test when it came, and nobody can mend it now.
                if self._is_in_inbox(number) or not finding.is_open:
                    self.findings.append(finding)
                    if self.judge.hold([finding]):
                        self.lines_of_held.append(own)
                        has_held = True
        return has_held

    def _without_waiting(self, checked: CheckedRows) -> pd.DataFrame:
        """Rows that lack what they refer to are not bad while that is held: they wait with it."""
        unreferenced = unreferenced_rows(self.staging, checked, self.known_tables)
        if not self.inputs.is_replay:
            self._find_waiting(checked, unreferenced)
        waits = [self.ledger.aliased(delivery) in self.waiting for _, delivery in checked.parts]
        return unreferenced[~np.array(waits, dtype=bool)[unreferenced["part"]]]

    def _find_waiting(self, checked: CheckedRows, unreferenced: pd.DataFrame) -> None:
        left_out = self.left_out()
        in_error = {self.ledger.aliased(delivery) for _, delivery in self.judge.held_parts}
        in_error = in_error.union(*(self.senders.deliveries[n] for n in self.judge.held_entries))
        for delivery, referred in self._referred_to(checked, unreferenced):
            may_be_unreadable = not self._unreadable.isdisjoint({delivery.operator, ""})
            if referred in in_error or (may_be_unreadable and not self._stands(referred)):
                self.waiting[delivery] = referred.table
        for _, spelt in checked.parts if left_out else ():
            delivery = self.ledger.aliased(spelt)
            for reference in checked.table.references:
                referred = _referred(delivery, reference.table)
                if referred in left_out and not self._stands(referred):
                    self.waiting.setdefault(delivery, reference.table)

    def _stands(self, delivery: Delivery) -> bool:
        return delivery in self.counts[delivery.table].versions and delivery not in self.waiting

    def _referred_to(
        self, checked: CheckedRows, unreferenced: pd.DataFrame
    ) -> Iterator[tuple[Delivery, Delivery]]:
        """Each delivery with such rows, and the one that they refer to. Replaced ones are past."""
        for place, table in unreferenced[["part", "referred"]].drop_duplicates().to_numpy():
            part = checked.parts[place]
            if part in self.history.current or part not in self.history.since:
                delivery = self.ledger.aliased(part[1])
                yield delivery, _referred(delivery, table)

    def _stranded(self, checked: CheckedRows, unreferenced: pd.DataFrame) -> Iterator[Finding]:
        """Stored rows that have newly lost what they refer to. The blame is on that delivery."""
        if unreferenced.empty:
            return
        lines = rejection_lines(self.validation, checked, unreferenced)
        by_referred: dict[Delivery, list[Any]] = {}
        firsts = unreferenced.drop_duplicates("position").set_index("position")
        for line in lines.itertuples():
            if (line.table, line.sheet, line.row) not in self.ledger.entries[line.entry].orphans:
                place, table = firsts.loc[line.position, ["part", "referred"]]
                referred = _referred(self.ledger.aliased(checked.parts[place][1]), table)
                by_referred.setdefault(referred, []).append(line)
        for (table, operator, year), stranded in by_referred.items():
            example = as_example(stranded[0])
            values = {"rows": len(stranded), "stored_file": stranded[0].file, "example": example}
            yield Finding("stored_rows_stranded", values, operator, table, year)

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

    def _maybe_unreadable(self, year: int) -> set[Delivery]:
        """What an unreadable file may hold is not missing as well."""
        nobody_sent = {
            name
            for name, count in self.counts.items()
            if all(d.year != year for d in count.versions)
        }
        return {
            delivery
            for operator in (self.senders.known if "" in self._unreadable else self._unreadable)
            for name in (input_tables() if operator in self._unreadable else nobody_sent)
            if not self._stands(delivery := _referred(Delivery("", operator, year), name))
        }

    def _rejected_rows(self) -> Iterator[tuple[object, ...]]:
        for name, count in self.counts.items():
            rows, parts = count.checked.rows, count.checked.parts
            bad = rows[rows["is_bad"] | rows.index.isin(count.unreferenced["position"])]
            bad = bad[count.is_current[bad["part"]]].reindex(
                columns=["part", "block", "row", *_REJECTED[5:]]
            )
            for part, *cells in bad.astype(object).where(bad.notna(), None).itertuples(index=False):
                _, operator, year = self.ledger.aliased(parts[part][1])
                yield name, operator, year, *(None if cell == "" else cell for cell in cells)

    def _is_in_inbox(self, number: int) -> bool:
        return self.ledger.is_in_inbox(self.ledger.entries[number])


def _referred(delivery: Delivery, table: str) -> Delivery:
    """The same operator's delivery of another table."""
    has_years = "year" in input_tables()[table].delivered_per
    return Delivery(table, delivery.operator, delivery.year if has_years else None)
