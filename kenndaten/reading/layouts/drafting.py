"""Drafts a commented layout for an unknown file, for `kenndaten layout`."""

import glob
import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path
from textwrap import wrap

import numpy as np
import yaml

from kenndaten.errors import KenndatenError, counted, did_you_mean
from kenndaten.reading.headers.matcher import Matcher
from kenndaten.reading.layouts.guesses import Guess, TableGuess, guess_columns
from kenndaten.reading.layouts.model import OPEN, builtin_layouts
from kenndaten.reading.layouts.unknown_files import MOST_ROWS, FileColumn, unknown_tables
from kenndaten.reading.opening.grid import strings
from kenndaten.reading.opening.limits import Refusal
from kenndaten.reading.opening.marks import UNIT_MARK, unmarked
from kenndaten.reading.opening.opener import as_finding
from kenndaten.reading.spelling import folded, joined, quoted
from kenndaten.reading.values import units
from kenndaten.reading.values.cells import CodeBook, read_boolean
from kenndaten.reading.values.dates import read_dates
from kenndaten.reading.values.numbers import read_numbers
from kenndaten.reading.values.stated_formats import epoch_format
from kenndaten.reading.values.two_ways import TwoWays
from kenndaten.schemas import Column, input_tables

_MOST_VALUES = 200  # of one code column; more are free text
_FEW_VALUES = 6  # a column with no more may be one to select rows by
_NEARNESS = 0.8
_PLAIN = re.compile(r"[^\W\d][\w.-]*(?: [\w.-]+)*")
_GUESSED = "# guessed"


def draft_layout(path: Path, table_name: str | None = None, sheet: str | None = None) -> str:
    """The layout's YAML. Raises KenndatenError for a file without a table."""
    best, *others = _guesses(path, table_name, sheet)
    given = best.given
    where = f", sheet {quoted(given.sheet)}" if given.sheet else ""
    rows = counted(given.row_count, "row") + " at least" * (given.row_count >= MOST_ROWS - 100)
    rivals = dict.fromkeys(o.table.name for o in others if o.table is not best.table)
    about_table = "" if table_name else f"  {_GUESSED}; else try --table {next(iter(rivals))}"
    lines = [
        *_comment(
            f"A draft for {quoted(path.name)}{where} ({rows}). Check each line that is marked as "
            f"guessed, and replace each {OPEN}: while one is left, the file is refused. Save this "
            "in the workspace's layouts/ folder, and try it with `kenndaten check`."
        ),
        *_built_in_reader(best),
        f"files: {_scalar(glob.escape(path.name))}",
        *_open_formats(best),
        *_other_columns(best),
        "tables:",
        f"  {best.table.name}:{about_table}",
        *(f"    {line}" for column in best.table.columns.values() for line in _rule(column, best)),
    ]
    return "\n".join(lines) + "\n"


def _guesses(path: Path, table_name: str | None, sheet: str | None) -> list[TableGuess]:
    """The likeliest first."""
    tables = input_tables()
    if table_name and table_name not in tables:
        hint = did_you_mean(table_name, tables) or f" There are {joined(list(tables))}."
        raise KenndatenError(f"There is no table {quoted(table_name)}.{hint}")
    try:
        found = unknown_tables(path)
    except Refusal as refusal:
        raise KenndatenError(str(as_finding(refusal).at(file=path.name))) from None
    if not found:
        raise KenndatenError(f"{path.name} has no row of column names with rows below it. Add one.")
    if sheet and sheet not in (names := [given.sheet for given in found]):
        sheets = joined([quoted(name) for name in names if name]) or "none"
        raise KenndatenError(
            f"{path.name} has no table on a sheet {quoted(sheet)}. Sheets: {sheets}."
        )
    guesses = [
        guess_columns(table, given)
        for given in found
        for table in tables.values()
        if sheet in (None, given.sheet) and table_name in (None, table.name)
    ]
    return sorted(guesses, key=lambda guess: (-guess.score, -guess.given.row_count))


def _built_in_reader(best: TableGuess) -> list[str]:
    matcher = Matcher(input_tables(), builtin_layouts(), in_subfolder=True)
    match = matcher.match([source.header for source in best.given.columns])
    if not match or not match.is_header or not match.layout.tables:
        return []
    name = match.layout.name
    return _comment(
        f"The built-in layout {name} knows this header. To adapt it, write `based_on: {name}` "
        "and only the rules that you change."
    )


def _open_formats(best: TableGuess) -> Iterator[str]:
    """The settings without which the file would be ambiguous."""
    numbers, dates = [], []
    for name, guess in best.columns.items():
        column, texts = best.table.columns[name], strings(guess.source.texts)
        if column.type == "number":
            numbers.append(read_numbers(texts, column))
        elif column.type in ("date", "datetime"):
            dates.append(read_dates(texts))
    if example := _undecided(numbers):
        yield f"decimal_mark: {OPEN}  # comma or point: {example} can be read both ways"
    if example := _undecided(dates):
        yield f"date_order: {OPEN}  # day_first or month_first: {example} can be read both ways"


def _undecided(columns: Sequence[TwoWays]) -> str:
    if any(ways.only(0).any() or ways.only(1).any() for ways in columns):
        return ""
    texts = (ways.texts[at].as_py() for ways in columns for at in np.flatnonzero(ways.ambiguous()))
    return next(map(quoted, texts), "")


def _other_columns(best: TableGuess) -> Iterator[str]:
    used = {guess.source.header for guess in best.columns.values()} | best.known
    others = [source for source in best.given.columns if source.header not in used]
    if not others:
        return
    yield "# These columns are skipped. To use one, name it as a `header` below."
    yield from (f"#   {quoted(source.header)}: {_examples(source)}" for source in others)
    for source in others:
        texts = [unmarked(text) for text in source.texts]
        repeats = len(texts) < best.given.row_count
        if repeats and 1 < len(texts) <= _FEW_VALUES and not any(map(str.isdigit, "".join(texts))):
            yield "# To read only some of the rows:"
            yield f"# keep_rows: {{{_scalar(source.header)}: {_scalar(texts[0])}}}"
            return


def _rule(column: Column, best: TableGuess) -> Iterator[str]:
    name, guess = column.name, best.columns.get(column.name)
    if guess is None and column in best.lacking:
        yield from _comment(f"{column.description} {_choices(column)}".strip(), 94)
        yield f"{name}: {OPEN}  # a header of the file, or {_other_origins(column)}"
    if guess is None:
        return
    mark = f"  {_GUESSED} from {guess.reason}: {_examples(guess.source)}" if guess.reason else ""
    further = list(_further_keys(column, guess))
    if not further:
        yield f"{name}: {_scalar(guess.source.header)}{mark}"
        return
    yield f"{name}:"
    yield f"  header: {_scalar(guess.source.header)}{mark}"
    yield from (f"  {line}" for line in further)


def _other_origins(column: Column) -> str:
    if column.name.endswith("_id"):
        return "{row_number: true}"
    return "{constant: ...}" + ", or {subfolder: true}" * (column.name == "operator")


def _further_keys(column: Column, guess: Guess) -> Iterator[str]:
    texts = guess.source.texts
    if guess.time:
        yield f"time: {_scalar(guess.time)}" + f"  {_GUESSED}" * bool(guess.reason)
    is_time = column.type in ("date", "datetime") or units.is_year(column)
    if is_time and (stated := epoch_format(list(map(unmarked, texts)))):
        yield f"format: {stated}  {_GUESSED} from its values"
    is_bare = any(re.fullmatch(r"[\d.,' ]+", unmarked(t)) and UNIT_MARK not in t for t in texts)
    if units.is_number(column) and guess.evidence < 1 and is_bare and not guess.unit:
        if column.name == "amount":
            yield f"unit: {OPEN}  # of these numbers: m, km, miles or pieces"
        elif column.unit:
            yield f"unit: {OPEN}  # of these numbers. They are converted to {column.unit}"
    if column.type not in ("code", "boolean") or column.open_codes:
        return
    if column.required and (blanks := guess.source.counts[""]):
        yield f"if_blank: {OPEN}  # what a blank means, in {counted(blanks, 'row')}"
    if not texts:
        return
    yield from _comment(_choices(column), 92)
    if len(texts) > _MOST_VALUES:
        yield f"# Of {len(texts):,} texts, the commonest follow. `contains` can sort the rest."
        yield f"otherwise: {OPEN}"
    yield "codes:"
    cells = {unmarked(text).partition(UNIT_MARK)[0]: text for text in texts[:_MOST_VALUES]}
    for cell, text in cells.items():
        value, is_guess = _meaning(cell, column)
        remark = f"{_GUESSED}, " if is_guess else "# "
        yield f"  {_scalar(cell)}: {value}  {remark}{counted(guess.source.counts[text], 'row')}"


def _meaning(text: str, column: Column) -> tuple[str, bool]:
    """A code or an answer, and whether it is a guess."""
    if column.type == "boolean":
        answer = read_boolean(text, column)
        return OPEN if answer is None else "yes" if answer else "no", False
    if len(codes := CodeBook(column).candidates(text)) == 1:
        return codes[0].name or '""', False
    names = {
        folded(spelling): name
        for name, code in column.codes.items()
        for spelling in (name, code.label, *code.aliases)
    }
    word = folded(text[:100])
    near = get_close_matches(word, names, 1, _NEARNESS) or [
        n for n in names if len(n) > 4 and n in word
    ]
    found = {names[spelling] for spelling in near}
    return (found.pop(), True) if len(found) == 1 and not codes else (OPEN, False)


def _choices(column: Column) -> str:
    if column.type == "boolean":
        return "The values are yes and no."
    names = [
        f"{name} ({code.label})" if code.label else name for name, code in column.codes.items()
    ]
    return f"The codes are {', '.join(names)}." if names else ""


def _examples(source: FileColumn) -> str:
    texts = [quoted(unmarked(text)[:30]) for text in source.texts[:3]]
    return ", ".join(texts + ["…"] * (len(source.texts) > 3)) or "blank"


def _comment(text: str, width: int = 98) -> list[str]:
    return [f"# {line}" for line in wrap(text, width)]


def _scalar(text: str) -> str:
    """A user's text as YAML, on one line."""
    if _PLAIN.fullmatch(text) and text.lower() != "null":
        return text
    return yaml.safe_dump(text[:1000], default_style='"', allow_unicode=True, width=10**6).strip()
