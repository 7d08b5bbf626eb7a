"""Brings every drawing of a station to one form: busbars, and a device at the end of each line.

Models draw a bay as one switch on the line, or as a chain of switches between helper buses, in
either direction. Buses that switches join are one station.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

import networkx as nx

from kenndaten.studies.network.conversion.grid import Grid, Link, closed_graph


@dataclass(frozen=True)
class SimplifiedGrid:
    links: list[Link]  # the medium voltage with its station transformers
    sources: list[int]
    node_of: dict[int, int]  # for each bus in service: the bus that represents it
    main_of: dict[int, int]  # for each bus in service: the main busbar of its station


def simplified(grid: Grid) -> SimplifiedGrid:
    drawing = _Drawing(grid)
    drawing.join_loops_of_switches()
    drawing.fold_bays()
    drawing.join_busbars_of_sources()
    return drawing.layout()


class _Drawing:
    def __init__(self, grid: Grid) -> None:
        self._infeeds, self._loaded = grid.infeeds(), grid.load_buses()
        self._joined: dict[int, int] = {}
        self._links = dict.fromkeys(  # an ordered set
            replace(link, buses=[*link.buses], devices=[*link.devices], is_open=[*link.is_open])
            for link in grid.links
            if grid.is_medium(link.buses[0])
            and not (link.table == "switch" and link.buses[0] == link.buses[1])
        )
        self._at: dict[int, list[Link]] = defaultdict(list)
        for link in self._links:
            for bus in link.buses:
                self._at[bus].append(link)
        # A switch to nothing, such as an earthing switch, does not make its bus a busbar.
        used = {
            bus for bus, links in self._at.items() if len(links) > 1 or links[0].table != "switch"
        }
        used |= self._infeeds | self._loaded
        self._degree = {
            bus: (bus in self._infeeds)
            + sum(link.table != "switch" or link.other(bus) in used for link in self._at[bus])
            for bus in grid.kv
        }
        is_busbar = (grid.net.bus["type"] == "b").to_dict()
        # The most likely main busbar sorts first.
        self._rank = {
            bus: (
                self._degree[bus] < 3,
                not is_busbar[bus],
                bus not in self._loaded,
                -self._degree[bus],
                bus not in self._infeeds,
                bus,
            )
            for bus in grid.kv
        }
        stations = nx.Graph(tuple(link.buses) for link in self._switches())
        stations.add_nodes_from(grid.kv)
        self._main_of: dict[int, int] = {}
        for buses in nx.connected_components(stations):
            self._main_of |= dict.fromkeys(buses, min(buses, key=self._rank.__getitem__))

    def join_loops_of_switches(self) -> None:
        """Merge each closed loop of switches, because opening one of its switches separates
        nothing.
        """
        graph = nx.MultiGraph(tuple(link.buses) for link in self._switches() if link.is_closed)
        graph.remove_edges_from(list(nx.bridges(graph)))
        for buses in nx.connected_components(graph):
            self._join(buses)

    def fold_bays(self) -> None:
        waiting = [bus for bus, main in self._main_of.items() if bus != main]
        while waiting:
            bus = waiting.pop()
            neighbours = [link.other(bus) for link in self._at[bus] if link.table == "switch"]
            if bus != self._main_of[bus] and self._fold(bus):
                waiting += neighbours

    def join_busbars_of_sources(self) -> None:
        """Merge coupled sources, and every bus that no breaker or fuse separates from a source."""
        closed = [link for link in self._switches() if link.is_closed]
        couplers = closed_graph(closed)
        unprotected = closed_graph([link for link in closed if link.devices[0] == "switch"])
        for source in sorted(self._infeeds & set(couplers)):
            paths = nx.single_source_shortest_path(couplers, source)
            for other in self._infeeds & set(paths):
                nx.add_path(unprotected, paths[other])
        for buses in list(nx.connected_components(unprotected)):
            if buses & self._infeeds:
                self._join(buses)

    def layout(self) -> SimplifiedGrid:
        links = []
        for link in self._links:
            if link.table == "switch":
                if set(link.buses) <= self._infeeds:
                    continue
                # The switch is at the source, or else at the busbar that is more central.
                link.buses.sort(key=lambda bus: (bus not in self._infeeds, self._rank[bus]))
            links.append(link)
        node_of = {bus: self._node(bus) for bus in self._main_of}
        return SimplifiedGrid(
            links,
            sorted(self._infeeds),
            node_of,
            {bus: node_of[main] for bus, main in self._main_of.items()},
        )

    def _fold(self, bus: int) -> bool:
        """Remove the bus if it is only a helper for drawing a bay."""
        switches = [link for link in self._at[bus] if link.table == "switch"]
        elements = [link for link in self._at[bus] if link.table != "switch"]
        closed = [link for link in switches if link.is_closed]
        is_bare = bus not in self._loaded and bus not in self._infeeds
        # In a double busbar, a bay has a closed disconnector to one busbar and an open one.
        selects_busbar = len(closed) == 1 and self._degree[closed[0].other(bus)] >= 3
        if len(elements) == 1 and is_bare and (len(switches) == 1 or selects_busbar):
            switch, extended, end = (
                (closed or switches)[0],
                elements[0],
                elements[0].buses.index(bus),
            )
        elif not elements and is_bare and len(switches) == 2:
            (switch, extended), end = switches, 0
        elif not elements and bus in self._infeeds and bus not in self._loaded and selects_busbar:
            self._move(bus, closed[0].other(bus))
            return True
        elif not elements and len(switches) == 1:
            (switch,) = switches
            guards_a_load = bus in self._loaded and switch.devices[0] != "switch"
            if not is_bare and (guards_a_load or not switch.is_closed):
                return False
            self._move(bus, switch.other(bus))
            return True
        else:
            return False
        extended.add_in_series(end, switch.devices[0], not switch.is_closed)
        self._move(bus, switch.other(bus))
        return True

    def _join(self, buses: Iterable[int]) -> None:
        busbar, *others = sorted(buses, key=self._rank.__getitem__)
        for bus in others:
            self._move(bus, busbar)

    def _move(self, bus: int, target: int) -> None:
        """Move everything at the bus to the target. Switches between the two are removed."""
        self._joined[bus] = target
        for buses in (self._infeeds, self._loaded):
            if bus in buses:
                buses.remove(bus)
                buses.add(target)
        for link in self._at.pop(bus):
            link.buses[link.buses.index(bus)] = target
            if link.table == "switch" and link.buses[0] == link.buses[1]:
                self._at[target].remove(link)
                del self._links[link]
            else:
                self._at[target].append(link)

    def _node(self, bus: int) -> int:
        while bus in self._joined:
            bus = self._joined[bus]
        return bus

    def _switches(self) -> list[Link]:
        return [link for link in self._links if link.table == "switch"]
