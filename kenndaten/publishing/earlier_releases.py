"""Compares drafts with all earlier releases, and makes the steward's findings from the result.

The rules are in `kenndaten.disclosure`. Retracted and removed releases are compared too, because
readers may still have them.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.disclosure.differences import TOPIC_RULES, Difference, find_differences
from kenndaten.disclosure.holdings import Holdings, measure_earlier_release
from kenndaten.errors import KenndatenError, TemporaryError
from kenndaten.files import write_atomically
from kenndaten.findings import Finding
from kenndaten.intake.auditing import Intake
from kenndaten.intake.evidence import identify, name_newest_files
from kenndaten.intake.ledger import Delivery, Ledger, find_changed_deliveries
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.intake.register import find_successions
from kenndaten.publishing.publication import (
    find_previous_release,
    list_differing_tables,
    list_recorded,
)
from kenndaten.releases.draft import Draft
from kenndaten.releases.index import choose_next_version, read_index
from kenndaten.releases.reader import open_checked_release
from kenndaten.releases.versions import split_version
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.settings import Settings
from kenndaten.workspace.years import format_years

_MOST_LINES, _MOST_PLACES = 12, 3
# The fields that a message can show of a place, with their defaults.
_PLACE: dict[str, Any] = {
    **dict.fromkeys(["voltage_kv", "neutral", "component", "subsystem", "location"]),
    "subtype": "all",
    "age_from": None,
    "built_from": None,
}


def list_unmeasured(workspace: Workspace) -> list[str]:
    """Return the releases that have no stored holdings yet.

    These must be computed before comparing.
    """
    recorded = (v for v in list_recorded(workspace) if workspace.record(v).is_file())
    return [version for version in recorded if not _read_holdings(workspace, version)]


def read_tables(workspace: Workspace, version: str) -> dict[str, pd.DataFrame] | None:
    """Return a release's tables, or None if its folder is gone or damaged."""
    try:
        release = open_checked_release(workspace.releases / version)
        return {name: release.table(name) for name in release.table_names}
    except TemporaryError:
        raise
    except KenndatenError:
        return None


def store_holdings(
    workspace: Workspace,
    version: str,
    settings: Settings,
    database: Path,
    tables: dict[str, pd.DataFrame],
) -> None:
    """Store each operator's part of the sums in an earlier release.

    `settings` are those of the release, and `database` was made from its record.
    """
    window = settings.method().window(split_version(version)[0])
    method_version = read_ledger(workspace.record(version)).method_version
    holdings = measure_earlier_release(
        database, tables, window, settings.min_operators, method_version
    )
    write_atomically(workspace.locate_holdings(version), holdings.pack())


def find_differences_by_few(
    workspace: Workspace, settings: Settings, intake: Intake, drafts: Sequence[Draft]
) -> Iterator[Finding]:
    """Yield a doubt if too few operators cause a draft's difference from an earlier release.

    A reader could find their data by subtraction. The drafts of a backfill are also compared with
    each other.
    """
    merged, recorded = find_successions(intake.register), list_recorded(workspace)
    companies = merged | {
        name: merged.get(to, to) for name, to in settings.operator_aliases.items()
    }
    new = {
        d.year: Holdings.unpack(d.holdings) for d in drafts if d.holdings and _is_new(workspace, d)
    }
    coming = {choose_next_version(workspace.releases, year, recorded): year for year in new}
    versions = {*read_index(workspace.releases), *recorded, *coming}
    for version in sorted(versions, key=split_version) if new else ():
        old = new[coming[version]] if version in coming else _read_holdings(workspace, version)
        values = {"version": version, "min_operators": settings.min_operators}
        for year in (year for year in new if year > coming.get(version, 0)):
            if not old:
                yield identify(Finding("revision_not_comparable", values, year=year), [version])
            elif found := list(find_differences(old, new[year], companies, settings.min_operators)):
                changed = _find_changed(workspace, version, intake, found, companies)
                doubt = Finding("revision_by_few_operators", values, year=year)
                yield _describe(doubt, found, changed, intake, is_draft=version in coming)


def _read_holdings(workspace: Workspace, version: str) -> Holdings | None:
    with suppress(FileNotFoundError, ValueError):
        return Holdings.unpack(workspace.locate_holdings(version).read_bytes())
    return None


def _is_new(workspace: Workspace, draft: Draft) -> bool:
    previous, _ = find_previous_release(workspace, draft.year)
    is_of_year = previous and split_version(previous.version)[0] == draft.year
    return not (previous and is_of_year and not list_differing_tables(previous, draft))


def _find_changed(
    workspace: Workspace,
    version: str,
    intake: Intake,
    differences: Sequence[Difference],
    companies: dict[str, str],
) -> list[Delivery]:
    """Return the deliveries that arrived after the release and cause the differences."""
    if not workspace.record(version).is_file():
        return []
    record = read_ledger(workspace.record(version))
    before = Ledger(
        counted={intake.ledger.apply_alias(d): each for d, each in record.counted.items()}
    )
    years = defaultdict(set)
    for each in differences:
        for key in product(TOPIC_RULES[each.topic].tables, each.amounts):
            years[key].update(each.years)

    def is_behind(table: str, operator: str, year: int | None) -> bool:
        own = years.get((table, companies.get(operator, operator)))
        # An equipment list also gives the stock of the years before its own.
        return own is not None and (year is None or year in own or table == "equipment")

    changed = (
        delivery for delivery, _, now in find_changed_deliveries(before, intake.ledger) if now
    )
    return sorted((d for d in changed if d in intake.versions and is_behind(*d)), key=str)


def _describe(
    doubt: Finding,
    differences: Sequence[Difference],
    changed: Sequence[Delivery],
    intake: Intake,
    is_draft: bool,
) -> Finding:
    """Complete the doubt with its values and its id.

    The id is a hash of the differences, so an acceptance also covers later years that repeat them.
    """
    lines = _summarise(differences)
    values = {
        "is_draft": is_draft,
        "other_operators": sorted({name for each in differences for name in each.amounts}),
        "other_lines": lines[:_MOST_LINES],
        "further_lines": len(lines[_MOST_LINES:]),
        "other_deliveries": [(d.table, d.operator, str(d.year or "")) for d in changed],
    }
    files = name_newest_files(intake.ledger, (intake.versions[each] for each in changed))
    doubt = replace(doubt, values={**doubt.values, **values}, leaves_out=files)
    evidence = [doubt.values["version"], sorted(json.dumps(d, sort_keys=True) for d in differences)]
    # A difference that is still there after an exclusion needs a new decision.
    excluded = {each.finding.id for each in intake.ledger.decisions if each.excludes}
    for further in ([], [files]):
        if (identified := identify(doubt, [*evidence, *further])).id not in excluded:
            return identified
    doubt = replace(doubt, values={**doubt.values, "other_deliveries": []}, leaves_out=())
    return identify(doubt, [*evidence, "excluded"])


def _summarise(differences: Sequence[Difference]) -> list[dict[str, Any]]:
    """Return a line for each topic and set of operators. Single operators come first."""
    grouped = defaultdict(list)
    for each in differences:
        grouped[tuple(sorted(each.amounts)), each.topic].append(each)
    lines = []
    for operators, topic in sorted(grouped, key=lambda key: (len(key[0]), key[0])):
        own = grouped[operators, topic]
        places = _name_widest_places([each.where for each in own])
        lines.append(
            {
                "operators": list(operators),
                "topic": topic,
                "years": format_years(year for each in own for year in each.years),
                "places": places[:_MOST_PLACES],
                "further_places": len(places[_MOST_PLACES:]),
            }
        )
    return lines


def _name_widest_places(sums: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """Return the places that these sums are about, such as a component or a subtype.

    Leave out a place that is part of another one in the list.
    """
    places = {
        tuple((n, each[n]) for n in _PLACE if isinstance(each.get(n), str | int | float))
        for each in sums
    }
    widest = [place for place in places if not any(set(other) < set(place) for other in places)]
    return [_PLACE | dict(place) for place in sorted(widest, key=str) if place]
