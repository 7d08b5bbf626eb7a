"""Decides from which cell of a header each column of one table is read, under one layout."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from kenndaten.findings import Finding
from kenndaten.reading.headers.vocabulary import DAY_WORDS, Claim, Rank, Vocabulary, is_bound_word
from kenndaten.reading.layouts.model import NO_RULE, ColumnRule
from kenndaten.reading.spelling import fold, load_everyday_spellings
from kenndaten.reading.values import units
from kenndaten.reading.values.zones import split_zone
from kenndaten.schemas.model import Column, Table

_UNIT_HEADERS = {fold(word) for word in ("Einheit", "Maßeinheit", "Mengeneinheit", "ME", "unit")}
_ZONE_HEADERS = {fold(word) for word in ("Zeitzone", "time zone", "TZ", "UTC offset")}
# The damage forms ask for these under several headers, and leave `subsystem` to the form's name.
_REPEATED_IN_FORMS = (
    *("location", "subtype", "build_year", "manufacturer"),
    *("function_type", "damaged_part", "rated_mva"),
)


@dataclass(frozen=True)
class Binding:
    column: Column
    rule: ColumnRule
    positions: tuple[int, ...] = ()  # in the header; none for constants and the like
    unit: str = ""  # as the header or the layout states it
    aside: int | None = None  # the position of a date's time of day, or of a number's units
    further: tuple[int, ...] = ()  # other headers of the column in the damage forms
    day: int | None = None  # the position of the day, for cells that hold a time alone
    zone: str = ""  # as the header states it
    zone_at: int | None = None  # the position of a column of zones
    is_tentative: bool = False  # Its header is 'von' or 'bis', so its cells may not be times.


@dataclass
class Feed:
    """The columns of one table that are read from one header, and the findings about them."""

    table: Table
    bindings: dict[str, Binding] = field(default_factory=dict)
    problems: list[Finding] = field(default_factory=list)
    notes: list[Finding] = field(default_factory=list)
    guessed: list[str] = field(default_factory=list)  # columns found by an everyday spelling
    uses_layout: bool = False  # whether a header that the layout names was found

    def find_positions(self) -> set[int]:
        asides = {at for b in self.bindings.values() for at in (b.aside, b.day, b.zone_at)}
        cells = {position for binding in self.bindings.values() for position in binding.positions}
        cells |= {position for binding in self.bindings.values() for position in binding.further}
        return cells | {position for position in asides if position is not None}

    def list_absent(self) -> list[Column]:
        columns = self.table.columns.values()
        return [c for c in columns if c.name not in self.bindings and not c.derived]

    def list_missing(self) -> list[list[Column]]:
        """Return the required columns that the header lacks.

        Each inner list has alternatives, of which one is enough.
        """
        absent = {column.name: column for column in self.list_absent()}
        if self.table.name == "damages":
            absent.pop("subsystem", None)
        choices = [rule.any_of for rule in self.table.rules if rule.any_of and not rule.where]
        return [[c] for c in absent.values() if c.required and c.default is None] + [
            [absent[name] for name in names] for names in choices if set(names) <= set(absent)
        ]


def bind(vocabulary: Vocabulary, header: Sequence[str]) -> Feed:
    """Bind the header's cells to columns. Cells that the layout ignores must be blank."""
    feed = Feed(vocabulary.table)
    taken: set[int] = set()
    winners: dict[str, Claim] = {}
    claims = sorted(vocabulary.find_claims(header))
    has_outage_time = any(claim.name == "outage_h" for claim in claims)
    for claim in claims:
        rival = winners.get(claim.name)
        if claim.name == "end" and claim.rank >= Rank.EVERYDAY and has_outage_time:
            continue  # If an outage time is given, 'Störungsende' is when the supply came back.
        if (
            rival
            and claim.position not in taken
            and _is_repeated_in_forms(claim, rival, feed.table)
        ):
            taken.add(claim.position)
            bound = feed.bindings[claim.name]
            feed.bindings[claim.name] = replace(bound, further=(*bound.further, claim.position))
        elif rival and rival[:2] == claim[:2] and claim.position not in taken:
            # A column of a later format must not make a file unreadable that could be read before.
            is_new = feed.table.columns[claim.name].since_format > 1
            if is_new or (claim.rank >= Rank.EVERYDAY and _is_spare(claim, header)):
                continue
            first, second = header[rival.position], header[claim.position]
            values = {"first": first, "second": second, "column": claim.name}
            feed.problems.append(Finding("column_twice", values))
        elif not rival and (claim.position not in taken or _may_share(claim, winners, vocabulary)):
            if claim.position in taken and claim.rank != Rank.LAYOUT:
                values = {"header": header[claim.position], "column": claim.name}
                feed.notes.append(Finding("column_read_twice", values))
            taken.add(claim.position)
            winners[claim.name] = claim
            feed.uses_layout |= claim.rank == Rank.LAYOUT
            feed.guessed += [claim.name] * (claim.rank >= Rank.EVERYDAY)
            feed.bindings[claim.name] = _make_binding(claim, vocabulary, header, feed.problems)
    for name, rule in vocabulary.rules.items():
        _bind_other_origins(name, rule, header, feed)
    for name, rule in () if vocabulary.in_subfolder else vocabulary.rules.items():
        _bind_without_subfolder(name, rule, header, feed)
    _bind_asides(vocabulary, header, feed)
    return feed


def _may_share(claim: Claim, winners: dict[str, Claim], vocabulary: Vocabulary) -> bool:
    """Return whether the claim may use a header cell that another column already uses.

    If a layout only renames a header, that header no longer means what its name suggests.
    """
    if claim.rank == Rank.LAYOUT:
        return True
    holders = [other for other in winners.values() if other.position == claim.position]
    if any(other.rank != Rank.LAYOUT for other in holders):
        return False
    if vocabulary.table.columns[claim.name].required or claim.name in vocabulary.rules:
        return True
    return claim.rank <= Rank.ALIAS and all(vocabulary.rules[h.name].translates for h in holders)


def _is_spare(claim: Claim, header: Sequence[str]) -> bool:
    """Return whether the header is a second 'bis', or a product in a second unit.

    Such a header is skipped without an error.
    """
    return claim.name in units.PRODUCTS or is_bound_word(header[claim.position])


def _is_repeated_in_forms(claim: Claim, rival: Claim, table: Table) -> bool:
    if table.name != "damages" or claim.name not in _REPEATED_IN_FORMS or rival.rank == Rank.LAYOUT:
        return False
    column = table.columns[claim.name]
    is_in_its_unit = not claim.is_partial or units.find_factor(claim.unit, column) is not None
    return is_in_its_unit and claim.rank <= (Rank.LABEL if column.required else Rank.ALIAS)


def _make_binding(
    claim: Claim, vocabulary: Vocabulary, header: Sequence[str], problems: list[Finding]
) -> Binding:
    column, cell = vocabulary.table.columns[claim.name], header[claim.position]
    rule = vocabulary.rules.get(claim.name, NO_RULE)
    if rule.needs_no_header or rule.several_headers:  # the file has the column after all
        rule = NO_RULE
    # The rule's unit and time belong to another header.
    if rule.header and claim.rank != Rank.LAYOUT:
        rule = rule.model_copy(update=dict.fromkeys(("unit", "unit_column", "time", "format"), ""))
    if not units.is_number(column):
        time = _find_position(rule.time, header)
        if rule.time and time is None:
            problems.append(describe_missing_column(rule.time))
        zone = split_zone(cell)[1] if column.type == "datetime" else ""
        is_tentative = claim.rank >= Rank.EVERYDAY and is_bound_word(cell)
        return Binding(
            column, rule, (claim.position,), aside=time, zone=zone, is_tentative=is_tentative
        )
    unit = claim.unit or (cell if units.is_unit(cell) and units.find_factor(cell, column) else "")
    # The layout's unit applies, unless the header itself states another unit.
    if rule.unit and not (claim.is_partial and units.find_factor(unit, column) not in (1, None)):
        unit = rule.unit
    if rule.format:  # a duration's format, such as mm:ss, is its unit
        unit = "" if units.is_year(column) else rule.format
    if units.find_factor(unit, column) is None:
        code = "amount_in_one_unit" if column.name == "amount" else "column_in_foreign_unit"
        problems.append(Finding(code, {"header": cell, "unit": unit, "wanted": column.unit}))
    unit_position = _find_position(rule.unit_column, header)
    if rule.unit_column and unit_position is None:
        problems.append(describe_missing_column(rule.unit_column))
    return Binding(column, rule, (claim.position,), unit, unit_position)


def describe_missing_column(header: str, label: str = "", may_be_blank: bool = False) -> Finding:
    values = {"header": header, "label": label, "may_be_blank": may_be_blank}
    return Finding("column_missing", values)


def _bind_other_origins(name: str, rule: ColumnRule, header: Sequence[str], feed: Feed) -> None:
    column = feed.table.columns.get(name)
    found = [_find_position(cell, header) for cell in rule.several_headers]
    if column and found and None not in found:
        positions = tuple(position for position in found if position is not None)
        feed.bindings[name] = Binding(column, rule, positions, rule.unit)
        feed.uses_layout = True
    elif column and rule.needs_no_header and name not in feed.bindings:
        feed.bindings[name] = Binding(column, rule, unit=rule.unit)


def _bind_without_subfolder(name: str, rule: ColumnRule, header: Sequence[str], feed: Feed) -> None:
    """Read column `name` from a column of the file, because the file is in no subfolder.

    No other column is then read from that column of the file.
    """
    position = _find_position(rule.without_subfolder, header)
    if position is None or not feed.bindings[name].rule.subfolder:
        return
    feed.bindings = {n: b for n, b in feed.bindings.items() if b.positions != (position,)}
    feed.bindings[name] = Binding(feed.table.columns[name], NO_RULE, (position,))
    feed.notes.append(Finding("column_for_subfolder", {"header": header[position], "column": name}))


def _bind_asides(vocabulary: Vocabulary, header: Sequence[str], feed: Feed) -> None:
    """Add to the bindings the unused columns with a date's time of day or a number's unit."""
    taken = feed.find_positions()
    free = ["" if at in taken else cell for at, cell in enumerate(header)]
    unit_positions = [at for at, cell in enumerate(free) if fold(cell) in _UNIT_HEADERS]
    for name, binding in feed.bindings.items():
        if len(binding.positions) != 1 or binding.aside is not None:
            continue
        position, aside = binding.positions[0], None
        if binding.column.type == "datetime":
            feed.bindings[name] = _bind_day_time_and_zone(binding, vocabulary, free)
            continue
        if name == "amount" and unit_positions:
            aside = unit_positions[0]
        elif binding.column.unit and position + 1 in unit_positions:
            aside = position + 1
        feed.bindings[name] = replace(binding, aside=aside)


def _bind_day_time_and_zone(binding: Binding, vocabulary: Vocabulary, free: list[str]) -> Binding:
    name, (position,) = binding.column.name, binding.positions
    if (aside := vocabulary.find_time_of_day(name, position, free)) is not None:
        is_tentative = binding.is_tentative or is_bound_word(free[aside])
        zone = binding.zone or split_zone(free[aside])[1]
        binding = replace(binding, aside=aside, zone=zone, is_tentative=is_tentative)
    day_words = {fold(word) for word in (*DAY_WORDS, *load_everyday_spellings()["days"])}
    days = [at for at, cell in enumerate(free) if fold(cell) in day_words]
    zones = [at for at, cell in enumerate(free) if fold(cell) in _ZONE_HEADERS]
    zones = [at for at in zones if at > position] or zones
    return replace(
        binding,
        day=days[0] if days and name == "start" and aside is None else None,
        zone_at=zones[0] if zones else None,
    )


def _find_position(name: str, header: Sequence[str]) -> int | None:
    positions = [at for at, cell in enumerate(header) if name and fold(cell) == fold(name)]
    return positions[0] if len(positions) == 1 else None
