"""A header seen through one layout: what it gives, what it lacks, and what it may have meant."""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property

from kenndaten.reading import units
from kenndaten.reading.bindings import Feed, bind
from kenndaten.reading.layouts import Layout, builtin_layouts
from kenndaten.reading.result import DOUBT
from kenndaten.reading.spelling import folded, joined, quoted
from kenndaten.reading.vocabulary import Vocabulary
from kenndaten.schemas.model import Column

_NEARNESS = 0.75
_MOST_SUGGESTIONS = 40


@dataclass(eq=False)
class Match:
    header: tuple[str, ...]
    layout: Layout
    vocabularies: Sequence[Vocabulary]
    general: Sequence[Layout]  # those without tables, which add to every other

    @cached_property
    def feeds(self) -> list[Feed]:
        cells = ["" if at in self._ignored else cell for at, cell in enumerate(self.header)]
        return [bind(vocabulary, cells) for vocabulary in self.vocabularies]

    @cached_property
    def used(self) -> set[int]:
        return set().union(*(feed.positions() for feed in self.feeds))

    @cached_property
    def plain_columns(self) -> list[tuple[Column, int]]:
        """Those that come from one cell of the header, with its position."""
        bindings = [binding for feed in self.feeds for binding in feed.bindings.values()]
        return [(b.column, b.positions[0]) for b in bindings if len(b.positions) == 1]

    @cached_property
    def missing(self) -> list[list[Column]]:
        return [choice for feed in self.feeds for choice in feed.missing()]

    @cached_property
    def is_header(self) -> bool:
        return not self.missing and not self._has_key_alone

    @property
    def is_nearly_header(self) -> bool:
        """Too like one of our tables to be a cover sheet or a legend."""
        return len(self.used) > 2 * len(self.missing) and not self._has_key_alone

    @cached_property
    def score(self) -> float:
        """How much of the header is explained. A misspelt column that is needed counts half."""
        needed = {column.name for choice in self.missing for column in choice}
        is_near = 0 < len(self.missing) < len(self.used)
        misspelt = needed & {name for name, _ in self._suggestions.values()} if is_near else ()
        return len(self.used) + len(self._ignored) + len(misspelt) / 2

    @property
    def table_names(self) -> str:
        return " and ".join(f"`{feed.table.name}`" for feed in self.feeds)

    @cached_property
    def from_subfolder(self) -> set[str]:
        return {name for f in self.feeds for name, b in f.bindings.items() if b.rule.subfolder}

    @property
    def has_users_layout(self) -> bool:
        return bool(self.layout.tables) and self.layout not in builtin_layouts()

    @property
    def missing_marks(self) -> list[str]:
        return [mark for layout in (self.layout, *self.general) for mark in layout.missing]

    def problems(self) -> list[str]:
        return [problem for feed in self.feeds for problem in feed.problems]

    def shortfall(self) -> str:
        """Why this is not a header, and what would make it one."""
        lacks = [" or ".join(map(self._described, choice)) for choice in self.missing]
        hints = [
            f" Is {quoted(self.header[position])} meant to be {quoted(spelling)}?"
            for position, (_, spelling) in self._suggestions.items()
        ]
        unknown = [quoted(self.header[at]) for at in self._unknown if at not in self._suggestions]
        return (
            f"is nearest to the table {self.table_names}, but lacks "
            f"{joined(lacks) or 'every column beyond the key'}.{''.join(hints[:5])}"
            + (f" Not known: {joined(unknown)}." if unknown else "")
            + " Add or rename columns, or describe the file in a layout."
        )

    @cached_property
    def notices(self) -> list[str]:
        notices = [
            f"{DOUBT} the column {quoted(self.header[position])}: it is unknown and was skipped, "
            f"so `{name}` is not given in any row. Did you mean {quoted(spelling)}?"
            for position, (name, spelling) in self._suggestions.items()
        ]
        if rest := [quoted(self.header[at]) for at in self._unknown if at not in self._suggestions]:
            notices.append(
                f"Skipped columns that {self.table_names} does not use: {joined(rest, 40)}."
            )
        if guessed := [
            f"{quoted(self.header[feed.bindings[name].positions[0]])} as `{name}`"
            for feed in self.feeds
            for name in feed.guessed
        ]:
            notices.append(f"Read {joined(guessed)}.")
        if self.has_users_layout:
            bases = (base for base in builtin_layouts() if base.name == self.layout.based_on)
            inherited = [r for base in bases for rs in base.tables.values() for r in rs.values()]
            notices += [
                f"The layout {quoted(self.layout.name)} takes `{column.name}` from "
                f"{quoted(headers[0])}, but the file has no such column."
                for vocabulary, feed in zip(self.vocabularies, self.feeds, strict=True)
                for column in feed.absent()
                if (rule := vocabulary.rules.get(column.name))
                and rule not in inherited
                and (headers := rule.header or rule.several_headers)
            ]
        return notices

    @cached_property
    def _ignored(self) -> set[int]:
        ignored = {
            folded(cell) for layout in (self.layout, *self.general) for cell in layout.ignore
        }
        return {at for at, cell in enumerate(self.header) if cell and folded(cell) in ignored}

    @cached_property
    def _unknown(self) -> list[int]:
        known = self.used | self._ignored
        return [at for at, cell in enumerate(self.header) if cell and at not in known]

    @property
    def _has_key_alone(self) -> bool:
        """Operator, year and network beside unknown columns could be any table."""
        tables = [(set(feed.bindings), feed.table) for feed in self.feeds]
        alone = all(found <= set(table.key) < set(table.columns) for found, table in tables)
        return alone and bool(self._unknown) and not self.missing

    @cached_property
    def _suggestions(self) -> dict[int, tuple[str, str]]:
        """For unknown cells that are near an absent column: its name and that spelling."""
        absent = {
            folded(units.split_unit(spelling)[0]): (column.name, spelling)
            for vocabulary, feed in zip(self.vocabularies, self.feeds, strict=True)
            for column in feed.absent()
            for spelling in reversed(vocabulary.spellings(column))
        }
        suggestions = {}
        for position in self._unknown[:_MOST_SUGGESTIONS]:
            word = folded(units.split_unit(self.header[position])[0])[:60]
            near = get_close_matches(word, absent, n=1, cutoff=_NEARNESS) or [
                known
                for known in absent
                if min(len(word), len(known)) >= 5 and (known in word or word in known)
            ]
            if near:
                suggestions[position] = absent[near[0]]
        return suggestions

    def _described(self, column: Column) -> str:
        rules = [v.rules[column.name] for v in self.vocabularies if column.name in v.rules]
        headers = [header for rule in rules for header in rule.header[:1] + rule.several_headers]
        german = joined(headers) or column.label
        return f"`{column.name}` ({german})" if german else f"`{column.name}`"
