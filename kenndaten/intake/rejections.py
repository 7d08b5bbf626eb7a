"""Describes rejected rows for private/rejected.csv, for findings and for feedback pages."""

from difflib import get_close_matches
from functools import cache
from typing import Any

import pandas as pd

from kenndaten.csv_output import format_cell
from kenndaten.findings import Finding
from kenndaten.intake.validation import CheckedRows, Validation
from kenndaten.schemas import load_input_tables

REJECTED_COLUMNS = ["file", "row", "column", "value", "reason", "sheet", "table", "operator"]
LINE_COLUMNS = [*REJECTED_COLUMNS, "entry", "block", "position", "field", "kind", "year"]
_NO_LINES = pd.DataFrame(columns=LINE_COLUMNS)
_CELL_KINDS = ["type", "required", "code", "range"]
_ALSO = {"en": "Also", "de": "Außerdem"}
_MOST_CHARACTERS = 80


def list_bad_cells(
    validation: Validation, checked: CheckedRows, breaches: pd.DataFrame
) -> pd.DataFrame:
    """Return a line for each bad cell, except for failures that another bad cell of the row causes.

    The column `reason` contains Finding objects.
    """
    if breaches.empty:
        return _NO_LINES
    breaches = _keep_causes(breaches)
    name = checked.table.name
    wanted = {"block", "row", "entry", "operator", "portion", *breaches["column"]}
    bad_rows = checked.rows.loc[breaches["position"], [c for c in checked.rows if c in wanted]]
    cells = {column: values.tolist() for column, values in bad_rows.items()}
    choices = {rule.reason: rule.any_of for rule in checked.table.rules}
    lines = []
    for n, breach in enumerate(breaches.itertuples(index=False)):
        field, reason, block = breach.column, breach.reason, validation.blocks[cells["block"][n]]
        value = breach.text if isinstance(breach.text, str) else _format_cell(cells, field, n)
        # If one of several columns is needed, name the one that the file has.
        if field not in block.headers:
            field = next((c for c in choices.get(reason.code, ()) if c in block.headers), field)
        if reason.code == "code_unknown":
            reason = _suggest_codes(name, field, value, block.language)
        operator = cells["operator"][n] if "operator" in cells else ""
        shown = (block.source.name, cells["row"][n], block.headers.get(field, field), value, reason)
        origin = (cells["entry"][n], cells["block"][n], breach.position, field, breach.kind)
        year = checked.portions[cells["portion"][n]].delivery.year or 0
        lines.append((*shown, block.sheet, name, operator, *origin, year))
    return pd.DataFrame(lines, columns=LINE_COLUMNS)


def stack_lines(frames: list[pd.DataFrame]) -> pd.DataFrame:
    if not (filled := [frame for frame in frames if len(frame)]):
        return _NO_LINES
    lines = pd.concat(filled, ignore_index=True)
    return lines.drop_duplicates(["entry", "sheet", "row", "column"], ignore_index=True)


def merge_cells_by_row(
    lines: pd.DataFrame, language: str = "en", *, for_operator: bool = False
) -> pd.DataFrame:
    """Return one line for each bad row.

    The line is about the row's first bad cell, and its reason names the other bad cells.
    """
    # Millions of lines can share one reason.
    reasons = {id(reason): reason for reason in lines["reason"]}
    words = {
        key: each.message(language, for_operator=for_operator) for key, each in reasons.items()
    }
    place = ["entry", "sheet", "row"]
    lines = lines.assign(reason=[words[id(reason)] for reason in lines["reason"]])
    lines = lines.reset_index(drop=True)
    is_further = lines.duplicated(place)
    if is_further.any():
        further = lines[is_further]
        also = f" {_ALSO[language]} " + further["column"] + " '" + further["value"] + "': "
        first_of_row = lines.index.to_series().groupby([lines[c] for c in place]).transform("min")
        added = (also + further["reason"]).str.rstrip(".").groupby(first_of_row).agg(".".join)
        lines.loc[added.index, "reason"] = lines["reason"].str.rstrip(".") + "." + added
    return lines[~is_further].sort_values(["file", *place])[REJECTED_COLUMNS].reset_index(drop=True)


def make_example(line: Any) -> Finding:
    values = {"column": line.column, "value": line.value[:_MOST_CHARACTERS], "reason": line.reason}
    return Finding("bad_row", values, sheet=line.sheet, row=int(line.row))


def _keep_causes(breaches: pd.DataFrame) -> pd.DataFrame:
    positions = breaches["position"]
    is_whole_row = breaches["column"] == ""
    breaches = breaches[is_whole_row | ~positions.isin(positions[is_whole_row])]
    has_bad_cell = breaches["position"].isin(
        breaches.loc[breaches["kind"].isin(_CELL_KINDS), "position"]
    )
    breaches = breaches[~(has_bad_cell & (breaches["kind"] == "rule"))]
    is_further_reference = (breaches["kind"] == "reference") & breaches.duplicated("position")
    breaches = breaches[~is_further_reference].drop_duplicates(["position", "column"])
    return breaches.sort_values("position", kind="stable")


def _format_cell(cells: dict[str, list[Any]], field: str, n: int) -> str:
    value = cells[field][n] if field else ""
    return value if isinstance(value, str) else format_cell(value)


@cache
def _suggest_codes(table: str, column: str, value: str, language: str) -> Finding:
    """Return a finding that lists the codes in the file's language, and the nearest spelling."""
    codes = load_input_tables()[table].columns[column].codes.values()
    spellings = {
        text.casefold(): text for code in codes for text in (code.label, code.name) if text
    }
    nearest = get_close_matches(value[:100].casefold(), spellings, n=1)
    own = [code.label if language == "de" and code.label else code.name for code in codes]
    return Finding(
        "code_unknown", {"nearest": spellings[nearest[0]] if nearest else "", "codes": own}
    )
