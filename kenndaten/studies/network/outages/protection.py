"""Protection that fails to clear a fault (SVS, LVS), or trips where it should not (SUE, SPS)."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from kenndaten.studies.network.model.tree import NOWHERE
from kenndaten.studies.network.outages.events import Batch, Equipment, in_chunks, lasting
from kenndaten.studies.network.outages.states import Fault, states_of


def failures_to_trip(equipment: Equipment) -> Iterator[Batch]:
    """Make the events in which a breaker stays closed and the protection behind it trips.

    Only the additional loads count.
    """
    joints, column = equipment.joints, equipment.column
    models = [model for model in ("SVS", "LVS") if model in equipment.models]
    cases: dict[int, list[tuple[int, int, Fault]]] = defaultdict(list)
    for row in equipment.rows if models else ():
        vertex, trips = equipment.vertex[row], equipment.fault(row).trips
        for breaker in sorted(trips):
            if joints.all[breaker].device == "breaker" and not joints.is_source(vertex):
                behind = joints.behind(breaker, vertex)
                backup = Fault(vertex, (trips | joints.trips(behind)) - {breaker})
                cases[equipment.head(behind)].append((row, joints.all[breaker].row, backup))
    for head, found in cases.items():
        feeders, sources = equipment.area(head)
        for chunk in in_chunks(range(len(found)), equipment.most_states(feeders)):
            rows, holders = (np.array([found[at][part] for at in chunk]) for part in (0, 1))
            faults_per_a, minutes = column("faults_per_a")[rows], 60 * column("duration_h")[rows]
            events = [
                lasting(
                    model,
                    rows,
                    faults_per_a * column(f"{model.lower()}_probability")[holders],
                    minutes,
                )
                for model in models
            ]
            states = states_of([found[at][2] for at in chunk])
            cleared = states_of([equipment.fault(row) for row in rows])
            yield Batch(feeders, states, events, sources, counted_elsewhere=cleared)


def needless_trips(equipment: Equipment) -> Iterator[Batch]:
    """Make the events in which a breaker trips without need.

    Its loads have no supply until it is closed again, and the effect is assigned to its branch.
    """
    joints, column = equipment.joints, equipment.column
    models = [model for model in ("SUE", "SPS") if model in equipment.models]
    trips_nearby_per_a = _trips_nearby_per_a(equipment)
    breakers = defaultdict(list)
    for row in equipment.rows if models else ():
        for number, _ in joints.closed[equipment.vertex[row]]:
            if joints.all[number].device == "breaker" and joints.all[number].row == row:
                breakers[equipment.head(equipment.vertex[row])].append(number)
    for feeder, numbers in breakers.items():
        for chunk in in_chunks(numbers, equipment.most_states([feeder])):
            rows = np.array([joints.all[number].row for number in chunk])
            nearby_per_a = [trips_nearby_per_a.get(joints.all[n].vertices, 0.0) for n in chunk]
            rates = {
                "SUE": column("sue_probability")[rows] * nearby_per_a,
                "SPS": column("sps_rate_per_a")[rows],
            }
            latest_min = np.array([joints.ready_min(number, ()) for number in chunk])
            events = [lasting(model, rows, rates[model], latest_min) for model in models]
            states = states_of([Fault(None, frozenset([number])) for number in chunk.tolist()])
            yield Batch([feeder], states, events, uses_ties=False)


def _trips_nearby_per_a(equipment: Equipment) -> dict[tuple[int, int], float]:
    """Return each breaker's share of the trips of other feeders, by its branch and its busbar.

    A release's probability is that of any overreach on a trip. So each trip is split between the
    healthy feeders that have a breaker at the same busbar. That is the first busbar with any such
    feeder, from the trip towards the source. A closed loop keeps its supply, so it is skipped.
    """
    tree = equipment.network.tree
    leaving, on_loops = defaultdict(list), tree.on_loops()
    for branch in tree.branches:
        if tree.device[branch] == "breaker" and branch not in on_loops:
            leaving[tree.parent[branch]].append(branch)
    trips_per_a: dict[int, float] = defaultdict(float)
    for vertex, faults_per_a in zip(
        equipment.vertex, equipment.column("faults_per_a"), strict=True
    ):
        if tree.trip[vertex] != NOWHERE:
            trips_per_a[tree.trip[vertex]] += faults_per_a
    shares: dict[tuple[int, int], float] = defaultdict(float)
    for vertex in reversed(range(len(tree.parent))):
        if vertex in trips_per_a and (above := tree.parent[vertex]) != NOWHERE:
            is_within_a_loop = vertex in on_loops and above in on_loops
            healthy = [] if is_within_a_loop else [b for b in leaving[above] if b != vertex]
            for branch in healthy:
                shares[branch, above] += trips_per_a[vertex] / len(healthy)
            if not healthy:
                trips_per_a[above] += trips_per_a[vertex]
    return shares
