"""Which operator sent a file, as far as its rows, its folder or its earlier version tell."""

from collections import defaultdict
from pathlib import PurePosixPath

from kenndaten.findings import Finding
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.ledger import Delivery
from kenndaten.intake.validation import Validation


class Senders:
    def __init__(self, inputs: Inputs, validation: Validation) -> None:
        self._ledger = ledger = inputs.ledger
        self._registered = {each.folder: each.operator for each in inputs.register if each.folder}
        self.deliveries: dict[int, set[Delivery]] = defaultdict(set)
        for checked in validation.tables.values():
            for number, delivery in checked.parts:
                if delivery.operator and (
                    delivery.year or "year" not in checked.table.delivered_per
                ):
                    self.deliveries[number].add(ledger.aliased(delivery))
        self._of_place: dict[str, set[str]] = defaultdict(set)
        for number, entry in enumerate(ledger.entries):
            for place in (entry.file.name, _folder(entry.file.name)):
                known = {*self.deliveries[number], *map(ledger.aliased, entry.since or ())}
                self._of_place[place] |= {each.operator for each in known}
        self.known = {each.operator for each in inputs.register}.union(*self._of_place.values())

    def operator_of(self, number: int) -> str:
        """Blank for a file of several operators, or of an unknown one."""
        operators = {each.operator for each in self.deliveries[number]}
        if not operators:
            name = self._ledger.entries[number].file.name
            folders = [str(parent) for parent in PurePosixPath(name).parents]
            operators = (
                {self._registered[folder] for folder in folders if folder in self._registered}
                or self._of_place[name]
                or (self._of_place[_folder(name)] or {_folder(name)}) - {""}
            )
            operators = operators if len(folders) > 1 or self._of_place[name] else set()
        return operators.pop() if len(operators := set(operators)) == 1 else ""

    def placed(self, finding: Finding, number: int) -> Finding:
        """Fill in the finding's operator, table and year, where the file has only one of each."""
        tables, _, years = ({delivery[n] for delivery in self.deliveries[number]} for n in range(3))
        return finding.at(
            operator=finding.operator or self.operator_of(number),
            table=finding.table or (tables.pop() if len(tables) == 1 else ""),
            year=finding.year or (years.pop() if len(years) == 1 else None),
        )


def _folder(name: str) -> str:
    return name.rpartition("/")[0]
