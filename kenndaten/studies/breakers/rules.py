"""The input rules that involve more than one cell. Each returns the errors that it finds."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from kenndaten.errors import MOST_LISTED, suggest_nearest
from kenndaten.reading.spelling import quote
from kenndaten.reading.values.cells import CodeBook, describe_unknown_code
from kenndaten.schemas import Column, load_code_list
from kenndaten.studies.breakers.fleet import MAIN_UNITS, UNITS_BY_REPAIR_CLASS, joined_units

_MAIN_UNIT = Column(
    "units", "code", codes={unit: load_code_list("breaker_unit")[unit] for unit in MAIN_UNITS}
)
_ROUNDING = 1e-9


class CellFault(NamedTuple):
    row: int
    column: str
    value: str
    reason: str


def named_units(text: str) -> str:
    """Translate a cell of `units` into our own names.

    Raise ValueError with the reason if that fails.
    """
    book, names = CodeBook(_MAIN_UNIT), []
    for word in filter(None, map(str.strip, re.split(r"[;,+]", text))):
        if not (codes := book.find_candidates(word)):
            advice = describe_unknown_code(word, _MAIN_UNIT).partition(". ")[2]
            raise ValueError(f"{quote(word)} is not a main unit. {advice}")
        names.append(codes[0].name)
    if text and not names:
        raise ValueError("names no unit. Leave it blank for all four")
    return joined_units(names)


def history_faults(records: pd.DataFrame, breakers: pd.DataFrame) -> Iterator[CellFault]:
    """Find the records of an unknown breaker, and those from before its commissioning."""
    commissioned = dict(zip(breakers["breaker_id"], breakers["commissioned_year"], strict=True))
    rows = records.assign(first_year=records["breaker_id"].map(commissioned).astype(float))
    for count, record in enumerate(rows[rows["first_year"].isna()].itertuples()):
        # A suggestion searches all ids, so only the errors that are shown get one.
        nearest = suggest_nearest(record.breaker_id, commissioned) if count < MOST_LISTED else ""
        reason = f"unknown breaker. Add it to the breakers, or correct its id.{nearest}"
        yield CellFault(record.row, "breaker_id", record.breaker_id, reason)
    for record in rows[rows["year"] < rows["first_year"]].itertuples():
        reason = (
            f"before {quote(record.breaker_id)} was commissioned in {record.first_year:.0f}. "
            "Correct one of the years"
        )
        yield CellFault(record.row, "year", str(record.year), reason)


def overhaul_faults(overhauls: pd.DataFrame) -> Iterator[CellFault]:
    is_inspection = overhauls["kind"] == "inspection"
    for visit in overhauls[is_inspection & (overhauls["units"] != "")].itertuples():
        reason = "an inspection covers no units. Leave it blank, or make the kind minor or major"
        yield CellFault(visit.row, "units", visit.units, reason)
    overhauls = overhauls[~is_inspection]
    for text, rows in overhauls.groupby("units")["row"]:
        try:
            named_units(text)
        except ValueError as error:
            yield from (CellFault(row, "units", text, str(error)) for row in rows)
    rows = overhauls.assign(first=overhauls.groupby(["breaker_id", "year"])["row"].transform("min"))
    for overhaul in rows[rows.duplicated(["breaker_id", "year"])].itertuples():
        reason = (
            f"{quote(overhaul.breaker_id)} has an overhaul that year in row {overhaul.first}. "
            "Merge the two rows"
        )
        yield CellFault(overhaul.row, "year", str(overhaul.year), reason)


def repair_faults(repairs: pd.DataFrame) -> Iterator[CellFault]:
    for repair_class, units in UNITS_BY_REPAIR_CLASS.items():
        is_foreign = (repairs["repair_class"] == repair_class) & ~repairs["unit"].isin(units)
        for repair in repairs[is_foreign].itertuples():
            remedy = "Correct it, or the repair_class" if repair.unit else "Fill it in"
            reason = f"class {repair_class} needs the unit {' or '.join(units)}. {remedy}"
            yield CellFault(repair.row, "unit", repair.unit, reason)


def finding_faults(findings: pd.DataFrame) -> Iterator[CellFault]:
    is_too_much = findings["mass_need"] + findings["mass_no_need"] > 1 + _ROUNDING
    for finding in findings[is_too_much].itertuples():
        reason = f"with mass_need {finding.mass_need:.10g}, the sum is above 1. Lower one of them"
        yield CellFault(finding.row, "mass_no_need", f"{finding.mass_no_need:.10g}", reason)
