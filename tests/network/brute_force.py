"""The rules of docs/studies/network.md, word for word: a search for every event and moment.

Nothing here is shared with the product. Branches, loads and stations are lists of dicts that
state all their own figures.
"""

from collections import defaultdict
from functools import partial
from itertools import combinations, pairwise, permutations
from math import inf
from typing import NamedTuple

import networkx as nx
import numpy as np

WEIGHTS = ("customers", "installed_kva", "mean_load_kw")


class Joint(NamedTuple):
    branch: str
    end: str
    node: str
    device: str
    is_open: bool
    ready_min: float


class Grid:
    """Branches and nodes are vertices, and go by their names."""

    def __init__(self, branches, loads, settings):
        self.sources = set(settings["sources"])
        self.joints_at, self.joints = defaultdict(list), []
        remote = {*self.sources, *settings.get("remote_nodes", ())}
        for branch in branches:
            for end in ("from", "to"):
                node, device = branch[f"{end}_node"], branch[f"{end}_device"]
                ready_min = settings["manual_switching_min"] if device else inf
                if node in remote and device in ("breaker", "switch"):
                    ready_min = min(ready_min, settings["remote_switching_min"])
                ready_min = branch.get(f"{end}_switching_min", ready_min)
                joint = Joint(
                    branch["branch"], end, node, device, branch["open_end"] == end, ready_min
                )
                self.joints.append(joint)
                self.joints_at[node].append((joint, joint.branch))
                self.joints_at[joint.branch].append((joint, node))
        self.closed = {joint for joint in self.joints if not joint.is_open}
        self.loads = {load["node"] for load in loads}
        self.peak_kva = {load["node"]: load.get("peak_kva", 0) for load in loads}
        graph = nx.MultiGraph(
            ("" if j.node in self.sources else j.node, j.branch) for j in self.closed
        )
        graph.remove_edges_from(list(nx.bridges(graph)))
        self.capacity_kva = {
            branch["branch"]: branch["capacity_kva"]
            for branch in branches
            if "capacity_kva" in branch and not graph.degree[branch["branch"]]
        }

    def search(self, starts, joints, without=()):
        """Each vertex that is reached, with the one from which it was."""
        parents = {start: None for start in sorted(starts) if start not in without}
        for vertex in (queue := list(parents)):
            for joint, other in self.joints_at[vertex]:
                if joint in joints and other not in parents and other not in without:
                    parents[other] = vertex
                    queue.append(other)
        return parents

    def trips(self, fault):
        guards = {joint for joint in self.closed if joint.device in ("breaker", "fuse")}
        zone = self.search([fault], self.closed - guards)
        live = self.search(self.sources, self.closed, without=zone)
        return {
            j
            for vertex in zone
            for j, other in self.joints_at[vertex]
            if j in guards and other in live
        }

    def unsupplied(self, faults, trips, at_min, ties=True):
        operable = {joint for joint in self.joints if joint.ready_min <= at_min and joint.device}
        fixed = self.closed - trips - operable
        zone = self.search(faults, fixed)
        fed = self.search(self.sources, fixed | (self.closed & operable), without=zone)
        if ties:
            first, live, limited = self.back_feed(dict(fed), zone, fixed, operable, set())
            second, _, _ = self.back_feed(dict(fed), zone, fixed, operable, limited)
            is_better = self.fed_kva(second) > self.fed_kva(first)
            fed = second if is_better and limited and live - limited else first
        return self.loads - set(fed)

    def fed_kva(self, fed):
        return sum(self.peak_kva.get(vertex, 0) for vertex in fed)

    def back_feed(self, fed, faulty, fixed, operable, deferred):
        together = fixed | {joint for joint in operable if joint.device == "fuse"}

        def offers_from(givers, tie=None, distance=0):
            return [
                ((tie or (joint, giver)) in deferred, distance, entry, giver, tie or (joint, giver))
                for giver in givers
                for joint, entry in self.joints_at[giver]
                if joint in operable - together and entry not in fed and entry not in faulty
            ]

        offers, limited = offers_from(fed), set()
        live = {offer[-1] for offer in offers}
        while offers:
            offers.remove(offer := min(offers))
            _, distance, entry, giver, tie = offer
            if entry in fed:
                continue
            zone = self.search([entry], together, without={*fed, *faulty}) | {entry: giver}
            added, flows = self.flows(zone, fed | zone), self.flows(fed | zone, fed | zone)
            if any(flows[branch] > self.capacity_kva.get(branch, inf) for branch in added):
                limited.add(tie)
            else:
                fed |= zone
                offers += offers_from(zone, tie, distance + 1)
        return fed, live, limited

    def flows(self, vertices, parents):
        kva = defaultdict(float)
        for vertex in vertices:
            peak_kva = self.peak_kva.get(vertex, 0)
            while peak_kva and vertex is not None:
                kva[vertex] += peak_kva
                vertex = parents[vertex]
        return kva

    def outage(self, repair_min_by_fault, longer_than_min, trips=None):
        """Minutes for each load that counts as interrupted."""

        def out_at(minute, switching_min):
            faults = [f for f, until in repair_min_by_fault.items() if until > minute]
            tripped = trips if trips is not None else set().union(*map(self.trips, faults))
            return self.unsupplied(faults, tripped, switching_min) if faults else set()

        last = max(repair_min_by_fault.values())
        moments = {
            0,
            longer_than_min or 0,
            *repair_min_by_fault.values(),
            *(j.ready_min for j in self.joints),
        }
        counted = (
            out_at(0, -1) if longer_than_min is None else out_at(longer_than_min, longer_than_min)
        )
        minutes = defaultdict(float, dict.fromkeys(counted, longer_than_min or 0))
        for start, end in pairwise(
            sorted(m for m in moments if (longer_than_min or 0) <= m <= last)
        ):
            for load in out_at(start, start):
                minutes[load] += end - start
        return counted, minutes

    def feeder(self, vertex):
        return frozenset(self.search([vertex], self.closed, without=self.sources))

    def feeders_near(self, vertex):
        """Its feeder and those tied to that."""
        own = self.feeder(vertex)
        tied = (other for v in own for joint, other in self.joints_at[v] if joint.is_open)
        return {own, *(self.feeder(other) for other in tied if other not in self.sources)}


def events(branches, loads, settings, stations=()):
    """Each event's model, owners, rate, the loads that it interrupts, and their minutes."""
    grid, threshold = Grid(branches, loads, settings), settings.get("longer_than_min")
    by_name = {branch["branch"]: branch for branch in branches}
    equipment = [(b["branch"], b, b.get("length_km", 1)) for b in branches]
    equipment += [(station["node"], station, station["count"]) for station in stations]
    wanted = settings.get("failure_models", ["UNE"])
    normal = grid.search(grid.sources, grid.closed)

    def plain(loads_out, minutes):
        counted = loads_out if threshold is None or minutes > threshold else set()
        return counted, dict.fromkeys(counted, minutes)

    def reclosed(breaker):
        return plain(grid.unsupplied([], {breaker}, -1, ties=False), breaker.ready_min)

    for vertex, row, quantity in equipment:
        rate, repair, trips = (
            row["rate_per_a"] * quantity,
            {vertex: 60 * row["duration_h"]},
            grid.trips(vertex),
        )
        if "UNE" in wanted:
            yield "UNE", vertex, rate, *grid.outage(repair, threshold)
        for model in {"VHA", "E1P"}.intersection(wanted):
            minutes = 60 * row.get(f"{model.lower()}_duration_h", 0)
            deferred = row.get(f"{model.lower()}_rate_per_a", 0) * quantity
            yield model, vertex, deferred, *plain(grid.unsupplied([vertex], trips, 1e9), minutes)
        for breaker in (j for j in trips if j.device == "breaker" and vertex not in grid.sources):
            if models := {"SVS", "LVS"}.intersection(wanted):
                backup = (trips | grid.trips(breaker.branch) | grid.trips(breaker.node)) - {breaker}
                counted, minutes = grid.outage(repair, threshold, backup)
                further = grid.loads - grid.unsupplied([vertex], trips, -1)
                minutes = {load: minutes[load] for load in further}
            for model in models:
                chance = by_name[breaker.branch][f"{model.lower()}_probability"]
                yield model, vertex, rate * chance, counted & further, minutes
        if "SUE" in wanted and vertex not in grid.sources:
            (trip,) = trips
            below, healthy = trip.branch if normal[trip.branch] == trip.node else trip.node, []
            while not healthy and (busbar := normal[below]) is not None:
                leaving = (
                    (j, b)
                    for j, b in grid.joints_at[busbar]
                    if j in grid.closed and j.node == busbar
                )
                healthy = [
                    j
                    for j, b in leaving
                    if j.device == "breaker" and b not in (below, normal[busbar])
                ]
                below = busbar
            for breaker in healthy:
                chance = by_name[breaker.branch]["sue_probability"] / len(healthy)
                yield "SUE", breaker.branch, rate * chance, *reclosed(breaker)
    for breaker in (j for j in grid.closed if j.device == "breaker" and "SPS" in wanted):
        yield "SPS", breaker.branch, by_name[breaker.branch]["sps_rate_per_a"], *reclosed(breaker)

    routes = {branch.get("route") for branch in branches if "COM" in wanted} - {None}
    for members in ([b for b in branches if b.get("route") == route] for route in routes):
        if len(members) > 1:
            rate = max(b["com_rate_per_a"] for b in members) * min(b["length_km"] for b in members)
            minutes = 60 * max(b["com_duration_h"] for b in members)
            yield (
                "COM",
                None,
                rate,
                *grid.outage({b["branch"]: minutes for b in members}, threshold),
            )

    for first, second in permutations(branches if "MEM" in wanted else [], 2):
        one, other = first["branch"], second["branch"]
        rate = (
            first["e1p_rate_per_a"]
            * first["length_km"]
            * second["mem_probability"]
            * second["length_km"]
        )
        if rate and other in grid.search([one], grid.closed):
            repairs = {one: 60 * first["e1p_duration_h"], other: 60 * second["mem_duration_h"]}
            is_apart = grid.capacity_kva and not grid.feeders_near(one) & grid.feeders_near(other)
            for faults in combinations(repairs, 1 if is_apart else 2):
                yield "MEM", None, rate, *grid.outage({f: repairs[f] for f in faults}, threshold)


def results(branches, loads, settings, stations=()):
    """SAIFI, SAIDI, ASIFI, ASIDI and ENS by model and by owner; frequency and minutes by load."""
    totals = {weight: sum(load[weight] for load in loads) for weight in WEIGHTS}
    by_model, by_owner, by_load = (defaultdict(partial(np.zeros, size)) for size in (5, 5, 2))
    for model, owner, rate, counted, minutes in events(branches, loads, settings, stations):
        for load in loads:
            count, time = rate * (load["node"] in counted), rate * minutes.get(load["node"], 0)
            customers, kva = (load[weight] / totals[weight] for weight in WEIGHTS[:2])
            shares = [
                count * customers,
                time * customers,
                count * kva,
                time * kva,
                time * load["mean_load_kw"] / 60_000,
            ]
            by_model[model] += shares
            by_owner[owner] += shares
            by_load[load["node"]] += [count, time]
    return by_model, by_owner, by_load
