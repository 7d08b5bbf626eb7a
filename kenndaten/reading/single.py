"""One known table from one file, checked cell by cell. For the studies' inputs."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, listed
from kenndaten.reading.cells import unknown_code
from kenndaten.reading.ignored import TABLE_SUFFIXES
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.reading.spelling import quoted
from kenndaten.schemas.model import Column, Table

Fault = tuple[int, str, str, str]  # position, column, value, reason


def find_table_file(folder: Path, stem: str) -> Path | None:
    """The one file called `stem` with a table's suffix, in any letter case."""
    names = {f"{stem}{suffix}".casefold() for suffix in TABLE_SUFFIXES}
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    found = [path for path in paths if path.name.casefold() in names]
    if len(found) > 1:
        both = " and ".join(path.name for path in found)
        raise KenndatenError(f"{folder} holds {both}. Keep the one that is meant.")
    return found[0] if found else None


def read_table(path: Path, table: Table) -> tuple[pd.DataFrame, list[str]]:
    """The rows, with text as plain str and their numbers in `row`, and the notices.

    Other types are as in `Reading`. Raises KenndatenError with every faulty cell.
    """
    reading = read_sources([Source(path, path.name)], {table.name: table}, [], rows_needed=False)
    notices = [str(notice) for notice in reading.notices]
    if not reading.blocks:
        raise KenndatenError("\n".join([str(remark) for remark in reading.refusals] + notices))
    frame = reading.frames[table.name]
    frame = frame.astype(dict.fromkeys(frame.select_dtypes("category"), str))
    unread: list[Fault] = list(reading.unread[table.name].itertuples(index=False, name=None))
    known = {(position, name) for position, name, _, _ in unread}
    faults = unread + [
        fault
        for fault in _faults(frame, table)
        if fault[:2] not in known and (fault[0], "") not in known
    ]
    lines = []
    for position, name, value, reason in sorted(faults, key=lambda fault: fault[0]):
        block = reading.blocks[frame["block"].iat[position]]
        cell = f", column {quoted(block.headers.get(name, name))}" if name else ""
        shown = f", value {quoted(value)}" if value else ""
        end = "" if reason.endswith("?") else "."
        lines.append(f"{block.place}, row {frame['row'].iat[position]}{cell}{shown}: {reason}{end}")
    if lines:
        raise KenndatenError(f"{path.name} needs mending:\n{listed(lines)}")
    return frame.drop(columns="block"), notices


def _faults(frame: pd.DataFrame, table: Table) -> Iterator[Fault]:
    for name, column in table.columns.items():
        if column.derived:
            continue
        for rows, reason in _breaches(frame, column):
            for position in np.flatnonzero(rows).tolist():
                yield position, name, _shown(frame[name].iat[position]), reason
    key = [name for name in table.key if name in frame]
    first_rows: dict[tuple[str, ...], int] = {}
    for position, values in enumerate(frame[key].itertuples(index=False) if key else ()):
        texts = tuple(map(_shown, values))
        first = first_rows.setdefault(texts, position)
        if first != position and any(texts):
            reason = f"row {frame['row'].iat[first]} has the same {', '.join(key)}. Keep one"
            yield position, key[-1], ", ".join(texts), reason


def _breaches(frame: pd.DataFrame, column: Column) -> Iterator[tuple[pd.Series, str]]:
    cells = frame[column.name]
    if column.required:
        yield (cells == "") if column.is_text else cells.isna(), "blank. Fill it in"
    if column.type == "code" and not column.open_codes:
        for text in sorted(set(cells) - {"", *column.codes}):
            yield cells == text, unknown_code(text, column)
        for code in column.codes.values() if column.belongs_to in frame else ():
            if code.under:
                foreign = (cells == code.name) & ~frame[column.belongs_to].isin(code.under)
                yield foreign, f"goes only with {', '.join(code.under)}. Mend one of them"
    if column.type == "integer":
        yield cells % 1 > 0, "not a whole number. Mend it"
    if column.is_text or column.type == "boolean":
        return
    sizes = cells.dt.year if column.type in ("date", "datetime") else cells
    unit = f" {column.unit}".rstrip()
    if column.minimum is not None:
        yield sizes < column.minimum, f"too small. Give at least {column.minimum:.10g}{unit}"
    if column.above is not None:
        yield sizes <= column.above, f"too small. Give more than {column.above:.10g}{unit}"
    if column.maximum is not None:
        yield sizes > column.maximum, f"too large. Give at most {column.maximum:.10g}{unit}"


def _shown(value: object) -> str:
    if pd.isna(value):
        return ""
    return f"{value:.10g}" if isinstance(value, float) else str(value)
