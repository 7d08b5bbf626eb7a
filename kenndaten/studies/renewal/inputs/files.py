"""Reads the equipment list and the damages from a study's folder, as deliveries are read."""

from dataclasses import dataclass, replace
from pathlib import Path

import pandas as pd

from kenndaten.errors import KenndatenError, format_list
from kenndaten.expectations.suite import Validator
from kenndaten.findings import Finding
from kenndaten.messages import Message, list_names, pair_texts
from kenndaten.reading.derived import add_year
from kenndaten.reading.ignored import has_table_suffix, is_ignored
from kenndaten.reading.layouts import Layout, list_builtin_layouts, load_layout
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Reading, Source
from kenndaten.reading.single import find_table_file
from kenndaten.reading.values.cells import describe_unknown_code
from kenndaten.schemas import Column, Table, load_code_list, load_input_tables
from kenndaten.workspace.folder import Workspace

TABLES = ("equipment", "damages")
REJECTED_COLUMNS = ["file", "row", "column", "reason"]
_MOST_REJECTED_SHARE = 0.01  # the default for deliveries
UNNAMED_OPERATOR = "(not named)"


@dataclass(frozen=True)
class FolderTables:
    rows: dict[str, pd.DataFrame]  # the good rows of each table that the folder has
    rejected: pd.DataFrame
    paths: list[Path]
    notices: list[str]


def read_folder(folder: Path, first_year: int) -> FolderTables | None:
    """Read the folder's tables. Return None if it has neither table."""
    layout_paths = Workspace(folder).list_layout_files()
    layouts = [load_layout(path, f"layouts/{path.name}") for path in layout_paths]
    paths, others = _find_files(folder, layouts)
    if not paths:
        return None
    tables = {name: _relax(load_input_tables()[name], first_year) for name in TABLES}
    sources = [Source(path, path.name) for path in paths]
    reading = read_sources(sources, tables, [*layouts, *list_builtin_layouts()], rows_needed=False)
    if reading.refusals:
        problems = format_list([str(finding) for finding in reading.refusals])
        raise KenndatenError(f"The tables in {folder} cannot be read:\n{problems}")
    notices: list[str] = [_word_finding(finding) for finding in reading.findings]
    if others:
        notices.append(
            Message(
                "These files are not read: %(names)s. The study reads equipment.csv, damages.csv "
                "and the files that a layout names.",
                names=list_names(others),
            )
        )
    rows, lines = {}, []
    for name in reading.frames:
        rows[name], rejected = _reject_bad_rows(tables[name], reading)
        lines += rejected
    if lines:
        notices.append(
            Message(
                "Rows with data errors are left out: %(n)s. They are listed in rejected.csv.",
                n=len({line[:2] for line in lines}),
            )
        )
    rejected_rows = pd.DataFrame(lines, columns=REJECTED_COLUMNS)
    return FolderTables(rows, rejected_rows, [*paths, *layout_paths], notices)


def _find_files(folder: Path, layouts: list[Layout]) -> tuple[list[Path], list[str]]:
    """Return the files to read, and the names of other tables in the folder."""
    named = [find_table_file(folder, name) for name in TABLES]
    paths, others = [], []
    for path in sorted(folder.iterdir()):
        if not path.is_file() or is_ignored(path.name) or not has_table_suffix(path.name):
            continue
        has_layout = any(
            layout.files and layout.covers(path.name) and set(layout.tables) & set(TABLES)
            for layout in layouts
        )
        if path in named or has_layout:
            paths.append(path)
        else:
            others.append(path.name)
    return paths, others


def allow_generations(subtype: Column) -> Column:
    """Allow old and new XLPE in the tables, because a study's kinds name them too."""
    xlpe = subtype.codes["xlpe"]
    generations = {
        name: replace(code, under=xlpe.under, only_for=xlpe.only_for)
        for name, code in load_code_list("xlpe_generation").items()
    }
    return replace(subtype, codes={**subtype.codes, **generations})


def _relax(table: Table, first_year: int) -> Table:
    """Relax the schema. A study has one utility and one date, so its files need not name them."""
    columns = dict(table.columns)
    columns["operator"] = replace(columns["operator"], required=False, default=UNNAMED_OPERATOR)
    columns["subtype"] = allow_generations(columns["subtype"])
    if not columns["year"].derived:
        columns["year"] = replace(columns["year"], required=False, default=first_year - 1)
    # A fault from before the build year is not a data error here. It was on equipment that has been
    # replaced.
    rules = [rule for rule in table.rules if rule.reason != "damage_before_build_year"]
    return replace(table, columns=columns, rules=rules)


def _word_finding(finding: Finding) -> Message:
    return pair_texts(*(f"{finding.file}: {finding.message(code)}" for code in ("en", "de")))


def _reject_bad_rows(
    table: Table, reading: Reading
) -> tuple[pd.DataFrame, list[tuple[str, int, str, str]]]:
    """Return the good rows, and a line for each bad one. Too many bad rows stop the study."""
    rows = reading.frames[table.name]
    add_year(rows, table)
    reason_by_position: dict[int, tuple[str, str]] = {}
    breaches, _ = Validator().judge(table, rows, reading.unread[table.name])
    for each in breaches.drop_duplicates("position").itertuples():
        value = each.text if each.kind == "type" else rows.at[each.position, each.column]
        reason = _word_breach(table, value, each.column, each.reason)
        reason_by_position[each.position] = each.column, reason
    good = rows.drop(index=list(reason_by_position))
    repeated = good[good.duplicated(list(table.key), keep=False)]
    distinct = repeated.drop_duplicates(list(table.columns))  # equal rows count once
    first_rows = distinct.groupby(list(table.key), observed=True)["row"].transform("first")
    for position, first_row in first_rows[distinct.duplicated(list(table.key))].items():
        reason = f"Row {first_row} has the same number. Give each row its own number."
        reason_by_position[position] = table.key[-1], reason
    lines = []
    for position, (column, reason) in sorted(reason_by_position.items()):
        block = reading.blocks[rows.at[position, "block"]]
        header = block.headers.get(column, column)
        lines.append((block.place, int(rows.at[position, "row"]), header, reason))
    if len(lines) > _MOST_REJECTED_SHARE * len(rows):
        problems = [f"{file}, row {row}, column '{name}': {why}" for file, row, name, why in lines]
        raise KenndatenError(
            f"{len(lines):,} of the {len(rows):,} rows of {table.name} have data errors. "
            f"Fix them and run the study again:\n{format_list(problems)}"
        )
    return good.drop_duplicates(list(table.key)), lines


def _word_breach(table: Table, value: object, column: str, reason: Finding) -> str:
    shown = "" if pd.isna(value) else f"{value:g}" if isinstance(value, float) else str(value)
    is_unknown_code = reason.code == "code_unknown"
    why = (
        describe_unknown_code(shown, table.columns[column]) if is_unknown_code else reason.message()
    )
    return f"'{shown}': {why}" if shown else why
