"""The closing summary of a run, for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from kenndaten.errors import format_count
from kenndaten.intake.auditing import Intake
from kenndaten.intake.filling import list_referred_tables
from kenndaten.intake.findings_file import describe_open_counts, list_open_findings
from kenndaten.intake.ledger import Ledger, describe_change, find_changed_deliveries
from kenndaten.intake.rejections import make_example
from kenndaten.publishing.publication import REPORT, Outcome
from kenndaten.schemas import load_input_tables
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import format_years

MOST_LINES = 12
_MOST_REJECTED = 200
# The findings with these codes have their own sections.
_SHOWN_APART = {"rows_rejected", "delivery_replaced"}


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[str]
    # Whether the lines may name operators or files. The title never does.
    names_operators: bool = True


def summarise_run(
    workspace: Workspace,
    settings: Settings,
    intake: Intake,
    outcomes: Sequence[Outcome],
    wanted: range | None,
) -> list[Section]:
    years = [outcome.year for outcome in outcomes]
    return [
        *_describe_deliveries(intake),
        *_make_section(
            "Changed since the last run",
            list(_describe_changed_rules(intake.before, intake.ledger)),
        ),
        *_describe_problems(intake, f", all in {workspace.rejected}"),
        *_make_section("Years", list(_describe_odd_years(intake.ledger, years, wanted))),
        *([_describe_outcomes(workspace, outcomes, settings.synthetic)] if outcomes else []),
    ]


def summarise_check(intake: Intake, has_workspace: bool) -> list[Section]:
    """Return the summary for `kenndaten check`."""
    read = [f"{block.place}: {block.table} (layout {block.layout})" for block in intake.blocks]
    tables = {block.table for block in intake.blocks}
    untested = {
        f"{name} → {reference.table}": None
        for name, table in load_input_tables().items()
        for reference in table.references
        if name in tables
        and tables.isdisjoint(list_referred_tables(reference))
        and not has_workspace
    }
    return [
        *_make_section("Read", read),
        *_describe_deliveries(intake),
        *_describe_problems(intake, ""),
        *_make_section("References that could not be tested", list(untested)),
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


def format_sections(sections: Sequence[Section]) -> str:
    """Return the full summary as text. `shorten_summary` makes it fit a screen."""
    blocks = (
        [s.title, *(f"  {piece}" for line in s.lines for piece in line.splitlines() if piece)]
        for s in sections
    )
    return "\n\n".join(map("\n".join, blocks)) + "\n"


def shorten_lines(lines: Sequence[str]) -> list[str]:
    if len(lines) <= MOST_LINES + 1:
        return list(lines)
    return [*lines[:MOST_LINES], f"and {len(lines) - MOST_LINES:,} more in private/summary.txt"]


def shorten_summary(summary: str) -> str:
    *blocks, last = (block.splitlines() for block in summary.split("\n\n"))
    cut = [
        [title, *(f"  {line.removeprefix('  ')}" for line in shorten_lines(lines))]
        for title, *lines in blocks
    ]
    return "\n\n".join(map("\n".join, [*cut, last]))


def _describe_deliveries(intake: Intake) -> list[Section]:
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
        for delivery, old, new in find_changed_deliveries(intake.before, intake.ledger)
        if old
    ]
    return [
        Section(
            "Accepted", list(_describe_totals(intake.before, intake.ledger)), names_operators=False
        ),
        *_make_section(f"Replaced or withdrawn: {len(replaced):,}", replaced),
    ]


def _describe_problems(intake: Intake, rejected_in: str) -> list[Section]:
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
        f"{line.file}: {make_example(line).message()}"
        for line in rows.head(_MOST_REJECTED).itertuples()
    ]
    years: dict[tuple[str, str], list[int]] = {}
    for table, operator, year in ledger.missing:
        years.setdefault((operator, table), []).extend([year] if year else [])
    missing = [
        f"{o}: {t}{(of and ' for ' + format_years(of)) or ''}"
        for (o, t), of in sorted(years.items())
    ]
    return [
        *_make_section(f"Notes: {len(notes):,}", notes),
        *_make_section(describe_rejected(intake) + rejected_in, rejected),
        *_make_section(
            describe_missing(intake) + ". They are not counted as years without faults", missing
        ),
        *_make_section(
            f"Open: {describe_open_counts(intake.findings)}", list_open_findings(intake.findings)
        ),
    ]


def _describe_changed_rules(before: Ledger, after: Ledger) -> Iterator[str]:
    """Name every changed setting, because a restored older copy looks like an edit."""
    for name, value in after.settings.items() if before.settings else ():
        if name != "format_version" and (earlier := before.settings.get(name, value)) != value:
            yield f"The setting {name} was {earlier}, and is now {value}."
    for old, new in ((before.corrections, after.corrections), (before.register, after.register)):
        if before.run and old != new and (file := old or new):
            yield f"{file.name} {'has changed' if old and new else 'is new' if new else 'is gone'}."


def _make_section(title: str, lines: Sequence[str]) -> list[Section]:
    return [Section(title, lines)] if lines else []


def _describe_totals(before: Ledger, after: Ledger) -> Iterator[str]:
    rows, new_rows = Counter[str](), Counter[str]()
    for delivery, content in after.counted.items():
        rows[delivery.table] += content.rows
    for delivery, _, changed in find_changed_deliveries(before, after):
        new_rows[delivery.table] += changed.rows if changed else 0
    for table, count in rows.items():
        own = [delivery for delivery in after.counted if delivery.table == table]
        noun = "station" if table == "weather" else "operator"
        senders = format_count(len({delivery.operator for delivery in own}), noun)
        years = format_years(delivery.year for delivery in own if delivery.year)
        new = f"{new_rows[table]:,} from new files" if new_rows[table] else "nothing new"
        yield f"{table}: {format_count(count, 'row')} of {senders}{years and f', {years}'} ({new})"
    if not rows:
        yield "no rows"


def _describe_odd_years(
    ledger: Ledger, years: Sequence[int], wanted: range | None
) -> Iterator[str]:
    if skipped := set(wanted or ()) - set(years):
        yield f"There are no data for {format_years(skipped)}, so no release was made for them."
    delivered = {delivery.year for delivery in ledger.counted if delivery.year}
    if delivered and (undelivered := set(years) - delivered):
        yield f"Nothing was delivered for {format_years(undelivered)}: only earlier years count."


def _describe_outcomes(
    workspace: Workspace, outcomes: Sequence[Outcome], synthetic: bool
) -> Section:
    last = outcomes[-1]
    new = [outcome.version for outcome in outcomes if outcome.is_new]
    equal = [outcome.version for outcome in outcomes if not (outcome.is_new or outcome.is_draft)]
    lines = [f"The tables equal those of {', '.join(equal)}."] if equal else []
    name = f"The draft for {last.year}" if last.is_draft else last.version
    filled = [table for table, count in last.row_counts.items() if count]
    lines.append(
        f"{name} has {format_count(last.row_counts['parameters'], 'row')} of parameters, "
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
