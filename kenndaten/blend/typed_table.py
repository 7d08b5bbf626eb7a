"""Reads and checks a utility's typed table of faults and exposure."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.blend.classes import ALL, COMPONENT_KEY, KEY, PARTS_OF_UNE, WHOLE_BAYS
from kenndaten.blend.own_faults import SUMS
from kenndaten.errors import KenndatenError, format_list
from kenndaten.messages import Message, list_names
from kenndaten.reading.single import describe_fault, read_table
from kenndaten.schemas import load_tables
from kenndaten.statistics.sums import PROBABILITIES

_PROTECTION_MODELS = ("SVS", "LVS", "SUE", "SPS")
_NO_YEAR = -1
_ROUNDING = 1.001  # Subtypes that were rounded one by one may exceed their total by this factor.


def read_typed_rows(path: Path) -> tuple[pd.DataFrame, list[str]]:
    """Return SUMS by KEY and year, with the totals that follow from the rows; and notices."""
    rows, notices = read_table(path, load_tables("blend")["own_faults"], headed=["exposure"])
    numbers = ["year", "voltage_kv", "n", "exposure", "duration_h", "duration_n"]
    rows = rows.astype(dict.fromkeys(numbers, float)).fillna({"year": _NO_YEAR})
    rows["failure_model"] = rows["failure_model"].replace("", "UNE")
    if errors := sorted([*_find_row_errors(rows), *_find_contradictions(rows)]):
        lines = [
            describe_fault(path.name, row, column, "", reason) for row, column, reason in errors
        ]
        raise KenndatenError(f"{path.name} has errors:\n{format_list(lines)}")
    rows = rows[rows["exposure"] > 0]
    if rows.empty:
        raise KenndatenError(f"{path.name} has no row with an exposure. Add your faults to it.")
    timed = rows["duration_n"].fillna(rows["n"]).where(rows["duration_h"].notna(), 0)
    rows = rows.assign(duration_n=timed, hours=timed * rows["duration_h"].fillna(0))
    rows = rows[[*KEY, "year", *SUMS, "row"]]
    notices += _explain_blank_subtypes(rows)
    rows = _add_single_outages(_add_totals(rows))
    return rows.assign(year=rows["year"].mask(rows["year"] == _NO_YEAR)), notices


def _find_row_errors(rows: pd.DataFrame) -> Iterator[tuple[int, str, str]]:
    n, model, component = rows["n"], rows["failure_model"], rows["component"]
    has_time, subtype = rows["duration_h"].notna(), rows["subtype"]
    checks = [
        (
            (n > 0) & ~(rows["exposure"] > 0),
            "exposure",
            "there are faults, but no exposure. Give the km or pieces times the years observed",
        ),
        (
            model.isin(PROBABILITIES) & (n > rows["exposure"]) & (rows["exposure"] > 0),
            "n",
            "this failure model has a probability, so n cannot exceed the exposure. Correct one",
        ),
        (
            model.isin(_PROTECTION_MODELS) != (component == "protection"),
            "failure_model",
            "the component protection is only for SVS, LVS, SUE and SPS, and these need it",
        ),
        (
            ((model == "COM") & (component != "overhead_line"))
            | (component == "multi_circuit_line"),
            "component",
            "write common-mode outages as COM of overhead_line, with the multi-circuit km-years",
        ),
        (
            (component == "switchgear") & subtype.isin(["", ALL]),
            "subtype",
            "switchgear needs a subtype, such as circuit_breaker, because its devices have no "
            "total",
        ),
        (
            subtype.isin(WHOLE_BAYS.values()) & (component != "switchgear"),
            "subtype",
            "a whole bay needs the component switchgear. Correct the subtype or the component",
        ),
        (rows["duration_n"] > n, "duration_n", "there are more outage times than faults"),
        (
            (rows["duration_n"] > 0) & ~has_time,
            "duration_h",
            "duration_n is given without duration_h. Add the mean outage time",
        ),
        (
            (n == 0) & (rows["duration_h"] > 0),
            "duration_h",
            "an outage time needs a fault. Correct n, or leave the outage time blank",
        ),
        (
            (n > 0) & (rows["duration_h"] == 0) & (rows["duration_n"] != 0),
            "duration_h",
            "a mean outage time cannot be 0. Leave it blank if it is not known",
        ),
    ]
    for is_wrong, column, reason in checks:
        yield from ((row, column, reason) for row in rows["row"][is_wrong])


def _find_contradictions(rows: pd.DataFrame) -> Iterator[tuple[int, str, str]]:
    for _, same in rows[rows.duplicated([*KEY, "year"], keep=False)].groupby([*KEY, "year"]):
        reason = f"row {same['row'].iat[0]} has the same class. Keep one, or give each its year"
        yield from ((row, "", reason) for row in same["row"].iloc[1:])
    has_years = rows.groupby(["voltage_kv", "neutral", "component"])["year"].transform("max")
    for row in rows["row"][(rows["year"] == _NO_YEAR) & (has_years != _NO_YEAR)]:
        yield row, "year", "other rows of this component have a year. Add it, or remove this row"
    is_total = rows["subtype"] == ALL
    parts = rows[["n", "exposure"]].mask(is_total, 0, axis=0)
    sums = parts.groupby([rows[name] for name in [*COMPONENT_KEY, "year"]]).transform("sum")
    exceeds = (sums["n"] > rows["n"]) | (sums["exposure"] > _ROUNDING * rows["exposure"].fillna(0))
    for row in rows["row"][is_total & exceeds]:
        yield row, "subtype", "`all` is the total, but its subtypes add up to more. Correct one"


def _explain_blank_subtypes(rows: pd.DataFrame) -> list[str]:
    group = rows.groupby([*COMPONENT_KEY, "year"])["subtype"]
    beside_named = rows["row"][(rows["subtype"] == "") & (group.transform("size") > 1)]
    if beside_named.empty:
        return []
    return [
        Message(
            "A row without a subtype counts in addition to the subtypes of its component. If it is "
            "their total, write 'all'. Rows: %(rows)s.",
            rows=list_names(list(map(str, beside_named))),
        )
    ]


def _add_totals(rows: pd.DataFrame) -> pd.DataFrame:
    """Sum the subtypes and the rows without one, unless the table gives that total itself."""
    key = [*COMPONENT_KEY, "year"]
    summed = rows[(rows["subtype"] != ALL) & (rows["component"] != "switchgear")]
    totals = summed.groupby(key, as_index=False)[SUMS].sum().assign(subtype=ALL)
    return _complete(rows[rows["subtype"] != ""], totals)


def _add_single_outages(rows: pd.DataFrame) -> pd.DataFrame:
    """Add UNE as the sum of EAS and UHA, on the same exposure."""
    key = [name for name in [*KEY, "year"] if name != "failure_model"]
    parts = rows[rows["failure_model"].isin(PARTS_OF_UNE)].groupby(key)
    sums = parts[SUMS].sum().assign(exposure=parts["exposure"].mean())
    is_complete = (parts.size() == len(PARTS_OF_UNE)) & np.isclose(
        parts["exposure"].min(), parts["exposure"].max(), rtol=_ROUNDING - 1
    )
    return _complete(rows, sums[is_complete].reset_index().assign(failure_model="UNE"))


def _complete(given: pd.DataFrame, derived: pd.DataFrame) -> pd.DataFrame:
    frames = [frame[[*KEY, "year", *SUMS]] for frame in (given, derived) if len(frame)]
    return pd.concat(frames, ignore_index=True).drop_duplicates([*KEY, "year"])
