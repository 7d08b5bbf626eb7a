"""A pandapower network with columns for the failure data of its lines and transformers."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import voltage_class_kv
from kenndaten.exports.elements import Element, Export, Gap, Outcome
from kenndaten.exports.matching import Matcher
from kenndaten.exports.pandapower_files import network_of, read_document, with_columns

_BUS_COLUMNS = {
    "line": ("from_bus", "to_bus"),
    "trafo": ("hv_bus", "lv_bus"),
    "trafo3w": ("hv_bus", "mv_bus", "lv_bus"),
}
_FIGURES = ["failure_rate_per_km_a", "failure_rate_per_a", "repair_time_h"]
_SOURCE = "failure_data_source"


def export_pandapower(network: Path, matcher: Matcher) -> Export:
    document = read_document(network)
    net = network_of(document, network)
    source = matcher.source
    outcomes: list[tuple[Element, Outcome]] = []
    columns, remarks = {}, []
    for table in _BUS_COLUMNS:
        rows = []
        for element, amount in _elements(net, table):
            outcome = matcher.outcome(element)
            outcomes.append((element, outcome))
            rows.append(_cells(outcome, amount, source))
        if not rows:
            continue
        frame = pd.DataFrame(rows, index=net[table].index, columns=[*_FIGURES, _SOURCE])
        columns[table] = frame if table == "line" else frame.drop(columns=_FIGURES[0])
        if replaced := [name for name in columns[table] if name in net[table]]:
            remarks.append(f"The new file's '{table}' has new values in {', '.join(replaced)}.")
    if any(isinstance(outcome, Gap) for _, outcome in outcomes):
        remarks.append(
            f"Elements without values have NaN, which pandas' sum() skips. {_SOURCE} says why."
        )
    try:
        return Export(with_columns(document, columns), outcomes, remarks)
    except (KeyError, TypeError, ValueError):
        raise KenndatenError(
            f"{network} stores its tables in an older format. Open it in pandapower, and save it "
            "again with pandapower.to_json."
        ) from None


def _cells(outcome: Outcome, amount: float, source: str) -> tuple[float, float, float, str]:
    if isinstance(outcome, Gap):
        return math.nan, math.nan, math.nan, f"No values. {outcome.reason}"
    rate_per_a = outcome.rate_per_a
    return rate_per_a, rate_per_a * amount, outcome.duration_h, f"{outcome.class_name}; {source}"


def _elements(net: Any, table: str) -> Iterator[tuple[Element, float]]:
    """Describe each row as an element, with its kilometres or pieces."""
    is_line = table == "line"
    voltages_kv = net.bus["vn_kv"].to_dict()
    line_types = net.std_types.get("line", {})
    for index, row in net[table].to_dict("index").items():
        names = [row.get("std_type")]
        if is_line:
            names += [row.get("type"), line_types.get(str(names[0]), {}).get("type")]
        ends_kv = [_positive(voltages_kv.get(row[column])) for column in _BUS_COLUMNS[table]]
        known_kv = [kv for kv in ends_kv if kv]
        length_km = _positive(row["length_km"]) if is_line else 1.0
        parallel = _positive(row.get("parallel", 1))
        obstacle = ""
        if len(known_kv) < len(ends_kv):
            obstacle = "One of its buses is missing, or has no vn_kv above 0. Correct that."
        elif is_line and voltage_class_kv(ends_kv[0], ends_kv[1:]) is None:
            obstacle = (
                f"It joins buses of {ends_kv[0]:g} and {ends_kv[1]:g} kV. Correct their vn_kv."
            )
        elif not (length_km and parallel):
            obstacle = (
                f"Its {'parallel' if length_km else 'length_km'} is not above 0. Correct that."
            )
        element = Element(
            name=f"{table}.{index}",
            label="" if pd.isna(row.get("name")) else str(row["name"]),
            role="line" if is_line else "transformer",
            voltage_kv=max(known_kv, default=None),
            type_names=tuple(name for name in names if isinstance(name, str) and name.strip()),
            obstacle=obstacle,
        )
        yield element, length_km * parallel


def _positive(value: object) -> float:
    """Return the value if it is a finite number above 0, and otherwise 0."""
    return float(value) if isinstance(value, int | float) and 0 < value < math.inf else 0.0
