"""Turns a table with a column for each year into one with a row for each year."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from kenndaten.reading.opening import limits
from kenndaten.reading.opening.grid import to_flags, to_strings
from kenndaten.reading.opening.parts import Part

_NO_VALUE = r"^[\s\-–—]*$"


def turn_years_into_rows(part: Part) -> None:
    """Give each row a copy for each year in which it has a value.

    A row without any value is kept once, with a blank year. It may be a note, or name a group.
    """
    found, grid = part.found, part.grid
    years = list(dict.fromkeys(year for year, _ in found.year_columns.values()))
    length, width = len(grid.rows), len(found.match.header)
    limits.check_limit(
        length * len(years), min(limits.MOST_ROWS, limits.MOST_TEXT_CELLS // width), "rows"
    )
    has_value = np.zeros((length, len(years) + 1), bool)
    for at, (year, _) in found.year_columns.items():
        has_value[:, years.index(year)] |= ~to_flags(
            pc.match_substring_regex(grid.cells[at], _NO_VALUE)
        )
    has_value[:, -1] = ~has_value.any(axis=1)
    rows, of_year = np.nonzero(has_value)

    blank = pa.chunked_array([pa.repeat("", length)])
    columns = [
        (blank if at in found.year_columns else grid.cells[at]).take(rows)
        for at in range(found.width)
    ]
    columns.append(to_strings([*years, ""]).take(of_year))
    sources = {each: grid.cells[at] for at, each in found.year_columns.items()}
    for target in range(found.width + 1, width):
        by_year = [sources.get((year, target), blank) for year in [*years, ""]]
        joined = pa.chunked_array([chunk for each in by_year for chunk in each.chunks], pa.string())
        columns.append(joined.take(of_year * length + rows))
    cells = pa.table({str(at): column for at, column in enumerate(columns)})
    part.grid = replace(grid, cells=cells, rows=grid.rows[rows])
    part.report("years_read_from_columns", years=years, header=found.match.header[-1])
