"""Checks the closed loops. The study accepts only those that two breakers can open."""

from collections.abc import Hashable, Sequence

import networkx as nx
import pandas as pd
from networkx.utils import UnionFind

from kenndaten.errors import KenndatenError, format_count
from kenndaten.studies.network.model.messages import named_branches, some_names

_End = tuple[int, str]  # a branch's row and its node


def refuse_unprotected_loops(branches: pd.DataFrame, sources: Sequence[str]) -> None:
    """Refuse loops without breakers, and sources joined through stations.

    Nearly always, an open end is missing.
    """
    breakers: list[_End] = []
    others: list[_End] = []
    for side in ("from", "to"):
        closed = branches[branches["open_end"] != side]
        ends = zip(closed.index, closed[f"{side}_node"], closed[f"{side}_device"], strict=True)
        for row, node, device in ends:
            (breakers if device == "breaker" else others).append((row, node))

    # The graph holds all that is joined without a breaker. Its vertices are rows and nodes.
    graph, zones = nx.Graph(), UnionFind()
    graph.add_nodes_from([*branches.index, *(node for _, node in breakers)])
    loops: list[tuple[str, Hashable, Hashable]] = []
    for row, node in others:
        if zones[row] == zones[node]:
            loops.append(("loop", row, node))
        else:
            zones.union(row, node)
            graph.add_edge(row, node)
    loops += [("loop", row, node) for row, node in breakers if zones[row] == zones[node]]

    first_feed: dict[Hashable, _End] = {}
    for row, node in (end for end in breakers + others if end[1] in sources):
        first_row, first_source = first_feed.setdefault(zones[row], (row, node))
        if first_source != node and first_row != row:
            one, other = sorted([first_source, node], key=sources.index)
            loops.append((f"path between the sources '{one}' and '{other}'", first_row, row))

    if loops:
        what, start, end = loops[0]
        path = nx.shortest_path(graph, start, end)
        members = branches.loc[sorted(vertex for vertex in path if not isinstance(vertex, str))]
        raise KenndatenError(
            f"{named_branches(members)[0]} is on a closed {what}: "
            f"{some_names(members['branch'].tolist(), 40)}. The network lacks "
            f"{format_count(len(loops), 'open end')}. Set open_end at the switch that is normally "
            "open. If the loop is operated closed, give its branches breakers at both ends."
        )
