"""Makes a finding's English or German message from its code and values.

A template sees the finding's values and place, and `for_operator`, which is true on a feedback
page. Numbers are written in the message's language; `year|plain` leaves out the grouping. The
filters `table`, `column(table)` and `code(table, column)` give a name of the schema, in German by
its label. `count|counted("row", "rows")` gives "3 rows", and `names|listed` a short list with
commas.
"""

from collections.abc import Callable, Iterable
from functools import cache, partial
from numbers import Integral, Real
from typing import Any

from jinja2 import Environment, StrictUndefined, Template, UndefinedError

from kenndaten.findings.catalogue import load_catalogue
from kenndaten.findings.finding import Finding
from kenndaten.schemas import load_input_tables

_OWN_FIELDS = ("operator", "table", "year", "file", "sheet", "row", "severity")
_GERMAN_SEPARATORS = str.maketrans(",.", ".,")
_MOST_LISTED = 6
_DIGITS = 4


def write_message(finding: Finding, language: str, for_operator: bool) -> str:
    values = {name: getattr(finding, name) for name in _OWN_FIELDS}
    values["year"] = str(finding.year or "")
    values["row"] = str(finding.row or "")
    for name, value in finding.values.items():
        if not (for_operator and name.startswith("other_")):
            values[name] = _write_reasons(value, language, for_operator)
    # A remedy that moves files in the inbox is of no use if they have already left it.
    remedy_code = "files_have_left_inbox" if values.get("archived_files") else finding.code
    template = _build_template(finding.code, remedy_code, language)
    try:
        return template.render(values, for_operator=for_operator).strip()
    except (UndefinedError, TypeError, LookupError):
        if finding.digest or not finding.id:
            raise
        # Format 2 stored this finding, with other values than today's wording needs.
        return load_catalogue()[finding.code].about


def _write_reasons(value: Any, language: str, for_operator: bool) -> Any:
    if isinstance(value, Finding):
        return write_message(value, language, for_operator)
    if isinstance(value, list | tuple):
        return [_write_reasons(each, language, for_operator) for each in value]
    return value


@cache
def _build_template(code: str, remedy_code: str, language: str) -> Template:
    parts = (
        load_catalogue()[code].text[language],
        load_catalogue()[remedy_code].remedy.get(language, ""),
    )
    return _build_environment(language).from_string(" ".join(part.strip() for part in parts))


@cache
def _build_environment(language: str) -> Environment:
    shown = partial(_format_number, language=language)
    # Messages are plain text: a page escapes them as a whole.
    jinja = Environment(undefined=StrictUndefined, finalize=shown, autoescape=False)
    filters: dict[str, Callable[..., str]] = {
        "plain": lambda number: str(int(number)),
        "percent": lambda share: f"{shown(round(100 * share))} %",
        "counted": lambda count, one, many: f"{shown(count)} {one if count == 1 else many}",
        "listed": partial(_format_list, language=language),
        "quoted": partial(_quote, language=language),
        "as_rows": partial(_format_rows, language=language),
        "table": partial(_name_table, language=language),
        "column": partial(_name_column, language=language),
        "code": partial(_name_code, language=language),
    }
    jinja.filters.update(filters)
    return jinja


def _format_number(value: Any, language: str) -> Any:
    if isinstance(value, bool) or not isinstance(value, Real):
        return value
    number = float(value)
    is_whole = isinstance(value, Integral) or abs(number) >= 10**_DIGITS
    text = f"{number:,.0f}" if is_whole else f"{float(f'{number:.{_DIGITS}g}'):,.12f}"
    text = text if is_whole else text.rstrip("0").rstrip(".")
    return text.translate(_GERMAN_SEPARATORS) if language == "de" else text


def _format_list(items: Iterable[Any], most: int = _MOST_LISTED, *, language: str) -> str:
    texts = [str(_format_number(item, language)) for item in items]
    if (rest := len(texts) - most) <= 0:
        return ", ".join(texts)
    more = f"und {rest} weitere" if language == "de" else f"and {rest} more"
    return f"{', '.join(texts[:most])} {more}"


def _quote(text: str, language: str) -> str:
    """Quote a user's text on one line, shortened and without control characters."""
    line = "".join(letter for letter in " ".join(text[:200].split()) if letter.isprintable())
    line = f"{line[:60]}…" if len(line) > 60 else line
    return f"„{line}“" if language == "de" else f"'{line}'"


def _format_rows(first: list[int], count: int, language: str) -> str:
    """Write the first of `count` row numbers, as in 'rows 3, 4 and 20 more'."""
    one, many, more = (
        ("Zeile", "Zeilen", "und {} weitere")
        if language == "de"
        else ("row", "rows", "and {} more")
    )
    rest = (
        f" {more.format(_format_number(count - len(first), language))}"
        if count > len(first)
        else ""
    )
    return f"{one if count == 1 else many} {', '.join(map(str, first))}{rest}"


def _name_table(name: str, language: str) -> str:
    table = load_input_tables().get(name)
    return table.label if table and language == "de" else name


def _name_column(name: str, table: str, language: str) -> str:
    column = load_input_tables()[table].columns.get(name) if table in load_input_tables() else None
    return column.label if column and column.label and language == "de" else name


def _name_code(name: str, table: str, column: str, language: str) -> str:
    code = load_input_tables()[table].columns[column].codes.get(name)
    return code.label if code and code.label and language == "de" else name
