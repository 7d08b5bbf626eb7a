"""Turns a pandapower network into a study's three files, and says what it had to assume."""

from collections.abc import Collection
from typing import Any

import pandas as pd
import yaml

from kenndaten.csv_output import csv_bytes
from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import (
    Kind,
    Types,
    line_kind,
    transformer_kind,
    voltage_class_kv,
)
from kenndaten.schemas import tables_in
from kenndaten.studies.network.conversion.grid import (
    Assumptions,
    Grid,
    Link,
    reached,
)
from kenndaten.studies.network.conversion.loads import converted_loads
from kenndaten.studies.network.model.inputs import SETTINGS_FILE
from kenndaten.studies.network.model.tree import PROTECTIVE

# Those of Schacher (TU Graz, 2016) for a city's cable network.
_REMOTE_SWITCHING_MIN, _MANUAL_SWITCHING_MIN = 4, 90
_HINTS = """
# Further options:
# placement: {k: 3, objective: asidi_min_per_a}
# monte_carlo: {years: 10000, random_state: 1}
"""


def convert(
    net: Any, neutral: str | None, types: Types, classes_kv: Collection[float]
) -> dict[str, bytes]:
    """The content of each file of the study's folder. `classes_kv` are the release's voltages."""
    assumed = Assumptions()
    assumed.add(
        f"Switching takes {_REMOTE_SWITCHING_MIN} min by remote control and "
        f"{_MANUAL_SWITCHING_MIN} min by hand. Only the sources are under remote control"
    )
    if neutral is None:
        assumed.add("The neutral is compensated, as in most German networks; the file does not say")
    assumed.add("Sources are where the medium voltage is fed. They and all above them never fail")
    assumed.add("Switches of type CB are breakers that trip selectively. The others never trip")
    grid = Grid(net, assumed)
    sources = grid.sources()
    links, supplied = _supplied_links(grid, sources, assumed)
    lines = [link for link in links if link.table == "line"]
    if not lines:
        raise KenndatenError("The pandapower network has no medium-voltage line with supply.")
    branches = [_branch(link, grid, sources, supplied, types, assumed) for link in links]
    nodes = {bus for link in links for bus in link.buses}
    for source in set(sources) - nodes:
        assumed.add("Sources without a branch are left out", grid.bus_names[source])
    loads = converted_loads(grid, links, supplied & nodes, assumed)
    source_names = [grid.bus_names[bus] for bus in sources if bus in nodes]
    for node in loads.loc[loads["node"].isin(source_names), "node"]:
        assumed.add("Loads at a source are never interrupted, and so lower the indices", node)
    settings = {
        "sources": source_names,
        "remote_switching_min": _REMOTE_SWITCHING_MIN,
        "manual_switching_min": _MANUAL_SWITCHING_MIN,
        "remote_nodes": [],
        "voltage_kv": _voltage_kv(grid, lines, classes_kv, assumed),
        "neutral": neutral or "compensated",
        "assumptions": assumed.sentences(),
    }
    columns = list(tables_in("studies/network")["branches"].columns)
    text = yaml.safe_dump(settings, sort_keys=False, allow_unicode=True, width=100) + _HINTS
    return {
        "branches.csv": csv_bytes(pd.DataFrame(branches, columns=columns)),
        "loads.csv": csv_bytes(loads),
        SETTINGS_FILE: text.encode("utf-8"),
    }


def _supplied_links(
    grid: Grid, sources: list[int], assumed: Assumptions
) -> tuple[list[Link], set[int]]:
    """The medium voltage with its station transformers, and the buses that have supply."""
    links = [link for link in grid.links if grid.is_medium(link.buses[0])]
    links = [k for k in links if not (k.table == "switch" and set(k.buses) <= set(sources))]
    supplied, kept = reached(links, sources), []
    for link in links:
        if (all(link.is_open) and not supplied.isdisjoint(link.buses)) or any(
            bus in supplied and not o for bus, o in zip(link.buses, link.is_open, strict=True)
        ):
            kept.append(link)
        else:
            assumed.add("Branches without supply are left out", link.name)
    return kept, supplied


def _branch(
    link: Link,
    grid: Grid,
    sources: list[int],
    supplied: set[int],
    types: Types,
    assumed: Assumptions,
) -> dict[str, Any]:
    row, devices, is_open = link.row, list(link.devices), list(link.is_open)
    values: dict[str, Any] = {"rate_per_a": 0.0, "duration_h": 0.0}
    if all(is_open):
        assumed.add(
            "Open at both ends, these are ties with one open end that never fail", link.name
        )
        closed = max(
            (0, 1), key=lambda e: (link.buses[e] in supplied, link.buses[e] not in sources)
        )
        is_open[closed] = False
    elif link.table == "switch":
        assumed.add("Switches between buses are branches that never fail")
        if link.buses[1] in sources:  # so that the switch stands at the source
            devices, is_open = devices[::-1], is_open[::-1]
    else:
        values = _equipment(link, types, assumed)
    for end, bus in enumerate(link.buses):
        if bus in sources and not is_open[end] and devices[end] not in PROTECTIVE:
            assumed.add("These leave a source without a breaker, and are given one", link.name)
            devices[end] = "breaker"
    is_station = link.table == "trafo" and not grid.is_medium(row.lv_bus)
    if is_station and not is_open[0] and devices[0] not in PROTECTIVE:
        assumed.add("Station transformers without a breaker are given a fuse", link.name)
        devices[0] = "fuse"
    return values | {
        "branch": link.name,
        "from_node": grid.bus_names[link.buses[0]],
        "to_node": grid.bus_names[link.buses[1]],
        "from_device": devices[0],
        "to_device": devices[1],
        "open_end": "from" if is_open[0] else "to" if is_open[1] else "",
    }


def _equipment(link: Link, types: Types, assumed: Assumptions) -> dict[str, Any]:
    row = link.row
    if row.parallel != 1:
        assumed.add("Parallel systems trip together, so their quantities add up", link.name)
    if link.table == "trafo":
        pieces = None if row.parallel == 1 else float(row.parallel)
        return transformer_kind([row.std_type], types)._asdict() | {"length_km": pieces}
    kind = line_kind([row.std_type, getattr(row, "type", None)], types)
    if kind is None:
        kind = Kind("cable")
        assumed.add("Lines whose type does not say what they are count as cables", link.name)
    elif isinstance(row.std_type, str):
        assumed.add(f"'{row.std_type}' is {'/'.join(kind).removesuffix('/all')}")
    return kind._asdict() | {"length_km": row.length_km * row.parallel}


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
