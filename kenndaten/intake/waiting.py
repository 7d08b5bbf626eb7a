"""Which deliveries wait for a held one that they refer to.

Without this, one slip in `networks` would make every row of the operator's other tables bad.
"""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from kenndaten.intake.counting import CountedRows, EarlierRuns
from kenndaten.intake.judging import Judge
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.senders import Senders
from kenndaten.intake.validation import CheckedRows
from kenndaten.schemas import input_tables


def referred_to(delivery: Delivery, table: str) -> Delivery:
    """The same operator's delivery of another table."""
    has_years = "year" in input_tables()[table].delivered_per
    return Delivery(table, delivery.operator, delivery.year if has_years else None)


def lacking_references(
    ledger: Ledger, history: EarlierRuns, checked: CheckedRows, unreferenced: pd.DataFrame
) -> Iterator[tuple[Delivery, Delivery]]:
    """Each delivery with `unreferenced` rows, unless replaced, and the delivery they refer to."""
    for place, table in unreferenced[["part", "referred"]].drop_duplicates().to_numpy():
        part = checked.parts[place]
        if part in history.current or part not in history.since:
            delivery = ledger.aliased(part[1])
            yield delivery, referred_to(delivery, table)


class Waiting:
    """The deliveries that wait in this pass. `Holding` adds to `counts` as it fills the tables."""

    def __init__(
        self,
        ledger: Ledger,
        senders: Senders,
        judge: Judge,
        counts: Mapping[str, CountedRows],
        unreadable: set[str],
    ) -> None:
        """`unreadable` are the operators with a file that cannot be read; "" is an unknown one."""
        self.table_by_delivery: dict[Delivery, str] = {}  # the table that each waits for
        self._ledger, self._senders, self._counts = ledger, senders, counts
        self._judge, self._unreadable = judge, unreadable

    def find(self, history: EarlierRuns, checked: CheckedRows, unreferenced: pd.DataFrame) -> None:
        in_error = {self._ledger.aliased(delivery) for _, delivery in self._judge.held_parts}
        in_error = in_error.union(*(self._senders.deliveries[n] for n in self._judge.held_entries))
        for delivery, referred in lacking_references(self._ledger, history, checked, unreferenced):
            may_be_unreadable = not self._unreadable.isdisjoint({delivery.operator, ""})
            if referred in in_error or (may_be_unreadable and not self._stands(referred)):
                self.table_by_delivery[delivery] = referred.table
        left_out = self.left_out()
        for _, spelt in checked.parts if left_out else ():
            delivery = self._ledger.aliased(spelt)
            for reference in checked.table.references:
                referred = referred_to(delivery, reference.table)
                if referred in left_out and not self._stands(referred):
                    self.table_by_delivery.setdefault(delivery, reference.table)

    def by_part(self, checked: CheckedRows) -> np.ndarray:
        waits = [self._ledger.aliased(each) in self.table_by_delivery for _, each in checked.parts]
        return np.array(waits, dtype=bool)

    def left_out(self) -> set[Delivery]:
        """The deliveries of which a version is held or excluded, or that wait for such a one."""
        left_out = set(self.table_by_delivery)
        for number, entry in enumerate(self._ledger.entries):
            left_out.update(map(self._ledger.aliased, entry.held))
            left_out.update(self._senders.deliveries[number] if entry.is_held else ())
        return left_out

    def maybe_unreadable(self, year: int) -> set[Delivery]:
        """What an unreadable file may hold, so that it is not reported as missing as well.

        A file of an unknown sender may be everyone's list of a table that nobody has sent.
        """
        sent = {
            d.table for count in self._counts.values() for d in count.versions if d.year == year
        }
        operators = self._senders.known if "" in self._unreadable else self._unreadable
        return {
            delivery
            for operator in operators
            for table in input_tables()
            if operator in self._unreadable or table not in sent
            if not self._stands(delivery := referred_to(Delivery("", operator, year), table))
        }

    def _stands(self, delivery: Delivery) -> bool:
        counts = delivery in self._counts[delivery.table].versions
        return counts and delivery not in self.table_by_delivery
