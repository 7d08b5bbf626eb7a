"""A release's tables in reading order, as the report and the workbook show them."""

from collections.abc import Collection
from typing import Any

import numpy as np
import pandas as pd
from markupsafe import Markup

from kenndaten.releases.reader import Release
from kenndaten.report.kit.columns import (
    FEW_EVENTS,
    Columns,
    describe_release_columns,
    list_filled_columns,
)
from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.schemas import load_release_tables

# A longer table is named but not shown, because a reader might mistake a part for the whole.
MOST_ROWS = 20_000


class Contents:
    """The tables that have rows. Columns that the release lacks are blank."""

    def __init__(self, release: Release, language: Language) -> None:
        self.release, self.language = release, language
        self.frames: dict[str, pd.DataFrame] = {}
        for name, table in load_release_tables().items():
            if name in release.table_names and len(frame := release.table(name)):
                whole = frame.reindex(columns=[*table.columns])
                self.frames[name] = self.describe_columns(name).sort_rows(whole)

    def describe_columns(self, name: str) -> Columns:
        return describe_release_columns(name, self.language)

    def tabulate(
        self, name: str, *, without: Collection[str] = (), meter: str = "", **chosen: Any
    ) -> Cells:
        """Format a table, with its filter set to `chosen`. Rows with few events are marked.

        The column `meter` comes first among the figures, with a bar next to it.
        """
        frame, columns = self.frames[name], self.describe_columns(name)
        names = [column for column in list_filled_columns(frame) if column not in without]
        fields = columns.make_fields(names, chosen)
        if meter in names:
            frame = frame.assign(meter=frame[meter] / frame[meter].max())
            place = len(columns.table.key)
            fields[place:place] = [
                fields.pop(names.index(meter)),
                Field("meter", "", show=_draw_bar),
            ]
        return format_cells(frame, fields, self.language, mark_few_events(frame))


def _draw_bar(share: float) -> Markup:
    return Markup(f'<span class="meter" style="--share:{share:.0%}"></span>')


def mark_few_events(frame: pd.DataFrame) -> list[bool]:
    if "n" not in frame:
        return [False] * len(frame)
    return (frame["n"].to_numpy(float, na_value=np.nan) < FEW_EVENTS).tolist()
