"""Presents a schema's columns to a reader, with headers, codes in words, and number formats."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Field
from kenndaten.schemas import Table, load_release_tables

# With nine events the exact interval still reaches from under half the rate to nearly twice it.
FEW_EVENTS = 10

_UNIT_SUFFIX = re.compile(r"(_per_km_day|_per_km_a|_km_a|_per_a|_kv|_h|_min|_eur|_km)$")
# Headers for the columns whose name, without its unit, is not a good header.
_ENGLISH_HEADERS = {
    "n": "n",
    "n_undated": "n undated",
    "a_per_a": "a",
    "b_per_a": "b",
    "b_low_per_a": "b low",
    "b_high_per_a": "b high",
    "mean_rate_aif_per_a": "Mean rate, AiF",
    **{f"{x}_disturbing_per_a": f"{x}, disturbing" for x in "ab"},
    **{f"{x}_undisturbing_per_a": f"{x}, undisturbing" for x in "ab"},
    "ages": "Ages?",
    "cv": "CV",
    "days_mean": "Days, mean",
    "days_sd": "Days, sd",
    "mva": "MVA",
    "p_value": "p-value",
    "rate_corrected_per_a": "Corrected rate",
    "rate_ahead_low_per_a": "Ahead, low",
    "rate_ahead_high_per_a": "Ahead, high",
    "rate_wide_low_per_a": "Wide low",
    "rate_wide_high_per_a": "Wide high",
}
_SMALLEST_P = 0.001


@dataclass(frozen=True)
class Columns:
    table: Table
    language: Language

    @property
    def title(self) -> str:
        english = self.table.name.replace("_", " ").capitalize()
        return self.table.label or english if self.language.code == "de" else english

    def format_header(self, name: str) -> str:
        if self.language.code == "de" and (label := self.table.columns[name].label):
            return label[0].upper() + label[1:] if label[:2].isalpha() and label[1:] else label
        words = _UNIT_SUFFIX.sub("", name).replace("follow_up", "follow-up").replace("_", " ")
        return _ENGLISH_HEADERS.get(name, words.capitalize())

    def label(self, name: str, code: str) -> str:
        if name == "pool":  # A pool is named after its component, as in cable_2.
            component, _, number = code.rpartition("_")
            components = describe_release_columns("parameters", self.language)
            return f"{components.label('component', component)} {number}"
        column = self.table.columns[name]
        codes = column.listed_codes(code) if column.joined_by else [code]
        return ", ".join(self.language.label_code(column, each) for each in codes)

    def label_equipment(self, *codes: tuple[str, str]) -> str:
        """Join codes from the most general to the most specific, as in "cable, XLPE". `all` is
        omitted.
        """
        labels = (self.label(name, code) for name, code in codes if code != "all")
        return ", ".join(dict.fromkeys(labels))

    def label_network_class(self, voltage_kv: float, neutral: str) -> str:
        return f"{self.language.format_plain(voltage_kv)} kV {self.label('neutral', neutral)}"

    def add_network_class(self, frame: pd.DataFrame) -> pd.DataFrame:
        """Add the column `network_class`, which combines voltage and neutral treatment."""
        classes = frame.groupby(["voltage_kv", "neutral"], observed=True, sort=False)
        first_rows = classes.head(1)
        names = map(self.label_network_class, first_rows["voltage_kv"], first_rows["neutral"])
        return frame.assign(network_class=pd.Categorical.from_codes(classes.ngroup(), [*names]))

    def make_field(self, name: str, **changes: Any) -> Field:
        if name == "network_class":
            return Field(name, self.language.gettext("Network class"), choice=True)
        column = self.table.columns[name]
        is_choice = name in self.table.key and (column.is_text or name in ("year", "voltage_kv"))
        header, unit = self.format_header(name), self.language.gettext(column.unit)
        return replace(
            Field(name, header, unit, show=self._choose_formatter(name), choice=is_choice),
            **changes,
        )

    def make_fields(
        self, names: Iterable[str], chosen: Mapping[str, Any] | None = None
    ) -> list[Field]:
        """Return a field for each name. `chosen` gives the initial values of the filter."""
        return [self.make_field(name, chosen=(chosen or {}).get(name)) for name in names]

    def sort_rows(self, frame: pd.DataFrame, by: Iterable[str] | None = None) -> pd.DataFrame:
        """Sort by the key. Codes are sorted in the order of their list, not alphabetically."""
        names = [name for name in by or self.table.key if name in frame]
        ranks = [self._rank_values(name, frame[name]) for name in reversed(names)]
        return frame.iloc[np.lexsort(ranks)].reset_index(drop=True) if ranks else frame

    def _rank_values(self, name: str, values: pd.Series) -> np.ndarray:
        places, distinct = pd.factorize(values, sort=True, use_na_sentinel=False)
        listed = {code: place for place, code in enumerate(self.table.columns[name].codes)}
        ranks = [listed.get(value, len(listed) + place) for place, value in enumerate(distinct)]
        return np.array(ranks, dtype=np.int64)[places]

    def _choose_formatter(self, name: str) -> Callable[[Any], str] | None:
        column = self.table.columns[name]
        if column.is_text:
            return partial(self.label, name)
        if name == "voltage_kv" or name.startswith(("from_", "to_", "age_")) or is_year(name):
            return self.language.format_plain
        if name.endswith("share"):
            return partial(self.language.format_percent, decimals=1)
        if name.endswith("_eur"):
            return partial(self.language.format_number, decimals=0)
        return {"n": self._count, "oldest_age": self._count, "p_value": self._format_p_value}.get(
            name
        )

    def _count(self, n: float) -> str:
        return self.language.format_number(n, 0 if n == round(n) else 1)

    def _format_p_value(self, p: float) -> str:
        return "<" * (p < _SMALLEST_P) + self.language.format_number(max(p, _SMALLEST_P), 3)


def is_year(name: str) -> bool:
    """Return whether a column holds calendar years, which have no thousands separator."""
    return name in ("year", "first_year", "last_year", "built_from", "built_to")


def describe_release_columns(table: str, language: Language) -> Columns:
    return Columns(load_release_tables()[table], language)


def list_filled_columns(frame: pd.DataFrame) -> list[str]:
    """Return the columns that have at least one value."""
    return [name for name in frame.columns if frame[name].notna().any()]


def group_records(frame: pd.DataFrame, *names: str) -> dict[tuple[Any, ...], list[dict[str, Any]]]:
    """Group the rows as dictionaries, in the frame's order.

    This is far quicker than many small frames.
    """
    groups: dict[tuple[Any, ...], list[dict[str, Any]]] = {}
    columns = list(frame.columns)
    for values in zip(*(frame[name].tolist() for name in columns), strict=True):
        row = dict(zip(columns, values, strict=True))
        groups.setdefault(tuple(row[name] for name in names), []).append(row)
    return groups
