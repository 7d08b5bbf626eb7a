"""The load points of a pandapower network."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.conversion.assumptions import Assumptions
from kenndaten.studies.network.conversion.grid import (
    GENERATOR_TABLES,
    LOAD_TABLES,
    Grid,
    Link,
    closed_graph,
    own_figure,
)
from kenndaten.studies.network.conversion.stations import SimplifiedGrid


class _Demand(NamedTuple):
    node: int
    installed_kva: float
    mean_load_kw: float = 0.0
    customers: float = math.nan
    peak_kva: float = 0.0


def converted_loads(
    grid: Grid, layout: SimplifiedGrid, links: list[Link], supplied: set[int], assumed: Assumptions
) -> pd.DataFrame:
    """Return the table `loads`, by bus.

    A station's transformer represents the low voltage behind it.
    """
    rated_kva: dict[int, float] = {}
    for link in links:
        if link.table == "trafo" and link.is_closed and not grid.is_medium(bus := link.buses[1]):
            rated_kva[bus] = rated_kva.get(bus, 0) + 1000 * link.row.sn_mva * link.row.parallel
    low_voltage = closed_graph([link for link in grid.links if not grid.is_medium(link.buses[0])])
    low_voltage.add_nodes_from(rated_kva)
    stations_of = {
        bus: stations
        for part in nx.connected_components(low_voltage)
        if (stations := sorted(part & set(rated_kva)))
        for bus in part
    }
    rows, uncounted = [_Demand(bus, kva) for bus, kva in rated_kva.items()], []
    for demand in _demands(grid, assumed):
        name = grid.bus_names.get(demand.node, f"bus {demand.node}")
        if stations := stations_of.get(demand.node, []):
            assumed.add(
                "Low-voltage loads are assigned to their station transformers, in proportion to "
                "the ratings"
            )
            assumed.add("The low-voltage network never fails")
            if len(stations) > 1:
                assumed.add(
                    "A meshed low-voltage network does not supply the loads of a failed transformer"
                )
            total_kva = sum(rated_kva[station] for station in stations)
            shared = np.array(demand[2:]) / total_kva
            rows += [_Demand(station, 0.0, *shared * rated_kva[station]) for station in stations]
        elif (node := layout.node_of.get(demand.node)) in supplied:
            assumed.add("A load's installed kVA is its sn_mva, or else its unscaled apparent power")
            rows.append(demand._replace(node=node))
        else:
            assumed.add(
                "The converted network does not supply the loads at these buses, so they are "
                "left out",
                name,
            )
            continue
        if math.isnan(demand.customers):
            uncounted.append(name)
    if not rows:
        raise KenndatenError("The pandapower network has no load with supply. Add its loads.")
    assumed.add(
        "The mean load is the active power × scaling. If that is a peak, the energy is overstated"
    )
    demands = pd.DataFrame(rows)
    loads = demands.groupby("node", as_index=False).sum()
    if demands["customers"].isna().all():
        assumed.add("The file has no customer counts, so SAIFI, SAIDI and CAIDI are blank")
        return loads.assign(customers=np.nan)
    if uncounted:
        assumed.add(
            "The loads at these buses have no customer count, so 0 customers are assumed",
            *uncounted,
        )
    return loads


def _demands(grid: Grid, assumed: Assumptions) -> Iterator[_Demand]:
    if tables := [table for table in GENERATOR_TABLES if len(grid.in_service(table))]:
        assumed.add(
            "The elements of these tables neither supply loads during an outage nor change the "
            "load",
            *tables,
        )
    for table in LOAD_TABLES:
        for load in grid.in_service(table).itertuples():
            power_kva, scaling = 1000 * _power_mva(table, load), getattr(load, "scaling", 1.0)
            if not power_kva.real * scaling >= 0:
                text = "The loads at these buses are negative or blank, so they are left out"
                assumed.add(text, grid.bus_names.get(load.bus, f"bus {load.bus}"))
                continue
            rated_kva = 1000 * (getattr(load, "sn_mva", None) or 0)
            customers = own_figure(load, "customers")
            yield _Demand(
                load.bus,
                installed_kva=rated_kva if rated_kva > 0 else abs(power_kva),
                mean_load_kw=power_kva.real * scaling,
                customers=math.nan if customers is None else customers,
                peak_kva=abs(power_kva * scaling),
            )


def _power_mva(table: str, load: Any) -> complex:
    """Return active and reactive power before scaling, as pandapower's load flow takes them."""
    if table == "motor":
        p_mw = load.pn_mech_mw * load.loading_percent / (load.efficiency_percent or math.nan)
        has_power_factor = 0 < load.cos_phi <= 1
        return complex(p_mw, p_mw * math.tan(math.acos(load.cos_phi)) if has_power_factor else 0)
    parts = {"load": [""], "asymmetric_load": ["_a", "_b", "_c"]}.get(table, ["s", "z"])
    p_mw = sum(getattr(load, f"p{part}_mw") for part in parts)
    return complex(p_mw, np.nansum([getattr(load, f"q{part}_mvar") for part in parts]))
