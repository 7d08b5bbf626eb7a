"""Lists the headers by which the columns of a table are known, under one layout."""

from collections.abc import Iterator, Mapping, Sequence
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from kenndaten.reading.layouts.model import NO_RULE, ColumnRule
from kenndaten.reading.spelling import fold, load_everyday_spellings, split_words
from kenndaten.reading.values import units
from kenndaten.reading.values.zones import split_zone
from kenndaten.schemas.model import Column, Table

DAY_WORDS = ("Datum", "date", "Tag")
_TIME_WORDS = ("Uhrzeit", "Zeit", "time")
# These words may also be the headers of two stations, so they count only if their cells are times.
_BOUNDS = {"start": ("von", "ab", "from"), "end": ("bis", "to", "until")}


class Rank(IntEnum):
    """If a header or a column is claimed twice, the lower rank wins."""

    LAYOUT = 0
    NAME = 1
    LABEL = 2
    ALIAS = 3
    EVERYDAY = 4
    TIME_OF_DAY = 5  # 'Startzeit' is the start only if no other column is.


class Claim(NamedTuple):
    """A header cell from which the column `name` could be read. The claim that sorts first wins."""

    rank: Rank
    is_partial: bool  # The cell matches only after its unit is removed.
    position: int
    name: str
    unit: str


def is_bound_word(header: str) -> bool:
    """Return whether a header says only 'from' or 'to', perhaps with 'date' or 'time'."""
    return any(word in bounds for word in split_words(header) for bounds in _BOUNDS.values())


class Vocabulary:
    def __init__(
        self, table: Table, rules: Mapping[str, ColumnRule], in_subfolder: bool = True
    ) -> None:
        self.table, self.rules, self.in_subfolder = table, rules, in_subfolder
        self._whole: dict[str, list[tuple[Rank, str]]] = {}
        self._stems: dict[str, list[tuple[Rank, str]]] = {}
        for column in (column for column in table.columns.values() if not column.derived):
            has_stem = units.is_number(column) and column.name not in units.PRODUCTS
            for rank, _, whole, stem in self._rank_spellings(column):
                self._whole.setdefault(whole, []).append((rank, column.name))
                if stem and has_stem and (column.unit or rank != Rank.NAME):
                    self._stems.setdefault(stem, []).append((rank, column.name))

    def list_known_words(self) -> set[str]:
        several = (header for rule in self.rules.values() for header in rule.several_headers)
        return {*self._whole, *self._stems, *map(fold, several)} - {""}

    def list_spellings(self, column: Column) -> list[str]:
        """Return the spellings that are worth suggesting, the best first."""
        return [
            text for rank, text, _, _ in self._rank_spellings(column) if rank < Rank.TIME_OF_DAY
        ]

    def find_claims(self, header: Sequence[str]) -> Iterator[Claim]:
        for position, cell in enumerate(header):
            if not fold(cell):
                continue
            if products := list(self._find_product_claims(position, cell)):
                yield from products
                continue
            stem, zone = split_zone(cell)
            for rank, name in self._whole.get(fold(stem), []) if zone else ():
                if self.table.columns[name].type == "datetime":
                    yield Claim(rank, True, position, name, "")
            stem, unit = units.split_unit(cell)
            for rank, name in (exact := self._whole.get(fold(cell), [])):
                # In 'Anzahl Kunden' or 'erfasste Monate' the last word may be no unit at all.
                column = self.table.columns[name]
                is_sign = not fold(unit)  # such as $, which the comparison did not see
                is_unit = (
                    rank == Rank.LAYOUT or is_sign or units.find_factor(unit, column) is not None
                )
                yield Claim(rank, False, position, name, unit if is_unit else "")
            key = fold(stem)
            for rank, name in () if exact else self._whole.get(key, []) + self._stems.get(key, []):
                if self._is_further_name(unit, name):
                    yield Claim(rank, True, position, name, "")  # 'Kunden (customers)'
                elif units.is_number(self.table.columns[name]):
                    if unit or rank != Rank.EVERYDAY:
                        yield Claim(rank, True, position, name, unit)
                elif unit and cell.endswith((")", "]")):
                    yield Claim(rank, True, position, name, "")

    def _find_product_claims(self, position: int, cell: str) -> Iterator[Claim]:
        """Yield the claims of headers such as 'Kundenstunden' and 'Produkt [kVA·min]'."""
        known = {name: rank for rank, name in reversed(self._whole.get(fold(cell), []))}
        if any(rank == Rank.LAYOUT and name not in units.PRODUCTS for name, rank in known.items()):
            return
        for name in (name for name in units.PRODUCTS if name in self.table.columns):
            for unit in (cell, units.split_unit(cell)[1]):
                if units.find_product_factor(unit, name):
                    yield Claim(known.get(name, Rank.EVERYDAY), False, position, name, unit)
                    break

    def find_time_of_day(self, name: str, position: int, header: Sequence[str]) -> int | None:
        """Find a separate time of day: 'Uhrzeit' right after the day, or 'Beginn Uhrzeit'."""
        for at, cell in enumerate(header):
            word = fold(units.split_unit(cell)[0])
            meanings = self._whole.get(fold(cell)) or self._whole.get(word, [])
            is_named = (Rank.TIME_OF_DAY, name) in meanings
            if at != position and (
                is_named or (at == position + 1 and word in map(fold, _TIME_WORDS))
            ):
                return at
        return None

    def _is_further_name(self, text: str, name: str) -> bool:
        """Return whether the text is another name for the column `name`, and not a unit."""
        known = self._whole.get(fold(text), [])
        return not units.is_unit(text) and any(other == name for _, other in known)

    def _rank_spellings(self, column: Column) -> list[tuple[Rank, str, str, str]]:
        named = tuple(self.rules.get(column.name, NO_RULE).header)
        is_moment = column.type == "datetime"
        return _list_spellings(column.name, column.label, tuple(column.aliases), named, is_moment)


@cache
def _list_spellings(
    name: str, label: str, aliases: tuple[str, ...], named: tuple[str, ...], is_moment: bool
) -> list[tuple[Rank, str, str, str]]:
    """Return each spelling's rank, its text, and that text folded with and without its unit."""
    spellings = [
        *((Rank.LAYOUT, header) for header in named),
        (Rank.NAME, name),
        *([(Rank.LABEL, label)] if label else []),
        *((Rank.ALIAS, alias) for alias in aliases),
        *((Rank.EVERYDAY, text) for text in load_everyday_spellings()["headers"].get(name, [])),
    ]
    if is_moment:
        spellings += [(Rank.TIME_OF_DAY, word) for word in _BOUNDS.get(name, ())]
        spellings += [
            (rank, compound)
            for rank, additions in ((Rank.EVERYDAY, DAY_WORDS), (Rank.TIME_OF_DAY, _TIME_WORDS))
            for word in additions
            for _, text in spellings
            for compound in (f"{text} {word}", f"{word} {text}")
        ]
    stems = (units.split_unit(text) for _, text in spellings)
    return [
        (rank, text, fold(text), fold(stem) if unit else "")
        for (rank, text), (stem, unit) in zip(spellings, stems, strict=True)
    ]
