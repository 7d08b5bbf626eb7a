"""The load points of a pandapower network."""

from collections.abc import Iterator

import networkx as nx
import numpy as np
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.conversion.grid import (
    HIGH_VOLTAGE_KV,
    Assumptions,
    Grid,
    Link,
    closed_graph,
    in_service,
)


def converted_loads(
    grid: Grid, links: list[Link], supplied: set[int], assumed: Assumptions
) -> pd.DataFrame:
    """A station's transformer stands for the low-voltage network behind it."""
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
    rows = [(bus, kva, 0.0) for bus, kva in rated_kva.items()]
    for bus, kva, kw in _demands(grid, assumed):
        if stations := stations_of.get(bus, []):
            assumed.add("Low-voltage loads count at their station transformers, by their rating")
            total_kva = sum(rated_kva[station] for station in stations)
            rows += [(station, 0.0, kw * rated_kva[station] / total_kva) for station in stations]
        elif bus in supplied:
            assumed.add("A load's installed kVA is its sn_mva, or else its unscaled apparent power")
            rows.append((bus, kva, kw))
        else:
            text = "Loads that the converted network does not supply are left out, at"
            assumed.add(text, grid.bus_names[bus])
    if not rows:
        raise KenndatenError("The pandapower network has no load with supply. Add its loads.")
    assumed.add("The mean load is p_mw × scaling. If that is a peak, the energy is overstated")
    assumed.add("The file has no customer counts, so SAIFI, SAIDI and CAIDI are blank")
    loads = pd.DataFrame(rows, columns=["node", "installed_kva", "mean_load_kw"])
    loads = loads.groupby("node", as_index=False).sum()
    return loads.assign(node=loads["node"].map(grid.bus_names), customers=np.nan)


def _demands(grid: Grid, assumed: Assumptions) -> Iterator[tuple[int, float, float]]:
    """Each load's bus, kVA and kW."""
    if len(in_service(grid.net.sgen)) or len(in_service(grid.net.gen)):
        assumed.add("Generators neither keep up supply nor lessen the load")
    for load in in_service(grid.net.load).itertuples():
        if not load.p_mw * load.scaling >= 0:
            text = "Loads that are negative or blank are left out, at"
            assumed.add(text, grid.bus_names.get(load.bus, f"bus {load.bus}"))
        elif grid.kv.get(load.bus, HIGH_VOLTAGE_KV) < HIGH_VOLTAGE_KV:
            mva = (
                load.sn_mva if load.sn_mva > 0 else np.hypot(load.p_mw, np.nan_to_num(load.q_mvar))
            )
            yield load.bus, 1000 * mva, 1000 * load.p_mw * load.scaling
