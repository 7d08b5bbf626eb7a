"""Maps what a network model says about an element to a release's component, subtype and voltage."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from kenndaten.errors import KenndatenError, format_list
from kenndaten.reading.single import read_table
from kenndaten.reading.spelling import quote
from kenndaten.reading.values.designations import Kind as Kind
from kenndaten.reading.values.designations import look_up_designation, make_type_key
from kenndaten.schemas import load_tables

# 11 kV is a 10 kV network and 400 kV a 380 kV one, but 15 kV is neither 10 nor 20 kV.
VOLTAGE_TOLERANCE = 0.1
LINE_COMPONENTS = ("overhead_line", "cable")

Types = Mapping[str, Kind]  # as `read_types` gives them
_PANDAPOWER_LINE_TYPES = {"cs": Kind("cable"), "ol": Kind("overhead_line")}


def line_kind(names: Iterable[object], types: Types) -> Kind | None:
    """Return the kind of a line, or None if its names do not show it.

    `names` come with the most specific first, such as pandapower's `std_type` and `type`. Values
    that are not text are skipped. For each name, the user's `types` have priority over the built-in
    designations.
    """
    return next(filter(None, (types.get(key) or _designated(key) for key in _keys(names))), None)


def transformer_kind(names: Iterable[object], types: Types) -> Kind:
    """Return the kind of a transformer. Only the user's `types` can give its kind of station."""
    return own_kind(names, types) or Kind("transformer")


def own_kind(names: Iterable[object], types: Types) -> Kind | None:
    return next((types[key] for key in _keys(names) if key in types), None)


def voltage_class_kv(nominal_kv: float, classes_kv: Iterable[float]) -> float | None:
    """Return the nearest of a release's voltages, or None if none is within VOLTAGE_TOLERANCE.

    The FNN statistic counts a transformer at its highest voltage.
    """
    near = [kv for kv in classes_kv if round(abs(nominal_kv / kv - 1), 6) <= VOLTAGE_TOLERANCE]
    return min(near, key=lambda kv: (abs(nominal_kv - kv), kv), default=None)


def read_types(path: Path) -> tuple[dict[str, Kind], list[str]]:
    """Read a user's table of `type, component, subtype`, and return it with the
    reader's notices.
    """
    frame, notices = read_table(path, load_tables("exports")["types"])
    types: dict[str, Kind] = {}
    first_rows: dict[str, int] = {}
    faults = []
    for row in frame.itertuples():
        key, kind = make_type_key(row.type), Kind(row.component, row.subtype or "all")
        first_row = first_rows.setdefault(key, row.row)
        if kind.component not in (*LINE_COMPONENTS, "transformer"):
            faults.append(
                f"row {row.row}, column 'component', value '{kind.component}': not a line or "
                "transformer. Give overhead_line, cable or transformer."
            )
        elif types.setdefault(key, kind) != kind:
            faults.append(
                f"row {row.row}, column 'type', value {quote(row.type)}: row {first_row} gives "
                "the same name another meaning. Letter case is ignored. Keep one of the rows."
            )
    if faults:
        raise KenndatenError(f"{path.name} has errors:\n{format_list(faults)}")
    return types, notices


def _keys(names: Iterable[object]) -> list[str]:
    return [make_type_key(name) for name in names if isinstance(name, str) and name.strip()]


def _designated(key: str) -> Kind | None:
    return look_up_designation(key) or _PANDAPOWER_LINE_TYPES.get(key)
