"""A network that can be studied, and the reasons why one cannot."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import networkx as nx
import pandas as pd

from kenndaten.errors import MOST_LISTED, KenndatenError, counted, did_you_mean, listed
from kenndaten.studies.network.model.tree import (
    NOWHERE,
    PROTECTIVE,
    SWITCHABLE,
    NotRadialError,
    Tree,
    grow_tree,
)
from kenndaten.studies.network.settings import Settings

WEIGHTS = ("customers", "installed_kva", "mean_load_kw")
_SIDES = ("from", "to")


@dataclass(frozen=True)
class Network:
    """The frames have their schema's columns, and `place`: the file and row, for messages."""

    branches: pd.DataFrame
    loads: pd.DataFrame
    settings: Settings
    tree: Tree


def checked_network(branches: pd.DataFrame, loads: pd.DataFrame, settings: Settings) -> Network:
    """Raises KenndatenError, naming what is wrong and where."""
    refuse(
        [
            *_unknown_nodes(branches, loads, settings),
            *_missing_devices(branches, settings.sources),
            *_missing_weights(loads),
        ]
    )
    try:
        tree = grow_tree(branches, settings.sources)
    except NotRadialError:
        raise KenndatenError(_first_loop(branches, settings.sources)) from None
    remedy = "has no supply. Check the spelling of the nodes, open_end, and the sources"
    dead_branches = branches[[vertex == NOWHERE for vertex in tree.branches]]
    dead_loads = loads[[node not in tree.nodes for node in loads["node"].tolist()]]
    refuse(
        [f"{load.place}: the load at '{load.node}' {remedy}." for load in dead_loads.itertuples()],
        [f"{named} {remedy}." for named in named_branches(dead_branches)],
    )
    return Network(branches, loads, settings, tree)


def refuse(*kinds: Sequence[str]) -> None:
    """Raise if there is any problem. Each kind is cut short on its own, so none hides another."""
    if lists := [listed(problems) for problems in kinds if problems]:
        raise KenndatenError("\n".join(["The network needs mending:", *lists]))


def named_branches(branches: pd.DataFrame) -> list[str]:
    return [f"{row.place}: branch '{row.branch}'" for row in branches.itertuples()]


def some_names(names: Sequence[str], most: int = 5) -> str:
    shown = ", ".join(f"'{name}'" for name in islice(names, most))
    return shown + (f" and {len(names) - most:,} more" if len(names) > most else "")


def _unknown_nodes(branches: pd.DataFrame, loads: pd.DataFrame, settings: Settings) -> list[str]:
    known = {*branches["from_node"].tolist(), *branches["to_node"].tolist()}
    in_settings = {
        "sources": settings.sources,
        "remote_nodes": settings.remote_nodes,
        "placement.candidates": (settings.placement and settings.placement.candidates) or [],
    }
    named = [(f"study.yaml, {key}", node) for key, nodes in in_settings.items() for node in nodes]
    named += zip(loads["place"].tolist(), loads["node"].tolist(), strict=True)
    unknown = [(place, node) for place, node in named if node not in known]
    return [
        f"{place}: no branch has the node '{node}'."
        + ((count < MOST_LISTED and did_you_mean(node, sorted(known))) or " Mend or remove it.")
        for count, (place, node) in enumerate(unknown)
    ]


def _missing_devices(branches: pd.DataFrame, sources: Sequence[str]) -> Iterator[str]:
    for side in _SIDES:
        is_open, device = branches["open_end"] == side, branches[f"{side}_device"]
        for named in named_branches(branches[is_open & ~device.isin(SWITCHABLE)]):
            yield f"{named} is open at its {side} end. Make {side}_device a breaker or a switch."
        at_source = branches[f"{side}_node"].isin(sources)
        bare = branches[at_source & ~is_open & ~device.isin(PROTECTIVE)]
        for named, source in zip(named_branches(bare), bare[f"{side}_node"], strict=True):
            yield (
                f"{named} is closed onto the source '{source}', where nothing would trip. "
                f"Make {side}_device a breaker or a fuse."
            )


def _missing_weights(loads: pd.DataFrame) -> Iterator[str]:
    for weight in WEIGHTS:
        if loads[weight].notna().any():
            for load in loads[loads[weight].isna()].itertuples():
                yield (
                    f"{load.place}: the load at '{load.node}' has no {weight}. "
                    "Give it for all loads, with 0 where there is none, or for no load."
                )


def _first_loop(branches: pd.DataFrame, sources: Sequence[str]) -> str:
    closed = branches[branches["open_end"] == ""]
    graph = nx.MultiGraph()
    graph.add_edges_from(zip(closed["from_node"], closed["to_node"], closed.index, strict=True))
    supply = object()
    graph.add_edges_from((supply, source, NOWHERE) for source in sources)
    loop = nx.find_cycle(graph, supply)
    joined = [node for edge in loop if supply in edge for node in edge[:2] if node is not supply]
    members = closed.loc[[row for _, _, row in loop if row != NOWHERE]]
    what = "loop" if not joined else f"path between the sources '{joined[0]}' and '{joined[1]}'"
    loops = len(graph.edges) - len(graph) + nx.number_connected_components(graph)
    return (
        f"{named_branches(members)[0]} is on a closed {what}: "
        f"{some_names(members['branch'].tolist(), 40)}. The study needs radial operation: set "
        f"open_end where this is normally open. The network lacks {counted(loops, 'open end')}."
    )
