"""The rules of restoration, word for word: a graph search for every fault, stage and load."""

import networkx as nx


def outages_min(branches, settings):
    """For each branch's fault: the minutes without supply at each node that it interrupts."""
    graph, sources = nx.MultiGraph(), settings["sources"]
    for branch in branches:
        for end in ("from", "to"):
            node, is_open = branch[f"{end}_node"], branch["open_end"] == end
            joint = {"node": node, "device": branch[f"{end}_device"], "open": is_open}
            graph.add_edge((branch["branch"],), node, (branch["branch"], end), **joint)
    joints = {key: joint for *_, key, joint in graph.edges(keys=True, data=True)}
    closed = {key for key, joint in joints.items() if not joint["open"]}
    remote = {*sources, *settings.get("remote_nodes", ())}
    stages = {
        "remote_switching_min": {
            key
            for key, joint in joints.items()
            if joint["node"] in remote and joint["device"] in ("breaker", "switch")
        },
        "manual_switching_min": {key for key, joint in joints.items() if joint["device"]},
    }

    def through(keys, without=()):
        part = nx.MultiGraph()
        part.add_nodes_from(graph)
        part.add_edges_from((*edge, {}) for edge in graph.edges(keys=True) if edge[2] in keys)
        part.remove_nodes_from(without)
        return part

    def supplied(part):
        return {v for s in sources if s in part for v in nx.node_connected_component(part, s)}

    normal, outages = through(closed), {}
    for branch in branches:
        fault = (branch["branch"],)
        path = next(nx.all_simple_edge_paths(normal, fault, sources))
        trip = next(key for *_, key in path if joints[key]["device"] in ("breaker", "fuse"))
        still_closed = closed - {trip}
        interrupted = supplied(normal) - supplied(through(still_closed))
        minutes = dict.fromkeys(interrupted, 60 * branch["duration_h"])
        for time, operable in stages.items():
            zone = nx.node_connected_component(through(still_closed - operable), fault)
            for node in interrupted & supplied(through(still_closed | operable, zone)):
                minutes[node] = min(minutes[node], settings[time])
        outages[branch["branch"]] = minutes
    return outages


def contributions(branches, loads, settings):
    """For each branch: SAIFI, SAIDI, ASIFI, ASIDI and the energy not supplied."""
    outages, rows = outages_min(branches, settings), []
    for branch in branches:
        minutes = outages[branch["branch"]]
        hit = [load for load in loads if load["node"] in minutes]
        row = []
        for weight in ("customers", "installed_kva"):
            total = sum(load[weight] for load in loads)
            row.append(sum(load[weight] for load in hit) / total)
            row.append(sum(load[weight] * minutes[load["node"]] for load in hit) / total)
        row.append(sum(load["mean_load_kw"] / 1000 * minutes[load["node"]] / 60 for load in hit))
        rows.append([branch["rate_per_a"] * value for value in row])
    return rows


def load_points(branches, loads, settings):
    """For each load: its frequency and unavailability."""
    outages = outages_min(branches, settings)
    faults = [(branch["rate_per_a"], outages[branch["branch"]]) for branch in branches]
    return [
        [
            sum(rate for rate, minutes in faults if load["node"] in minutes),
            sum(rate * minutes.get(load["node"], 0) for rate, minutes in faults),
        ]
        for load in loads
    ]
