"""Compares a header with one layout, to find the columns that it has, lacks or misspells."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches
from functools import cached_property

from kenndaten.findings import Finding
from kenndaten.reading.headers.bindings import Feed, bind
from kenndaten.reading.headers.vocabulary import Vocabulary
from kenndaten.reading.layouts.model import Layout, list_builtin_layouts
from kenndaten.reading.spelling import fold, join_names
from kenndaten.reading.values import units
from kenndaten.schemas.model import Column

_NEARNESS = 0.75
_NEARNESS_OF_A_TYPO = 0.8  # one wrong letter in five
_NEARNESS_TO_A_PRODUCT = 0.88  # 'Kundennummer' and the like share its long first word
_MOST_SUGGESTIONS = 40
_OTHER_QUANTITY = re.compile(
    "kund|customer|verbraucher|[mk]va|[mk]w|minut|stund|hour|produ[kc]t|summe|gesamt|total|sidi|saidi"
    "|mittl|mean|average|anteil|share|nummer"
)
_GERMAN = re.compile(
    r"(?i)[äöüß]|ung|zeit|dauer|datum|grund|netz|kunde|beginn|anzahl|anlass|jahr|fehler|ausfall"
    r"|\b(?:nr|tag|von|bis|art|ort)\b"
)


def is_other_quantity(header: str, known: str, column: Column) -> bool:
    """Return whether the header means another quantity than the known spelling.

    'Minuten je Kunde' is not a misspelt 'Minuten'. Renaming it would publish a wrong figure.
    """
    stem, unit = units.split_unit(header)
    word = fold(header if units.find_factor(unit, column) is None else stem)
    return bool(set(_OTHER_QUANTITY.findall(word)) - set(_OTHER_QUANTITY.findall(known)))


def _is_typing_error(written: str, meant: str) -> bool:
    """Return True for 'Verlegejhar' as a spelling of 'Verlegejahr', but False for 'Verlegeart'."""
    matcher = SequenceMatcher(None, written, meant)
    changes = (max(b - a, d - c) for kind, a, b, c, d in matcher.get_opcodes() if kind != "equal")
    is_cut_off = meant.startswith(written) or written.startswith(meant)
    is_near = sum(changes) <= 1 + (len(meant) >= 8) or sorted(written) == sorted(meant)
    return (is_near or is_cut_off) and matcher.ratio() >= _NEARNESS_OF_A_TYPO


@dataclass(eq=False)
class Match:
    header: tuple[str, ...]
    layout: Layout
    vocabularies: Sequence[Vocabulary]
    general: Sequence[Layout]  # those without tables, which add to every other

    @property
    def layouts(self) -> list[Layout]:
        return [self.layout, *self.general]

    @cached_property
    def feeds(self) -> list[Feed]:
        ignored = {fold(cell) for each in self.layouts for cell in (*each.ignore, each.count)}
        cells = ["" if fold(cell) in ignored else cell for cell in self.header]
        return [bind(vocabulary, cells) for vocabulary in self.vocabularies]

    @cached_property
    def used(self) -> set[int]:
        return set().union(*(feed.find_positions() for feed in self.feeds))

    @cached_property
    def plain_columns(self) -> list[tuple[Column, int]]:
        """Return the columns that come from one cell of the header, each with its position."""
        bindings = [binding for feed in self.feeds for binding in feed.bindings.values()]
        return [(b.column, b.positions[0]) for b in bindings if len(b.positions) == 1]

    @cached_property
    def figure_position(self) -> int:
        """Return the position of the column that most likely has a number in every record."""
        ranked = [
            (c.is_text, c.type == "boolean", not c.required, at) for c, at in self.plain_columns
        ]
        return min(ranked)[-1] if ranked else 0

    @cached_property
    def headers_of(self) -> dict[str, dict[str, str]]:
        """Return the file's header for each table and column, from left to right."""
        return {
            feed.table.name: {
                name: " + ".join(dict.fromkeys(self.header[at] for at in b.positions + b.further))
                for name, b in sorted(feed.bindings.items(), key=lambda item: item[1].positions)
                if b.positions
            }
            for feed in self.feeds
        }

    @cached_property
    def skipped(self) -> tuple[str, ...]:
        return tuple(cell for at, cell in enumerate(self.header) if cell and at not in self.used)

    @cached_property
    def missing(self) -> list[list[Column]]:
        return [choice for feed in self.feeds for choice in feed.list_missing()]

    @cached_property
    def is_header(self) -> bool:
        return not self.missing and not self._has_key_alone

    @property
    def is_nearly_header(self) -> bool:
        """Return whether the row has so many known columns that it is probably a faulty header.

        Otherwise it may belong to a cover sheet or a legend.
        """
        return len(self.used) > 2 * len(self.missing) and not self._has_key_alone

    @cached_property
    def score(self) -> float:
        """Return how many cells are known. A misspelt required column counts half."""
        needed = {column.name for choice in self.missing for column in choice}
        is_near = 0 < len(self.missing) < len(self.used)
        misspelt = needed & {name for name, _ in self.suggestions.values()} if is_near else ()
        return len(self.used | self.ignored) + len(misspelt) / 2

    @property
    def table_names(self) -> list[str]:
        return [feed.table.name for feed in self.feeds]

    @cached_property
    def from_subfolder(self) -> set[str]:
        return {name for f in self.feeds for name, b in f.bindings.items() if b.rule.subfolder}

    @property
    def has_users_layout(self) -> bool:
        return bool(self.layout.tables) and self.layout not in list_builtin_layouts()

    @property
    def missing_marks(self) -> list[str]:
        return [mark for layout in self.layouts for mark in layout.missing]

    @cached_property
    def language(self) -> str:
        """Return `de` or `en`, judged by the words of the header."""
        bindings = [b for feed in self.feeds for b in feed.bindings.values() if b.positions]
        german = 0
        for binding in bindings:
            column, cell = binding.column, self.header[binding.positions[0]]
            stems = {fold(units.split_unit(s)[0]) for s in (column.label, *column.aliases)}
            german += fold(units.split_unit(cell)[0]) in stems or bool(_GERMAN.search(cell))
        return "de" if 2 * german >= len(bindings) else "en"

    def describe_shortfall(self) -> Finding:
        """Return a finding that says why this is not a header, and what would make it one."""
        near = [(self.header[at], spelling) for at, (_, spelling) in self.suggestions.items()]
        values = {
            "tables": self.table_names,
            "lacking": [[self._describe(column) for column in choice] for choice in self.missing],
            "near": near[:5],
            "unknown": [self.header[at] for at in self._unknown if at not in self.suggestions],
            "has_years": any(re.search(r"(?<!\d)(?:19|20)\d\d\b", cell) for cell in self.header),
        }
        return Finding("header_incomplete", values)

    @cached_property
    def findings(self) -> list[Finding]:
        """Return the findings about this header. Every file that has the header gets them."""
        findings = [problem for feed in self.feeds for problem in feed.problems]
        findings += [note for feed in self.feeds for note in feed.notes]
        findings += [
            self._report_similar_header(at, *meant) for at, meant in self.suggestions.items()
        ]
        if rest := [self.header[at] for at in self._unknown if at not in self.suggestions]:
            findings.append(
                Finding("columns_skipped", {"tables": self.table_names, "headers": rest})
            )
        if guessed := [
            (self.header[feed.bindings[name].positions[0]], name)
            for feed in self.feeds
            for name in feed.guessed
        ]:
            findings.append(Finding("columns_guessed", {"pairs": guessed}))
        return findings + (self._report_absent_headers() if self.has_users_layout else [])

    def _report_similar_header(self, position: int, name: str, spelling: str) -> Finding:
        """Return a finding about a header cell that resembles the column `name`.

        It is a doubt if the cell looks like a typing error, or if the column's default would be
        used instead. Otherwise it is a note.
        """
        header = self.header[position]
        written, meant = (fold(units.split_unit(text)[0])[:60] for text in (header, spelling))
        has_default = any(c.name == name and c.default for f in self.feeds for c in f.list_absent())
        is_part = written in meant or meant in written
        is_doubt = _is_typing_error(written, meant) or (has_default and is_part)
        code = "column_misspelt" if is_doubt else "column_similar"
        return Finding(code, {"header": header, "column": name, "meant": spelling})

    def _report_absent_headers(self) -> list[Finding]:
        bases = (base for base in list_builtin_layouts() if base.name == self.layout.based_on)
        inherited = [r for base in bases for rs in base.tables.values() for r in rs.values()]
        return [
            Finding(
                "layout_column_absent",
                {"layout": self.layout.name, "column": column.name, "header": headers[0]},
            )
            for vocabulary, feed in zip(self.vocabularies, self.feeds, strict=True)
            for column in feed.list_absent()
            if (rule := vocabulary.rules.get(column.name))
            and rule not in inherited
            and (headers := rule.header or rule.several_headers)
        ]

    @cached_property
    def ignored(self) -> set[int]:
        """Return the positions of the header cells that a layout handles. They get no note."""
        names = (name for each in self.layouts for name in (*each.settled_headers, *each.drop_rows))
        ignored = set(map(fold, names)) - {""}
        return {at for at, cell in enumerate(self.header) if fold(cell) in ignored}

    @cached_property
    def _unknown(self) -> list[int]:
        known = self.used | self.ignored
        return [at for at, cell in enumerate(self.header) if cell and at not in known]

    @property
    def _has_key_alone(self) -> bool:
        """Return whether only key columns are known. Such a header could be of any table."""
        tables = [(set(feed.bindings), feed.table) for feed in self.feeds]
        alone = all(found <= set(table.key) < set(table.columns) for found, table in tables)
        return alone and bool(self._unknown) and not self.missing

    @cached_property
    def suggestions(self) -> dict[int, tuple[str, str]]:
        """Map the position of each unknown header cell to the absent column that it resembles.

        The values are the column's name and its most similar spelling.
        """
        absent = {
            fold(units.split_unit(spelling)[0]): (column.name, spelling)
            for vocabulary, feed in zip(self.vocabularies, self.feeds, strict=True)
            for column in feed.list_absent()
            for spelling in reversed(vocabulary.list_spellings(column))
        }
        suggestions = {}
        for position in self._unknown[:_MOST_SUGGESTIONS]:
            word = fold(units.split_unit(self.header[position])[0])[:60]
            near = get_close_matches(word, absent, n=1, cutoff=_NEARNESS) or [
                known
                for known in absent
                if min(len(word), len(known)) >= 5 and (known in word or word in known)
            ]
            if near and self._could_be(self.header[position], near[0], absent[near[0]][0]):
                suggestions[position] = absent[near[0]]
        return suggestions

    def _could_be(self, header: str, known: str, name: str) -> bool:
        if name in units.PRODUCTS:
            nearness = SequenceMatcher(None, fold(header)[:60], known).ratio()
            return nearness >= _NEARNESS_TO_A_PRODUCT
        column = next(f.table.columns[name] for f in self.feeds if name in f.table.columns)
        return not (units.is_number(column) and is_other_quantity(header, known, column))

    def _describe(self, column: Column) -> tuple[str, str]:
        rules = [v.rules[column.name] for v in self.vocabularies if column.name in v.rules]
        headers = [header for rule in rules for header in rule.header[:1] + rule.several_headers]
        return column.name, join_names(headers) or column.label
