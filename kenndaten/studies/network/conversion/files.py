"""Turns a pandapower network into a study's files, and says what it had to assume."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import pandas as pd
import yaml

from kenndaten.csv_output import format_csv
from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import Types, make_type_key, voltage_class_kv
from kenndaten.schemas import load_tables
from kenndaten.studies.network.conversion.assumptions import Assumptions
from kenndaten.studies.network.conversion.branches import (
    capacity_kva,
    ends_of,
    failure_data,
    names_in_types,
)
from kenndaten.studies.network.conversion.grid import Grid, Link, reached
from kenndaten.studies.network.conversion.loads import converted_loads
from kenndaten.studies.network.conversion.stations import SimplifiedGrid, simplified
from kenndaten.studies.network.model.inputs import SETTINGS_FILE

# Those of Schacher (TU Graz, 2016) for a city's cable network.
_REMOTE_SWITCHING_MIN, _MANUAL_SWITCHING_MIN = 4, 90
_HINTS = """
# Further options:
# longer_than_min: 3
# placement: {k: 3, objective: asidi_min_per_a}
# monte_carlo: {years: 10000, random_state: 1}
"""
_LAST_USUAL_COLUMN = "age_a"  # of `branches`. Later ones are written only where they have values


@dataclass(frozen=True)
class Choices:
    """What the file does not say, and the effects to switch on."""

    neutral: str | None = None
    types: Types = field(default_factory=dict)
    failure_models: Sequence[str] = ()
    station_subtype: str | None = None
    back_feed_limits: bool = False
    line_switches: bool = False


def convert(net: Any, choices: Choices, classes_kv: Collection[float]) -> dict[str, bytes]:
    """Return the content of each file of the study's folder.

    `classes_kv` are the release's voltages.
    """
    assumed = _general_assumptions(choices)
    grid = Grid(net, assumed)
    layout = simplified(grid)
    links, supplied = _supplied_links(layout, assumed)
    lines = [link for link in links if link.table == "line"]
    if not lines:
        raise KenndatenError(
            "The pandapower network has no medium-voltage line (above 1 kV and below 60 kV) with "
            "supply. The study needs one. Put a line in service, or close its switches."
        )
    nodes = {bus for link in links for bus in link.buses}
    sources = [bus for bus in layout.sources if bus in nodes]
    for source in sorted(set(layout.sources) - nodes):
        assumed.add("Sources without a branch are left out", grid.bus_names[source])
    branches = pd.DataFrame(
        ends_of(link, grid, sources, supplied, assumed, line_switches=choices.line_switches)
        | failure_data(link, grid, choices.types, assumed)
        | {"capacity_kva": capacity_kva(link, grid, assumed) if choices.back_feed_limits else None}
        for link in links
    )
    loads = converted_loads(grid, layout, links, supplied & nodes, assumed)
    for bus in loads["node"][loads["node"].isin(sources)]:
        assumed.add(
            "Faults on the feeders do not interrupt a load at a source, so these loads lower the "
            "indices",
            grid.bus_names[bus],
        )
    if choices.back_feed_limits:
        assumed.add(
            "A line can carry its max_i_ka, and a load's peak is its apparent power × scaling"
        )
    else:
        loads = loads.drop(columns="peak_kva")
    tables = {
        "branches": _in_order(branches),
        "loads": loads.assign(node=loads["node"].map(grid.bus_names)),
    }
    if subtype := choices.station_subtype:
        assumed.add(
            f"Stations are of the kind '{subtype}', with a bay for each line and transformer, and "
            "one for the loads at their busbar"
        )
        bays = _bays(grid, layout, links, supplied, set(loads["node"]))
        rows = [(grid.bus_names[bus], "station_bay", subtype, count) for bus, count in bays.items()]
        tables["stations"] = pd.DataFrame(rows, columns=["node", "component", "subtype", "count"])
    _name_unused_types(grid, choices.types, assumed)
    settings = {
        "sources": [grid.bus_names[bus] for bus in sources],
        "remote_switching_min": _REMOTE_SWITCHING_MIN,
        "manual_switching_min": _MANUAL_SWITCHING_MIN,
        "remote_nodes": [],
        "voltage_kv": _voltage_kv(grid, lines, classes_kv, assumed),
        "neutral": choices.neutral or "compensated",
    }
    wanted = {
        "failure_models": [*choices.failure_models],
        "station_nodes": _station_nodes(grid, layout, nodes),
        "synthetic": grid.has_synthetic_rates,
    }
    settings |= {key: value for key, value in wanted.items() if value}
    settings["assumptions"] = assumed.sentences()
    text = yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, width=100) + _HINTS
    files = {f"{name}.csv": format_csv(table) for name, table in tables.items()}
    return files | {SETTINGS_FILE: text.encode("utf-8")}


def _general_assumptions(choices: Choices) -> Assumptions:
    assumed = Assumptions()
    assumed.add(
        f"Switching takes {_REMOTE_SWITCHING_MIN} min by remote control and "
        f"{_MANUAL_SWITCHING_MIN} min by hand. Only the sources are under remote control"
    )
    if choices.neutral is None:
        assumed.add(
            "The file does not state the neutral. It is assumed to be compensated, as in most "
            "German networks"
        )
    assumed.add(
        "The sources are the busbars that feed the medium voltage. They never fail, and neither "
        "does the grid above them"
    )
    assumed.add("Switches of type CB are breakers that trip selectively. The others never trip")
    return assumed


def _supplied_links(layout: SimplifiedGrid, assumed: Assumptions) -> tuple[list[Link], set[int]]:
    """Return the links that have supply or can pass it on, and the buses that have supply."""
    supplied, kept = reached(layout.links, layout.sources), []
    for link in layout.links:
        ends = zip(link.buses, link.is_open, strict=True)
        if any(bus in supplied and (all(link.is_open) or not is_open) for bus, is_open in ends):
            kept.append(link)
        else:
            assumed.add("Branches without supply are left out", link.name)
    return kept, supplied


def _in_order(branches: pd.DataFrame) -> pd.DataFrame:
    columns = list(load_tables("studies/network")["branches"].columns)
    usual = columns[: columns.index(_LAST_USUAL_COLUMN) + 1]
    filled = branches.dropna(axis="columns", how="all")
    return branches.reindex(columns=[name for name in columns if name in usual or name in filled])


def _station_nodes(grid: Grid, layout: SimplifiedGrid, nodes: set[int]) -> dict[str, list[str]]:
    """Return the stations that have several nodes, each under the name of its main busbar."""
    members = defaultdict(list)
    for bus in sorted(nodes, key=lambda bus: (bus != layout.main_of[bus], bus)):
        members[layout.main_of[bus]].append(grid.bus_names[bus])
    return {first: others for first, *others in members.values() if others}


def _bays(
    grid: Grid, layout: SimplifiedGrid, links: list[Link], supplied: set[int], loaded: set[int]
) -> dict[int, int]:
    """Count the bays of each busbar. A node with neither a load nor a device is only a joint."""
    bays, busbars = Counter(loaded), set(loaded)
    for link in links:
        for bus, device in zip(link.buses, link.devices, strict=True):
            bays[bus] += link.table != "switch"
            if device or link.table == "trafo":
                busbars.add(bus)
    stations = filter(grid.is_medium, (busbars & supplied) - set(layout.sources))
    return {bus: bays[bus] for bus in sorted(stations) if bays[bus]}


def _name_unused_types(grid: Grid, types: Types, assumed: Assumptions) -> None:
    """Report the names in --types that match nothing.

    A mistyped name would otherwise go unnoticed.
    """
    names = (name for link in grid.links for some in names_in_types(link, grid) for name in some)
    if unused := sorted(
        set(types) - {make_type_key(name) for name in names if isinstance(name, str)}
    ):
        assumed.add("These names in --types match no element that is in service", *unused)


def _voltage_kv(
    grid: Grid, lines: list[Link], classes_kv: Collection[float], assumed: Assumptions
) -> float:
    lengths_km = pd.Series([line.row.length_km for line in lines])
    km_by_kv = lengths_km.groupby([grid.kv[line.buses[0]] for line in lines]).sum()
    main_kv = float(km_by_kv.idxmax())
    class_kv = float(voltage_class_kv(main_kv, classes_kv) or main_kv)
    for kv in km_by_kv.index.difference([class_kv]):
        assumed.add(f"The lines of {kv:g} kV take the release's values for {class_kv:g} kV")
    return class_kv
