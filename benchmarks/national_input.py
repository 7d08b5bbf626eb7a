"""Synthetic input for the benchmarks: 220 operators over 8 years, as plain CSV files.

python -m benchmarks.national_input INBOX SCALE [by-operator] [equipment] [one-utility]
"""

import sys
from pathlib import Path

from benchmarks.national_equipment import with_equipment
from kenndaten.demo.tables import synthetic_tables
from kenndaten.schemas import load_input_tables

SEED = 10
OPERATORS = 220
EQUIPMENT_ROWS = 2_500_000  # about the medium voltage of Germany
KINDS = ("networks", "inventory", "disturbances", "interruptions")


def write_inbox(
    inbox: Path,
    scale: float,
    is_by_operator: bool = False,
    operators: int = OPERATORS,
    equipment_rows: int = 0,
    is_one_utility: bool = False,
) -> None:
    """A file for each kind and year, or for each kind, year and operator."""
    inbox.mkdir(parents=True, exist_ok=True)
    tables = synthetic_tables(SEED, operators=operators, scale=scale)
    if is_one_utility:  # A large one: a tenth of the operators have more disturbances.
        name = tables["disturbances"]["operator"].value_counts().index[operators // 10]
        tables = {kind: tables[kind][tables[kind]["operator"] == name] for kind in KINDS}
    if equipment_rows:
        tables = with_equipment(tables, equipment_rows, SEED)
    for kind in (*KINDS, "equipment") if equipment_rows else KINDS:
        rows = tables.pop(kind)
        columns = load_input_tables()[kind].columns.values()
        names = [c.name for c in columns if c.name in rows and not c.derived and c.name != "end"]
        by = ["year", "operator"] if is_by_operator or kind == "equipment" else ["year"]
        for number, (_, part) in enumerate(rows.groupby(by)):
            part[names].to_csv(inbox / f"{kind}-{number}.csv", index=False, float_format="%.10g")


if __name__ == "__main__":
    write_inbox(
        Path(sys.argv[1]),
        float(sys.argv[2]),
        "by-operator" in sys.argv,
        equipment_rows=EQUIPMENT_ROWS * ("equipment" in sys.argv),
        is_one_utility="one-utility" in sys.argv,
    )
