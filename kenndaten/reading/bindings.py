"""Which cell of a header gives which column of one table, under one layout."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from kenndaten.reading import units
from kenndaten.reading.layouts import ColumnRule
from kenndaten.reading.spelling import folded, quoted
from kenndaten.schemas.model import Column, Table

_NO_RULE = ColumnRule()
_LAYOUT, _NAME, _LABEL, _ALIAS = range(4)  # a header that is claimed twice goes to the lower


@dataclass(frozen=True)
class Binding:
    column: Column
    rule: ColumnRule
    positions: tuple[int, ...] = ()  # in the header; none for constants and the like
    unit: str = ""  # as the header or the layout states it
    time_position: int | None = None


@dataclass
class Feed:
    """What a header gives to one table."""

    table: Table
    bindings: dict[str, Binding] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    uses_layout: bool = False  # whether a header that the layout names was found

    def positions(self) -> set[int]:
        times = {binding.time_position for binding in self.bindings.values()}
        cells = {position for binding in self.bindings.values() for position in binding.positions}
        return cells | {position for position in times if position is not None}

    def absent(self) -> list[Column]:
        columns = self.table.columns.values()
        return [c for c in columns if c.name not in self.bindings and not c.derived]

    def missing(self) -> list[list[Column]]:
        """What the table cannot do without. Any one column of an inner list would do."""
        absent = {column.name: column for column in self.absent()}
        choices = [rule.any_of for rule in self.table.rules if rule.any_of]
        return [[c] for c in absent.values() if c.required and c.default is None] + [
            [absent[name] for name in names] for names in choices if set(names) <= set(absent)
        ]


class Vocabulary:
    """The headers that the columns of a table are known by."""

    def __init__(self, table: Table, rules: Mapping[str, ColumnRule]) -> None:
        self.table, self.rules = table, rules
        self._whole: dict[str, list[tuple[int, str]]] = {}
        self._stems: dict[str, list[tuple[int, str]]] = {}
        for column in table.columns.values():
            for rank, spelling in () if column.derived else self._spellings(column):
                self._whole.setdefault(folded(spelling), []).append((rank, column.name))
                stem, unit = units.split_unit(spelling)
                if unit and _is_number(column) and (column.unit or rank == _LAYOUT):
                    self._stems.setdefault(folded(stem), []).append((rank, column.name))

    def words(self) -> set[str]:
        several = (header for rule in self.rules.values() for header in rule.several_headers)
        return {*self._whole, *self._stems, *map(folded, several)} - {""}

    def spellings(self, column: Column) -> list[str]:
        return [spelling for _, spelling in self._spellings(column)]

    def bind(self, header: Sequence[str]) -> Feed:
        """`header` has blanks in place of the cells that the layout ignores."""
        feed = Feed(self.table)
        taken: dict[int, int] = {}  # position to the rank at which it was taken
        won_at: dict[str, int] = {}
        for rank, position, name, unit in sorted(self._claims(header)):
            if won_at.get(name) == rank and position not in taken:
                first = feed.bindings[name].positions[0]
                feed.problems.append(
                    f"The columns {quoted(header[first])} and {quoted(header[position])} both "
                    f"stand for `{name}`. Remove or rename one."
                )
            # Only a layout may use one header for two columns.
            elif name not in won_at and (position not in taken or rank // 2 == _LAYOUT):
                taken[position] = won_at[name] = rank
                feed.uses_layout |= rank // 2 == _LAYOUT
                feed.bindings[name] = self._binding(name, position, unit, header, feed)
        for name, rule in self.rules.items():
            self._bind_other_origins(name, rule, header, feed)
        return feed

    def _spellings(self, column: Column) -> Iterator[tuple[int, str]]:
        yield from ((_LAYOUT, header) for header in self.rules.get(column.name, _NO_RULE).header)
        yield _NAME, column.name
        if column.label:
            yield _LABEL, column.label
        yield from ((_ALIAS, alias) for alias in column.aliases)

    def _claims(self, header: Sequence[str]) -> Iterator[tuple[int, int, str, str]]:
        """Rank, position, column and unit. A header with an addition ranks after one without."""
        for position, cell in enumerate(header):
            if not folded(cell):
                continue
            stem, unit = units.split_unit(cell)
            if exact := self._whole.get(folded(cell)):
                for rank, name in exact:
                    # In 'Anzahl Kunden' or 'erfasste Monate' the last word may be no unit at all.
                    column = self.table.columns[name]
                    is_unit = rank == _LAYOUT or units.factor(unit, column) is not None
                    yield 2 * rank, position, name, unit if is_unit else ""
                continue
            key = folded(stem)
            for rank, name in self._whole.get(key, []) + self._stems.get(key, []):
                if _is_number(self.table.columns[name]) or (unit and cell.endswith((")", "]"))):
                    yield 2 * rank + 1, position, name, unit

    def _binding(
        self, name: str, position: int, unit: str, header: Sequence[str], feed: Feed
    ) -> Binding:
        column, rule = self.table.columns[name], self.rules.get(name, _NO_RULE)
        cell = header[position]
        if rule.needs_no_header or rule.several_headers:  # the file has the column after all
            rule = _NO_RULE
        if rule.header and not self._is_named(cell, rule):  # the unit is that of another header
            rule = rule.model_copy(update={"unit": ""})
        if not _is_number(column):
            time = _position_of(rule.time, header)
            if rule.time and time is None:
                feed.problems.append(f"The column {quoted(rule.time)} is missing. Add it.")
            return Binding(column, rule, (position,), time_position=time)
        if rule.unit and (not unit or folded(cell) in map(folded, rule.header)):
            unit = rule.unit
        unit = unit or (cell if units.seconds_in(cell) and units.factor(cell, column) else "")
        if units.factor(unit, column) is None:
            wanted = column.unit or ("km or pieces" if name == "amount" else "a plain number")
            feed.problems.append(
                f"The column {quoted(cell)} is in {quoted(unit)}, which cannot be converted to "
                f"{wanted}. Convert the values and mend the header, or set `unit` in a layout."
            )
        return Binding(column, rule, (position,), unit)

    @staticmethod
    def _is_named(cell: str, rule: ColumnRule) -> bool:
        stems = {folded(units.split_unit(header)[0]) for header in rule.header}
        return (
            folded(cell) in map(folded, rule.header) or folded(units.split_unit(cell)[0]) in stems
        )

    def _bind_other_origins(
        self, name: str, rule: ColumnRule, header: Sequence[str], feed: Feed
    ) -> None:
        column = self.table.columns.get(name)
        found = [_position_of(cell, header) for cell in rule.several_headers]
        if column and found and None not in found:
            positions = tuple(position for position in found if position is not None)
            feed.bindings[name] = Binding(column, rule, positions, rule.unit)
            feed.uses_layout = True
        elif column and rule.needs_no_header and name not in feed.bindings:
            feed.bindings[name] = Binding(column, rule, unit=rule.unit)


def _is_number(column: Column) -> bool:
    return column.type in ("integer", "number")


def _position_of(name: str, header: Sequence[str]) -> int | None:
    positions = [at for at, cell in enumerate(header) if name and folded(cell) == folded(name)]
    return positions[0] if len(positions) == 1 else None
