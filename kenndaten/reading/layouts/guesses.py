"""Guesses from headers and cells which of our columns an unknown file has."""

import re
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cache

import numpy as np

from kenndaten.reading.headers.bindings import bind
from kenndaten.reading.headers.match import is_other_quantity
from kenndaten.reading.headers.vocabulary import Vocabulary
from kenndaten.reading.layouts.unknown_files import FileColumn, UnknownTable
from kenndaten.reading.opening.grid import to_strings
from kenndaten.reading.opening.marks import remove_marks
from kenndaten.reading.spelling import fold, load_everyday_spellings, split_words
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook, read_boolean
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.stated_formats import guess_epoch_format, read_as_stated
from kenndaten.schemas.model import Column, Table

_SAMPLE_TEXTS = 200
_MOST_FIT = 0.7  # the share of a column's texts that must be of the type
_NEARNESS = 0.8
_LEAST_EVIDENCE = 0.5
_BARE_NUMBERS = ("id", "nr", "nummer")
_ANSWER_OR_YEAR = re.compile(r"(?i)[jyn]|ja|nein|yes|no|(?:19|20)\d\d")
_LEAST_DISTINCT = 0.4  # an event may have two or three rows
_MOST_COMPARED_COLUMNS = 200


@dataclass(frozen=True)
class Guess:
    source: FileColumn
    evidence: float  # 1 for a header that we know
    reason: str = ""  # blank if it is no guess
    unit: str = ""
    time: str = ""  # the header of its time of day


@dataclass(frozen=True)
class TableGuess:
    table: Table
    given: UnknownTable
    columns: dict[str, Guess]
    known: frozenset[str]  # headers that are read without a rule: a day, a zone, a unit

    @property
    def lacking(self) -> list[Column]:
        """Return the required columns that are missing.

        Where one of several columns is enough, return only the first.
        """
        columns = [c for c in self.table.columns.values() if c.name not in self.columns]
        choices = [rule.any_of for rule in self.table.rules if rule.any_of and not rule.where]
        firsts = {names[0] for names in choices if not set(names) & set(self.columns)}
        needed = (c for c in columns if not c.derived and c.default is None)
        return [c for c in needed if c.required or c.name in firsts]

    @property
    def score(self) -> float:
        """Return a score for the guess. Higher is better.

        A missing column of measured values costs most, because no constant can replace it.
        """
        table, lacking = self.table, self.lacking
        measures = [c for c in lacking if not c.is_text and c.type != "boolean"]
        penalty = len(lacking) / 8 + sum(not units.is_year(column) for column in measures)
        has_key_alone = set(self.columns) <= set(table.key)
        return sum(guess.evidence for guess in self.columns.values()) - penalty - has_key_alone


def guess_columns(table: Table, given: UnknownTable) -> TableGuess:
    sources = given.columns[:_MOST_COMPARED_COLUMNS]
    vocabulary = Vocabulary(table, {})
    feed = bind(vocabulary, [source.header for source in sources])
    found = {}
    for name, binding in feed.bindings.items():
        source, is_guess = sources[binding.positions[0]], name in feed.guessed
        if not is_guess or _has_type(source, binding.column):
            has_time = binding.aside is not None and binding.column.type == "datetime"
            time = sources[binding.aside or 0].header if has_time else ""
            found[name] = Guess(source, 1, "an everyday word" * is_guess, binding.unit, time)
    asides = {
        at for n, b in feed.bindings.items() if n in found for at in (b.aside, b.day, b.zone_at)
    }
    known = frozenset(sources[at].header for at in asides if at is not None)
    taken = {guess.source.header for guess in found.values()} | known
    candidates = [
        (name, guess)
        for name, column in table.columns.items()
        if name not in found and not column.derived
        for source in sources
        if source.header not in taken and (guess := _guess(source, column, vocabulary))
    ]
    for name, guess in sorted(candidates, key=lambda pair: -pair[1].evidence):
        if name not in found and guess.source.header not in taken:
            found[name] = guess
            taken.add(guess.source.header)
    _order_start_and_end(found)
    if time := _find_time_of_start(found, [s for s in sources if s.header not in taken]):
        found["start"] = replace(found["start"], time=time)
        known |= {time}
    return TableGuess(table, given, found, known)


def _order_start_and_end(found: dict[str, Guess]) -> None:
    """Swap start and end if they were guessed and the earliest start is after the earliest end."""
    start, end = found.get("start"), found.get("end")
    if not start or not end or max(start.evidence, end.evidence) == 1:
        return
    if _find_earliest(start.source) > _find_earliest(end.source):
        found["start"], found["end"] = (replace(g, reason="its values") for g in (end, start))


def _find_earliest(source: FileColumn) -> float:
    stated = guess_epoch_format(list(map(remove_marks, source.texts[:_SAMPLE_TEXTS])))
    texts = to_strings(source.texts)
    moments = read_as_stated(texts, stated) if stated else read_dates(texts)
    return float(np.fmin.reduce(moments.values.ravel()))


def _find_time_of_start(found: dict[str, Guess], free: list[FileColumn]) -> str:
    """If the start is only a day, return the header of the first unused column of times."""
    start = found.get("start")
    if not start or start.time or not start.reason:
        return ""
    days = read_dates(to_strings(start.source.texts[:_SAMPLE_TEXTS]))
    for source in () if days.has_time.any() or np.isnan(days.values).all() else free:
        texts = source.texts[:_SAMPLE_TEXTS]
        is_clock = ~np.isnan(read_dates(to_strings(texts)).clock_s)
        if texts and all(":" in text for text in texts) and is_clock.mean() >= _MOST_FIT:
            return source.header
    return ""


def _guess(source: FileColumn, column: Column, vocabulary: Vocabulary) -> Guess | None:
    by_header = _score_header(source.header, column, vocabulary)
    by_cells = _score_cells(source, column)
    unit = ""
    if units.is_number(column):
        unit = units.find_unit(source.header, column) or units.split_unit(source.header)[1]
    if column.name == "amount" and units.is_length(unit):
        by_header = max(by_header, 0.8)
    if max(by_header, by_cells) < _LEAST_EVIDENCE or not _has_type(source, column):
        return None
    if column.name.endswith("_id") and not _may_be_number_of(column, source):
        return None
    if units.is_unit(unit) and units.find_factor(unit, column) is None:
        return None
    reason = "a similar header" if by_header >= by_cells else "its values"
    evidence = min(0.95, max(by_header, by_cells) + min(by_header, by_cells) / 4)
    return Guess(source, evidence, reason, unit if units.is_unit(unit) else "")


def _may_be_number_of(column: Column, source: FileColumn) -> bool:
    """Return whether the file's column `source` may be the identifier `column`.

    A record's own identifier hardly ever repeats. And a plain 'ID' in a list of faults does not
    identify the asset.
    """
    if column.name == "asset_id" and not column.required:
        return fold(source.header) not in _BARE_NUMBERS
    return not _has_many_repeats(source)


def _has_many_repeats(source: FileColumn) -> bool:
    return len(source.texts) < _LEAST_DISTINCT * source.counts.total()


def _score_header(header: str, column: Column, vocabulary: Vocabulary) -> float:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", units.split_unit(header[:100])[0])
    word, parts = fold(spaced), split_words(spaced)
    hints = [fold(hint) for hint in load_everyday_spellings()["drafts"].get(column.name, [])]
    best = 0.0
    for spelling in (*vocabulary.list_spellings(column), *hints):
        known = fold(units.split_unit(spelling)[0] if " [" in spelling else spelling)
        if units.is_number(column) and is_other_quantity(header, known, column):
            continue
        if known == "id" and word.endswith(known):  # as in WATMAINID
            best = max(best, 0.6)
        elif known in parts or (len(known) >= 5 and known in word):
            best = max(best, 0.6 + 0.3 * len(known) / len(word))
        elif known[:2] == word[:2] and SequenceMatcher(None, word, known).ratio() >= _NEARNESS:
            best = max(best, 0.7)
    return best


def _score_cells(source: FileColumn, column: Column) -> float:
    texts = source.texts[:_SAMPLE_TEXTS]
    if column.type == "code" and texts and not column.open_codes:
        book = CodeBook(column)
        share = np.mean([bool(book.find_candidates(remove_marks(text))) for text in texts])
        return float(0.4 + share / 2) if share >= 1 / 3 else 0
    if column.name == "operator":
        return 0.5 * (fold(source.header) in _BARE_NUMBERS and _has_many_repeats(source))
    if column.name == "year" and texts:
        return 0.5 * all(re.fullmatch(r"20[0-4]\d", remove_marks(text)) for text in texts)
    # The first column of moments is most often the start, and the second the end.
    is_usual = column.required or column.name == "end"
    if column.type not in ("date", "datetime") or not is_usual or not texts:
        return 0
    is_constant = len(texts) == 1 and source.counts[texts[0]] > 1
    has_times = read_dates(to_strings(texts)).has_time.any() or guess_epoch_format(
        list(map(remove_marks, texts))
    )
    if is_constant or all(len(remove_marks(text)) < 8 for text in texts):
        return 0  # It is the date of the export, or numbers that only look like days.
    return 0.6 if has_times and column.type == "datetime" else 0.5 * column.required


def _has_type(source: FileColumn, column: Column) -> bool:
    texts = tuple(source.texts[:_SAMPLE_TEXTS])
    if not texts:
        return False
    if units.is_year(column) and _are_times(texts, False):
        return column.name != "year"
    if units.is_number(column):
        values = read_numbers(to_strings(texts), column).values
        is_read = values >= column.minimum if units.is_year(column) else ~np.isnan(values)
        return bool(is_read.any(axis=0).mean() >= _MOST_FIT)
    if column.type in ("date", "datetime"):
        return _are_times(texts, column.name == "end")
    if column.type == "boolean":
        return len(texts) <= 6 or all(
            read_boolean(remove_marks(t), column) is not None for t in texts
        )
    are_answers_or_years = all(_ANSWER_OR_YEAR.fullmatch(remove_marks(text)) for text in texts[:10])
    return column.type == "text" or not (are_answers_or_years or _are_times(texts, False))


@cache
def _are_times(texts: tuple[str, ...], may_lack_day: bool) -> bool:
    moments = read_dates(to_strings(texts))
    is_read = ~np.isnan(moments.values).all(axis=0) | (may_lack_day & ~np.isnan(moments.clock_s))
    return bool(is_read.mean() >= _MOST_FIT or guess_epoch_format(list(map(remove_marks, texts))))
