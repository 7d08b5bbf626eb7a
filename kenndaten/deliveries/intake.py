"""From the rows of all files to the rows that count, one table after the other."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Protocol

import numpy as np
import pandas as pd

from kenndaten.deliveries import frames, guards
from kenndaten.deliveries.copies import keyless_repeats, row_tokens
from kenndaten.deliveries.corrections import (
    Applied,
    Correction,
    apply_corrections,
    withdrawn_hashes,
)
from kenndaten.deliveries.leftovers import leftovers
from kenndaten.deliveries.origins import Origins
from kenndaten.deliveries.parcels import Parcels
from kenndaten.deliveries.plausibility import implausibilities
from kenndaten.deliveries.rejections import no_rejections, one_line_for_each_row, rejection_lines
from kenndaten.deliveries.repeats import key_columns, keyed_repeats
from kenndaten.reading import derived
from kenndaten.reading.result import UNREAD_COLUMNS, Reading
from kenndaten.reading.swaps import swapped_names
from kenndaten.schemas import Table, input_tables
from kenndaten.workspace.consignment import Consignment
from kenndaten.workspace.ledger import Holding, Ledger, Unit

COUNT_COLUMNS = ["table", "year", "measure", "count"]


class Judge(Protocol):
    """What the suites decide. The library may not import them, so it is handed one."""

    results: list[dict[str, Any]]

    def breaches(
        self,
        table: Table,
        rows: pd.DataFrame,
        unread: pd.DataFrame,
        referenced: Mapping[str, pd.DataFrame],
    ) -> pd.DataFrame: ...

    def key_clashes(self, table: Table, key_numbers: pd.Series) -> np.ndarray: ...


@dataclass
class Intake:
    """With any `problems` the data are refused, and nothing but `rejected` may be stored."""

    origins: Origins
    before: Ledger
    rows: dict[str, pd.DataFrame] = field(default_factory=dict)
    ledger: Ledger = field(default_factory=Ledger)
    rejected: pd.DataFrame = field(default_factory=no_rejections)
    counts: pd.DataFrame = field(default_factory=pd.DataFrame)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    untested_references: list[str] = field(default_factory=list)
    validation: list[dict[str, Any]] = field(default_factory=list)  # a line for each expectation
    doubts: list[str] = field(default_factory=list)  # of the reader's, such as swapped columns


def take_in(
    consignment: Consignment,
    reading: Reading,
    corrections: Sequence[Correction],
    judge: Judge,
    *,
    may_replace: bool = False,
    is_complete: bool = True,
) -> Intake:
    """Uses up `reading`'s frames. Unless `is_complete`, an absent table may exist elsewhere."""
    run = _Run(consignment, reading, corrections, judge, may_replace)
    for table in input_tables().values():
        # References into a refused table would bury the cause under its consequences.
        is_known = not reading.refusals and (is_complete or table.name in reading.frames)
        problems_before = len(run.intake.problems)
        run.take(table)
        if is_known and len(run.intake.problems) == problems_before:
            run.referenced[table.name] = run.intake.rows[table.name]
    return run.finish()


class _Run:
    def __init__(
        self,
        consignment: Consignment,
        reading: Reading,
        corrections: Sequence[Correction],
        judge: Judge,
        may_replace: bool,
    ) -> None:
        self.consignment, self.reading = consignment, reading
        self.corrections, self.judge = corrections, judge
        self.origins = Origins(consignment, reading.blocks)
        self.guards = guards.Guards(consignment, self.origins, reading, may_replace)
        self.intake = Intake(
            self.origins, consignment.before, problems=[str(r) for r in reading.refusals]
        )
        self.findings = [*reading.findings, *swapped_names(reading)]
        self.referenced: dict[str, pd.DataFrame] = {}
        self.holdings: dict[Unit, Holding] = {}
        self.retired: dict[int, set[Unit]] = defaultdict(set)
        self.hidden: set[int] = set()
        self.lines: list[pd.DataFrame] = []
        self.bad_rows: dict[str, pd.DataFrame] = {}
        self.counts: Counter[tuple[str, int | None, str]] = Counter()

    def take(self, table: Table) -> None:
        rows, unread, applied = self._corrected(table)
        parcels = Parcels(table, rows, self.origins)
        rows = frames.where(rows, parcels.is_live[rows["parcel"]])
        dropped = rows.index.isin(_positions(applied, "drop"))
        lines = self._rejections(table, frames.where(rows, ~dropped), unread)
        bad = rows.index.isin(lines["position"])

        retired, hidden = parcels.supersede(rows["parcel"].to_numpy()[~bad & ~dropped])
        self.hidden |= hidden
        for delivery, units in retired.items():
            self.retired[delivery] |= units
        live = parcels.is_live[rows["parcel"]]
        if not self.reading.refusals:
            mismatches = (each.mismatch(table, frames.where(rows, live)) for each in applied)
            self.intake.problems += filter(None, mismatches)
        self.bad_rows[table.name] = rows[bad & live]
        self.lines.append(lines[lines["position"].isin(self.bad_rows[table.name].index)])
        self._count_once(table, rows[dropped & live], "read", "dropped_by_correction")

        accepted = frames.where(rows, live & ~bad & ~dropped)
        del rows
        counted = self._without_repeats(table, accepted, parcels)
        holdings = parcels.holdings(accepted["parcel"].to_numpy(), counted["parcel"].to_numpy())
        del accepted
        self._count(table, counted, "read")
        self._count(table, counted[counted.index.isin(_positions(applied, "set"))], "corrected")
        self.holdings |= holdings
        self.intake.problems += self.guards.problems(table, self.lines[-1], holdings)
        order = key_columns(table) or list(table.columns)
        stored = frames.in_sorted_order(counted, order)
        self.intake.rows[table.name] = stored.drop(
            columns=["parcel", "unit_no", "skipped_hash"], errors="ignore"
        )

    def finish(self) -> Intake:
        intake = self.intake
        intake.validation = self.judge.results
        withdrawn = withdrawn_hashes(self.corrections, self.origins.deliveries)
        giving = {file for holding in self.holdings.values() for file in holding.files}
        lines = pd.concat([lines for lines in self.lines if len(lines)] or [no_rejections()])
        orphans = guards.orphans_by_delivery(lines)
        kept = {}
        for number, delivery in enumerate(self.origins.deliveries):
            superseded = delivery.superseded | self.retired[number]
            # A file that was replaced goes, with whatever bad rows it still has.
            may_return = number in self.hidden or delivery.file.sha256 in withdrawn
            if delivery.file in giving or not superseded or may_return:
                kept[number] = replace(delivery, superseded=superseded, orphans=orphans[number])
        for name, bad in self.bad_rows.items():
            still_bad = bad[bad["delivery"].isin(kept)]
            self._count_once(input_tables()[name], still_bad, "read", "rejected")
        intake.rejected = one_line_for_each_row(lines[lines["delivery"].isin(kept)])
        intake.counts = pd.DataFrame(
            [(*key, count) for key, count in self.counts.items()], columns=COUNT_COLUMNS
        ).astype({"year": "Int64"})
        intake.ledger = Ledger(
            tuple(kept.values()),
            self.holdings,
            self.consignment.settings.model_dump(mode="json"),
            self.consignment.corrections,
        )
        fresh = {delivery.file.name for delivery in self.consignment.fresh}
        findings = [finding for finding in self.findings if finding.file in fresh]
        intake.doubts = [str(finding) for finding in findings if finding.severity == "doubt"]
        intake.notices[:0] = [
            *(
                f"{name}: not a CSV, text or workbook file; skipped."
                for name in self.consignment.skipped
            ),
            *(str(finding) for finding in findings if finding.severity == "note"),
        ]
        if fresh and not intake.problems:
            intake.warnings += leftovers(self.consignment, intake.ledger)
            intake.warnings += implausibilities(intake.rows, self.origins)
        return intake

    def _corrected(self, table: Table) -> tuple[pd.DataFrame, pd.DataFrame, list[Applied]]:
        rows = self.reading.frames.pop(table.name, None)
        rows = frames.empty_rows(table) if rows is None else rows
        unread = self.reading.unread.get(table.name, pd.DataFrame(columns=UNREAD_COLUMNS))
        rows["delivery"] = self.origins.delivery_of_block[rows["block"]]
        aliases = self.consignment.settings.operator_aliases
        if "operator" in rows:
            rows["reported_as"] = rows["operator"]
            rows["operator"] = frames.renamed(rows["reported_as"], aliases)
        derived.add_year(rows, table)
        unread, applied = apply_corrections(self.corrections, table, rows, unread)
        if applied and "operator" in rows:
            rows["operator"] = frames.renamed(rows["reported_as"], aliases)
        for position, finding in derived.add_derived(table, rows):
            if finding.severity == "note" and self.origins.is_fresh(rows["delivery"][position]):
                place = self.origins.sheet_name(rows["block"][position])
                self.intake.warnings.append(f"{place}: {finding.message()}")
        return rows, unread, applied

    def _rejections(self, table: Table, rows: pd.DataFrame, unread: pd.DataFrame) -> pd.DataFrame:
        if rows.empty:
            return no_rejections()
        unread = unread.assign(reason=[reason.message() for reason in unread["reason"]])
        self.intake.untested_references += [
            f"{table.name} → {name}"
            for name in dict.fromkeys(reference.table for reference in table.references)
            if name not in self.referenced
        ]
        breaches = self.judge.breaches(table, rows, unread, self.referenced)
        return rejection_lines(table, rows, unread, breaches, self.origins)

    def _without_repeats(self, table: Table, rows: pd.DataFrame, parcels: Parcels) -> pd.DataFrame:
        if table.key:
            repeats = keyed_repeats(table, rows, self.origins, self.judge.key_clashes)
        else:
            repeats = keyless_repeats(table, rows, self.origins, parcels)
        self.intake.problems += repeats.problems
        self.intake.warnings += repeats.warnings
        if len(repeats.surplus):
            self.intake.notices.append(
                f"{len(repeats.surplus):,} rows of {table.name} repeat others and count once."
            )
        return frames.where(rows, ~rows.index.isin(repeats.surplus))

    def _count_once(self, table: Table, rows: pd.DataFrame, *measures: str) -> None:
        """Count rows so that a second copy of their file changes nothing."""
        if len(rows):
            once = rows[
                ~pd.Series(row_tokens(rows, list(table.columns), "delivery"))
                .duplicated()
                .to_numpy()
            ]
            for measure in measures:
                self._count(table, once, measure)

    def _count(self, table: Table, rows: pd.DataFrame, measure: str) -> None:
        years = rows["year"] if "year" in rows else pd.Series(np.nan, rows.index)
        column = table.columns.get("year")
        for year, count in years.value_counts(dropna=False).items():
            is_year = column and year % 1 == 0 and column.minimum <= year <= column.maximum
            self.counts[table.name, int(year) if is_year else None, measure] += count


def _positions(applied: Sequence[Applied], action: str) -> list[int]:
    return [p for each in applied if each.correction.action == action for p in each.positions]
