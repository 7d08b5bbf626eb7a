"""Reads one known table from one file, and checks each cell. The studies use this for inputs."""

from collections.abc import Collection, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, format_list
from kenndaten.findings import Finding
from kenndaten.messages import pair_texts
from kenndaten.reading.headers.bindings import describe_missing_column
from kenndaten.reading.ignored import TABLE_SUFFIXES
from kenndaten.reading.opening.grid import Texts
from kenndaten.reading.opening.opener import Opener
from kenndaten.reading.opening.parts import Part
from kenndaten.reading.result import Source
from kenndaten.reading.rows.frames import Piece, join_frames
from kenndaten.reading.rows.non_records import drop_non_records
from kenndaten.reading.rows.skipped_meaning import check_skipped_text
from kenndaten.reading.rows.stacks import Stack, stack_parts, unite_masks
from kenndaten.reading.spelling import quote
from kenndaten.reading.values.cells import describe_unknown_code
from kenndaten.reading.values.typed import read_columns
from kenndaten.schemas.model import Column, Table

Fault = tuple[int, str, str, str]  # position, column, value, reason


def find_table_file(
    folder: Path, stem: str, suffixes: Collection[str] = TABLE_SUFFIXES
) -> Path | None:
    """Return the one file called `stem` with one of the suffixes, in any letter case."""
    names = {f"{stem}{suffix}".casefold() for suffix in suffixes}
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    found = [path for path in paths if path.name.casefold() in names]
    if len(found) > 1:
        both = " and ".join(path.name for path in found)
        raise KenndatenError(f"{folder} holds {both}. Keep the one that is meant.")
    return found[0] if found else None


def read_table(
    path: Path, table: Table, headed: Collection[str] = ()
) -> tuple[pd.DataFrame, list[str]]:
    """Return the rows and the notices. Text is plain str, and `row` has the row numbers.

    Other types are as in `Reading`. `headed` names columns that must be there, though their cells
    may be blank. Raises KenndatenError with every faulty cell.
    """
    frame, findings = read_table_with_findings(path, table, headed)
    return frame, _write_notices(findings)


def read_table_with_findings(
    path: Path, table: Table, headed: Collection[str] = ()
) -> tuple[pd.DataFrame, list[Finding]]:
    """Read as `read_table` does, but return the notices as findings."""
    with closing(Opener({table.name: table}, [])) as opener:
        file = opener.open(Source(path, path.name), any_suffix=True)
    parts = [] if file.is_refused else file.parts
    pieces = [_read_piece(number, part, headed) for number, part in enumerate(parts)]
    if file.is_refused or not pieces:
        hint = (
            [] if file.parts or not path.is_file() else [f"The columns are {_list_headers(table)}."]
        )
        raise KenndatenError("\n".join(_write_notices(file.list_findings()) + hint))
    frame, cells = join_frames(table, pieces)
    frame = frame.astype(dict.fromkeys(frame.select_dtypes("category"), str))
    unread: list[Fault] = [
        (position, name, text, reason.message(for_operator=True))
        for position, name, text, reason in cells.itertuples(index=False)
    ]
    known = {(position, name) for position, name, _, _ in unread}
    faults = unread + [
        fault
        for fault in _find_faults(frame, table)
        if fault[:2] not in known and (fault[0], "") not in known
    ]
    lines = []
    for position, name, value, reason in sorted(faults, key=lambda fault: fault[0]):
        part = parts[frame["block"].iat[position]]
        place = f"{path.name} [{part.sheet}]" if part.sheet else path.name
        headers = {column.name: part.match.header[at] for column, at in part.match.plain_columns}
        row = frame["row"].iat[position]
        lines.append(describe_fault(place, row, headers.get(name, name), value, reason))
    if lines:
        raise KenndatenError(f"{path.name} has errors:\n{format_list(lines)}")
    return frame.drop(columns="block"), file.list_findings()


def describe_fault(place: str, row: int, column: str, value: str, reason: str) -> str:
    cell = f", column {quote(column)}" if column else ""
    shown = f", value {quote(value)}" if value else ""
    return f"{place}, row {row}{cell}{shown}: {reason}{'' if reason.endswith(('?', '.')) else '.'}"


def _write_notices(findings: list[Finding]) -> list[str]:
    """Return the doubts first. A study has no layouts, so the advice is to correct the file."""
    notices: list[str] = []
    for finding in sorted(findings, key=lambda finding: finding.severity == "note"):
        english, german = (
            ("Please check ", "Bitte prüfen: ") if finding.severity == "doubt" else ("", "")
        )
        english += f"{finding.place}: {finding.message(for_operator=True)}"
        german += (
            f"{_describe_place_in_german(finding)}: {finding.message('de', for_operator=True)}"
        )
        notices.append(pair_texts(english, german))
    return notices


def _describe_place_in_german(finding: Finding) -> str:
    sheet, row = finding.sheet and f"Blatt {finding.sheet}", finding.row and f"Zeile {finding.row}"
    return ", ".join(part for part in (finding.file, sheet, row) if part)


def _list_headers(table: Table) -> str:
    columns = [column for column in table.columns.values() if not column.derived]
    return ", ".join(f"{c.name} ({c.label})" if c.label else c.name for c in columns)


def _read_piece(number: int, part: Part, headed: Collection[str]) -> Piece:
    (feed,) = part.match.feeds
    for name in sorted(set(headed) - set(feed.bindings)):
        label = feed.table.columns[name].label
        part.file.add(describe_missing_column(name, label, may_be_blank=True), part.sheet)
    _refuse_cells_without_header(part)
    typed = read_columns(_keep_records(stack_parts([part])), feed)
    rows = typed.stack.rows
    check_skipped_text(typed, np.ones(len(rows), bool))
    return Piece(np.full(len(rows), number), rows, typed.texts, typed.values, typed.unread)


def _refuse_cells_without_header(part: Part) -> None:
    """Refuse a cell without a header, because it may be the rest of the cell before it.

    Columns in front of the first header are allowed. They may hold a running number.
    """
    header = part.match.header
    for at in (at for at, name in enumerate(header) if not name and any(header[:at])):
        texts = Texts.from_column(part.grid.cells.column(at))
        for first in np.flatnonzero(texts.is_filled())[:1]:
            values = {
                "position": at + 1,
                "value": texts.get_text(first),
                "separator": part.separator,
            }
            part.report("value_without_header", part.grid.rows[first], **values)


def _keep_records(whole: Stack) -> Stack:
    """Drop totals and notes, but keep the rows that are probably meant as records.

    Such a row has either a name with all required numbers, even if the name is `Total`, or only a
    name.
    """
    (part,) = whole.parts
    filled = {at: texts.is_filled() for at, texts in whole.columns.items()}
    required = [(c, whole.columns[at]) for c, at in part.match.plain_columns if c.required]
    figures = [texts.matches(r"^\d") for column, texts in required if not column.is_text]
    meant = unite_masks(figures, len(whole.rows)) & ~whole.is_incomplete(filled)
    names = [texts.matches(r"^[\pL\d][^:]*$") for column, texts in required if column.is_text]
    meant |= unite_masks(names, len(meant)) & (np.sum(list(filled.values()), axis=0) == 1)
    return drop_non_records(whole, meant)


def _find_faults(frame: pd.DataFrame, table: Table) -> Iterator[Fault]:
    for name, column in table.columns.items():
        if column.derived:
            continue
        for rows, reason in _find_breaches(frame, column):
            for position in np.flatnonzero(rows).tolist():
                yield position, name, _format_value(frame[name].iat[position]), reason
    key = [name for name in table.key if name in frame]
    first_rows: dict[tuple[str, ...], int] = {}
    for position, values in enumerate(frame[key].itertuples(index=False) if key else ()):
        texts = tuple(map(_format_value, values))
        first = first_rows.setdefault(texts, position)
        if first != position and any(texts):
            reason = f"row {frame['row'].iat[first]} has the same {', '.join(key)}. Keep one row"
            yield position, key[-1], ", ".join(texts), reason


def _find_breaches(frame: pd.DataFrame, column: Column) -> Iterator[tuple[pd.Series, str]]:
    cells = frame[column.name]
    if column.required:
        yield (cells == "") if column.is_text else cells.isna(), "blank, but required. Fill it in"
    if column.type == "code" and not column.open_codes:
        for text in sorted(set(cells) - {"", *column.codes}):
            yield cells == text, describe_unknown_code(text, column)
        for code in column.codes.values() if column.belongs_to in frame else ():
            if code.under:
                foreign = (cells == code.name) & ~frame[column.belongs_to].isin(code.under)
                yield foreign, f"this goes only with {', '.join(code.under)}. Correct one of them"
    if column.type == "integer":
        yield cells % 1 > 0, "this is not a whole number. Correct it"
    if column.is_text or column.type == "boolean":
        return
    sizes = cells.dt.year if column.type in ("date", "datetime") else cells
    unit = f" {column.unit}".rstrip()
    if column.minimum is not None:
        yield (
            sizes < column.minimum,
            f"this is too small. Give at least {column.minimum:.10g}{unit}",
        )
    if column.above is not None:
        yield sizes <= column.above, f"this is too small. Give more than {column.above:.10g}{unit}"
    if column.maximum is not None:
        yield sizes > column.maximum, f"this is too large. Give at most {column.maximum:.10g}{unit}"


def _format_value(value: object) -> str:
    if pd.isna(value):
        return ""
    return f"{value:.10g}" if isinstance(value, float) else str(value)
