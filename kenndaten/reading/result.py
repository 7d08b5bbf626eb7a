"""The types that go into the reader and come out of it."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from kenndaten.findings import Finding

_YEAR = re.compile(r"(?:19|20)\d\d")
UNREAD_COLUMNS = ["position", "column", "text", "reason"]


@dataclass(frozen=True)
class Source:
    """A file to read. `name` is its path below the inbox, with forward slashes."""

    path: Path
    name: str

    @property
    def subfolder(self) -> str:
        """Return the first folder below the inbox whose name is not a year, also within a zip."""
        folders = [name for name in self.name.split("/")[:-1] if name[-4:].lower() != ".zip"]
        return next((name for name in folders if not _YEAR.fullmatch(name)), "")


@dataclass(frozen=True)
class Block:
    """The rows that one header of one file gives to one table."""

    source: Source
    sheet: str  # blank in a text file. In a zip, it begins with the name of the file within
    table: str
    layout: str
    headers: dict[str, str]  # our column name to the header as the file spells it
    language: str = "en"  # of the header: de or en
    skipped: tuple[str, ...] = ()  # the headers that give no column
    header_row: int = 0  # differs between the tables of one sheet
    # These are the first unreadable cells, by row and column. `find_hints` looks at them.
    unread_texts: dict[tuple[int, str], str] = field(default_factory=dict, compare=False)

    @property
    def place(self) -> str:
        return f"{self.source.name} [{self.sheet}]" if self.sheet else self.source.name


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
    unreadable as a whole has one with a blank `column`. Its `reason` is a Finding without a place.

    Rows that differ only in a skipped column are different rows:

    - The frame of a table without a key, or with amounts, has `skipped_hash` (int64): a stable
      hash of the row's cells in skipped columns, or 0 if it has none.
    - In a table with a key, the reader resolves them within each file. It adds up the amounts of
      `inventory` and `populations` in their first row, numbers the fault locations of
      `disturbances`, and otherwise makes the later row unread. Other equal rows count once.

    `findings` have their source's name as `file`, and depend on that file and its layouts alone.
    An error means that the file gives no rows. `swaps.py` has the checks across files.
    """

    frames: dict[str, pd.DataFrame] = field(default_factory=dict)
    unread: dict[str, pd.DataFrame] = field(default_factory=dict)  # has each key of `frames`
    blocks: list[Block] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)

    @property
    def refusals(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == "error"]
