"""Gives each finding its id, and so decides how long a decision on it lasts.

The id of a finding about deliveries is a hash of its code, its place, the rows of those deliveries,
and the rows of the deliveries that its check names in the column `evidence`. So a decision stays
valid if a file is sent again, and ends when any of these rows change. A finding about how a file
was read gets its id from the file's hash.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from kenndaten.findings import Finding, load_catalogue
from kenndaten.intake.decisions import STATE_AFTER, Decision
from kenndaten.intake.ledger import Delivery, Ledger, Portion
from kenndaten.intake.replacement import Versions
from kenndaten.intake.selection import Selection

# Without vowels no id is a word, and without digits no spreadsheet takes one for a number.
_LETTERS = "bcdfghjkmnpqrstvwxz"
_ID_LENGTH = 7
_REPLACE_REASON = "Accepted by the option --replace."

DigestRows = Callable[[Collection[Portion]], Mapping[Portion, str]]


def identify(finding: Finding, evidence: Sequence[object]) -> Finding:
    digest = hashlib.sha256(json.dumps([finding.code, *evidence]).encode()).digest()
    letters = "".join(_LETTERS[byte % len(_LETTERS)] for byte in digest[:_ID_LENGTH])
    return replace(finding, id=letters, digest=digest.hex())


def apply_decisions(
    findings: Iterable[Finding], decisions: Iterable[Decision], may_replace: bool = False
) -> list[Finding]:
    """Return the findings in the state that the decisions, or the option --replace, give them."""
    states = {decision.finding.id: STATE_AFTER[decision.action] for decision in decisions}

    def find_state(finding: Finding) -> str:
        is_replacing = may_replace and load_catalogue()[finding.code].accepted_by_replace
        return states.get(finding.id, "accepted" if is_replacing else "open")

    return [replace(finding, state=find_state(finding)) for finding in findings]


def decide_by_replace(findings: Iterable[Finding], ledger: Ledger) -> list[Decision]:
    """Return a decision for each finding that only the option --replace has accepted."""
    decided = {decision.finding.id for decision in ledger.decisions}
    accepted = [f for f in findings if f.state == "accepted" and f.id not in decided]
    return [
        Decision.take_now(finding.at(state="open"), "accept", _REPLACE_REASON)
        for finding in accepted
    ]


def identify_by_file(finding: Finding, ledger: Ledger, number: int) -> Finding:
    """Give an id to a finding about a whole file.

    The id includes the sheet, the row and the values, because a file may have several findings with
    the same code.
    """
    file = ledger.entries[number].file
    finding = replace(finding, file=file.name, leaves_out=((file.sha256,),))
    return identify(finding, [file.sha256, finding.sheet, finding.row, finding.as_json()["values"]])


def identify_by_bad_rows(finding: Finding, ledger: Ledger, number: int, bad_rows: str) -> Finding:
    """Give a finding an id that is based on `bad_rows`, the hash of the file's bad rows.

    So an acceptance stays valid while the bad rows are the same. An exclusion applies to this one
    file.
    """
    file = ledger.entries[number].file
    finding = replace(finding, file=file.name, leaves_out=((file.sha256,),))
    by_rows = identify(finding, [bad_rows])
    earlier = [each for each in ledger.decisions if each.finding.code == finding.code]
    for decision in earlier:
        if decision.finding.leaves_out == finding.leaves_out:
            return replace(by_rows, id=decision.finding.id)
    is_taken = any(each.excludes and each.finding.id == by_rows.id for each in earlier)
    return identify(finding, [file.sha256]) if is_taken else by_rows


def identify_by_rows(
    findings: Sequence[Finding], ledger: Ledger, selection: Selection, digest_rows: DigestRows
) -> list[Finding]:
    """Give each finding about deliveries an id that is based on their rows.

    Also set `leaves_out` to the files that are left out if the finding is held or excluded.
    """
    by_place = defaultdict(list)
    for decision in filter(is_bound_to_files, ledger.decisions):
        by_place[get_place(decision.finding)].append(decision)
    of_delivery = defaultdict(list)
    for portion in selection.states if by_place else ():
        of_delivery[ledger.apply_alias(portion.delivery)].append(portion)
    sides = [_find_sides(finding, selection) for finding in findings]
    wanted = {p for own, others in sides for side in (*own, *others) for p in side}
    for finding in (each for each in findings if get_place(each) in by_place):
        deliveries = [*list_own_deliveries(finding), *list_other_deliveries(finding)]
        wanted.update(portion for each in deliveries for portion in of_delivery[each])
    digests = digest_rows(wanted)

    identified = []
    for finding, (own, others) in zip(findings, sides, strict=True):
        versions = [
            selection.versions[d] for d in list_own_deliveries(finding) if d in selection.versions
        ]
        if versions and not finding.file:
            finding = finding.at(file=ledger.entries[versions[0].newest[0].entry].file.name)
        finding = replace(finding, leaves_out=name_newest_files(ledger, versions))
        # Use a set, because a second copy of a file must not change the id.
        rows = [sorted({digests[p] for p in side if p in digests}) for side in (*own, *others)]
        finding = identify(finding, [finding.table, finding.operator, finding.year, *rows])
        for decision in by_place.get(get_place(finding), ()) if own else ():
            if _still_applies(decision, finding, ledger, selection, of_delivery, digests):
                finding = replace(finding, id=decision.finding.id)
        identified.append(finding)
    return identified


def name_newest_files(ledger: Ledger, versions: Iterable[Versions]) -> tuple[tuple, ...]:
    """Return the hash and delivery of each newest portion, as the value for `Finding.leaves_out`.

    If these portions are left out, the previous versions count again.
    """
    newest = {(ledger.entries[n].file.sha256, *d) for each in versions for n, d in each.newest}
    return tuple(sorted(newest, key=str))


def list_own_deliveries(finding: Finding) -> list[Delivery]:
    tables = finding.values.get("tables") or filter(None, [finding.table])
    years = finding.values.get("years") or [finding.year]
    deliveries = (
        Delivery(t, finding.operator, year).switch_table(t) for t in tables for year in years
    )
    return list(dict.fromkeys(deliveries))


def list_other_deliveries(finding: Finding) -> list[Delivery]:
    """Return the deliveries with which the check has compared the finding's own deliveries."""
    named = (Delivery(**each) for each in finding.values.get("evidence") or () if each)
    return sorted({each.switch_table(each.table) for each in named}, key=str)


def is_bound_to_files(decision: Decision) -> bool:
    """Return whether the decision is of format 2, whose ids were hashes of a delivery's files."""
    finding = decision.finding
    return not finding.digest and any(len(each) > 1 for each in finding.leaves_out)


def _find_sides(
    finding: Finding, selection: Selection
) -> tuple[list[list[Portion]], list[list[Portion]]]:
    """Return the portions of the finding's own deliveries, and of those they were compared with."""
    own = [d for d in list_own_deliveries(finding) if d in selection.versions]
    if finding.severity == "note" or not own:  # There is nothing to decide, or nothing was sent.
        return [], []
    named = [d for d in list_other_deliveries(finding) if d in selection.versions]
    replaced = [d for d in own if d in named or load_catalogue()[finding.code].kind == "lost"]
    others = [selection.versions[d].current for d in named if d not in own]
    others += [selection.versions[d].previous for d in replaced]
    return [selection.versions[d].current for d in own], others


def _still_applies(
    decision: Decision,
    finding: Finding,
    ledger: Ledger,
    selection: Selection,
    of_delivery: Mapping[Delivery, list[Portion]],
    digests: Mapping[Portion, str],
) -> bool:
    """Return whether a decision of format 2 still applies.

    It does if today's rows were already in the files when the steward decided.
    """
    # Format 2 had a finding for each year where there may now be one for several.
    named = {
        sha256
        for each in ledger.decisions
        if (each.action, get_place(each.finding)[:3]) == (decision.action, get_place(finding)[:3])
        for sha256, *_ in each.finding.leaves_out
    }
    own = list_own_deliveries(finding)
    for delivery in {*own, *list_other_deliveries(finding)} & selection.versions.keys():
        entries = {p: ledger.entries[p.entry] for p in of_delivery[delivery]}
        if delivery in own:
            then = [p for p, entry in entries.items() if entry.file.sha256 in named]
            now = selection.versions[delivery].newest
        else:
            then = [p for p, entry in entries.items() if entry.received <= decision.when]
            now = selection.versions[delivery].current if then else []
        if not {digests.get(p) for p in now} <= {digests.get(p) for p in then}:
            return False
    return True


def get_place(finding: Finding) -> tuple[object, ...]:
    return finding.code, finding.table, finding.operator, finding.year
