"""A pandapower network as links between buses."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import networkx as nx
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.conversion.assumptions import Assumptions

LOW_VOLTAGE_KV, HIGH_VOLTAGE_KV = 1.0, 60.0  # medium voltage lies between, without either
LOAD_TABLES = ("load", "asymmetric_load", "motor", "ward", "xward")
GENERATOR_TABLES = ("gen", "sgen", "asymmetric_sgen", "storage")
_SERIES_TABLES = ("impedance", "tcsc")
_LINK_TABLES = ("line", "trafo", "trafo3w", "switch", *_SERIES_TABLES)
_WITHOUT_BEARING = ("shunt", "svc", "ssc")  # they neither carry supply nor need it
_KNOWN_TABLES = {
    "bus",
    "ext_grid",
    *LOAD_TABLES,
    *GENERATOR_TABLES,
    *_LINK_TABLES,
    *_WITHOUT_BEARING,
}
_RATE_COLUMNS = ["failure_rate_per_a", "repair_time_h", "failure_data_source"]
_OWN_COLUMNS = {
    "line": ["failure_rate_per_km_a", *_RATE_COLUMNS],
    "trafo": _RATE_COLUMNS,
    **{table: ["customers"] for table in LOAD_TABLES},
}
_ON_RELIABILITY = re.compile("fail|fault_?rate|outage|repair|mttr|mtbf|cust|kunden", re.IGNORECASE)
_SWITCH_KIND = {"line": "l", "trafo": "t", "trafo3w": "t3"}
_FUSE_TYPES = ("fuse", "fu")
_DEVICES_BY_ABILITY = ("", "switch", "fuse", "breaker")


@dataclass(eq=False)
class Link:
    """A line, a transformer, a series impedance, or a switch between two buses."""

    name: str
    table: str
    row: Any
    buses: list[int]
    devices: list[str]
    is_open: list[bool]

    @property
    def is_closed(self) -> bool:
        return not any(self.is_open)

    def other(self, bus: int) -> int:
        return self.buses[1 - self.buses.index(bus)]

    def add_in_series(self, end: int, device: str, is_open: bool) -> None:
        """Add a device in series.

        Such devices act as the most capable of them, and are open if one is.
        """
        self.is_open[end] |= is_open
        self.devices[end] = max(self.devices[end], device, key=_DEVICES_BY_ABILITY.index)
        if self.is_open[end] and self.devices[end] == "fuse":
            self.devices[end] = "switch"


class Grid:
    """The buses and links of a network. `links` are those in service, at any voltage."""

    def __init__(self, net: Any, assumptions: Assumptions) -> None:
        self.net, self._assumptions = net, assumptions
        self.kv: dict[int, float] = self.in_service("bus")["vn_kv"].to_dict()
        self.bus_names = unique_names({"bus": net.bus})["bus"]
        self._names = unique_names({table: net[table] for table in _LINK_TABLES})
        self._switches: dict[tuple[str, int, int], list[Any]] = {}
        for switch in net.switch.itertuples():
            self._switches.setdefault((switch.et, switch.element, switch.bus), []).append(switch)
        self.links = [link for link in self._links() if self._is_in_service(link)]
        self._name_what_is_not_read()

    @property
    def has_synthetic_rates(self) -> bool:
        """Whether `export pandapower` gave it the figures of a synthetic release."""
        sources = (self.net[table].get("failure_data_source", ()) for table in _OWN_COLUMNS)
        return any("SYNTHETIC" in str(source) for column in sources for source in column)

    def is_medium(self, bus: int) -> bool:
        return LOW_VOLTAGE_KV < self.kv[bus] < HIGH_VOLTAGE_KV

    def in_service(self, name: str) -> pd.DataFrame:
        table = self.net[name]
        return table[table["in_service"].astype(bool)]

    def load_buses(self) -> set[int]:
        return {bus for table in LOAD_TABLES for bus in self.in_service(table)["bus"]}

    def infeeds(self) -> set[int]:
        """The buses where supply enters the medium voltage."""
        generators = self.in_service("gen")
        slack = [
            *self.in_service("ext_grid")["bus"],
            *generators["bus"][generators["slack"].astype(bool)],
        ]
        buses = {bus for bus in slack if bus in self.kv}
        high = [bus for bus in buses if self.kv[bus] >= HIGH_VOLTAGE_KV]
        upstream = [link for link in self.links if self.kv[link.buses[0]] >= HIGH_VOLTAGE_KV]
        if infeeds := set(filter(self.is_medium, buses | reached(upstream, high))):
            return infeeds
        raise KenndatenError(
            "The pandapower network has no medium-voltage bus (above 1 kV and below 60 kV) that an "
            "ext_grid feeds, directly or through a transformer. Add one, or put it in service."
        )

    def _name_what_is_not_read(self) -> None:
        for name, table in self.net.items():
            if not isinstance(table, pd.DataFrame) or name.startswith(("res_", "_")):
                continue
            if "in_service" in table and name not in _KNOWN_TABLES and len(self.in_service(name)):
                self._assumptions.add("These tables are left out", name)
            for column in (c for c in table if c not in _OWN_COLUMNS.get(name, [])):
                if _ON_RELIABILITY.search(str(column)) and table[column].notna().any():
                    self._assumptions.add("These columns are not read", f"{name}.{column}")

    def _links(self) -> Iterator[Link]:
        for line in self.net.line.itertuples():
            yield self._link("line", line, line.from_bus, line.to_bus)
        for trafo in self.net.trafo.itertuples():
            yield self._link("trafo", trafo, trafo.hv_bus, trafo.lv_bus)
        for trafo in self.net.trafo3w.itertuples():
            if self.kv.get(trafo.hv_bus, 0) < HIGH_VOLTAGE_KV and trafo.in_service:
                raise KenndatenError(
                    f"The three-winding transformer '{self._names['trafo3w'][trafo.Index]}' lies "
                    "within the medium voltage. Replace it by two-winding ones."
                )
            for bus in (trafo.mv_bus, trafo.lv_bus):
                yield self._link("trafo3w", trafo, trafo.hv_bus, bus)
        for switch in self.net.switch[self.net.switch["et"] == "b"].itertuples():
            name, buses = self._names["switch"][switch.Index], [switch.bus, switch.element]
            link = Link(name, "switch", switch, buses, ["", ""], [False, False])
            link.add_in_series(0, _device(switch), not switch.closed)
            yield link
        for table in _SERIES_TABLES:
            for row in self.net[table].itertuples():
                yield self._link(table, row, row.from_bus, row.to_bus)

    def _link(self, table: str, row: Any, *buses: int) -> Link:
        link = Link(
            self._names[table][row.Index], table, row, list(buses), ["", ""], [False, False]
        )
        for end, bus in enumerate(buses):
            for switch in self._switches.get((_SWITCH_KIND.get(table, ""), row.Index, bus), []):
                link.add_in_series(end, _device(switch), not switch.closed)
        return link

    def _is_in_service(self, link: Link) -> bool:
        if getattr(link.row, "in_service", True) and all(bus in self.kv for bus in link.buses):
            return True
        self._assumptions.add(
            "Elements that are out of service are left out, and cannot serve as ties", link.name
        )
        return False


def closed_graph(links: list[Link]) -> nx.Graph:
    return nx.Graph(tuple(link.buses) for link in links if link.is_closed)


def reached(links: list[Link], starts: Iterable[int]) -> set[int]:
    graph, starts = closed_graph(links), list(starts)
    graph.add_nodes_from(starts)
    return {bus for layer in nx.bfs_layers(graph, starts) for bus in layer}


def unique_names(tables: dict[str, pd.DataFrame]) -> dict[str, dict[int, str]]:
    """Use an element's own name if it is unique, and otherwise its table and index."""
    keys = [(table, index) for table, frame in tables.items() for index in frame.index]
    own = pd.Series([name for frame in tables.values() for name in frame["name"]], dtype=object)
    texts = own.map(lambda name: "" if pd.isna(name) else " ".join(str(name).split()))
    fallbacks = {f"{table} {index}" for table, index in keys}
    names: dict[str, dict[int, str]] = {table: {} for table in tables}
    for (table, index), text, is_shared in zip(keys, texts, texts.duplicated(False), strict=True):
        if not text or text in fallbacks:
            text = f"{table} {index}"
        elif is_shared:
            text = f"{text} ({table} {index})"
        elif not text[0].isalnum():  # A spreadsheet would read =J01 as a formula.
            text = f"{table} {text}"
        names[table][index] = text
    return names


def own_figure(row: Any, column: str) -> float | None:
    """Return this row's number in a column that pandapower itself does not have, if it
    gives one.
    """
    value = getattr(row, column, None)
    if value is None or pd.isna(value) or value == "":
        return None
    number = pd.to_numeric(value, errors="coerce")
    if not 0 <= number < float("inf"):
        name = row.name if isinstance(row.name, str) and row.name else f"index {row.Index}"
        raise KenndatenError(
            f"The pandapower element '{name}' has {column} '{value}'. Give a number of 0 or more, "
            "or leave it blank."
        )
    return float(number)


def _device(switch: Any) -> str:
    kind = str(switch.type).casefold()
    return "breaker" if kind == "cb" else "fuse" if kind in _FUSE_TYPES else "switch"
