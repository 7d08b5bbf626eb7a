"""The parts of a schema. Their fields are the keys of the YAML files in this folder."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

ColumnType = Literal["text", "code", "integer", "number", "boolean", "date", "datetime"]
# This maps a column's name to the values that select a row.
Selection = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Code:
    name: str
    label: str = ""  # German
    aliases: Sequence[str] = ()
    description: str = ""
    under: Sequence[str] = ()  # the codes of the column's `belongs_to` that it goes with
    only_for: Selection = field(default_factory=dict)  # the rows that may have it
    counts_as: str = ""  # the code that the statistics put it with


@dataclass(frozen=True)
class Column:
    name: str
    type: ColumnType
    description: str = ""
    label: str = ""  # the German header
    aliases: Sequence[str] = ()
    unit: str = ""
    required: bool = False
    default: Any = None  # is used for a blank cell or an absent column
    minimum: float | None = None  # of a date: its year
    above: float | None = None  # an exclusive minimum
    maximum: float | None = None
    codes: Mapping[str, Code] = field(default_factory=dict)
    open_codes: bool = False  # other text than the codes is no error
    belongs_to: str = ""  # the column whose value decides which codes are allowed
    derived: bool = False  # computed, and never read from a file
    only_for: Selection = field(default_factory=dict)  # the rows that may fill it
    joined_by: str = ""  # a text that lists codes has this between them
    since_format: int = 1  # the first format of the workspace that has this column

    @property
    def is_text(self) -> bool:
        return self.type in ("text", "code")

    def map_spellings(self) -> dict[str, str]:
        """Return the code of each name, label and alias, by its lower-case letters and digits."""
        return {
            _keep_letters(spelling): code.name
            for code in self.codes.values()
            for spelling in (*code.aliases, code.label, code.name)
        }

    def listed_codes(self, text: str) -> list[str]:
        """Split a text at `joined_by`. Return each entry's code, or its text if it is unknown."""
        known = self.map_spellings()
        entries = filter(None, map(str.strip, text.split(self.joined_by)))
        return [known.get(_keep_letters(entry), entry) for entry in entries]


def _keep_letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))


@dataclass(frozen=True)
class Rule:
    """A rule between the fields of a row. It has one of the fields from `any_of` on."""

    column: str  # the cell that a breach is reported on
    reason: str  # the code of a finding
    where: Selection = field(default_factory=dict)  # the rows that it holds for; by default all
    any_of: Sequence[str] = ()  # at least one of these is given
    needs: str = ""  # this other column is given wherever `column` is
    # These compare `column` with another column, if both are given. A date is compared with a year
    # by its year.
    not_before: str = ""
    not_after: str = ""
    after: str = ""
    always: Selection = field(default_factory=dict)  # each row has all of these
    never: Selection = field(default_factory=dict)  # no row has all of these


@dataclass(frozen=True)
class Reference:
    """Each row needs a row of `table` that agrees in the columns `match`."""

    table: str
    match: Sequence[str]
    column: str
    reason: str  # the code of a finding
    having: Sequence[str] = ()  # columns that the other row must give, and not as 0
    # A column of the row, and two of the other row that it lies between.
    within: Mapping[str, Sequence[str]] = field(default_factory=dict)
    unless: Selection = field(default_factory=dict)  # rows that need none
    once_delivered: Sequence[str] = ()  # needed only where `table` has rows that agree in these
    # Where the row is looked for, if equipment lists can replace the rows of `table`.
    view: str = ""


@dataclass(frozen=True)
class Table:
    name: str
    columns: Mapping[str, Column]
    description: str = ""
    label: str = ""  # German
    key: Sequence[str] = ()
    delivered_per: Sequence[str] = ()  # names a delivery, which a later one replaces as a whole
    keys_add_up: bool = False  # each alias of an operator has keys and deliveries of its own
    # These two say what happens to rows of one key that differ only in skipped columns.
    summed: str = ""  # this column is added up
    numbered: str = ""  # this column counts them, unless the file has it
    year_from: str = ""  # the date that gives the derived column `year`
    rules: Sequence[Rule] = ()
    references: Sequence[Reference] = ()
    order: int = 0  # a table comes after those it refers to
