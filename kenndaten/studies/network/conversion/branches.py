"""The rows of `branches` for the links of a pandapower network."""

import math
from collections.abc import Collection
from typing import Any

from kenndaten.errors import KenndatenError
from kenndaten.exports.designations import (
    LINE_COMPONENTS,
    Kind,
    Types,
    line_kind,
    own_kind,
    transformer_kind,
)
from kenndaten.studies.network.conversion.assumptions import Assumptions
from kenndaten.studies.network.conversion.grid import Grid, Link, own_figure
from kenndaten.studies.network.model.tree import PROTECTIVE


def ends_of(
    link: Link,
    grid: Grid,
    sources: Collection[int],
    supplied: Collection[int],
    assumed: Assumptions,
    *,
    line_switches: bool,
) -> dict[str, str]:
    """Return the branch's name, nodes and devices.

    With `line_switches`, each line end has a device.
    """
    devices, is_open = list(link.devices), list(link.is_open)
    names = [grid.bus_names[bus] for bus in link.buses]
    if all(is_open):
        assumed.add(
            "These lines are open at both ends. They are treated as ties that never fail", link.name
        )
        closed = max(
            (0, 1),
            key=lambda e: (link.buses[e] in supplied, link.buses[e] not in sources, names[e]),
        )
        is_open[closed] = False
    for end, bus in enumerate(link.buses):
        if bus in sources and not is_open[end] and devices[end] not in PROTECTIVE:
            assumed.add(
                "These branches start at a source without a breaker, so a breaker is added",
                link.name,
            )
            devices[end] = "breaker"
    if link.table == "line" and not all(devices):
        if line_switches:
            assumed.add("A switch is added to each line end that has none", link.name)
            devices = [device or "switch" for device in devices]
        else:
            assumed.add(
                "Lines without a switch at each end cannot be isolated there, so loads wait for "
                "the repair. If the real stations have switches, convert with --line-switches. "
                "These lines have no switch at one end or both",
                link.name,
            )
    if is_station_transformer(link, grid) and not is_open[0] and devices[0] not in PROTECTIVE:
        assumed.add("A fuse is added to station transformers without a breaker", link.name)
        devices[0] = "fuse"
    return {
        "branch": link.name,
        "from_node": names[0],
        "to_node": names[1],
        "from_device": devices[0],
        "to_device": devices[1],
        "open_end": "from" if is_open[0] else "to" if is_open[1] else "",
    }


def failure_data(link: Link, grid: Grid, types: Types, assumed: Assumptions) -> dict[str, Any]:
    """Return the branch's kind, its amount, and the file's own figures for it."""
    row = link.row
    if link.table not in ("line", "trafo"):
        assumed.add("Couplings between busbars and series impedances never fail", link.name)
    if link.table not in ("line", "trafo") or all(link.is_open):
        return {"rate_per_a": 0.0, "duration_h": 0.0}
    if row.parallel != 1:
        assumed.add(
            "Parallel systems trip together, so their lengths or pieces are added up", link.name
        )
    is_line = link.table == "line"
    quantity = row.parallel * (row.length_km if is_line else 1.0)
    rate_per_a = own_figure(row, "failure_rate_per_km_a") if is_line else None
    if rate_per_a is None and (of_row := own_figure(row, "failure_rate_per_a")) is not None:
        rate_per_a = of_row / quantity if quantity > 0 else 0.0
    duration_h = own_figure(row, "repair_time_h")
    if rate_per_a is not None or duration_h is not None:
        assumed.add(
            "The file's own failure rates and repair times are used instead of the release's",
            link.name,
        )
    route = getattr(row, "route", None)
    return _kind(link, grid, types, assumed)._asdict() | {
        "length_km": quantity if is_line or quantity != 1 else None,
        "rate_per_a": rate_per_a,
        "duration_h": duration_h,
        "age_a": own_figure(row, "age_a"),
        "route": route if isinstance(route, str) else None,
    }


def capacity_kva(link: Link, grid: Grid, assumed: Assumptions) -> float | None:
    """Return the capacity, or None for a station's transformer, whose load no back-feed changes."""
    row = link.row
    if link.table == "line":
        rating_mva = math.sqrt(3) * grid.kv[link.buses[0]] * row.max_i_ka
    elif link.table == "trafo" and not is_station_transformer(link, grid):
        rating_mva = row.sn_mva
    else:
        return None
    # pandapower's converters write 99999 kA for a rating that they do not know.
    if not 0 < (kva := 1000 * rating_mva * row.df * row.parallel) < 1e9:
        assumed.add("These branches have no rating, so they do not limit a back-feed", link.name)
        return None
    return round(kva, 1)


def is_station_transformer(link: Link, grid: Grid) -> bool:
    return link.table == "trafo" and not grid.is_medium(link.buses[1])


def names_in_types(link: Link, grid: Grid) -> tuple[list[object], list[object]]:
    """Return the names that `--types` may use for the element and its type, as in `export
    pandapower`.
    """
    row, label = link.row, link.row.name
    type_names = [getattr(row, "std_type", None)]
    if link.table == "line":
        standard = grid.net.std_types.get("line", {}).get(str(type_names[0]), {})
        type_names += [getattr(row, "type", None), standard.get("type")]
    return [f"{link.table}.{row.Index}", None if label is None else str(label)], type_names


def _kind(link: Link, grid: Grid, types: Types, assumed: Assumptions) -> Kind:
    (own_names, type_names), is_line = names_in_types(link, grid), link.table == "line"
    kind = own_kind(own_names, types)
    if kind is None and not is_line:
        kind = transformer_kind(type_names, types)
    elif kind is None:
        kind = line_kind(type_names, types)
        if kind is None:
            kind = Kind("cable")
            assumed.add("Lines of an unknown type are treated as cables", link.name)
        elif isinstance(type_names[0], str):
            assumed.add(f"'{type_names[0]}' is {'/'.join(kind).removesuffix('/all')}")
    if (kind.component in LINE_COMPONENTS) != is_line:
        what = "line" if is_line else "transformer"
        raise KenndatenError(
            f"'{link.name}' is a {what}, but --types says {kind.component}. Correct that entry."
        )
    return kind
