"""Layouts: how a file's columns, codes and formats map to our tables. See docs/layouts.md."""

import re
from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path, PurePosixPath
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    ModelWrapValidatorHandler,
    PrivateAttr,
    field_validator,
    model_validator,
)

from kenndaten.errors import KenndatenError, format_list, suggest_nearest
from kenndaten.reading.spelling import join_names, quote
from kenndaten.reading.values import stated_formats, units
from kenndaten.reading.values.cells import parse_value
from kenndaten.schemas.loader import FOLDER, load_input_tables
from kenndaten.schemas.model import Column, Table
from kenndaten.yaml_input import StrictModel, read_yaml

OneOrMore = Annotated[list[str], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)]
_ORIGINS = ("header", "constant", "subfolder", "row_number", "marks", "any_of", "sum_of")
OPEN = "TODO"  # A drafted layout has this where its user must fill something in.
_NUMBERS = ("integer", "number")
# Some keys are allowed only for these types of column.
_TYPES_OF_KEY = {
    "unit": _NUMBERS,
    "unit_column": _NUMBERS,
    "sum_of": _NUMBERS,
    "any_of": ("boolean",),
    "time": ("datetime",),
    "format": ("date", "datetime", "number"),
    "megawatts_where": _NUMBERS,
    "up_to": ("code", "text", "boolean"),
    "marks": ("code", "text", "boolean"),
    "row_number": ("text", *_NUMBERS),
}


class ColumnRule(StrictModel):
    """Says where one of our columns comes from. By default, that is the header of its own name."""

    header: OneOrMore = Field(
        default=[],
        description="Origin: the column with this header. Of a list, the one that the file has.",
    )
    constant: str | None = Field(
        default=None,
        description="Origin: this value, in every row. Write numbers with a decimal point.",
    )
    subfolder: bool = Field(
        default=False,
        description="Origin: with `true`, the first folder below the inbox that is not a year.",
    )
    without_subfolder: str = Field(
        default="", description="The header to use for a file that lies in no such folder."
    )
    row_number: bool = Field(
        default=False,
        description="Origin: with `true`, the row's number. It identifies a record only while the "
        "rows keep their order.",
    )
    marks: dict[str, str] = Field(
        default={},
        description="Origin: the value of the column that has a mark such as x, as in `{MS: mv, "
        "NS: lv}`.",
    )
    any_of: list[str] = Field(
        default=[], description="Origin: yes if one of these columns says yes."
    )
    sum_of: list[str] = Field(default=[], description="Origin: the sum of these columns.")
    time: str = Field(default="", description="The header of a column that gives the time of day.")
    format: str = Field(
        default="",
        description="How a date is written, also in a column of years: `DD.MM.YYYY hh:mm`, "
        "`TT.MM.JJJJ`, `'%d%m%y'`, `seconds_since_1970` or `milliseconds_since_1970`. "
        "`hhmm` is for the `time` column. A duration takes `h:mm` or `mm:ss`.",
    )
    unit: str = Field(
        default="",
        description="The unit of the numbers, such as `min`. A unit in a cell wins. Without this "
        "key, a unit anywhere in the named header counts, as in `miles_total`.",
    )
    unit_column: str = Field(
        default="", description="The header of a column that gives each row's unit."
    )
    codes: dict[str, str | None] = Field(
        default={}, description="Translates whole cells, as in `{11: thunderstorm}`."
    )
    contains: dict[str, str] = Field(
        default={},
        description="Translates cells that contain a text, as in `{Bagger: excavation}`. The "
        "first match wins, but a match in the middle of a word comes last.",
    )
    whole_words: bool = Field(
        default=False, description="With `true`, `contains` matches whole words only."
    )
    up_to: dict[float, str] = Field(
        default={},
        description="Sorts numbers into classes, as in `{1000: lv, 59999: mv}`. Each class "
        "includes its bound.",
    )
    otherwise: str | None = Field(
        default=None,
        description="The value for any other filled cell. `kenndaten check` lists these texts.",
    )
    if_blank: str | None = Field(default=None, description="The value for a blank cell.")
    only_where: dict[str, OneOrMore] = Field(
        default={},
        description="Leaves the column blank unless another column has this code, as in `{level: "
        "lv}`.",
    )
    megawatts_where: dict[str, OneOrMore] = Field(
        default={},
        description="Makes the value 0 in rows whose power is in MW, as in `{level: hv}`.",
    )

    @model_validator(mode="before")
    @classmethod
    def _header_alone(cls, given: Any) -> Any:
        return {"header": given} if isinstance(given, str | list) else given or {}

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if len(origins := [key for key in _ORIGINS if getattr(self, key)]) > 1:
            raise ValueError(
                f"a column can have one origin, but this has {join_names(origins)}. Keep only one"
            )
        if self.without_subfolder and not self.subfolder:
            raise ValueError("without_subfolder goes with `subfolder: true`. Add that")
        return self

    @property
    def several_headers(self) -> list[str]:
        """Return the headers that make up the column together."""
        return [*self.marks, *self.any_of, *self.sum_of]

    @property
    def translates(self) -> bool:
        return bool(self.codes or self.contains or self.up_to or self.otherwise)

    @property
    def needs_no_header(self) -> bool:
        return self.constant is not None or self.subfolder or self.row_number


NO_RULE = ColumnRule()


class Layout(StrictModel):
    name: str = Field(
        default="",
        description="The default is the name of the layout's file. The name of a built-in layout "
        "replaces that layout.",
    )
    description: str = Field(default="", description="What the layout is for.")
    based_on: str = Field(
        default="",
        description="A built-in layout to start from. Your rule for a column replaces its rule.",
    )
    files: OneOrMore = Field(
        default=[],
        description="Patterns such as `nord/*.csv`, which are compared with the end of the path "
        "in any letter case. They may name a zip file or a file within it. The "
        "default is all files.",
    )
    encoding: str | None = Field(default=None, description="A code page such as `cp1250`.")
    separator: str | None = Field(
        default=None, description="One punctuation mark in quotes, `tab` or `space`."
    )
    decimal_mark: Literal["point", "comma"] | None = Field(
        default=None, description="`comma` or `point`."
    )
    date_order: Literal["day_first", "month_first"] | None = Field(
        default=None, description="`day_first` or `month_first`."
    )
    missing: OneOrMore = Field(default=[], description="Texts that mean a blank.")
    ignore: OneOrMore = Field(
        default=[], description="Columns and unknown sheets to skip without a note or doubt."
    )
    keep_rows: dict[str, OneOrMore] = Field(
        default={}, description="For each header, the values that a row must have."
    )
    drop_rows: dict[str, OneOrMore] = Field(
        default={},
        description="For each header, the values that leave a row out. Its other values are still "
        "checked.",
    )
    keep_latest: str = Field(
        default="",
        description="The header of a column of versions or dates. Of the rows with the same key "
        "or `disturbance_id`, only the latest count.",
    )
    count: str = Field(
        default="",
        description="The header of a column that says how many records each row stands for. "
        "Record `7` is repeated as `7/2` and so on. Amounts of `inventory` and "
        "`populations` are multiplied.",
    )
    fill_down: OneOrMore = Field(
        default=[],
        description="The headers of columns whose blanks take the value above, as in a pivot "
        "table. A new value ends the groups to its right.",
    )
    years_as_columns: str = Field(
        default="",
        description="For a file with a column for each year: the table's column that these cells "
        "give, such as `customers`.",
    )
    together: bool = Field(
        default=False, description="`true` if each row of the file gives a row to each of `tables`."
    )
    tables: dict[str, dict[str, ColumnRule]] = Field(
        default={}, description="For each table, the rule of each column."
    )

    _left_open: tuple[str, ...] = PrivateAttr(())

    @model_validator(mode="wrap")
    @classmethod
    def _with_open_keys_apart(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(given, dict):
            return validate(given)
        left_open: list[str] = []
        drafted = {
            key: given[key] for key in ("decimal_mark", "date_order", "tables") if key in given
        }
        others = {key: value for key, value in given.items() if key not in drafted}
        layout = validate(others | _drop_open_keys(drafted, "", left_open))
        layout._left_open = tuple(left_open)
        return layout

    @property
    def left_open(self) -> tuple[str, ...]:
        """Return the keys that the user has not filled in yet.

        The layout reads no file until all of them are filled in.
        """
        return self._left_open

    @field_validator("decimal_mark", mode="before")
    @classmethod
    def _mark_as_word(cls, mark: Any) -> Any:
        return "point" if mark == "." else "comma" if mark == "," else mark

    @field_validator("separator", mode="before")
    @classmethod
    def _separator_as_word(cls, separator: Any) -> Any:
        """Store a tab or a space as "tab" or "space", because pydantic strips the texts."""
        if separator in ("\t", "\\t", "tab", " ", "space"):
            return "space" if separator in (" ", "space") else "tab"
        if separator is None or re.fullmatch(r"[!#-/:-@^|~]", str(separator)):
            return separator
        raise ValueError("should be tab, space or one punctuation mark in quotes, such as ';'")

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, encoding: str | None) -> str | None:
        try:
            b"text".decode(encoding or "utf-8", errors="replace")
        except (LookupError, ValueError):
            raise ValueError("unknown encoding. Examples are cp1252, cp850 and utf-8") from None
        return encoding

    @property
    def delimiter(self) -> str | None:
        return {"tab": "\t", "space": " "}.get(self.separator or "", self.separator)

    @property
    def settled_headers(self) -> list[str]:
        """Return the headers named in `ignore`, `keep_rows`, `keep_latest` and `count`."""
        return [*self.ignore, *self.keep_rows, self.keep_latest, self.count]

    def covers(self, file_name: str) -> bool:
        """Return whether the layout is meant for this file.

        A pattern in `files` must match the whole path below the inbox, or its last folders and
        name. A layout without `files` covers all files.
        """
        if not self.files:
            return True
        name = f"/{file_name.casefold()}"
        patterns = (pattern.casefold().replace("\\", "/") for pattern in self.files)
        return any(fnmatchcase(name, f"*/{pattern}") for pattern in patterns)


def _drop_open_keys(given: dict[str, Any], path: str, left_open: list[str]) -> dict[str, Any]:
    settled = {}
    for key, value in given.items():
        if value == OPEN:
            left_open.append(f"{path}{key}")
        elif isinstance(value, dict):
            settled[key] = _drop_open_keys(value, f"{path}{key}.", left_open)
        else:
            settled[key] = value
    return settled


def list_builtin_layouts() -> list[Layout]:
    return list(_load_builtin_layouts().values())


def load_layout(path: Path, name: str, tables: Mapping[str, Table] | None = None) -> Layout:
    """Load a user's layout, and check it against the input tables. `name` is its file's name."""
    layout = _merge_with_base(_read(path, name), name)
    if problems := list(_find_problems(layout, load_input_tables() if tables is None else tables)):
        raise KenndatenError(f"{name} has errors:\n{format_list(problems)}")
    return layout


@cache
def _load_builtin_layouts() -> dict[str, Layout]:
    paths = sorted((FOLDER / "layouts").glob("*.yaml"))
    return {path.stem: _read(path, path.name) for path in paths}


def _read(path: Path, name: str) -> Layout:
    layout = read_yaml(path, Layout, name)
    return layout.model_copy(update={"name": layout.name or PurePosixPath(name).stem})


def _merge_with_base(layout: Layout, name: str) -> Layout:
    if not layout.based_on:
        return layout
    base = _load_builtin_layouts().get(layout.based_on)
    if base is None:
        raise KenndatenError(
            f"{name} has errors: based_on: no built-in layout is called "
            f"{quote(layout.based_on)}. There are {join_names(list(_load_builtin_layouts()))}."
        )
    own = {key: getattr(layout, key) for key in {"name", *layout.model_fields_set}}
    tables = {
        table: base.tables.get(table, {}) | layout.tables.get(table, {})
        for table in base.tables | layout.tables
    }
    merged = base.model_copy(update=own | {"tables": tables, "ignore": base.ignore + layout.ignore})
    merged._left_open = layout.left_open
    return merged


def _find_problems(layout: Layout, tables: Mapping[str, Table]) -> Iterator[str]:
    if layout.left_open and not layout.files:
        yield from (f"{key}: is left open. Replace {OPEN}." for key in layout.left_open)
    if not layout.model_fields_set - {"name", "description", "files"} and not layout.left_open:
        yield "the layout is empty. Add `tables`, or a setting such as `decimal_mark`."
    numbers = {n for t in tables.values() for n, c in t.columns.items() if c.type in _NUMBERS}
    if layout.years_as_columns and layout.years_as_columns not in numbers:
        yield (
            "years_as_columns: must name the column that the cells give, such as amount or "
            f"customers.{suggest_nearest(layout.years_as_columns, numbers)}"
        )
    for table_name, rules in layout.tables.items():
        if table_name not in tables:
            hint = suggest_nearest(table_name, tables) or f" There are {join_names(list(tables))}."
            yield f"tables.{table_name}: unknown table.{hint}"
            continue
        columns = {n: c for n, c in tables[table_name].columns.items() if not c.derived}
        for name, rule in rules.items():
            key = f"tables.{table_name}.{name}"
            if name in columns:
                yield from (f"{key}.{text}" for text in _find_rule_problems(rule, columns[name]))
                yield from (
                    f"{key}.{text}" for text in _find_condition_problems(rule, rules, columns)
                )
            else:
                hint = suggest_nearest(name, columns) or f" There are {join_names(list(columns))}."
                order = "The table's column goes on the left, and the file's header on the right."
                yield f"{key}: unknown column. {order}{hint}"


def _find_rule_problems(rule: ColumnRule, column: Column) -> Iterator[str]:
    for key, types in _TYPES_OF_KEY.items():
        is_date_of_year = key == "format" and units.is_year(column)
        if getattr(rule, key) and column.type not in types and not is_date_of_year:
            yield f"{key}: is not for a column of type {column.type}. Remove it."
    if column.type in _NUMBERS and units.find_factor(rule.unit, column) is None:
        yield f"unit: {quote(rule.unit)} cannot be converted to {column.unit or 'this column'}."
    if rule.format and column.type == "number":
        clocks = units.CLOCK_UNITS + units.MINUTE_CLOCKS
        if rule.format.lower() not in clocks or not units.count_seconds_in(column.unit):
            yield f"format: a duration is written as one of {join_names(list(clocks))}."
    elif rule.format and not stated_formats.is_valid(rule.format):
        yield (
            f"format: {quote(rule.format)} is neither a whole date nor a time of day. "
            f"Examples are 'DD.MM.YYYY hh:mm', '%d%m%y', {stated_formats.SECONDS} and "
            f"{stated_formats.MILLISECONDS}."
        )
    values = [(key, getattr(rule, key)) for key in ("constant", "otherwise", "if_blank")]
    for key in ("codes", "contains", "up_to", "marks"):
        values += [(key, value) for value in getattr(rule, key).values()]
    for key, value in values:
        try:
            parse_value(value or "", column)
        except ValueError as error:
            yield f"{key}: {quote(value)}: {error}"


def _find_condition_problems(
    rule: ColumnRule, rules: Mapping[str, ColumnRule], columns: Mapping[str, Column]
) -> Iterator[str]:
    for key in ("only_where", "megawatts_where"):
        for name, codes in getattr(rule, key).items():
            if name not in columns or not columns[name].codes:
                yield f"{key}: {quote(name)} has no codes.{suggest_nearest(name, columns)}"
            elif name in rules and rules[name].only_where:
                yield f"{key}: {quote(name)} has a condition itself. Name another column."
            else:
                known = columns[name].codes
                for code in (code for code in codes if code not in known):
                    yield f"{key}: unknown code {quote(code)}.{suggest_nearest(code, known)}"
