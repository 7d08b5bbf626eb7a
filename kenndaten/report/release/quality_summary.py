"""Presents the table `quality`, with a column for each year."""

from dataclasses import dataclass

import pandas as pd

from kenndaten.report.kit.language import Language
from kenndaten.report.kit.tables import Cells, Field, format_cells
from kenndaten.schemas import load_input_tables, load_release_tables

_LEFT_OUT = "left_out_"
_ABBREVIATIONS = {"com", "mem", "mva", "sps"}
_MOST_YEARS = 8
_FIRST = ("read", "rejected")


@dataclass(frozen=True)
class QualitySummary:
    cells: Cells
    totals: dict[str, int]  # by measure, over all tables and years


def summarise_quality(quality: pd.DataFrame, language: Language) -> QualitySummary:
    _ = language.gettext
    key = ["table", "measure"]
    totals = quality.groupby(key)["count"].sum()
    dated = quality.dropna(subset="year")
    by_year = dated.set_index([*key, dated["year"].astype(int).astype(str)])["count"].unstack()
    by_year = by_year.sort_index(axis=1)
    by_year = by_year.iloc[:, -_MOST_YEARS:].reindex(totals.index).fillna(0)
    rows = by_year.assign(total=totals, rest=totals - by_year.sum(axis=1))
    rows = rows.loc[sorted(rows.index, key=_rank_row)].reset_index()
    fields = [
        Field("table", _("Table"), show=lambda name: label_table(name, language), choice=True),
        Field("measure", _("What is counted"), show=lambda name: label_measure(name, language)),
        Field("total", _("Total"), decimals=0),
        *([Field("rest", _("Earlier or undated"), decimals=0)] if rows["rest"].any() else []),
        *(Field(year, year, decimals=0) for year in by_year.columns),
    ]
    by_measure = totals.groupby("measure").sum().to_dict()
    return QualitySummary(format_cells(rows, fields, language), by_measure)


def label_table(name: str, language: Language) -> str:
    table = (load_release_tables() | load_input_tables()).get(name)
    is_german = language.code == "de" and table and table.label
    return table.label if table and is_german else name.replace("_", " ")


def label_measure(measure: str, language: Language) -> str:
    words = measure.removeprefix(_LEFT_OUT).split("_")
    text = language.gettext(" ".join(w.upper() if w in _ABBREVIATIONS else w for w in words))
    if measure.startswith(_LEFT_OUT):
        return language.translate("left out: %(reason)s", reason=text)
    return text


def _rank_row(row: tuple[str, str]) -> tuple[int, str, int, str]:
    table, measure = row
    tables = [*load_input_tables(), *load_release_tables(), table]
    return tables.index(table), table, [*_FIRST, measure].index(measure), measure
