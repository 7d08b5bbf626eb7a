"""The medium-voltage part of a pandapower network, as sources and links between buses."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import networkx as nx
import pandas as pd

from kenndaten.errors import KenndatenError
from kenndaten.studies.network.model.network import some_names

LOW_VOLTAGE_KV, HIGH_VOLTAGE_KV = 1.0, 60.0  # medium voltage lies between, without either
_SWITCH_KIND = {"line": "l", "trafo": "t", "trafo3w": "t3"}
_FUSE_TYPES = ("fuse", "fu")
_NOT_CONVERTED = ("impedance", "dcline", "tcsc", "ward", "xward", "motor", "storage")


@dataclass
class Link:
    """A line, a transformer or a switch between two buses."""

    name: str
    table: str
    row: Any
    buses: list[int]
    devices: list[str]
    is_open: list[bool]

    @property
    def is_closed(self) -> bool:
        return not any(self.is_open)


@dataclass
class Assumptions:
    """Sentences, each with the elements that it is about."""

    names_by_text: dict[str, list[str]] = field(default_factory=dict)

    def add(self, text: str, *names: str) -> None:
        self.names_by_text.setdefault(text, []).extend(names)

    def sentences(self) -> list[str]:
        return [
            f"{text}: {some_names(names)}." if names else f"{text}."
            for text, names in self.names_by_text.items()
        ]


class Grid:
    """`links` are those in service, at any voltage."""

    def __init__(self, net: Any, assumptions: Assumptions) -> None:
        self.net, self._assumptions = net, assumptions
        self.kv: dict[int, float] = in_service(net.bus)["vn_kv"].to_dict()
        self.bus_names = unique_names({"bus": net.bus})["bus"]
        self._names = unique_names({t: net[t] for t in ("line", "trafo", "trafo3w", "switch")})
        self._switches: dict[tuple[str, int, int], list[Any]] = {}
        for switch in net.switch.itertuples():
            self._switches.setdefault((switch.et, switch.element, switch.bus), []).append(switch)
        self.links = [link for link in self._links() if self._is_in_service(link)]
        for table in _NOT_CONVERTED:
            if table in net and len(in_service(net[table])):
                assumptions.add("These tables are left out", table)

    def is_medium(self, bus: int) -> bool:
        return LOW_VOLTAGE_KV < self.kv[bus] < HIGH_VOLTAGE_KV

    def sources(self) -> list[int]:
        """Where supply enters the medium voltage, and the couplings that join such buses."""
        generators = in_service(self.net.gen)
        slack = [*in_service(self.net.ext_grid)["bus"], *generators[generators["slack"]]["bus"]]
        sources = {bus for bus in slack if bus in self.kv and self.is_medium(bus)}
        high = [bus for bus in slack if self.kv.get(bus, 0) >= HIGH_VOLTAGE_KV]
        upstream = [link for link in self.links if self.kv[link.buses[0]] >= HIGH_VOLTAGE_KV]
        sources |= set(filter(self.is_medium, reached(upstream, high)))
        if not sources:
            raise KenndatenError(
                "The pandapower network has no medium-voltage bus that an ext_grid feeds, "
                "directly or through a transformer. Add one, or put it in service."
            )
        couplers = closed_graph([link for link in self.links if link.table == "switch"])
        for source in sorted(sources & set(couplers)):
            paths = nx.single_source_shortest_path(couplers, source)
            sources |= {bus for other in sources & set(paths) for bus in paths[other]}
        return sorted(sources)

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
            yield Link(
                name, "switch", switch, buses, [_device([switch]), ""], [not switch.closed, False]
            )

    def _link(self, table: str, row: Any, *buses: int) -> Link:
        ends = [self._switches.get((_SWITCH_KIND[table], row.Index, bus), []) for bus in buses]
        is_open = [not all(switch.closed for switch in switches) for switches in ends]
        devices = list(map(_device, ends))
        return Link(self._names[table][row.Index], table, row, list(buses), devices, is_open)

    def _is_in_service(self, link: Link) -> bool:
        if getattr(link.row, "in_service", True) and all(bus in self.kv for bus in link.buses):
            return True
        self._assumptions.add(
            "What is out of service is left out, and cannot serve as a tie", link.name
        )
        return False


def closed_graph(links: list[Link]) -> nx.Graph:
    return nx.Graph(tuple(link.buses) for link in links if link.is_closed)


def reached(links: list[Link], starts: list[int]) -> set[int]:
    graph = closed_graph(links)
    graph.add_nodes_from(starts)
    return {bus for layer in nx.bfs_layers(graph, starts) for bus in layer}


def in_service(table: pd.DataFrame) -> pd.DataFrame:
    return table[table["in_service"].astype(bool)]


def unique_names(tables: dict[str, pd.DataFrame]) -> dict[str, dict[int, str]]:
    """An element's own name where that tells it from the others, else its table and index."""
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
        elif not text[0].isalnum():  # a spreadsheet would take =J01 for a formula
            text = f"{table} {text}"
        names[table][index] = text
    return names


def _device(switches: list[Any]) -> str:
    """What the switches in series at one end can do together."""
    types = {str(switch.type).casefold() for switch in switches}
    if "cb" in types:
        return "breaker"
    if types.intersection(_FUSE_TYPES) and all(switch.closed for switch in switches):
        return "fuse"
    return "switch" if switches else ""
