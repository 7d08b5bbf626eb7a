"""Why most rows of a file are bad: two swapped columns, or something that a layout would settle."""

import pandas as pd

from kenndaten.findings import Finding
from kenndaten.reading.result import Block
from kenndaten.schemas.model import Table


def hints_for(
    table: Table, block: Block, rows: pd.DataFrame, breaches: pd.DataFrame
) -> list[Finding]:
    """Notes that name the cause of a block's bad rows, placed at its file and sheet.

    `rows` are the block's typed rows, with `row`. `breaches` has `position` (in the index of
    `rows`) and `column` for each bad cell.
    """
    return []
