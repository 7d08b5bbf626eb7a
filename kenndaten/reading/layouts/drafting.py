"""Drafts a commented layout for an unknown file, for `kenndaten layout`."""

import glob
import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path
from textwrap import wrap

import numpy as np
import yaml

from kenndaten.errors import KenndatenError, format_count, suggest_nearest
from kenndaten.reading.headers.matcher import HeaderMatcher
from kenndaten.reading.layouts.guesses import Guess, TableGuess, guess_columns
from kenndaten.reading.layouts.model import OPEN, list_builtin_layouts
from kenndaten.reading.layouts.unknown_files import MOST_ROWS, FileColumn, read_unknown_tables
from kenndaten.reading.opening.grid import to_strings
from kenndaten.reading.opening.limits import FileRefusal
from kenndaten.reading.opening.marks import UNIT_MARK, remove_marks
from kenndaten.reading.opening.opener import describe_refusal
from kenndaten.reading.spelling import fold, join_names, quote
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook, read_boolean
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.stated_formats import guess_epoch_format
from kenndaten.reading.values.two_ways import TwoWays
from kenndaten.schemas import Column, load_input_tables

_MOST_VALUES = 200  # A code column with more values is free text.
_FEW_VALUES = 6  # A column with so few values may be useful for selecting rows.
_NEARNESS = 0.8
_PLAIN = re.compile(r"[^\W\d][\w.-]*(?: [\w.-]+)*")
_GUESSED = "# guessed"


def draft_layout(path: Path, table_name: str | None = None, sheet: str | None = None) -> str:
    """Return the layout's YAML. Raise KenndatenError for a file without a table."""
    best, *others = _guess_tables(path, table_name, sheet)
    given = best.given
    where = f", sheet {quote(given.sheet)}" if given.sheet else ""
    rows = format_count(given.row_count, "row") + " at least" * (given.row_count >= MOST_ROWS - 100)
    rivals = dict.fromkeys(o.table.name for o in others if o.table is not best.table)
    about_table = "" if table_name else f"  {_GUESSED}; else try --table {next(iter(rivals))}"
    lines = [
        *_write_comment(
            f"A draft for {quote(path.name)}{where} ({rows}). Check each line that is marked as "
            f"guessed, and replace each {OPEN}: while one is left, the file is refused. Save this "
            "in the workspace's layouts/ folder, and try it with `kenndaten check`."
        ),
        *_write_built_in_hint(best),
        f"files: {_write_scalar(glob.escape(path.name))}",
        *_write_open_formats(best),
        *_write_other_columns(best),
        "tables:",
        f"  {best.table.name}:{about_table}",
        *(
            f"    {line}"
            for column in best.table.columns.values()
            for line in _write_rule(column, best)
        ),
    ]
    return "\n".join(lines) + "\n"


def _guess_tables(path: Path, table_name: str | None, sheet: str | None) -> list[TableGuess]:
    """Return a guess for each sheet and table, the most likely first."""
    tables = load_input_tables()
    if table_name and table_name not in tables:
        hint = suggest_nearest(table_name, tables) or f" There are {join_names(list(tables))}."
        raise KenndatenError(f"There is no table {quote(table_name)}.{hint}")
    try:
        found = read_unknown_tables(path)
    except FileRefusal as refusal:
        raise KenndatenError(str(describe_refusal(refusal).at(file=path.name))) from None
    if not found:
        raise KenndatenError(f"{path.name} has no row of column names with rows below it. Add one.")
    if sheet and sheet not in (names := [given.sheet for given in found]):
        sheets = join_names([quote(name) for name in names if name]) or "none"
        raise KenndatenError(
            f"{path.name} has no table on a sheet {quote(sheet)}. Sheets: {sheets}."
        )
    guesses = [
        guess_columns(table, given)
        for given in found
        for table in tables.values()
        if sheet in (None, given.sheet) and table_name in (None, table.name)
    ]
    return sorted(guesses, key=lambda guess: (-guess.score, -guess.given.row_count))


def _write_built_in_hint(best: TableGuess) -> list[str]:
    matcher = HeaderMatcher(load_input_tables(), list_builtin_layouts(), in_subfolder=True)
    match = matcher.match([source.header for source in best.given.columns])
    if not match or not match.is_header or not match.layout.tables:
        return []
    name = match.layout.name
    return _write_comment(
        f"The built-in layout {name} knows this header. To adapt it, write `based_on: {name}` "
        "and only the rules that you change."
    )


def _write_open_formats(best: TableGuess) -> Iterator[str]:
    """Yield the layout lines for the decimal mark and the date order, if the file is ambiguous.

    The user must fill in their values.
    """
    numbers, dates = [], []
    for name, guess in best.columns.items():
        column, texts = best.table.columns[name], to_strings(guess.source.texts)
        if column.type == "number":
            numbers.append(read_numbers(texts, column))
        elif column.type in ("date", "datetime"):
            dates.append(read_dates(texts))
    if example := _find_ambiguous_example(numbers):
        yield f"decimal_mark: {OPEN}  # comma or point: {example} can be read both ways"
    if example := _find_ambiguous_example(dates):
        yield f"date_order: {OPEN}  # day_first or month_first: {example} can be read both ways"


def _find_ambiguous_example(columns: Sequence[TwoWays]) -> str:
    if any(ways.fits_only(0).any() or ways.fits_only(1).any() for ways in columns):
        return ""
    texts = (
        ways.texts[at].as_py() for ways in columns for at in np.flatnonzero(ways.is_ambiguous())
    )
    return next(map(quote, texts), "")


def _write_other_columns(best: TableGuess) -> Iterator[str]:
    used = {guess.source.header for guess in best.columns.values()} | best.known
    others = [source for source in best.given.columns if source.header not in used]
    if not others:
        return
    yield "# These columns are skipped. To use one, name it as a `header` below."
    yield from (f"#   {quote(source.header)}: {_list_examples(source)}" for source in others)
    for source in others:
        texts = [remove_marks(text) for text in source.texts]
        repeats = len(texts) < best.given.row_count
        if repeats and 1 < len(texts) <= _FEW_VALUES and not any(map(str.isdigit, "".join(texts))):
            yield "# To read only some of the rows:"
            yield f"# keep_rows: {{{_write_scalar(source.header)}: {_write_scalar(texts[0])}}}"
            return


def _write_rule(column: Column, best: TableGuess) -> Iterator[str]:
    name, guess = column.name, best.columns.get(column.name)
    if guess is None and column in best.lacking:
        yield from _write_comment(f"{column.description} {_describe_choices(column)}".strip(), 94)
        yield f"{name}: {OPEN}  # a header of the file, or {_write_other_origins(column)}"
    if guess is None:
        return
    mark = (
        f"  {_GUESSED} from {guess.reason}: {_list_examples(guess.source)}" if guess.reason else ""
    )
    further = list(_write_further_keys(column, guess))
    if not further:
        yield f"{name}: {_write_scalar(guess.source.header)}{mark}"
        return
    yield f"{name}:"
    yield f"  header: {_write_scalar(guess.source.header)}{mark}"
    yield from (f"  {line}" for line in further)


def _write_other_origins(column: Column) -> str:
    if column.name.endswith("_id"):
        return "{row_number: true}"
    return "{constant: ...}" + ", or {subfolder: true}" * (column.name == "operator")


def _write_further_keys(column: Column, guess: Guess) -> Iterator[str]:
    texts = guess.source.texts
    if guess.time:
        yield f"time: {_write_scalar(guess.time)}" + f"  {_GUESSED}" * bool(guess.reason)
    is_time = column.type in ("date", "datetime") or units.is_year(column)
    if is_time and (stated := guess_epoch_format(list(map(remove_marks, texts)))):
        yield f"format: {stated}  {_GUESSED} from its values"
    is_bare = any(re.fullmatch(r"[\d.,' ]+", remove_marks(t)) and UNIT_MARK not in t for t in texts)
    if units.is_number(column) and guess.evidence < 1 and is_bare and not guess.unit:
        if column.name == "amount":
            yield f"unit: {OPEN}  # of these numbers: m, km, miles or pieces"
        elif column.unit:
            yield f"unit: {OPEN}  # of these numbers. They are converted to {column.unit}"
    if column.type not in ("code", "boolean") or column.open_codes:
        return
    if column.required and (blanks := guess.source.counts[""]):
        yield f"if_blank: {OPEN}  # what a blank means, in {format_count(blanks, 'row')}"
    if not texts:
        return
    yield from _write_comment(_describe_choices(column), 92)
    if len(texts) > _MOST_VALUES:
        yield f"# Of {len(texts):,} texts, the most frequent follow. `contains` can sort the rest."
        yield f"otherwise: {OPEN}"
    yield "codes:"
    cells = {remove_marks(text).partition(UNIT_MARK)[0]: text for text in texts[:_MOST_VALUES]}
    for cell, text in cells.items():
        value, is_guess = _guess_meaning(cell, column)
        remark = f"{_GUESSED}, " if is_guess else "# "
        rows = format_count(guess.source.counts[text], "row")
        yield f"  {_write_scalar(cell)}: {value}  {remark}{rows}"


def _guess_meaning(text: str, column: Column) -> tuple[str, bool]:
    """Return the code, or yes or no, that the text means, and whether that is only a guess.

    Return `OPEN` if the meaning is unknown.
    """
    if column.type == "boolean":
        answer = read_boolean(text, column)
        return OPEN if answer is None else "yes" if answer else "no", False
    if len(codes := CodeBook(column).find_candidates(text)) == 1:
        return codes[0].name or '""', False
    names = {
        fold(spelling): name
        for name, code in column.codes.items()
        for spelling in (name, code.label, *code.aliases)
    }
    word = fold(text[:100])
    near = get_close_matches(word, names, 1, _NEARNESS) or [
        n for n in names if len(n) > 4 and n in word
    ]
    found = {names[spelling] for spelling in near}
    return (found.pop(), True) if len(found) == 1 and not codes else (OPEN, False)


def _describe_choices(column: Column) -> str:
    if column.type == "boolean":
        return "The values are yes and no."
    names = [
        f"{name} ({code.label})" if code.label else name for name, code in column.codes.items()
    ]
    return f"The codes are {', '.join(names)}." if names else ""


def _list_examples(source: FileColumn) -> str:
    texts = [quote(remove_marks(text)[:30]) for text in source.texts[:3]]
    return ", ".join(texts + ["…"] * (len(source.texts) > 3)) or "blank"


def _write_comment(text: str, width: int = 98) -> list[str]:
    return [f"# {line}" for line in wrap(text, width)]


def _write_scalar(text: str) -> str:
    """Write a user's text as YAML, on one line."""
    if _PLAIN.fullmatch(text) and text.lower() != "null":
        return text
    return yaml.safe_dump(text[:1000], default_style='"', allow_unicode=True, width=10**6).strip()
