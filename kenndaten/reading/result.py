"""What goes into the reader and what comes out."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

DOUBT = "CHECK"  # opens a notice that may point to a wrong number
UNREAD_COLUMNS = ["position", "column", "text", "reason"]


@dataclass(frozen=True)
class Source:
    """A file to read. `name` is its path below the inbox, with forward slashes."""

    path: Path
    name: str


@dataclass(frozen=True)
class Block:
    """The rows that one header of one file gives to one table."""

    source: Source
    sheet: str  # blank in a text file
    table: str
    layout: str
    headers: dict[str, str]  # our column name to the header as the file spells it

    @property
    def place(self) -> str:
        return f"{self.source.name} [{self.sheet}]" if self.sheet else self.source.name


@dataclass(frozen=True)
class Remark:
    """A sentence about a file. It does not repeat the file's name."""

    source: Source
    text: str

    def __str__(self) -> str:
        return f"{self.source.name}: {self.text}"


@dataclass
class Reading:
    """Typed rows of many files. Nothing is rejected here: that is for the suites to decide.

    A frame has a RangeIndex, every column of its table that is not derived, `block` (an index
    into `blocks`) and `row` (as a spreadsheet numbers it). Types:

    - text and code: categorical, "" for blank. An unknown code stays as it was written.
    - integer and number: float64, NaN for blank. 1.5 in an integer column stays 1.5.
    - boolean: pandas' nullable "boolean".
    - date and datetime: datetime64[s].

    Blank cells hold their column's default. A cell that is not of its column's type is blank in
    the frame and has a line in `unread`, whose `position` is the frame's index. A row that is
    unreadable as a whole has one with a blank `column`.
    """

    frames: dict[str, pd.DataFrame] = field(default_factory=dict)
    unread: dict[str, pd.DataFrame] = field(default_factory=dict)  # has each key of `frames`
    blocks: list[Block] = field(default_factory=list)
    notices: list[Remark] = field(default_factory=list)  # skipped columns, sheets, rows and files
    refusals: list[Remark] = field(default_factory=list)  # such files give no rows
