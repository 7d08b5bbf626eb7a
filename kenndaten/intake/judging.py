"""Gives each finding its id and state, and holds what an open error is about."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from kenndaten.findings import Finding, catalogue
from kenndaten.intake.decisions import Decision
from kenndaten.intake.findings_file import in_state
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.replacement import Part, Versions

# No vowels, so that no id is a word; no digits, so that no spreadsheet takes one for a number.
_LETTERS = "bcdfghjkmnpqrstvwxz"
_ID_LENGTH = 7
_REPLACE_REASON = "Accepted by the option --replace."


class Judge:
    """Keeps the `errors` of every pass, because the next pass no longer sees the held rows."""

    def __init__(self, ledger: Ledger, may_replace: bool) -> None:
        self._ledger, self._may_replace = ledger, may_replace
        self._decisions = {decision.finding.id: decision for decision in ledger.decisions}
        self.new_decisions: list[Decision] = []
        self.errors: dict[str, Finding] = {}
        self.held_entries: set[int] = set()
        self.held_parts: set[Part] = set()
        self._entries_by_hash = defaultdict(list)
        for number, entry in enumerate(ledger.entries):
            # What counted in a workspace of format 1 keeps counting, until the steward decides.
            if not entry.is_of_format_1:
                self._entries_by_hash[entry.file.sha256].append(number)

    def of_file(self, finding: Finding, number: int, *, is_one_of_many: bool = False) -> Finding:
        """Identify a finding about a whole file. `is_one_of_many` tells equal codes apart."""
        file = self._ledger.entries[number].file
        details = [finding.sheet, finding.row, finding.as_json()["values"]] * is_one_of_many
        finding = replace(finding, file=file.name, leaves_out=((file.sha256,),))
        return self.identified(finding, [file.sha256, *details])

    def of_deliveries(self, finding: Finding, versions: Iterable[Versions]) -> Finding:
        """Identify a finding about deliveries. Holding it brings back their previous versions."""
        versions = list(versions)
        hashes = {self._hash(part) for each in versions for part in each.current}
        newest = {(self._hash(part), *part[1]) for each in versions for part in each.newest}
        finding = replace(finding, leaves_out=tuple(sorted(newest, key=str)))
        return self.identified(
            finding, [finding.table, finding.operator, finding.year, *sorted(hashes)]
        )

    def identified(self, finding: Finding, behind: Sequence[object]) -> Finding:
        """The finding with its id, a hash of its code and `behind`, and with its state."""
        digest = hashlib.sha256(json.dumps([finding.code, *behind]).encode()).digest()
        letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:_ID_LENGTH])
        finding = in_state(replace(finding, id=letters), self._decisions)
        if finding.is_open and self._may_replace and catalogue()[finding.code].accepted_by_replace:
            self._decisions[finding.id] = Decision.now(finding, "accept", _REPLACE_REASON)
            self.new_decisions.append(self._decisions[finding.id])
        return in_state(finding, self._decisions)

    def hold(self, findings: Iterable[Finding]) -> bool:
        """Hold what the open errors among them are about. Returns whether anything is new."""
        has_held = False
        for finding in findings:
            if finding.is_open and finding.severity == "error" and finding.id not in self.errors:
                self.errors[finding.id] = finding
                for sha256, *delivery in finding.leaves_out:
                    for number in self._entries_by_hash[sha256]:
                        self._hold(number, Delivery(*delivery) if delivery else None)
                        has_held = True
        return has_held

    def decided(self, counting: Iterable[int]) -> list[Finding]:
        """Excluded findings and accepted errors, which the checks might not find again."""
        entries = self._ledger.entries
        hashes = {
            "exclude": {entry.file.sha256 for entry in entries},
            "accept": {entries[number].file.sha256 for number in counting},
        }
        return [
            in_state(decision.finding, self._decisions)
            for decision in self._decisions.values()
            if decision.action == "exclude" or decision.finding.severity == "error"
            if any(sha256 in hashes[decision.action] for sha256, *_ in decision.finding.leaves_out)
        ]

    def _hold(self, number: int, delivery: Delivery | None) -> None:
        if delivery:
            self._ledger.entries[number].held.add(delivery)
            self.held_parts.add((number, delivery))
        else:
            self._ledger.entries[number].is_held = True
            self.held_entries.add(number)

    def _hash(self, part: Part) -> str:
        return self._ledger.entries[part[0]].file.sha256
