"""Summarises the changes since the previous release, for the report."""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kenndaten.disclosure.rule import is_confidential
from kenndaten.releases.changes import RowChange, compare_rows, list_differing_files
from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import describe_release_columns
from kenndaten.report.kit.language import Language
from kenndaten.report.release.provenance import format_settings, get_settings

MOST_LISTED = 40
# Planners take figures from these tables. The other tables are only named if they differ.
_COUNTED = ("parameters", "indices", "ageing", "costs")


@dataclass(frozen=True)
class ChangeSummary:
    previous: str
    settings: dict[str, tuple[str, str]]  # those that differ, old and new
    counts: pd.DataFrame  # table, added, removed, changed, n_changed
    further: list[str]  # the titles of other tables that differ
    moves: pd.DataFrame  # the rates and probabilities that moved most
    moved: int
    left_interval: int


def summarise_changes(previous: Release, release: Release, language: Language) -> ChangeSummary:
    """Summarise the changes. Removed rows are only counted, because they may now be withheld.

    A confidential release lists no changed figures, because the difference of two figures can
    reveal one operator.
    """
    changes = {name: compare_rows(previous, release, name) for name in _COUNTED}
    further = [name for name in list_differing_files(previous, release) if name not in _COUNTED]
    counts = [
        {"table": describe_release_columns(name, language).title, **_count_changes(rows)}
        for name, rows in changes.items()
        if rows
    ]
    moves = [move for change in changes["parameters"] if (move := _describe_move(change))]
    moves.sort(key=_weigh_move, reverse=True)
    return ChangeSummary(
        previous.version,
        _compare_settings(previous, release),
        pd.DataFrame(counts),
        [describe_release_columns(name, language).title for name in further],
        pd.DataFrame([] if is_confidential(get_settings(release)) else moves[:MOST_LISTED]),
        moved=len(moves),
        left_interval=sum(move["left_interval"] for move in moves),
    )


def _count_changes(changes: list[RowChange]) -> dict[str, int]:
    kept = [change for change in changes if change.old and change.new]
    return {
        "added": sum(change.old is None for change in changes),
        "removed": sum(change.new is None for change in changes),
        "changed": len(kept),
        "n_changed": sum(change.n_changed for change in kept),
    }


def _describe_move(change: RowChange) -> dict[str, Any] | None:
    """Describe how the row's planning figure changed.

    That is the first of these figures that both releases give.
    """
    for figure in ("rate_corrected_per_a", "rate_per_a", "probability"):
        old, new = change.get_values(figure)
        if None not in (old, new):
            if figure not in change.columns or change.key["part"] != "all":
                return None
            old_n, new_n = change.get_values("n")
            return change.key | {
                "old_n": old_n,
                "new_n": new_n,
                "old": old,
                "new": new,
                "change": new / old - 1 if old else math.nan,
                "left_interval": bool(change.leaves_interval(figure)),
            }
    return None


def _weigh_move(move: dict[str, Any]) -> tuple[bool, float]:
    """Measure the change in Poisson standard errors, so that a step from no event to one is not
    ranked first.
    """
    events = max(move["old_n"] or 0, move["new_n"] or 0)
    size = abs(move["new"] - move["old"]) / max(move["new"], move["old"])
    return move["left_interval"], size * math.sqrt(events)


def _compare_settings(previous: Release, release: Release) -> dict[str, tuple[str, str]]:
    old, new = format_settings(previous), format_settings(release)
    return {name: (old[name], new[name]) for name in new if old.get(name, new[name]) != new[name]}
