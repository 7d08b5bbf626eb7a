"""The events of a size model, taken from the operator's own list of interruptions."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError, format_list
from kenndaten.messages import Message
from kenndaten.reading.single import read_table
from kenndaten.schemas import load_input_tables
from kenndaten.studies.scatter.scenario import Scenario

_LONGEST_IGNORED_MIN = 3


def read_events(path: Path, scenario: Scenario) -> tuple[np.ndarray, list[str]]:
    """Return rows of size, minutes and weight, and notices.

    The file has the columns of a delivery of `interruptions`, and the same rows count as in the
    fit of a release. Only the size and the duration must be given.
    """
    table = load_input_tables()["interruptions"]
    optional = {name: replace(column, required=False) for name, column in table.columns.items()}
    rows, notices = read_table(path, replace(table, columns=optional))
    size, product = ("mva", "mva_minutes")
    if scenario.is_by_customers:
        size, product = ("customers", "customer_minutes")
    minutes = rows["minutes"].fillna((rows["end"] - rows["start"]).dt.total_seconds() / 60)
    minutes = minutes.fillna(rows[product] / rows[size].where(rows[size] > 0))
    belongs = (
        ~rows["planned"].fillna(False).astype(bool)
        & rows["level"].isin(["", scenario.level])
        & ~rows["cause"].isin(["feedback", "force_majeure"])
    )
    if not (rows[size][belongs] > 0).any():
        raise KenndatenError(
            f"{path.name} has no unplanned interruption of level {scenario.level} with a value in "
            f"the column {size}, which a scenario with {scenario.supply_key} needs."
        )
    is_faulty = belongs & (rows[size] != 0) & (rows[size].isna() | ~(minutes >= 0))
    if is_faulty.any():
        remedy = f"give {size}, and either minutes or a start and a later end."
        lines = [f"{path.name}, row {row}: {remedy}" for row in rows["row"][is_faulty]]
        raise KenndatenError(f"{path.name} has errors:\n{format_list(lines)}")
    stages = rows.assign(size=rows[size], product=rows[product].fillna(rows[size] * minutes))
    events = _sum_stages(stages[belongs & (rows[size] > 0) & (minutes > _LONGEST_IGNORED_MIN)])
    if not len(events):
        raise KenndatenError(f"{path.name} has no interruption that lasted over 3 minutes.")
    used = Message(
        "%(file)s: the sizes are drawn from %(events)s interruptions in its %(rows)s rows.",
        file=path.name,
        events=len(events),
        rows=len(rows),
    )
    return events, [*notices, used]


def _sum_stages(stages: pd.DataFrame) -> np.ndarray:
    """Sum the restoration stages of each disturbance to one interruption."""
    keys = [
        stages["operator"],
        stages["start"].dt.year.fillna(0),
        stages["disturbance_id"],
        stages["row"].where(stages["disturbance_id"] == "", 0),
    ]
    sums = stages.groupby(keys)[["size", "product"]].sum()
    return np.column_stack([sums["size"], sums["product"] / sums["size"], np.ones(len(sums))])
