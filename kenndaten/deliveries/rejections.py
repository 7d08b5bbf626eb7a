"""Turns the suites' verdicts into lines for people: private/rejected.csv and refusals."""

from functools import cache
from typing import Any

import pandas as pd

from kenndaten.csv_output import cell_text
from kenndaten.deliveries.origins import Origins
from kenndaten.errors import did_you_mean
from kenndaten.schemas import Table, input_tables

REJECTED_COLUMNS = ["file", "row", "column", "value", "reason", "sheet", "table", "operator"]
_BOOKKEEPING = ["delivery", "position", "kind"]
_CELL_KINDS = ["type", "required", "code", "range"]
_MOST_CODES_NAMED = 14


def no_rejections() -> pd.DataFrame:
    return pd.DataFrame(columns=REJECTED_COLUMNS + _BOOKKEEPING)


def rejection_lines(
    table: Table, rows: pd.DataFrame, unread: pd.DataFrame, breaches: pd.DataFrame, origins: Origins
) -> pd.DataFrame:
    """A line for each bad cell, leaving out what only follows from an earlier line."""
    breaches = _causes(breaches)
    if breaches.empty:
        return no_rejections()
    as_written = dict(
        zip(zip(unread["position"], unread["column"], strict=True), unread["text"], strict=True)
    )
    wanted = {"block", "row", "delivery", "operator", *breaches["column"]}
    bad_rows = rows.loc[breaches["position"], [name for name in rows if name in wanted]]
    cells = {name: column.tolist() for name, column in bad_rows.items()}
    lines = []
    for n, (position, name, reason, kind) in enumerate(breaches.itertuples(index=False)):
        block = origins.blocks[cells["block"][n]]
        value = as_written.get((position, name))
        if value is None:
            value = _shown(cells[name][n]) if name else ""
        if kind == "code":
            reason = f"{reason}.{_code_hint(table.name, name, value)}"
        header = block.headers.get(name, name)
        operator = cells["operator"][n] if "operator" in cells else ""
        shown = (block.source.name, cells["row"][n], header, value, reason, block.sheet)
        lines.append((*shown, table.name, operator, cells["delivery"][n], position, kind))
    return pd.DataFrame(lines, columns=REJECTED_COLUMNS + _BOOKKEEPING)


def one_line_for_each_row(lines: pd.DataFrame) -> pd.DataFrame:
    """A row's first bad cell gets the columns; any further ones are named in its reason."""
    place = ["delivery", "sheet", "row"]
    lines = lines.drop_duplicates([*place, "column", "reason"]).reset_index(drop=True)
    is_further = lines.duplicated(place)
    further = lines[is_further]
    if len(further):
        also = " Also " + further["column"] + " '" + further["value"] + "': " + further["reason"]
        first_of_row = lines.index.to_series().groupby([lines[c] for c in place]).transform("min")
        added = also.str.rstrip(".").groupby(first_of_row[is_further]).agg(".".join)
        lines.loc[added.index, "reason"] = lines["reason"].str.rstrip(".") + "." + added
    return lines[~is_further].sort_values(["file", *place])[REJECTED_COLUMNS].reset_index(drop=True)


def describe(line: Any) -> str:
    sheet = f"sheet {line.sheet}, " if line.sheet else ""
    cell = f", column {line.column}, value '{line.value[:80]}'" if line.column else ""
    end = "" if line.reason.endswith((".", "?")) else "."
    whose = f" The row's operator is '{line.operator}'." if "this operator" in line.reason else ""
    return f"{sheet}row {line.row}{cell}: {line.reason}{end}{whose}"


def too_many_rejected(name: str, lines: pd.DataFrame, rows: int, most_share: float) -> str | None:
    """The refusal of one file, if its bad rows pass the limit."""
    bad = len(lines.drop_duplicates(["sheet", "row"]))
    if bad / rows <= most_share:
        return None
    by_column = lines.loc[lines["kind"].isin(_CELL_KINDS), "column"].value_counts()
    mostly_bad = [f"'{column}'" for column, n in by_column.items() if column and n * 2 > rows > 1]
    hint = ""
    if mostly_bad:
        hint = (
            f" Most values under {' and '.join(mostly_bad)} do not fit there: are two columns "
            "swapped, or shifted against the header?"
        )
    examples = "".join(f"\n      {describe(line)}" for line in lines.head(3).itertuples())
    return (
        f"{name}: {bad:,} of {rows:,} rows are bad, more than max_rejected_share "
        f"({most_share:g}) allows.{hint}{examples}"
    )


def _causes(breaches: pd.DataFrame) -> pd.DataFrame:
    positions = breaches["position"]
    is_whole_row = breaches["column"] == ""
    breaches = breaches[is_whole_row | ~positions.isin(positions[is_whole_row])]
    for later_kind, earlier in (("rule", _CELL_KINDS), ("reference", [*_CELL_KINDS, "rule"])):
        explained = breaches["position"].isin(breaches["position"][breaches["kind"].isin(earlier)])
        breaches = breaches[~(explained & (breaches["kind"] == later_kind))]
    is_further_reference = (breaches["kind"] == "reference") & breaches.duplicated("position")
    breaches = breaches[~is_further_reference].drop_duplicates(["position", "column"])
    return breaches.sort_values("position", kind="stable")


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else cell_text(value)


@cache
def _code_hint(table: str, column: str, value: str) -> str:
    codes = input_tables()[table].columns[column].codes
    labels = [code.label for code in codes.values() if code.label]
    names = list(codes)
    rest = ", …" if len(names) > _MOST_CODES_NAMED else ""
    choices = f" Use one of: {', '.join(names[:_MOST_CODES_NAMED])}{rest}"
    return did_you_mean(value, labels + names) or choices
