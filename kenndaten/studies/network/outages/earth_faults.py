"""Multiple earth faults (MEM): every ordered pair of branches in one galvanic network.

Only the pairs whose faults can hinder each other's restoration are listed. Any other pair is two
single faults, so all such partners of a branch add up to one rate.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations_with_replacement, product

import networkx as nx
import numpy as np

from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.events import Batch, Equipment, Events, Spell, in_chunks
from kenndaten.studies.network.outages.states import states_of

_MOST_IN_A_BLOCK = 64


class EarthFaults:
    def __init__(self, equipment: Equipment) -> None:
        self._equipment, column = equipment, equipment.column
        quantity = np.where(equipment.table["is_station"], 0.0, column("quantity"))
        self._first_per_a = column("e1p_rate_per_a") * quantity
        self._second_chance = column("mem_probability") * quantity
        galvanic = _galvanic_networks(equipment)
        members = defaultdict(list)
        for row in equipment.rows:
            if self._first_per_a[row] or self._second_chance[row]:
                members[galvanic[equipment.vertex[row]]].append(row)
        self._networks = [equipment.by_head(rows) for rows in members.values()]
        self._coupled = _coupled_feeders(equipment)

    def lone_faults(self) -> list[tuple[str, np.ndarray, np.ndarray]]:
        """Treat each branch as the first and as the second fault of the pairs that are
        not listed.
        """
        as_first, as_second = np.zeros((2, len(self._first_per_a)))
        for rows_by_feeder in self._networks:
            sums = np.array(
                [
                    (self._first_per_a[rows].sum(), self._second_chance[rows].sum())
                    for rows in rows_by_feeder.values()
                ]
            )
            for feeder, rows in rows_by_feeder.items():
                is_apart = [other not in self._coupled[feeder] for other in rows_by_feeder]
                first_per_a, second_chance = sums[is_apart].sum(axis=0)
                as_first[rows] = self._first_per_a[rows] * second_chance
                as_second[rows] = self._second_chance[rows] * first_per_a
        column = self._equipment.column
        return [
            ("MEM", as_first, column("e1p_duration_h")),
            ("MEM", as_second, column("mem_duration_h")),
        ]

    def pairs(self) -> Iterator[Batch]:
        for rows_by_feeder in self._networks:
            for one, other in combinations_with_replacement(rows_by_feeder, 2):
                if other not in self._coupled[one]:
                    continue
                feeders = sorted({one, other})
                ones, others = (self._blocks(rows_by_feeder[f], feeders) for f in (one, other))
                blocks = (
                    combinations_with_replacement(ones, 2)
                    if one == other
                    else product(ones, others)
                )
                for left, right in blocks:
                    if left is not right or len(left) > 1:
                        yield self._batch(feeders, left, right)

    def _blocks(self, rows: list[int], feeders: list[int]) -> list[np.ndarray]:
        """Split a large feeder into blocks of neighbours, because their faults interrupt the same
        loads.
        """
        size = min(_MOST_IN_A_BLOCK, math.isqrt(self._equipment.most_states(feeders)))
        if len(rows) > size:
            rows = sorted(rows, key=self._equipment.vertex.__getitem__)
        return in_chunks(rows, math.ceil(len(rows) / math.ceil(len(rows) / size)))

    def _batch(self, feeders: list[int], left: np.ndarray, right: np.ndarray) -> Batch:
        """Build a batch whose states are each branch alone, and then each pair of a left and a
        right branch.
        """
        if left is right:
            rows, pairs = left, np.column_stack(np.triu_indices(len(left), 1))
        else:
            rows = np.concatenate([left, right])
            pairs = np.indices((len(left), len(right))).reshape(2, -1).T + np.array([0, len(left)])
        alone = np.repeat(np.arange(len(rows))[:, None], 2, axis=1)
        states = states_of([self._equipment.fault(row) for row in rows], np.vstack([alone, pairs]))

        first, second = np.vstack([pairs, pairs[:, ::-1]]).T
        first_min = 60 * self._equipment.column("e1p_duration_h")[rows[first]]
        second_min = 60 * self._equipment.column("mem_duration_h")[rows[second]]
        both = Spell(
            len(rows) + np.tile(np.arange(len(pairs)), 2), np.minimum(first_min, second_min)
        )
        longer = Spell(
            np.where(first_min > second_min, first, second), np.maximum(first_min, second_min)
        )
        rate_per_a = self._first_per_a[rows[first]] * self._second_chance[rows[second]]
        owners = np.column_stack([rows[first], rows[second]])
        return Batch(feeders, states, [Events("MEM", rate_per_a, owners, [both, longer])])


def _galvanic_networks(equipment: Equipment) -> list[int]:
    """Number each vertex by its galvanic network. A transformer belongs to its supply side."""
    tree, table = equipment.network.tree, equipment.table
    transformers = set(
        table["vertex"][(table["component"] == "transformer") & ~table["is_station"]]
    )
    graph = nx.Graph()
    graph.add_nodes_from(range(len(tree.parent)))
    graph.add_edges_from(
        (branch, node)
        for branch, node in (j.vertices for j in equipment.joints.all if not j.is_open)
        if branch not in transformers or node == tree.parent[branch]
    )
    numbers = [0] * len(tree.parent)
    for number, vertices in enumerate(nx.connected_components(graph)):
        for vertex in vertices:
            numbers[vertex] = number
    return numbers


def _coupled_feeders(equipment: Equipment) -> dict[int, set[int]]:
    """Return, for each feeder, itself, the feeders tied to it, and those that share a helper's
    capacity.
    """
    feeder_of = equipment.network.tree.feeder
    tied = {feeder: {feeder} for feeder in set(feeder_of) - {NOWHERE}}
    for joint in equipment.joints.all:
        one, other = (feeder_of[vertex] for vertex in joint.vertices)
        if joint.is_open and NOWHERE not in (one, other):
            tied[one].add(other)
            tied[other].add(one)
    if not equipment.network.has_limits:
        return tied
    return {feeder: set().union(*(tied[helper] for helper in tied[feeder])) for feeder in tied}
