"""Slips that would publish wrong numbers, and so stop a run."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.deliveries.origins import Origins
from kenndaten.deliveries.parcels import shrunken_units
from kenndaten.deliveries.rejections import describe, no_rejections, too_many_rejected
from kenndaten.reading.result import Reading
from kenndaten.schemas import Table
from kenndaten.workspace.consignment import Consignment
from kenndaten.workspace.ledger import Holding, Unit, describe_change

Orphans = frozenset[tuple[str, str, int]]


class Guards:
    def __init__(
        self, consignment: Consignment, origins: Origins, reading: Reading, may_replace: bool
    ) -> None:
        self._consignment, self._origins, self._may_replace = consignment, origins, may_replace
        self._rows_of_delivery = _rows_of_deliveries(reading, origins)
        self._known_orphans = {d.file.sha256: d.orphans for d in consignment.before.deliveries}
        self._lines_so_far = no_rejections()
        self._refused: set[int] = set()
        self._holdings: dict[Unit, Holding] = {}

    def problems(
        self, table: Table, lines: pd.DataFrame, holdings: Mapping[Unit, Holding]
    ) -> list[str]:
        """Call it for each table in turn, with its rejections and what it would hold."""
        self._holdings |= holdings
        sha256s = [self._origins.deliveries[number].file.sha256 for number in lines["delivery"]]
        was_stored = np.array([sha256 in self._known_orphans for sha256 in sha256s], dtype=bool)
        is_stranded = was_stored & (lines["kind"] == "reference").to_numpy()
        problems = list(self._too_many_rejected(lines[~is_stranded]))
        if not problems and not self._may_replace:
            problems += self._shrunken(table, holdings)
            problems += self._stranded(table, lines[is_stranded])
        return problems

    def _too_many_rejected(self, lines: pd.DataFrame) -> Iterator[str]:
        # An archived file passed this test when it came, and nobody can mend it now.
        lines = lines[self._origins.is_fresh(lines["delivery"])]
        if lines.empty:
            return
        if len(self._lines_so_far):
            lines = pd.concat([self._lines_so_far, lines])
        self._lines_so_far = lines
        for delivery, of_file in lines[~lines["delivery"].isin(self._refused)].groupby("delivery"):
            if problem := too_many_rejected(
                self._origins.name(delivery),
                of_file,
                self._rows_of_delivery[delivery],
                self._consignment.settings.max_rejected_share,
            ):
                self._refused.add(delivery)
                yield problem

    def _shrunken(self, table: Table, holdings: Mapping[Unit, Holding]) -> Iterator[str]:
        aliases = self._consignment.settings.operator_aliases
        for unit, old, new in shrunken_units(table, self._consignment.before, holdings, aliases):
            yield (
                f"{describe_change(unit, old, new)}. That is under half. Is it a stray row, or an "
                "addition? Then put the earlier file back beside it. If it is meant, use --replace."
            )

    def _stranded(self, table: Table, lines: pd.DataFrame) -> Iterator[str]:
        for delivery, of_file in lines.groupby("delivery"):
            known = self._known_orphans[self._origins.deliveries[delivery].file.sha256]
            new = [n for n in of_file.itertuples() if (n.table, n.sheet, n.row) not in known]
            if new:
                yield (
                    f"{self._replacements(table, {line.operator for line in new})} would leave "
                    f"{len(new):,} stored rows of {self._origins.name(delivery)} without what they "
                    f"refer to. The first is {describe(new[0])} If it is meant, use --replace."
                )

    def _replacements(self, table: Table, operators: set[str]) -> str:
        referenced = {reference.table for reference in table.references}
        before = self._consignment.before.holdings
        names = {
            file.name
            for unit, holding in self._holdings.items()
            if unit.table in referenced and unit.owner in operators and holding != before.get(unit)
            for file in holding.files
        }
        return ", ".join(sorted(names)) or "A change of aliases, layouts or corrections"


def orphans_by_delivery(lines: pd.DataFrame) -> dict[int, Orphans]:
    orphans: dict[int, Orphans] = defaultdict(frozenset)
    for delivery, of_file in lines[lines["kind"] == "reference"].groupby("delivery"):
        orphans[delivery] = frozenset((n.table, n.sheet, n.row) for n in of_file.itertuples())
    return orphans


def _rows_of_deliveries(reading: Reading, origins: Origins) -> Counter[int]:
    sizes = np.zeros(len(reading.blocks), dtype=np.int64)
    for rows in reading.frames.values():
        sizes += np.bincount(rows["block"], minlength=len(sizes))
    # Where a layout feeds several tables from one sheet, its rows still count once.
    of_sheet: dict[tuple[int, str], int] = defaultdict(int)
    for block, delivery, size in zip(reading.blocks, origins.delivery_of_block, sizes, strict=True):
        of_sheet[delivery, block.sheet] = max(of_sheet[delivery, block.sheet], int(size))
    totals: Counter[int] = Counter()
    for (number, _), count in of_sheet.items():
        totals[int(number)] += count
    return totals
