"""What the report says about the step from the previous release."""

import math
from dataclasses import dataclass
from typing import Any

import pandas as pd

from kenndaten.disclosure.rule import is_confidential
from kenndaten.releases.changes import RowChange, differing_files, row_changes
from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import release_columns
from kenndaten.report.kit.language import Language
from kenndaten.report.release.provenance import setting_texts, settings_of

MOST_LISTED = 40
# The tables that planners take figures from. Those behind them are only named if they differ.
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
    """Rows that went are only counted: they may have been withheld since.

    A confidential release lists no moves, as the step between two figures can be one operator's.
    """
    changes = {name: row_changes(previous, release, name) for name in _COUNTED}
    further = [name for name in differing_files(previous, release) if name not in _COUNTED]
    counts = [
        {"table": release_columns(name, language).title, **_counts(rows)}
        for name, rows in changes.items()
        if rows
    ]
    moves = [move for change in changes["parameters"] if (move := _move(change))]
    moves.sort(key=_weight, reverse=True)
    return ChangeSummary(
        previous.version,
        _changed_settings(previous, release),
        pd.DataFrame(counts),
        [release_columns(name, language).title for name in further],
        pd.DataFrame([] if is_confidential(settings_of(release)) else moves[:MOST_LISTED]),
        moved=len(moves),
        left_interval=sum(move["left_interval"] for move in moves),
    )


def _counts(changes: list[RowChange]) -> dict[str, int]:
    kept = [change for change in changes if change.old and change.new]
    return {
        "added": sum(change.old is None for change in changes),
        "removed": sum(change.new is None for change in changes),
        "changed": len(kept),
        "n_changed": sum(change.n_changed for change in kept),
    }


def _move(change: RowChange) -> dict[str, Any] | None:
    """The figure that a planner takes from the row: the first of these that both releases give."""
    for figure in ("rate_corrected_per_a", "rate_per_a", "probability"):
        old, new = change.values(figure)
        if None not in (old, new):
            if figure not in change.columns or change.key["part"] != "all":
                return None
            old_n, new_n = change.values("n")
            return change.key | {
                "old_n": old_n,
                "new_n": new_n,
                "old": old,
                "new": new,
                "change": new / old - 1 if old else math.nan,
                "left_interval": bool(change.left_interval(figure)),
            }
    return None


def _weight(move: dict[str, Any]) -> tuple[bool, float]:
    """The move in Poisson standard errors, so that one event more than none does not lead."""
    events = max(move["old_n"] or 0, move["new_n"] or 0)
    size = abs(move["new"] - move["old"]) / max(move["new"], move["old"])
    return move["left_interval"], size * math.sqrt(events)


def _changed_settings(previous: Release, release: Release) -> dict[str, tuple[str, str]]:
    old, new = setting_texts(previous), setting_texts(release)
    return {name: (old[name], new[name]) for name in new if old.get(name, new[name]) != new[name]}
