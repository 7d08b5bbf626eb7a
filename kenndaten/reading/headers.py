"""Which layout and tables a row of cells is the header of."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import islice

from kenndaten.reading import limits, units
from kenndaten.reading.bindings import Feed, Vocabulary
from kenndaten.reading.grid import unmarked
from kenndaten.reading.layouts import Layout, builtin_layouts
from kenndaten.reading.spelling import folded, joined, quoted
from kenndaten.schemas.model import Column, Table

OWN_NAMES = Layout(name="standard")
_NEARNESS = 0.75


@dataclass(eq=False)
class Match:
    """A header, seen through one layout."""

    header: tuple[str, ...]
    layout: Layout
    vocabularies: Sequence[Vocabulary]

    @cached_property
    def feeds(self) -> list[Feed]:
        cells = ["" if at in self._ignored else cell for at, cell in enumerate(self.header)]
        return [vocabulary.bind(cells) for vocabulary in self.vocabularies]

    @cached_property
    def used(self) -> set[int]:
        return set().union(*(feed.positions() for feed in self.feeds))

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
        misspelt = needed & {name for name, _ in self._suggestions.values()} if needed else ()
        return len(self.used) + len(self._ignored) + len(misspelt) / 2

    @property
    def table_names(self) -> str:
        return " and ".join(f"`{feed.table.name}`" for feed in self.feeds)

    @cached_property
    def from_subfolder(self) -> set[str]:
        return {name for f in self.feeds for name, b in f.bindings.items() if b.rule.subfolder}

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
            f"CHECK the column {quoted(self.header[position])}: it is unknown and was skipped, so "
            f"`{name}` is not given in any row. Did you mean {quoted(spelling)}?"
            for position, (name, spelling) in self._suggestions.items()
        ]
        if rest := [quoted(self.header[at]) for at in self._unknown if at not in self._suggestions]:
            notices.append(
                f"Skipped columns that {self.table_names} does not use: {joined(rest, 40)}."
            )
        if self.layout not in builtin_layouts():
            notices += [
                f"The layout {quoted(self.layout.name)} takes `{column.name}` from "
                f"{quoted(headers[0])}, but the file has no such column."
                for vocabulary, feed in zip(self.vocabularies, self.feeds, strict=True)
                for column in feed.absent()
                if (rule := vocabulary.rules.get(column.name))
                and (headers := rule.header or rule.several_headers)
            ]
        return notices

    @cached_property
    def _ignored(self) -> set[int]:
        ignored = set(map(folded, self.layout.ignore))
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
        for position in self._unknown[:100]:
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


class Matcher:
    """Matches rows against the layouts that cover a file, and remembers the answers."""

    def __init__(self, tables: Mapping[str, Table], layouts: Sequence[Layout]) -> None:
        self.layouts = layouts
        own = [layout for layout in layouts if layout not in builtin_layouts()]
        ordered = [*own, OWN_NAMES, *(layout for layout in layouts if layout not in own)]
        self._candidates = [
            (layout, vocabularies)
            for layout in ordered
            for vocabularies in _vocabularies(layout, tables)
        ]
        self._words = set().union(*(v.words() for _, group in self._candidates for v in group))
        self._known: dict[tuple[str, ...], Match] = {}

    def find(self, rows: Iterable[Sequence[str]]) -> tuple[int, Match] | None:
        """The number of the header's row and its match; failing that, of the row nearest to one."""
        nearest: tuple[int, Match] | None = None
        for number, cells in enumerate(islice(rows, limits.MOST_ROWS_ABOVE_HEADER + 1), start=1):
            limits.check_limit(len(cells), limits.MOST_COLUMNS, "columns")
            match = self._match(tuple(cells))
            if match and match.is_header:
                return number, match
            if match and (nearest is None or match.score > nearest[1].score):
                nearest = number, match
        return nearest

    def setting(self, key: str, match: Match | None = None) -> str | None:
        """From layouts that name the file, then the header's layout, then those for all files."""
        named = [layout for layout in self.layouts if layout.files]
        general = [layout for layout in self.layouts if not layout.tables]
        layouts = [*named, *([match.layout] if match else []), *general]
        return next(filter(None, (getattr(layout, key) for layout in layouts)), None)

    def _match(self, cells: tuple[str, ...]) -> Match | None:
        if cells in self._known:
            return self._known[cells]
        header = tuple(" ".join(unmarked(cell).split()) for cell in cells)
        known = [
            cell
            for cell in header
            if folded(cell) in self._words or folded(units.split_unit(cell)[0]) in self._words
        ]
        if len(known) < min(2, len(header)) or not known:
            return None
        matches = (Match(header, *candidate) for candidate in self._candidates)
        best = max(filter(_applies, matches), key=_preference)
        return self._known.setdefault(cells, best)


def _vocabularies(layout: Layout, tables: Mapping[str, Table]) -> Iterator[list[Vocabulary]]:
    """Each group of tables that one header could feed."""
    if layout.tables:
        names = [name for name in layout.tables if name in tables]
    else:
        names = list(tables) if layout is OWN_NAMES or layout.ignore or layout.missing else []
    each = [Vocabulary(tables[name], layout.tables.get(name, {})) for name in names]
    if layout.together and each:
        yield each
    else:
        yield from ([vocabulary] for vocabulary in each)


def _applies(match: Match) -> bool:
    """A layout that names headers is only for files that have one of them, or that it names."""
    rules = [rule for vocabulary in match.vocabularies for rule in vocabulary.rules.values()]
    names_headers = any(rule.header or rule.several_headers for rule in rules)
    return bool(match.layout.files) or not names_headers or any(f.uses_layout for f in match.feeds)


def _preference(match: Match) -> tuple[float, bool, bool, int]:
    """Among equals the earliest wins: users' layouts, our own names, the built-in layouts."""
    needed = sum(
        b.column.required for feed in match.feeds for b in feed.bindings.values() if b.positions
    )
    return match.score, match.is_header, bool(match.layout.files), needed
