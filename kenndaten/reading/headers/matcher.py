"""Finds the layout and the tables that a row of cells is the header of."""

import re
from collections.abc import Iterator, Mapping, Sequence

from kenndaten.findings import Finding
from kenndaten.reading.headers.match import Match
from kenndaten.reading.headers.vocabulary import Vocabulary
from kenndaten.reading.layouts.model import Layout, list_builtin_layouts
from kenndaten.reading.opening.marks import FOOTNOTE_MARK, remove_marks
from kenndaten.reading.spelling import fold, normalise
from kenndaten.reading.values import units
from kenndaten.schemas.model import Table

OWN_NAMES = Layout(name="standard")


class HeaderMatcher:
    """Matches rows against the layouts that cover a file, and remembers the answers."""

    def __init__(
        self, tables: Mapping[str, Table], layouts: Sequence[Layout], in_subfolder: bool = False
    ) -> None:
        self.layouts = layouts
        self.unfinished = [layout for layout in layouts if layout.left_open]
        self._named = [layout for layout in layouts if layout.files]
        self._general = [layout for layout in layouts if not layout.tables]
        own = [layout for layout in layouts if layout not in list_builtin_layouts()]
        ordered = [*own, OWN_NAMES, *(layout for layout in layouts if layout not in own)]
        self._candidates = [
            (layout, vocabularies)
            for layout in ordered
            for vocabularies in _build_vocabularies(layout, tables, in_subfolder)
        ]
        self._words = set().union(
            *(v.list_known_words() for _, group in self._candidates for v in group)
        )
        self._known: dict[tuple[str, ...], Match] = {}

    def match(self, row: Sequence[str]) -> Match | None:
        """Return the best match, if the row names at least two known columns."""
        cells = tuple(row)
        if cells in self._known:
            return self._known[cells]
        header = tuple(map(clean_header, cells))
        if not header or sum(map(self.knows, header)) < min(2, len(header)):
            return None
        matches = [Match(header, *candidate, self._general) for candidate in self._candidates]
        best = _choose(list(filter(_applies, matches)))
        # A layout that names the file always wins for its table. Otherwise its units would be lost.
        named = [m for m in matches if m.layout.files and m.table_names == best.table_names]
        return self._known.setdefault(cells, max(named or [best], key=_rank))

    def knows(self, cell: str) -> bool:
        """Return whether a cell names a column of some table, with or without a unit."""
        name = clean_header(cell)
        return fold(name) in self._words or fold(units.split_unit(name)[0]) in self._words

    def get_setting(self, key: str, match: Match | None = None) -> str | None:
        """Return the layout setting `key`, or None if no layout sets it.

        Look first in the layouts that name the file, then in the layout of `match`, and then in the
        layouts for all files.
        """
        for layout in (*self._named, *([match.layout] if match else []), *self._general):
            if value := getattr(layout, key):
                return value
        return None


def clean_header(cell: str) -> str:
    text = " ".join(normalise(remove_marks(cell)).split())
    return text if text.isascii() else re.sub(FOOTNOTE_MARK, r"\1", text).rstrip()


def _build_vocabularies(
    layout: Layout, tables: Mapping[str, Table], in_subfolder: bool
) -> Iterator[list[Vocabulary]]:
    """Yield the vocabularies of each group of tables that can be read from one header."""
    names = [name for name in (tables if layout is OWN_NAMES else layout.tables) if name in tables]
    each = [Vocabulary(tables[name], layout.tables.get(name, {}), in_subfolder) for name in names]
    if layout.together and each:
        yield each
    else:
        yield from ([vocabulary] for vocabulary in each)


def _applies(match: Match) -> bool:
    """Return whether the match's layout applies to the file.

    A layout that names headers applies only if the file has one of them, or if the layout names the
    file.
    """
    rules = [rule for vocabulary in match.vocabularies for rule in vocabulary.rules.values()]
    names_headers = any(rule.header or rule.several_headers for rule in rules)
    return bool(match.layout.files) or not names_headers or any(f.uses_layout for f in match.feeds)


def _choose(matches: list[Match]) -> Match:
    """Return the best match.

    A list of stock with asset numbers is read as `equipment` only if no required column of the
    other table is lost.
    """
    best = max(matches, key=_rank)
    if best.table_names != ["equipment"] or best.layout.files:
        return best
    others = (m for m in matches if m.table_names not in (["equipment"], ["networks"]))
    rival = max(others, key=_rank, default=None)
    if rival is None or not rival.is_header:
        return best
    if not best.is_header or {at for c, at in rival.plain_columns if c.required} - best.used:
        return rival
    best.feeds[0].notes.append(Finding("read_as_equipment", {"tables": rival.table_names}))
    return best


def _rank(match: Match) -> tuple[float, ...]:
    """Return the sort key of a match. Higher is better.

    In a tie the first match wins. The order is users' layouts, our own column names, and built-in
    layouts.
    """
    bindings = [b for feed in match.feeds for b in feed.bindings.values() if b.positions]
    return (
        match.score,
        match.is_header,
        bool(match.layout.files),
        match.has_users_layout,
        sum(binding.column.required for binding in bindings),
        -sum(len(feed.guessed) for feed in match.feeds),
    )
