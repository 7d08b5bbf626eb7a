"""Checks a selection: first its files, then its references and keys, and then by the audit."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

import numpy as np
import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake import evidence, row_findings
from kenndaten.intake.filling import EQUIPMENT, FilledTable, Filling
from kenndaten.intake.holds import Holds, find_left_out_state, hold_by_findings
from kenndaten.intake.inputs import RunInputs
from kenndaten.intake.ledger import CURRENT, REPORTED, Delivery, DeliveryState, Portion
from kenndaten.intake.rejections import list_bad_cells, stack_lines
from kenndaten.intake.selection import Selection
from kenndaten.intake.senders import Senders
from kenndaten.intake.validation import Validation
from kenndaten.schemas import Reference, load_input_tables
from kenndaten.warehouse.audit import audit, query_figures
from kenndaten.warehouse.staging import Staging

# These tell the audit which exposure a rejected row had.
_OF_EXPOSURE = ("network", "component", "amount")


@dataclass(frozen=True)
class Verdict:
    """The checks' findings, and the files and portions that are left out because of them."""

    findings: Sequence[Finding] = ()
    holds: Holds = field(default_factory=Holds)
    # The next pass no longer sees the held rows. These fields keep what must be reported of them.
    bad_cells: Sequence[pd.DataFrame] = ()
    figures: Sequence[pd.DataFrame] = ()
    absent: frozenset[Delivery] = frozenset()  # Do not report these deliveries as missing.
    unreadable: frozenset[str] = frozenset()  # the senders of unreadable files; "" if unknown

    def __or__(self, later: "Verdict") -> "Verdict":
        return Verdict(
            [*self.findings, *later.findings],
            self.holds | later.holds,
            [*self.bad_cells, *later.bad_cells],
            [*self.figures, *later.figures],
            self.absent | later.absent,
            self.unreadable | later.unreadable,
        )

    def keep_holding(self) -> "Verdict":
        """Keep only the findings that leave data out. The next pass finds the others again."""
        return replace(self, findings=list(filter(find_left_out_state, self.findings)))


@dataclass(frozen=True)
class Checker:
    staging: Staging
    inputs: RunInputs
    validation: Validation
    senders: Senders
    may_replace: bool

    def check_files(self, selection: Selection) -> Verdict:
        """Return the errors that need no database: unreadable files and too many bad cells."""
        judged, entries = self._find_judged_entries(selection), self.inputs.ledger.entries
        verdict = self._judge(
            self.identify(f, n) for n, f in self.validation.findings if n in judged
        )
        refusals = [f for f in verdict.findings if find_left_out_state(f) == DeliveryState.HELD]
        verdict |= Verdict(unreadable=frozenset(finding.operator for finding in refusals))
        for number in sorted(judged & self.senders.numbered_entries):
            if not entries[number].since:
                error = self.identify(Finding("operator_is_running_number"), number)
                meant = Delivery(error.table, error.operator, error.year)
                verdict |= self._judge([error]) | Verdict(absent=frozenset([meant]))
        return verdict | self._check_bad_rows(self._bad_cells, selection, verdict.holds.files)

    def check(
        self, selection: Selection, filling: Filling, so_far: Verdict, last_year: tuple[int, bool]
    ) -> Verdict:
        """Check the references and keys of each table, and then run the audit.

        Stop as soon as rows of one table must be left out, because later tables refer to them.
        """
        verdict, bad_cells = Verdict(), self._bad_cells
        for filled in filling.values():
            if holds := self._find_waiting(selection, filled, so_far) or hold_unreferenced(
                self.inputs, filled
            ):
                return Verdict(holds=holds)
            lacking = filled.unreferenced[filled.is_in(REPORTED)[filled.unreferenced["portion"]]]
            is_stored = is_stored_portion(self.inputs, filled)[lacking["portion"]]
            errors = [
                *row_findings.find_key_clashes(self.validation, filled),
                *self._find_stranded(selection, filled, lacking[is_stored]),
            ]
            verdict |= self._judge_deliveries(errors, selection)
            if len(new := lacking[~is_stored]):
                bad_cells = stack_lines([bad_cells, self.list_unreferenced(filled, new)])
                verdict |= self._check_bad_rows(bad_cells, selection, ())
                pairs = self._pair_with_references(filled, new)
                absent = (
                    d.switch_table(r.table) for p, d, r in pairs if p.entry in verdict.holds.files
                )
                verdict |= Verdict(absent=frozenset(absent))
            if verdict.holds:
                return verdict
        return verdict | self._audit(selection, filling, so_far, *last_year)

    def identify(self, finding: Finding, number: int) -> Finding:
        """Add the operator, table, year and id to a finding about the file of entry `number`."""
        placed = self.senders.place(finding, number)
        return evidence.identify_by_file(placed, self.inputs.ledger, number)

    def list_unreferenced(self, filled: FilledTable, breaches: pd.DataFrame) -> pd.DataFrame:
        """Return a line for each row that refers to a row that does not exist.

        If the operator has sent no networks at all, the bad cell is the operator's name, not the
        network.
        """
        checked, with_networks = filled.checked, self.senders.with_networks
        names = [
            self.inputs.ledger.apply_alias(each.delivery).operator for each in checked.portions
        ]
        is_unknown = np.array([name not in with_networks for name in names], dtype=bool)
        blames_name = is_unknown[breaches["portion"]] & (breaches["column"] == "network")
        if with_networks and blames_name.any():
            breaches = breaches.copy()
            breaches.loc[blames_name, ["column", "reason"]] = (
                "operator",
                Finding("operator_unknown"),
            )
        return list_bad_cells(self.validation, checked, breaches)

    def _audit(
        self, selection: Selection, filling: Filling, so_far: Verdict, year: int, is_chosen: bool
    ) -> Verdict:
        staging = self.staging
        left_out = (
            selection.left_out | so_far.absent | self._find_maybe_unread(selection, so_far, year)
        )
        staging.replace_rows("left_out", Delivery._fields, left_out)
        columns = ("last_year", "current_year", "is_year_chosen")
        staging.replace_rows("round", columns, [(year, date.today().year, is_chosen)])
        fields = (*Delivery._fields, "source", "source_row", *_OF_EXPOSURE)
        rejected = (row for filled in filling.values() for row in self._list_rejected(filled))
        staging.replace_rows("rejected_rows", fields, rejected)

        verdict = self._judge_deliveries(audit(staging.connection), selection)
        # The errors of this pass may only follow from a file that is about to be retired.
        retiring = self._judge(
            f for f in verdict.findings if find_left_out_state(f) == DeliveryState.RETIRED
        )
        if retiring.holds:
            return retiring
        held = [
            (f.values.get("figure"), f.operator, f.year) for f in verdict.keep_holding().findings
        ]
        if not held:
            return verdict
        yearly = query_figures(staging.connection)
        is_held = pd.MultiIndex.from_frame(yearly[["figure", "operator", "year"]]).isin(held)
        return verdict | Verdict(figures=[yearly[is_held]])

    def _judge(self, findings: Iterable[Finding]) -> Verdict:
        ledger = self.inputs.ledger
        decided = evidence.apply_decisions(findings, ledger.decisions, self.may_replace)
        return Verdict(decided, hold_by_findings(ledger, decided))

    def _judge_deliveries(self, findings: Sequence[Finding], selection: Selection) -> Verdict:
        ledger = self.inputs.ledger
        return self._judge(
            evidence.identify_by_rows(findings, ledger, selection, self._digest_rows)
        )

    def _digest_rows(self, portions: Collection[Portion]) -> Mapping[Portion, str]:
        digests: dict[Portion, str] = {}
        for name in {portion.delivery.table for portion in portions}:
            checked = self.validation.tables[name]
            if places := [n for n, portion in enumerate(checked.portions) if portion in portions]:
                found = self.staging.digest_portions(checked.table, places)
                digests |= {checked.portions[place]: digest for place, digest in found}
        return digests

    def _find_judged_entries(self, selection: Selection) -> set[int]:
        ledger = self.inputs.ledger
        reported = {
            portion.entry for portion, state in selection.states.items() if state in REPORTED
        }
        with_rows = {portion.entry for portion in selection.states}
        return {
            number
            for number in self.inputs.to_read
            if ledger.is_in_inbox(ledger.entries[number])
            or number in reported
            or number not in with_rows
        }

    def _check_bad_rows(
        self, cells: pd.DataFrame, selection: Selection, held: Collection[int]
    ) -> Verdict:
        ledger, limit = self.inputs.ledger, self.inputs.settings.max_rejected_share
        judged = self._find_judged_entries(selection).difference(selection.left_out_files, held)
        decided = {
            decision.finding.leaves_out[0][0]
            for decision in self.inputs.decisions
            if decision.finding.code == "too_many_bad_rows"
        }
        verdict = Verdict()
        for number, own in cells[cells["entry"].isin(judged)].groupby("entry"):
            entry, rows = ledger.entries[number], self._rows_of_files[number]
            # A file that has left the inbox passed this test when it came, unless it was accepted.
            has_passed = (entry.since or entry.is_of_format_1) and entry.file.sha256 not in decided
            if has_passed and not ledger.is_in_inbox(entry):
                continue
            if found := row_findings.find_too_many_bad_rows(self.validation, own, rows, limit):
                error = self.senders.place(found[0], number)
                new = self._judge([evidence.identify_by_bad_rows(error, ledger, number, found[1])])
                verdict |= replace(new, bad_cells=[own] if new.holds else [])
        return verdict

    def _find_waiting(self, selection: Selection, filled: FilledTable, so_far: Verdict) -> Holds:
        """Return the deliveries that must wait, because they refer to rows that are missing now.

        They wait only if the missing rows may be in a file that is left out or unreadable.
        """
        lacking = filled.unreferenced[filled.is_in(CURRENT)[filled.unreferenced["portion"]]]
        if lacking.empty:
            return Holds()
        ledger, unreadable = self.inputs.ledger, so_far.unreadable
        held = {
            ledger.apply_alias(p.delivery)
            for p, s in selection.states.items()
            if s == DeliveryState.HELD
        }
        lists = [each for each in selection.left_out if each.table == EQUIPMENT]
        waiting = {}
        for _, delivery, reference in self._pair_with_references(filled, lacking):
            referred = delivery.switch_table(reference.table)
            is_operator = delivery.operator in self.senders.operators
            may_be_unread = is_operator and not unreadable.isdisjoint({delivery.operator, ""})
            if referred in held or (may_be_unread and not selection.is_valid(referred)):
                waiting[delivery] = reference.table
            elif reference.view and find_list(delivery, lists):
                waiting[delivery] = EQUIPMENT
        return Holds(waiting=waiting)

    def _find_stranded(
        self, selection: Selection, filled: FilledTable, lacking: pd.DataFrame
    ) -> Iterable[Finding]:
        if lacking.empty:
            return []
        entries = self.inputs.ledger.entries
        blamed: dict[int, Delivery] = {}
        lists = [each for each in selection.versions if each.table == EQUIPMENT]
        firsts = lacking.drop_duplicates("position")
        pairs = self._pair_with_references(filled, firsts)
        for (_, delivery, reference), (_, own) in zip(
            pairs, firsts.groupby(["portion", "reference"], sort=False), strict=True
        ):
            referred = delivery.switch_table(reference.table)
            if reference.view and referred not in selection.versions:
                referred = find_list(delivery, lists) or referred
            blamed |= dict.fromkeys(own["position"], referred)
        lines = list_bad_cells(self.validation, filled.checked, lacking)
        is_new = [
            (n.table, n.sheet, n.row) not in entries[n.entry].orphans for n in lines.itertuples()
        ]
        return row_findings.find_stranded_rows(lines[is_new], blamed)

    def _pair_with_references(
        self, filled: FilledTable, breaches: pd.DataFrame
    ) -> list[tuple[Portion, Delivery, Reference]]:
        portions, references = filled.checked.portions, filled.checked.table.references
        pairs = breaches[["portion", "reference"]].drop_duplicates().to_numpy(int)
        alias = self.inputs.ledger.apply_alias
        return [(portions[p], alias(portions[p].delivery), references[r]) for p, r in pairs]

    def _find_maybe_unread(self, selection: Selection, so_far: Verdict, year: int) -> set[Delivery]:
        """Return the deliveries that may be in an unreadable file.

        They are not reported as missing. If the file's sender is unknown, it may contain any
        operator's rows of a table that nobody has sent for this year.
        """
        unreadable = so_far.unreadable
        sent = {delivery.table for delivery in selection.versions if delivery.year == year}
        return {
            delivery
            for operator in (self.senders.operators if "" in unreadable else unreadable)
            for table in load_input_tables()
            if operator in unreadable or table not in sent
            if not selection.is_valid(delivery := Delivery("", operator, year).switch_table(table))
        }

    def _list_rejected(self, filled: FilledTable) -> Iterable[tuple[object, ...]]:
        rows, portions = filled.checked.rows, filled.checked.portions
        bad = rows[filled.is_rejected() & filled.is_in(REPORTED)[rows["portion"]]]
        bad = bad.reindex(columns=["portion", "block", "row", *_OF_EXPOSURE])
        for place, *cells in bad.astype(object).where(bad.notna(), None).itertuples(index=False):
            delivery = self.inputs.ledger.apply_alias(portions[place].delivery)
            yield *delivery, *(None if cell == "" else cell for cell in cells)

    @cached_property
    def _bad_cells(self) -> pd.DataFrame:
        tables = self.validation.tables.values()
        return stack_lines([list_bad_cells(self.validation, t, t.breaches) for t in tables])

    @cached_property
    def _rows_of_files(self) -> Mapping[int, int]:
        return row_findings.count_rows_of_files(self.validation)


def hold_unreferenced(inputs: RunInputs, filled: FilledTable) -> Holds:
    """Leave out each new portion in which every good row has a broken reference.

    Otherwise it would replace the stored delivery with nothing.
    """
    checked = filled.checked
    lacking = filled.unreferenced.drop_duplicates("position")["portion"].value_counts()
    return Holds(
        unreferenced=frozenset(
            portion
            for place, count in lacking.items()
            if filled.states[place] == DeliveryState.COUNTS and count == checked.counts[place].good
            if (portion := checked.portions[place]).delivery
            not in (entry := inputs.ledger.entries[portion.entry]).since
            and not (inputs.is_replay and portion.delivery in entry.states)
        )
    )


def is_stored_portion(inputs: RunInputs, filled: FilledTable) -> np.ndarray:
    """Return for each portion whether it counted before this run."""
    pairs = ((inputs.ledger.entries[n], delivery) for n, delivery in filled.checked.portions)
    stored = [
        delivery in entry.since
        or entry.states.get(delivery) in CURRENT
        or (entry.is_of_format_1 and entry.is_unread)
        for entry, delivery in pairs
    ]
    return np.array(stored, dtype=bool)


def find_list(delivery: Delivery, lists: Iterable[Delivery]) -> Delivery | None:
    """Return the operator's first equipment list whose year is not before the delivery's."""
    own = [each for each in lists if each.operator == delivery.operator]
    return min((each for each in own if (each.year or 0) >= (delivery.year or 0)), default=None)
