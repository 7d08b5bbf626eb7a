"""Warns where a file was mended or moved in the inbox, and its archived self still counts.

Units that are not in the inbox stay. So a wrong year or name outlives the file's correction.
"""

from collections import defaultdict
from collections.abc import Iterator

from kenndaten.workspace.archive import ArchivedFile
from kenndaten.workspace.consignment import Consignment
from kenndaten.workspace.ledger import Ledger, Unit

_MOST_NAMED = 3


def leftovers(consignment: Consignment, after: Ledger) -> Iterator[str]:
    units: dict[ArchivedFile, list[Unit]] = defaultdict(list)
    for unit, holding in after.holdings.items():
        for file in holding.files:
            units[file].append(unit)
    known = {delivery.file for delivery in consignment.before.deliveries}
    new = [delivery.file for delivery in consignment.fresh if delivery.file not in known]
    by_name, by_hash = {file.name: file for file in new}, {file.sha256: file for file in new}
    partly_replaced = {delivery.file for delivery in after.deliveries if delivery.superseded}
    for old in (delivery.file for delivery in consignment.held if units[delivery.file]):
        rest = len(units[old]) - _MOST_NAMED
        kept = ", ".join(map(str, units[old][:_MOST_NAMED])) + f" and {rest:,} more" * (rest > 0)
        if moved := by_hash.get(old.sha256):
            yield (
                f"{moved.name} has the same bytes as the archived {old.name}, which still gives "
                f"{kept}. Both count. If they are one operator's, join them in operator_aliases."
            )
        elif mended := by_name.get(old.name):
            # Next year's file under last year's name is no correction.
            years = {(unit.table, unit.year) for unit in units[mended]}
            if old in partly_replaced or any((u.table, u.year) in years for u in units[old]):
                yield (
                    f"The earlier version of {old.name} still gives {kept}. If that was a mistake, "
                    f"withdraw it in corrections.yaml, with sha256: {old.sha256[:12]}."
                )
