"""Finds what two releases reveal together, although each is safe by itself.

Each cell has two unknowns: its value in the earlier release, and its change since. The earlier
release sums the first, and the new one sums both. `overlaps.py` then finds the new sums from which
a reader can cancel everything except cells that too few operators hold.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from kenndaten.disclosure.cells import Sum, mark_cells, tabulate
from kenndaten.disclosure.classes import CLASS
from kenndaten.disclosure.holdings import FIGURES, Holdings, Topic
from kenndaten.disclosure.overlaps import ZERO, find_revealing_sums
from kenndaten.disclosure.rule import is_thin
from kenndaten.disclosure.stock import PLACE
from kenndaten.statistics.scatter.pools import GROUP

_OF_FAULTS = ("networks", "inventory", "equipment", "disturbances")
_OF_DAMAGES = ("damages", "populations", "equipment")
# A small amount for each observed operator, so that a new year without events is a change too.
_OBSERVED = 0.001


class _TopicRule(NamedTuple):
    group: list[str]  # No sum includes cells that differ in these columns.
    tables: Sequence[str]  # The input tables that the topic's figures come from.
    # Whether every observed operator counts as a holder of the events, or only those that had some.
    counts_observed: bool = True
    # Whether the release lists single records, so that a reader can see which are new or removed.
    is_listed: bool = False


TOPIC_RULES = {
    "equipment": _TopicRule(["year", *CLASS, "component"], _OF_FAULTS),
    "earth_faults": _TopicRule([*CLASS, "component", "subtype"], _OF_FAULTS, False),
    "supply": _TopicRule(["year", "basis"], ("networks", "interruptions")),
    "links": _TopicRule(GROUP, ("disturbances", "interruptions"), is_listed=True),
    "low_voltage": _TopicRule(["level"], ("networks", "interruptions")),
    "stock": _TopicRule(PLACE, _OF_DAMAGES),
    "damages": _TopicRule(PLACE, _OF_DAMAGES),
    "measure_costs": _TopicRule([*PLACE, "stream"], ("damages",)),
    "follow_up_costs": _TopicRule([*PLACE, "stream"], ("damages",)),
    "lifetimes": _TopicRule(PLACE, ("assets",)),
}


class Difference(NamedTuple):
    """A figure of too few operators that a reader can compute from two releases."""

    topic: str
    where: dict[str, Any]  # The sum that reveals the figure, without its years.
    years: list[int]
    amounts: dict[str, float]  # by company


def find_differences(
    old: Holdings, new: Holdings, companies: Mapping[str, str], min_operators: int
) -> Iterator[Difference]:
    """Yield what the two releases reveal together.

    `companies` gives today's name of each operator that has merged or was renamed.
    """
    for name, rule in TOPIC_RULES.items():
        if name not in old.topics or name not in new.topics:
            continue
        before, after = _rename(old.topics[name], companies), new.topics[name]
        pairs = [(before, after)]
        if rule.is_listed:
            pairs = [(_clip(before, new.window), after)]
            if not before.cells["year"].isin(new.window).all():
                pairs.append((_clip(after, old.window), before))
        for pair in pairs:
            yield from _compare_topic(name, *pair, min_operators)


def _rename(topic: Topic, companies: Mapping[str, str]) -> Topic:
    names = topic.cells["company"]
    return topic._replace(cells=topic.cells.assign(company=names.map(companies).fillna(names)))


def _clip(topic: Topic, years: range) -> Topic:
    cells = topic.cells[topic.cells["year"].isin(years)]
    return Topic(
        cells, [each | {"year": [years[0], years[-1]]} for each in topic.sums if len(cells)]
    )


def _compare_topic(name: str, old: Topic, new: Topic, min_operators: int) -> Iterator[Difference]:
    rule = TOPIC_RULES[name]
    figures = [each for each in FIGURES if each in new.cells]
    key = [each for each in new.cells if each not in figures]
    observed = [_OBSERVED * (rule.counts_observed and each != "holding") for each in figures]
    sides = [t.cells.groupby(key, dropna=False)[figures].sum() + observed for t in (old, new)]
    before, after = sides[0].align(sides[1], fill_value=0)
    rows, values = before.index.to_frame(index=False), before.to_numpy(float)
    changes = after.to_numpy(float) - values
    changes *= np.abs(changes) > ZERO

    known, wanted = (_group_sums(each.sums, rule.group) for each in (old, new))
    for group, at in rows.groupby(rule.group).indices.items():
        group = group if isinstance(group, tuple) else (group,)
        if not (known[group] and wanted[group]):
            continue
        if changes[at].any() or any(each not in known[group] for each in wanted[group]):
            sums = known[group], sorted(wanted[group], key=len)
            for no, figure in enumerate(figures):
                amounts = values[at, no], changes[at, no]
                for found in _compare_group(rows.iloc[at], amounts, sums, figure, min_operators):
                    yield Difference(name, *found)


def _group_sums(sums: Sequence[Sum], group: list[str]) -> dict[tuple[Any, ...], list[Sum]]:
    grouped = defaultdict(list)
    for each in sums:
        grouped[tuple(each[name] for name in group)].append(each)
    return grouped


def _compare_group(
    rows: pd.DataFrame,
    amounts: tuple[np.ndarray, np.ndarray],
    sums: tuple[Sequence[Sum], Sequence[Sum]],
    figure: str,
    min_operators: int,
) -> Iterator[tuple[dict[str, Any], list[int], dict[str, float]]]:
    """Yield the sum, years and holders of each figure that one group of cells reveals.

    `amounts` are the earlier values and their changes. `sums` are those of the two releases.
    """
    cells, companies, matrices = tabulate(
        rows, rows.columns.drop("company"), amounts, min_operators
    )
    holdings = np.vstack(matrices)
    old, new = (mark_cells(cells, each) for each in sums)
    is_held = holdings.any(axis=1)
    known, wanted = (np.hstack(parts)[:, is_held] for parts in ([old, old & False], [new, new]))
    holdings, cell_no = holdings[is_held], np.flatnonzero(is_held)
    is_change = cell_no >= len(cells)

    def judge(parts: np.ndarray) -> np.ndarray:
        # As within a release, only exposure is judged by the size of the parts.
        return is_thin(parts if figure == "holding" else parts > 0, min_operators)

    for number, is_revealed in find_revealing_sums(wanted, holdings, judge, known):
        if (is_revealed & is_change).any():
            is_revealed = is_revealed & is_change
        totals = np.abs(holdings[is_revealed].sum(axis=0))
        totals = totals if totals.max() > ZERO else np.abs(holdings[is_revealed]).sum(axis=0)
        holders = {
            c: round(v, 4) for c, v in zip(companies, totals.tolist(), strict=False) if v > ZERO
        }
        years = (
            cells["year"].to_numpy()[cell_no[is_revealed] % len(cells)] if "year" in cells else []
        )
        where = {name: value for name, value in sums[1][number].items() if name != "year"}
        yield where, sorted({int(year) for year in years if year}), holders
