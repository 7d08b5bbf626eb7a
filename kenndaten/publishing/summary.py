"""The closing summary of a run, for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from kenndaten.errors import counted
from kenndaten.intake.auditing import Intake
from kenndaten.intake.filling import tables_behind
from kenndaten.intake.findings_file import open_counts, open_lines
from kenndaten.intake.ledger import Ledger, changed_deliveries, describe_change
from kenndaten.intake.rejections import as_example
from kenndaten.publishing.publication import REPORT, Outcome
from kenndaten.schemas import input_tables
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import spans_text

MOST_LINES = 12
_MOST_REJECTED = 200
# These have sections of their own.
_SHOWN_APART = {"rows_rejected", "delivery_replaced"}


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[str]
    names_operators: bool = True  # the lines may name operators or files; the title never does


def summary_of(
    workspace: Workspace,
    settings: Settings,
    intake: Intake,
    outcomes: Sequence[Outcome],
    wanted: range | None,
) -> list[Section]:
    years = [outcome.year for outcome in outcomes]
    return [
        *_what_counts(intake),
        *_if_any("Changed since the last run", list(_changed_rules(intake.before, intake.ledger))),
        *_what_is_amiss(intake, f", all in {workspace.rejected}"),
        *_if_any("Years", list(_odd_years(intake.ledger, years, wanted))),
        *([_ending(workspace, outcomes, settings.synthetic)] if outcomes else []),
    ]


def check_sections(intake: Intake, has_workspace: bool) -> list[Section]:
    """Return the summary for `kenndaten check`."""
    read = [f"{block.place}: {block.table} (layout {block.layout})" for block in intake.blocks]
    tables = {block.table for block in intake.blocks}
    untested = {
        f"{name} → {reference.table}": None
        for name, table in input_tables().items()
        for reference in table.references
        if name in tables and tables.isdisjoint(tables_behind(reference)) and not has_workspace
    }
    return [
        *_if_any("Read", read),
        *_what_counts(intake),
        *_what_is_amiss(intake, ""),
        *_if_any("References that could not be tested", list(untested)),
    ]


def describe_rejected(intake: Intake) -> str:
    listed = len(intake.rejected.drop_duplicates(["entry", "sheet", "row"]))
    more = listed - intake.totals.rejected_rows
    rest = f" (and {more:,} more in other years or in copies)" if more > 0 else ""
    return f"Rejected rows: {intake.totals.rejected_rows:,}{rest}"


def describe_missing(intake: Intake) -> str:
    more = len(intake.ledger.missing) - intake.totals.missing_deliveries
    rest = f" (and {more:,} more in other years)" if more > 0 else ""
    return f"Missing deliveries: {intake.totals.missing_deliveries:,}{rest}"


def as_text(sections: Sequence[Section]) -> str:
    """The summary in full. `shortened_text` makes it fit a screen."""
    blocks = (
        [s.title, *(f"  {piece}" for line in s.lines for piece in line.splitlines() if piece)]
        for s in sections
    )
    return "\n\n".join(map("\n".join, blocks)) + "\n"


def shortened(lines: Sequence[str]) -> list[str]:
    if len(lines) <= MOST_LINES + 1:
        return list(lines)
    return [*lines[:MOST_LINES], f"and {len(lines) - MOST_LINES:,} more in private/summary.txt"]


def shortened_text(summary: str) -> str:
    *blocks, last = (block.splitlines() for block in summary.split("\n\n"))
    cut = [
        [title, *(f"  {line.removeprefix('  ')}" for line in shortened(lines))]
        for title, *lines in blocks
    ]
    return "\n\n".join(map("\n".join, [*cut, last]))


def _what_counts(intake: Intake) -> list[Section]:
    row_changes = {
        (
            f.table,
            f.operator,
            f.year,
        ): " ({added:,} added, {changed:,} changed, {lost:,} lost)".format_map(f.values)
        for f in intake.findings
        if f.code == "delivery_replaced"
    }
    replaced = [
        describe_change(delivery, old, new) + row_changes.get(delivery, "")
        for delivery, old, new in changed_deliveries(intake.before, intake.ledger)
        if old
    ]
    return [
        Section("Accepted", list(_totals(intake.before, intake.ledger)), names_operators=False),
        *_if_any(f"Replaced or withdrawn: {len(replaced):,}", replaced),
    ]


def _what_is_amiss(intake: Intake, rejected_in: str) -> list[Section]:
    ledger = intake.ledger
    in_inbox = {entry.file.name for entry in ledger.entries if ledger.is_in_inbox(entry)}
    archived = {entry.file.name for entry in ledger.entries} - in_inbox
    notes = [
        str(finding)
        for finding in intake.findings
        if finding.severity == "note"
        and finding.code not in _SHOWN_APART
        and finding.file not in archived
    ]
    rows = intake.rejected.drop_duplicates(["entry", "sheet", "row"])
    rejected = [
        f"{line.file}: {as_example(line).message()}"
        for line in rows.head(_MOST_REJECTED).itertuples()
    ]
    years: dict[tuple[str, str], list[int]] = {}
    for table, operator, year in ledger.missing:
        years.setdefault((operator, table), []).extend([year] if year else [])
    missing = [
        f"{o}: {t}{(of and ' for ' + spans_text(of)) or ''}" for (o, t), of in sorted(years.items())
    ]
    return [
        *_if_any(f"Notes: {len(notes):,}", notes),
        *_if_any(describe_rejected(intake) + rejected_in, rejected),
        *_if_any(
            describe_missing(intake) + ". They are not counted as years without faults", missing
        ),
        *_if_any(f"Open: {open_counts(intake.findings)}", open_lines(intake.findings)),
    ]


def _changed_rules(before: Ledger, after: Ledger) -> Iterator[str]:
    """An older copy of the settings looks like an edit, so every change is at least named."""
    for name, value in after.settings.items() if before.settings else ():
        if name != "format_version" and (earlier := before.settings.get(name, value)) != value:
            yield f"The setting {name} was {earlier}, and is now {value}."
    for old, new in ((before.corrections, after.corrections), (before.register, after.register)):
        if before.run and old != new and (file := old or new):
            yield f"{file.name} {'has changed' if old and new else 'is new' if new else 'is gone'}."


def _if_any(title: str, lines: Sequence[str]) -> list[Section]:
    return [Section(title, lines)] if lines else []


def _totals(before: Ledger, after: Ledger) -> Iterator[str]:
    rows, new_rows = Counter[str](), Counter[str]()
    for delivery, content in after.counted.items():
        rows[delivery.table] += content.rows
    for delivery, _, changed in changed_deliveries(before, after):
        new_rows[delivery.table] += changed.rows if changed else 0
    for table, count in rows.items():
        own = [delivery for delivery in after.counted if delivery.table == table]
        noun = "station" if table == "weather" else "operator"
        senders = counted(len({delivery.operator for delivery in own}), noun)
        years = spans_text(delivery.year for delivery in own if delivery.year)
        new = f"{new_rows[table]:,} from new files" if new_rows[table] else "nothing new"
        yield f"{table}: {counted(count, 'row')} of {senders}{years and f', {years}'} ({new})"
    if not rows:
        yield "no rows"


def _odd_years(ledger: Ledger, years: Sequence[int], wanted: range | None) -> Iterator[str]:
    if skipped := set(wanted or ()) - set(years):
        yield f"There are no data for {spans_text(skipped)}, and so no releases."
    delivered = {delivery.year for delivery in ledger.counted if delivery.year}
    if delivered and (undelivered := set(years) - delivered):
        yield f"Nothing was delivered for {spans_text(undelivered)}: only earlier years count."


def _ending(workspace: Workspace, outcomes: Sequence[Outcome], synthetic: bool) -> Section:
    last = outcomes[-1]
    new = [outcome.version for outcome in outcomes if outcome.is_new]
    equal = [outcome.version for outcome in outcomes if not (outcome.is_new or outcome.is_draft)]
    lines = [f"The tables equal those of {', '.join(equal)}."] if equal else []
    name = f"The draft for {last.year}" if last.is_draft else last.version
    filled = [table for table, count in last.row_counts.items() if count]
    lines.append(
        f"{name} has {counted(last.row_counts['parameters'], 'row')} of parameters, "
        f"and rows in {len(filled)} of its {len(last.row_counts)} tables."
    )
    folder = (
        workspace.drafts / str(last.year) if last.is_draft else workspace.releases / last.version
    )
    lines.append(f"Report: {folder / REPORT}")
    title = (
        f"Published release{'s' * (len(new) > 1)} {', '.join(new)}" if new else "Nothing published"
    )
    return Section(title + (" (synthetic data)" if synthetic else ""), lines, names_operators=False)
