"""The closing summary of a run, for a person to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

import pandas as pd

from kenndaten.deliveries.intake import Intake
from kenndaten.deliveries.rejections import describe
from kenndaten.errors import counted
from kenndaten.publishing.publication import REPORT, Outcome
from kenndaten.statistics.fitted import stacked
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.ledger import Ledger, changed_units, describe_change
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import spans_text

MOST_LINES = 12


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[str]
    names_operators: bool = True  # or files; a title never does


def summary_of(
    workspace: Workspace,
    settings: Settings,
    intake: Intake,
    outcomes: Sequence[Outcome],
    wanted: range | None,
) -> list[Section]:
    warnings = [text for outcome in outcomes for text in outcome.warnings]
    warnings += _odd_years(intake.ledger, [outcome.year for outcome in outcomes], wanted)
    missing = missing_deliveries(outcomes)
    late = missing.groupby(["operator", "table"], observed=True)["year"]
    return [
        *_what_is_stored(intake),
        *_findings(intake, warnings, f", all in {workspace.rejected}"),
        *_if_any(
            f"Missing deliveries: {len(missing):,}. They are left out, and do not count as quiet",
            [f"{operator}: {table} for {spans_text(years)}" for (operator, table), years in late],
        ),
        _releases(workspace, outcomes, settings.synthetic),
    ]


def check_sections(intake: Intake) -> list[Section]:
    """For `kenndaten check`."""
    read = [
        f"{block.place}: {block.table} (layout {block.layout})" for block in intake.origins.blocks
    ]
    return [
        *_if_any("Read", read),
        *([] if intake.problems else _what_is_stored(intake)),
        *_findings(intake, [], ""),
        *_if_any("References that could not be tested", intake.untested_references),
    ]


def _what_is_stored(intake: Intake) -> list[Section]:
    replaced = [describe_change(*c) for c in changed_units(intake.before, intake.ledger) if c[1]]
    return [
        Section("Accepted", list(_holdings(intake.before, intake.ledger)), names_operators=False),
        *_if_any(f"Replaced or withdrawn: {len(replaced):,}", replaced),
    ]


def _findings(intake: Intake, more_warnings: Sequence[str], rejected_in: str) -> list[Section]:
    rejected = [f"{line.file}, {describe(line)}" for line in intake.rejected.itertuples()]
    warnings = list(dict.fromkeys([*intake.doubts, *intake.warnings, *more_warnings]))
    return [
        *_if_any(f"Notes: {len(intake.notices):,}", intake.notices),
        *_if_any(f"Rejected rows: {len(rejected):,}{rejected_in}", rejected),
        *_if_any(f"Warnings: {len(warnings):,}", warnings),
    ]


def missing_deliveries(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    missing = stacked([outcome.missing for outcome in outcomes]).drop_duplicates()
    return missing.sort_values(["operator", "year", "table"])


def as_text(sections: Sequence[Section]) -> str:
    """Every line, each on one line of its own. `shortened_text` makes it fit a screen."""
    blocks = (
        [s.title, *(f"  {' '.join(line.splitlines())}" for line in s.lines)] for s in sections
    )
    return "\n\n".join(map("\n".join, blocks)) + "\n"


def shortened(lines: Sequence[str]) -> list[str]:
    if len(lines) <= MOST_LINES + 1:
        return list(lines)
    return [*lines[:MOST_LINES], f"and {len(lines) - MOST_LINES:,} more in private/summary.txt"]


def shortened_text(summary: str) -> str:
    *blocks, last = (block.splitlines() for block in summary.split("\n\n"))
    cut = [[title, *(f"  {line.strip()}" for line in shortened(lines))] for title, *lines in blocks]
    return "\n\n".join(map("\n".join, [*cut, last]))


def _if_any(title: str, lines: Sequence[str]) -> list[Section]:
    return [Section(title, lines)] if lines else []


def _holdings(before: Ledger, after: Ledger) -> Iterator[str]:
    rows, new_rows = Counter[str](), Counter[str]()
    for unit, holding in after.holdings.items():
        rows[unit.table] += holding.rows
    for unit, _, changed in changed_units(before, after):
        new_rows[unit.table] += changed.rows if changed else 0
    for table, count in rows.items():
        units = [unit for unit in after.holdings if unit.table == table]
        owners = counted(
            len({u.owner for u in units}), "station" if table == "weather" else "operator"
        )
        years = spans_text(unit.year for unit in units if unit.year)
        new = f"{new_rows[table]:,} from new files" if new_rows[table] else "nothing new"
        yield f"{table}: {counted(count, 'row')} of {owners}{years and f', {years}'} ({new})"
    if not rows:
        yield "no rows"


def _odd_years(ledger: Ledger, years: Sequence[int], wanted: range | None) -> Iterator[str]:
    if skipped := set(wanted or ()) - set(years):
        yield f"There are no data for {spans_text(skipped)}, and so no releases."
    delivered = {unit.year for unit in ledger.holdings if unit.year}
    if delivered and (undelivered := set(years) - delivered):
        yield f"Nothing was delivered for {spans_text(undelivered)}: only earlier years count."
    if future := [year for year in delivered if year > date.today().year]:
        yield f"There are data for {spans_text(future)}, which is in the future. A typing error?"


def _releases(workspace: Workspace, outcomes: Sequence[Outcome], synthetic: bool) -> Section:
    last = outcomes[-1]
    new = [outcome.version for outcome in outcomes if outcome.is_new]
    standing = [outcome.version for outcome in outcomes if not outcome.is_new]
    lines = [f"The tables equal those of {', '.join(standing)}."] if standing else []
    filled = [name for name, count in last.row_counts.items() if count]
    lines.append(
        f"{last.version} has {counted(last.row_counts['parameters'], 'row')} of parameters, "
        f"and rows in {len(filled)} of its {len(last.row_counts)} tables."
    )
    lines.append(f"Report: {workspace.releases / last.version / REPORT}")
    title = (
        f"Published release{'s' * (len(new) > 1)} {', '.join(new)}" if new else "Nothing published"
    )
    return Section(title + (" (synthetic data)" if synthetic else ""), lines, names_operators=False)
