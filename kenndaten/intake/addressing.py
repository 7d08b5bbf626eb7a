"""Decides which findings each operator may see. A feedback page shows only its operator's own data.

A row that names an operator may still come from another sender. We suspect this if its file is in
another operator's folder, has another operator's name, or contradicts a second file as if two
senders had written them. The page then shows nothing that is based on those rows, until the files
are corrected or the steward accepts the finding.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.intake.checking import Checker
from kenndaten.intake.evidence import list_other_deliveries, list_own_deliveries
from kenndaten.intake.ledger import CURRENT, REPORTED, DeliveryState, Ledger, Portion
from kenndaten.intake.register import find_successions
from kenndaten.intake.selection import Selection
from kenndaten.intake.senders import is_similar
from kenndaten.reading.result import Block
from kenndaten.reading.spelling import fold, split_words

MOST_CITED_ROWS = 1000
_MOST_COMPARED_FILES = 10
_SUGGEST_TWO_SENDERS = {
    *("not_a_new_version", "folder_names_other", "alias_joins_two"),
    *("list_under_two_names", "stock_under_two_names"),
}
_WAS_IN_TABLES = REPORTED | {DeliveryState.HELD}


@dataclass(frozen=True)
class Feedback:
    """The findings and rows that one operator may see on its feedback page."""

    language: str
    findings: list[Finding] = field(default_factory=list)
    cited_rows: dict[str, list[tuple[Block, pd.DataFrame]]] = field(default_factory=dict)  # by id
    rejected: list[int] = field(default_factory=list)  # indices into the run's bad cells
    unsure_cells: set[int] = field(default_factory=set)  # Their value must not be shown.
    ids: set[str] = field(default_factory=set)  # A decision on one of these outdates the page.
    shared_files: set[str] = field(default_factory=set)
    unsure_years: set[int | None] = field(default_factory=set)
    figures_in_doubt: set[int | None] = field(default_factory=set)  # years with such rows


def address_feedback(
    checker: Checker, selection: Selection, findings: Sequence[Finding], rejected: pd.DataFrame
) -> dict[str, Feedback]:
    ledger, senders = checker.inputs.ledger, checker.senders
    unsure = _find_unsure(checker, selection, findings)
    feedback = {name: Feedback(code) for name, code in _find_languages(checker, unsure).items()}
    unsure_files, replaced = set(), set()
    for portion in unsure:
        delivery, state = ledger.apply_alias(portion.delivery), selection.states[portion]
        unsure_files.add((portion.entry, delivery.operator))
        replaced.update([delivery] if state == DeliveryState.PREVIOUS else [])
        if state in _WAS_IN_TABLES and (own := feedback.get(delivery.operator)):
            own.unsure_years.add(delivery.year)
            own.figures_in_doubt.update([delivery.year] if state in CURRENT else [])
    for notice in dict.fromkeys(_list_notices(ledger, selection, unsure)):
        if notice.operator in feedback:
            feedback[notice.operator].findings.append(notice)
    for number, entry in enumerate(ledger.entries):
        for name in (names := senders.find_operators_in(number) & feedback.keys()):
            feedback[name].shared_files.update([entry.file.name] if len(names) > 1 else [])
    _address_rejected(checker, rejected, unsure_files, feedback)

    by_hash, by_name = defaultdict(list), {}
    for number, entry in enumerate(ledger.entries):
        by_hash[entry.file.sha256].append(number)
        by_name[entry.file.name] = number
    for finding in findings:
        numbers = [n for sha256, *_ in finding.leaves_out for n in by_hash[sha256]]
        numbers = [n for n in numbers if ledger.entries[n].file.name == finding.file] or numbers
        is_of_file = any(len(each) == 1 for each in finding.leaves_out)
        if is_of_file and numbers and not finding.operator:
            _address_shared(checker, finding, numbers[-1], rejected, feedback)
            continue
        name = finding.operator
        if name not in senders.operators and finding.file in by_name and finding.table != "weather":
            name = senders.find_folder_owner(by_name[finding.file])  # The name is misspelt.
        if finding.table == "weather" or not (own := feedback.get(name)):
            continue
        own.ids.add(finding.id)
        deliveries = (
            [] if is_of_file else [*list_own_deliveries(finding), *list_other_deliveries(finding)]
        )
        years = {each.year for each in deliveries if each.operator == name}
        years |= {v for n, v in finding.values.items() if n.endswith("_year") and v}
        is_unsure = any((number, name) in unsure_files for number in numbers)
        if is_unsure or years & own.unsure_years or replaced.intersection(deliveries):
            notice = Finding("sender_unclear", {"severity": "doubt"}, name, year=finding.year)
            own.findings.extend([notice] if finding.is_open and notice not in own.findings else [])
            continue
        own.findings.append(finding)
        if finding.values.get("source_rows") and finding.state != "accepted":
            own.cited_rows[finding.id] = list(_cite_rows(checker, finding, unsure_files))
    return feedback


def _find_unsure(
    checker: Checker, selection: Selection, findings: Sequence[Finding]
) -> dict[Portion, str]:
    """Return the portions that may come from another sender than the operator in their rows.

    Each maps to the owner of its file's folder, to the folder itself if that has no owner, or to
    "".
    """
    ledger, senders = checker.inputs.ledger, checker.senders
    merged = find_successions(checker.inputs.register)
    accepted = [each for each in findings if each.state == "accepted"]
    confirmed = {(f.operator, f.year) for f in accepted if f.code == "folder_names_other"}
    contested = _find_contested(checker, selection, findings)
    names = {fold(n): n for n in senders.operators if len(n) > 2 and not n.isdecimal()}
    claimants = []
    for number, entry in enumerate(ledger.entries):
        in_name = {names[word] for word in split_words(entry.file.name) if word in names}
        in_name |= {
            n
            for n in senders.find_operators_in(number)
            if in_name and fold(n) in fold(entry.file.name)
        }
        claimants.append({senders.find_folder_owner(number)} - {""} or in_name)
    named = [
        {merged.get(n, n) for n in senders.find_operators_in(number)}
        for number in range(len(claimants))
    ]
    unsure = {}
    for portion, state in selection.states.items():
        number, (table, name, year) = portion.entry, ledger.apply_alias(portion.delivery)
        if table == "weather" or name not in senders.operators or state == DeliveryState.REPLACED:
            continue
        if claiming := {merged.get(each, each) for each in claimants[number]}:
            # If a sender names itself together with others, we trust the names in its rows.
            if claiming.isdisjoint(named[number]) and (name, year) not in confirmed:
                unsure[portion] = senders.find_folder_owner(number)
        elif (name, year) in contested and len(named[number]) == 1:
            unsure[portion] = senders.find_rival_folder(number, name)
    return unsure


def _find_contested(
    checker: Checker, selection: Selection, findings: Sequence[Finding]
) -> set[tuple[str, int | None]]:
    """Return each operator and year for which two files seem to come from different senders."""
    ledger, senders, validation = checker.inputs.ledger, checker.senders, checker.validation
    unsettled = [f for f in findings if f.severity != "note" and f.state != "accepted"]
    contested = {(f.operator, f.year) for f in unsettled if f.code in _SUGGEST_TWO_SENDERS}
    clashes = (each for each in unsettled if each.code == "key_with_two_contents")
    clashing = {delivery for finding in clashes for delivery in list_own_deliveries(finding)}
    suspects, rivals = {(each.operator, each.year) for each in unsettled}, defaultdict(list)
    for checked in validation.tables.values():
        for portion in checked.portions:
            if selection.states[portion] != DeliveryState.REPLACED:
                rivals[ledger.apply_alias(portion.delivery)].append(portion)
    for delivery, portions in rivals.items():
        table, year_of_operator = validation.tables[delivery.table].table, delivery[1:]
        # Two senders would have no network in common. If their keys clash, they would have no row
        # in common either.
        columns = [name for name in table.columns if delivery in clashing or name == "network"]
        for pair in combinations(portions[-_MOST_COMPARED_FILES:], 2) if columns else ():
            numbers = [portion.entry for portion in pair]
            is_apart = any(
                senders.find_rival_folder(number, delivery.operator) for number in numbers
            )
            if (
                (is_apart or year_of_operator in suspects)
                and year_of_operator not in contested
                and {senders.find_folder_owner(number) for number in numbers} != {delivery.operator}
                and len({ledger.entries[number].file.name for number in numbers}) == 2
                and not validation.compute_common_share(pair[:1], pair[1:], columns)
            ):
                contested.add(year_of_operator)
    return contested


def _find_languages(checker: Checker, unsure: Mapping[Portion, str]) -> dict[str, str]:
    """Return each operator that can get a page, with the language of the register or its files."""
    inputs, senders, validation = checker.inputs, checker.senders, checker.validation
    actual = {portion.entry: {sender} for portion, sender in unsure.items() if sender}
    readers = [
        actual.get(number)
        or {*senders.find_operators_in(number), senders.find_folder_owner(number)} - {""}
        for number in range(len(inputs.ledger.entries))
    ]
    registered = {each.operator: each.language for each in inputs.register}
    names = sorted(set(registered).union(*readers))
    languages: dict[str, str] = dict.fromkeys(names, inputs.settings.language)
    for block, number in zip(validation.blocks, validation.entry_of_block, strict=True):
        languages |= dict.fromkeys(readers[number], block.language)
    return languages | {name: code for name, code in registered.items() if code}


def _list_notices(
    ledger: Ledger, selection: Selection, unsure: Mapping[Portion, str]
) -> Iterator[Finding]:
    """Yield a notice for each file that is withdrawn, or whose rows may name the wrong operator."""
    for portion, state in selection.states.items():
        delivery, entry = ledger.apply_alias(portion.delivery), ledger.entries[portion.entry]
        if portion in unsure:
            if state in _WAS_IN_TABLES or ledger.is_in_inbox(entry):
                values = {"severity": "doubt"}
                yield Finding("file_names_other", values, unsure[portion], file=entry.file.name)
        elif state == DeliveryState.WITHDRAWN:
            newest = selection.versions[delivery].newest if delivery in selection.versions else []
            if all(each.entry < portion.entry for each in newest):
                yield Finding("file_withdrawn", operator=delivery.operator, file=entry.file.name)


def _address_rejected(
    checker: Checker,
    rejected: pd.DataFrame,
    unsure_files: set[tuple[int, str]],
    feedback: Mapping[str, Feedback],
) -> None:
    senders = checker.senders
    for (number, name), lines in rejected.groupby(["entry", "operator"]).groups.items():
        reader = name if name in senders.operators else senders.find_sender(number)
        if reader in feedback and (number, reader) not in unsure_files:
            feedback[reader].rejected.extend(lines)
            # If the row's name is no known operator, the row may belong to somebody else.
            is_own = name in (reader, "") or senders.find_folder_owner(number) == reader
            feedback[reader].unsure_cells.update(
                [] if is_own or is_similar(name, reader) else lines
            )


def _address_shared(
    checker: Checker,
    finding: Finding,
    number: int,
    rejected: pd.DataFrame,
    feedback: Mapping[str, Feedback],
) -> None:
    """Give each operator in a file a general notice instead of the finding about that file.

    The file has rows of several operators, so the finding may quote another operator's data.
    """
    if finding.severity == "note" or not (
        finding.state == "excluded" or finding.severity == "error"
    ):
        return
    with_bad_rows = set(rejected.loc[rejected["entry"] == number, "operator"])
    for name in checker.senders.find_operators_in(number) & feedback.keys():
        feedback[name].ids.add(finding.id)
        if finding.state != "accepted":
            values = {"severity": "error", "has_bad_rows": name in with_bad_rows}
            notice = Finding("shared_file_left_out", values, name, finding.table, finding.year)
            feedback[name].findings.append(notice.at(state=finding.state))


def _cite_rows(
    checker: Checker, finding: Finding, unsure_files: set[tuple[int, str]]
) -> Iterator[tuple[Block, pd.DataFrame]]:
    validation, numbers = checker.validation, defaultdict(list)
    for each in finding.values["source_rows"][: MOST_CITED_ROWS + 1]:
        numbers[each["source"]].append(each["source_row"])
    for source, row_numbers in numbers.items():
        if source is None or (validation.entry_of_block[source], finding.operator) in unsure_files:
            continue
        block = validation.blocks[source]
        rows = validation.tables[block.table].rows
        rows = rows[rows["block"].to_numpy() == source]
        yield block, rows[rows["row"].isin(row_numbers) & (rows["operator"] == finding.operator)]
