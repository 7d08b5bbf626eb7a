"""Checks a network, and says why it cannot be studied if it has errors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import pandas as pd

from kenndaten.errors import MOST_LISTED, suggest_nearest
from kenndaten.studies.network.model.loops import refuse_unprotected_loops
from kenndaten.studies.network.model.messages import named_branches, refuse
from kenndaten.studies.network.model.tree import NOWHERE, PROTECTIVE, SWITCHABLE, Tree, grow_tree
from kenndaten.studies.network.settings import NetworkSettings

WEIGHTS = ("customers", "installed_kva", "mean_load_kw")
SIDES = ("from", "to")


@dataclass(frozen=True)
class Network:
    """The frames have their schema's columns, and `place`: the file and row, for messages."""

    branches: pd.DataFrame
    loads: pd.DataFrame
    stations: pd.DataFrame | None
    settings: NetworkSettings
    tree: Tree

    @property
    def has_limits(self) -> bool:
        return all(c.notna().any() for c in (self.branches["capacity_kva"], self.loads["peak_kva"]))

    @property
    def has_own_times(self) -> bool:
        return any(self.branches[f"{side}_switching_min"].notna().any() for side in SIDES)

    @property
    def load_vertices(self) -> list[int]:
        return [self.tree.nodes[node] for node in self.loads["node"].tolist()]


def checked_network(
    branches: pd.DataFrame,
    loads: pd.DataFrame,
    settings: NetworkSettings,
    stations: pd.DataFrame | None = None,
) -> Network:
    """Return the network, or raise KenndatenError that says what is wrong and where."""
    at_nodes = {"load": loads} if stations is None else {"load": loads, "station": stations}
    refuse(
        [
            *_unknown_nodes(branches, list(at_nodes.values()), settings),
            *_missing_devices(branches, settings.sources),
            *_missing_weights(loads),
        ]
    )
    tree = grow_tree(branches, settings.sources, settings.station_by_node)
    if tree.closures:
        refuse_unprotected_loops(branches, settings.sources)
    remedy = "has no supply. Check the spelling of the nodes, open_end, and the sources"
    dead_branches = branches[[vertex == NOWHERE for vertex in tree.branches]]
    refuse(
        [
            f"{place}: the {what} at '{node}' {remedy}."
            for what, table in at_nodes.items()
            for place, node in _places_and_nodes(table)
            if node not in tree.nodes
        ],
        [f"{named} {remedy}." for named in named_branches(dead_branches)],
    )
    return Network(branches, loads, stations, settings, tree)


def _places_and_nodes(table: pd.DataFrame) -> Iterator[tuple[str, str]]:
    return zip(table["place"].tolist(), table["node"].tolist(), strict=True)


def _unknown_nodes(
    branches: pd.DataFrame, tables: list[pd.DataFrame], settings: NetworkSettings
) -> list[str]:
    known = {*branches["from_node"].tolist(), *branches["to_node"].tolist()}
    in_settings = {
        "sources": settings.sources,
        "remote_nodes": settings.remote_nodes,
        "placement.candidates": (settings.placement and settings.placement.candidates) or [],
        "station_nodes": [n for key, more in settings.station_nodes.items() for n in (key, *more)],
    }
    named = [(f"study.yaml, {key}", node) for key, nodes in in_settings.items() for node in nodes]
    for table in tables:
        named += _places_and_nodes(table)
    unknown = [(place, node) for place, node in named if node not in known]
    return [
        f"{place}: no branch has the node '{node}'."
        + (
            (count < MOST_LISTED and suggest_nearest(node, sorted(known)))
            or " Correct the name, or remove it."
        )
        for count, (place, node) in enumerate(unknown)
    ]


def _missing_devices(branches: pd.DataFrame, sources: Sequence[str]) -> Iterator[str]:
    for side in SIDES:
        is_open, device = branches["open_end"] == side, branches[f"{side}_device"]
        for named in named_branches(branches[is_open & ~device.isin(SWITCHABLE)]):
            yield f"{named} is open at its {side} end. Make {side}_device a breaker or a switch."
        is_timed_joint = branches[f"{side}_switching_min"].notna() & (device == "")
        for named in named_branches(branches[is_timed_joint]):
            yield (
                f"{named} has {side}_switching_min but no {side}_device. Add the device, or "
                "remove the time."
            )
        at_source = branches[f"{side}_node"].isin(sources)
        bare = branches[at_source & ~is_open & ~device.isin(PROTECTIVE)]
        for named, source in zip(named_branches(bare), bare[f"{side}_node"], strict=True):
            yield (
                f"{named} is connected to the source '{source}' without protection, so nothing "
                f"would trip. Make {side}_device a breaker or a fuse."
            )


def _missing_weights(loads: pd.DataFrame) -> Iterator[str]:
    for weight in (*WEIGHTS, "peak_kva"):
        if loads[weight].notna().any():
            for load in loads[loads[weight].isna()].itertuples():
                yield (
                    f"{load.place}: the load at '{load.node}' has no {weight}. Fill in this "
                    "column for all loads, with 0 if need be, or leave it empty for all."
                )
