"""Random rows for any table, and a plain reading of its schema that says which of them are bad."""

import numpy as np
import pandas as pd

from kenndaten.reading.derived import add_year


def draw_rows(table, count, seed):
    """Rows as the reader gives them, with many values on and beside each limit."""
    random = np.random.default_rng(seed)
    rows = pd.DataFrame(index=range(count))
    for name, column in table.columns.items():
        if not column.derived:
            values = _list_values(column)
            drawn = [values[at] for at in random.integers(len(values), size=count)]
            blank = "" if column.is_text else None
            blank = blank if column.default is None else column.default
            cells = [blank if random.random() < 0.3 else value for value in drawn]
            rows[name] = _make_series(column, cells)
    add_year(rows, table)
    return rows


def _list_values(column):
    codes = list(column.codes)
    if column.joined_by:
        return [codes[0], f"{codes[1]} + {column.codes[codes[2]].label}", f"{codes[0]}+x", "x"]
    if column.is_text:
        return [*codes, "unknown"]
    if column.type == "boolean":
        return [True, False]
    limits = [at for at in (column.minimum, column.above, column.maximum) if at is not None]
    if column.type in ("date", "datetime"):
        years = [1024, 2000, 2001, *(int(at) + step for at in limits for step in (-1, 0, 1))]
        return [f"{year}-{day}" for year in years for day in ("01-01", "12-31T23:59:59")]
    return [2000, 2001, 1e17, 1e-7, *(at + step for at in limits for step in (-1, 0, 0.5, 1))]


def _make_series(column, cells):
    if column.type in ("date", "datetime"):
        return np.array(cells, "datetime64[s]")
    kind = "category" if column.is_text else "boolean" if column.type == "boolean" else "float64"
    return pd.Series(cells, dtype=kind)


def list_breaches(table, rows):
    """Each (position, finding) that the schema calls for, worked out row by row."""
    found = set()
    for position, row in enumerate(rows.astype(object).to_dict("records")):
        row = {name: "" if pd.isna(value) else value for name, value in row.items()}
        for column in table.columns.values():
            if not column.derived:
                found |= {(position, column.name, code) for code in _judge_cell(table, column, row)}
        found |= {
            (position, rule.column, rule.reason)
            for rule in table.rules
            if _fits(row, rule.where) and _breaks(table, rule, row)
        }
    return found


def _fits(row, selection):
    return all(row[name] in values for name, values in selection.items())


def _judge_cell(table, column, row):
    value = row[column.name]
    if value == "":
        yield from ["cell_blank"] * column.required
        return
    code = column.codes.get(value)
    if column.joined_by:
        if not set(column.listed_codes(value)) <= set(column.codes):
            yield "codes_unknown"
    elif column.codes and not column.open_codes and not code:
        yield "code_unknown"
    if column.type == "integer" and value != int(value):
        yield "number_not_whole"
    number = getattr(value, "year", value)
    if (
        (column.minimum is not None and number < column.minimum)
        or (column.above is not None and number <= column.above)
        or (column.maximum is not None and number > column.maximum)
    ):
        yield "value_out_of_range"
    if value is not False and not _fits(row, column.only_for):
        yield "field_for_other_rows"
    if code and not _fits(row, code.only_for):
        yield "code_for_other_rows"
    if column.belongs_to:
        parent, given = table.columns[column.belongs_to], row[column.belongs_to]
        # A list of pairs skips a blank parent and lacks unknown codes. Both fail elsewhere too.
        is_pair = all(each.under for each in column.codes.values()) and (
            parent.required or parent.default
        )
        if is_pair:
            is_allowed = given == "" or (code and given in code.under)
        else:
            is_allowed = not (code and code.under) or given in code.under
        if not is_allowed:
            yield "code_under_other_code"


def _breaks(table, rule, row):
    value = row[rule.column]
    if rule.any_of:
        return all(row[name] == "" for name in rule.any_of)
    if rule.needs:
        return value != "" and row[rule.needs] == ""
    if rule.always:  # A blank in a required column is reported as that.
        given = {n: v for n, v in rule.always.items() if row[n] or not table.columns[n].required}
        return not _fits(row, given)
    if rule.never:
        return _fits(row, rule.never)
    other = row[rule.not_before or rule.not_after or rule.after]
    if value == "" or other == "":
        return False
    if isinstance(value, pd.Timestamp) != isinstance(other, pd.Timestamp):
        value, other = getattr(value, "year", value), getattr(other, "year", other)
    elif isinstance(value, pd.Timestamp):  # All dates before 1678 are out of range, and alike.
        value, other = (max(each, pd.Timestamp("1678")) for each in (value, other))
    return value < other if rule.not_before else value > other if rule.not_after else value <= other
