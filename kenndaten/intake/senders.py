"""Finds out from a file's rows and folder who sent it."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from pathlib import Path

from kenndaten.findings import Finding
from kenndaten.intake.ledger import Delivery, Ledger
from kenndaten.intake.register import Operator
from kenndaten.intake.selection import Portions
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import fold
from kenndaten.schemas import load_input_tables

# These limits allow two swapped letters in a name of four. Names that only share a long word differ
# more.
_SIMILAR_RATIO, _MOST_DIFFERING_LETTERS = 0.75, 2
_FEWEST_RUNNING_NUMBERS = 10


class Senders:
    """Knows the sender of each file. The answers are computed once, from the whole ledger."""

    def __init__(self, ledger: Ledger, register: Sequence[Operator], portions: Portions) -> None:
        self._ledger = ledger
        self._folders = [Source(Path(), entry.file.name).subfolder for entry in ledger.entries]
        self._registered = {each.operator for each in register}
        self.deliveries: dict[int, set[Delivery]] = defaultdict(set)
        rows: dict[int, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
        for portion in {**ledger.collect_states(), **portions.rows}:
            delivery, counts = ledger.apply_alias(portion.delivery), portions.rows.get(portion)
            if delivery.is_complete:
                self.deliveries[portion.entry].add(delivery)
            if delivery.operator and delivery.table != "weather":
                rows[portion.entry][delivery.table][delivery.operator] += (
                    counts.kept if counts else 1
                )
        # Count each file's rows by name. A row may feed several tables, so use the longest table.
        self._rows = {n: max(by_table.values(), key=Counter.total) for n, by_table in rows.items()}
        self._names = {n: set().union(*by_table.values()) for n, by_table in rows.items()}
        self._files: dict[str, set[str]] = defaultdict(set)
        for number, names in self._names.items():
            for name in names:
                self._files[name].add(ledger.entries[number].file.name)
        self.numbered_entries = {n for n in self._names if self._has_running_numbers(n)}
        self.with_networks = {
            delivery.operator
            for number in self.deliveries.keys() - self.numbered_entries
            for delivery in self.deliveries[number]
            if delivery.table == "networks"
        }
        self._owners = self._find_owners(register)
        strays = {name for number in self._names for name in self._find_strays(number)}
        self.operators = (self._files.keys() - strays) | self._registered
        self._owners = self._guess_owners() | self._owners
        self._with_folder = set(self._owners.values())

    def find_operators_in(self, number: int) -> set[str]:
        """Return the operators in a file's rows, without misspelt names and running numbers."""
        return self._names.get(number, set()) & self.operators

    def find_folder_owner(self, number: int) -> str:
        """Return the operator that owns the file's folder, or "" if there is none."""
        folders = self._ledger.entries[number].file.name.split("/")[:-1]
        paths = ["/".join(folders[:end]) for end in range(len(folders), 0, -1)]
        return next(filter(None, map(self._owners.get, [*paths, self._folders[number]])), "")

    def find_rival_folder(self, number: int, operator: str) -> str:
        """Return the file's folder if it has no owner, and `operator` owns another folder.

        Else "".
        """
        is_elsewhere = operator in self._with_folder and not self.find_folder_owner(number)
        return self._folders[number] if is_elsewhere else ""

    def find_sender(self, number: int) -> str:
        """Return the file's operator, or "" if it has several or an unknown one."""
        if not (names := self.find_operators_in(number)):
            names = {each.operator for each in self.deliveries[number] if each.table == "weather"}
        if names:
            return min(names) if len(names) == 1 else ""
        return self.find_folder_owner(number)

    def place(self, finding: Finding, number: int) -> Finding:
        """Fill in the finding's operator, table and year, where the file has only one of each."""
        tables, _, years = ({delivery[n] for delivery in self.deliveries[number]} for n in range(3))
        return finding.at(
            operator=finding.operator or self.find_sender(number),
            table=finding.table or (tables.pop() if len(tables) == 1 else ""),
            year=finding.year or (years.pop() if len(years) == 1 else None),
        )

    def _has_running_numbers(self, number: int) -> bool:
        """Return whether the file's operator names are really row numbers.

        That is likely if they are consecutive numbers with one row each. Real operators may have
        numbers as names too. But then they also appear in other files or in the register, and in a
        list of events they would not all have exactly one row.
        """
        rows = self._rows[number]
        if len(rows) < _FEWEST_RUNNING_NUMBERS or not all(
            n.isdecimal() and len(n) < 10 for n in rows
        ):
            return False
        values = list(map(int, rows))
        is_known = (
            sum(len(self._files[n]) > 1 or n in self._registered for n in rows) > len(rows) / 2
        )
        has_events = any(load_input_tables()[d.table].year_from for d in self.deliveries[number])
        is_consecutive = max(values) - min(values) < 1.1 * len(rows) and rows.total() == len(rows)
        return is_consecutive and (has_events or not is_known)

    def _find_owners(self, register: Sequence[Operator]) -> dict[str, str]:
        """Map each folder to its operator, by the register or else by the folder's name."""
        names = {name: name for name in (*self._files, *self._registered)} | {
            **self._ledger.aliases
        }
        # Of two spellings, the one in more files is the right one.
        ranked = sorted(names, key=lambda name: (len(self._files.get(names[name], ())), name))
        by_letters = {fold(name): names[name] for name in ranked if not name.isdecimal()}
        owners = {}
        for folders in {tuple(entry.file.name.split("/")[:-1]) for entry in self._ledger.entries}:
            for end, folder in enumerate(folders, start=1):
                if owner := by_letters.get(fold(folder) or "/"):
                    owners["/".join(folders[:end])] = owner
        return owners | {each.folder: each.operator for each in register if each.folder}

    def _guess_owners(self) -> dict[str, str]:
        """Guess the owner of each other folder: the only operator that its files name."""
        names: dict[str, set[str]] = defaultdict(set)
        for number in range(len(self._ledger.entries)):
            if (folder := self._folders[number]) and not self.find_folder_owner(number):
                names[folder] |= self.find_operators_in(number)
        sole = {folder: min(each) for folder, each in names.items() if len(each) == 1}
        folders = Counter([*sole.values(), *set(self._owners.values())])
        if len(folders) < 2:  # A single folder may just be where everybody's files are put.
            return {}
        # A new operator whose files are all unreadable is known only by its folder.
        newcomers = {folder: folder for folder, each in names.items() if not each}
        return newcomers | {folder: name for folder, name in sole.items() if folders[name] == 1}

    def _find_strays(self, number: int) -> set[str]:
        """Return the operator names in a file that are only misspellings or row numbers."""
        rows: Mapping[str, int] = self._rows[number]
        names = self._names[number] - self._registered
        if number in self.numbered_entries:
            return names - self.with_networks
        owner = self.find_folder_owner(number)
        main = owner if owner in rows else max(rows, key=lambda n: (rows[n], len(self._files[n])))
        needs_networks = all(
            load_input_tables()[d.table].references for d in self.deliveries[number]
        )
        # A single row does not prove that an operator exists, if nobody has sent its networks.
        is_too_little = needs_networks or main == owner
        return {
            name
            for name in names - {owner}
            if len(self._files[name]) == 1
            if is_similar(name, owner)
            or (name != main and rows.get(name) == 1 and (is_too_little or name.isdecimal()))
            or (3 * rows.get(name, 0) <= rows[main] and is_similar(name, main))
        }


def is_similar(name: str, other: str) -> bool:
    """Return whether one name looks like a typing error in the other."""
    letters = fold(name[:100]), fold(other[:100])
    ratio = SequenceMatcher(None, *letters).ratio()
    differing = round((1 - ratio) * sum(map(len, letters)))
    return ratio >= _SIMILAR_RATIO and differing <= _MOST_DIFFERING_LETTERS
