"""Processor time of the network study on synthetic networks, and how good its search is.

python benchmarks/network_study.py [single-outages | everything]
"""

import io
import random
import resource
import sys
import time
from collections.abc import Callable
from contextlib import redirect_stdout
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
import yaml

import kenndaten
from kenndaten.cli.study_network import network as command
from kenndaten.csv_output import write_csv
from kenndaten.studies.network.model.equipment import rated_equipment
from kenndaten.studies.network.model.inputs import read_inputs
from kenndaten.studies.network.model.network import Network, checked_network
from kenndaten.studies.network.model.release_rows import ReleaseRows
from kenndaten.studies.network.outages.radial import Radial
from kenndaten.studies.network.planning.placement import candidates_of
from kenndaten.studies.network.planning.radial_gains import RadialGains
from kenndaten.studies.network.planning.search import search
from kenndaten.studies.network.settings import Placement
from kenndaten.studies.network.study import study_network

RELEASE = kenndaten.load("fnn-2004-2011")
# Stations to a feeder, and how many stations back a new one may hang.
SHAPES = {"feeders of 40": (40, 3), "one chain": (10**9, 1), "one bushy tree": (10**9, 10**9)}


def write_network(
    folder: Path, branches: int, shape: str, seed: int = 1, remote_share: float = 0.05, **more: Any
) -> None:
    """One branch in twenty is a tie, to a random station or to the source."""
    draw, (feeder_size, reach) = random.Random(seed), SHAPES[shape]
    stations = [f"N{number}" for number in range(branches - branches // 20)]
    rows = []
    for number, station in enumerate(stations):
        place = number % feeder_size
        if place:
            near = stations[number - draw.randint(1, min(place, reach))]
            device = draw.choices(["switch", "", "fuse", "breaker"], [85, 10, 3, 2])[0]
        else:
            near, device = "Source", "breaker"
        rows.append((near, station, device, "switch", ""))
    for number in range(branches // 20):
        far = draw.choice(stations) if number % 4 else "Source"
        rows.append((draw.choice(stations), far, "switch", "breaker", "to"))
    table = pd.DataFrame(
        rows, columns=["from_node", "to_node", "from_device", "to_device", "open_end"]
    )
    table["branch"] = [f"L{number}" for number in table.index]
    table["component"] = draw.choices(["cable", "overhead_line"], k=branches)
    table["length_km"] = [round(draw.uniform(0.2, 2), 2) for _ in table.index]
    loads = [(s, draw.randint(1, 300), draw.choice([160, 400, 630]), 120) for s in stations]
    settings = {
        "sources": ["Source"],
        "remote_nodes": draw.sample(stations, round(remote_share * len(stations))),
        "remote_switching_min": 4,
        "manual_switching_min": 90,
        "voltage_kv": 20,
        "neutral": "compensated",
        "synthetic": True,
    }
    write_csv(table, folder / "branches.csv")
    weights = ["customers", "installed_kva", "mean_load_kw"]
    write_csv(pd.DataFrame(loads, columns=["node", *weights]), folder / "loads.csv")
    (folder / "study.yaml").write_text(yaml.safe_dump(settings | more), encoding="utf-8")


def write_galvanic_networks(folder: Path, count: int, **more: Any) -> None:
    """Networks of 500 branches in feeders of 40, each with its source, and with every effect on.

    Ties lead to random stations, so that nearly all feeders of a network hinder each other.
    """
    draw, tables = random.Random(count), {"branches": [], "loads": []}
    settings: dict[str, Any] = {"sources": [], "remote_nodes": []}
    for number in range(count):
        write_network(folder, 500, "feeders of 40", seed=number)
        for name, columns in ("branches", ["branch", "from_node", "to_node"]), ("loads", ["node"]):
            table = pd.read_csv(folder / f"{name}.csv")
            table[columns] = f"{number}." + table[columns]
            tables[name].append(table)
        own = yaml.safe_load((folder / "study.yaml").read_text("utf-8"))
        settings = own | {
            key: settings[key] + [f"{number}.{node}" for node in own[key]]
            for key in ("sources", "remote_nodes")
        }
    branches, loads = (pd.concat(parts, ignore_index=True) for parts in tables.values())
    branches["capacity_kva"] = draw.choices([7000, 9000, 12_000], k=len(branches))
    branches["route"] = [f"R{row // 2}" if row % 20 < 2 else "" for row in branches.index]
    branches["age_a"] = draw.choices(range(50), k=len(branches))
    write_csv(branches, folder / "branches.csv")
    write_csv(loads.assign(peak_kva=0.35 * loads["installed_kva"]), folder / "loads.csv")
    stations = loads[["node"]].assign(component="station_bay", subtype="compact", count=3)
    write_csv(stations, folder / "stations.csv")
    settings |= {"failure_models": "all", "longer_than_min": 3} | more
    (folder / "study.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")


def network_of(branches: int, shape: str, **options: Any) -> Network:
    with TemporaryDirectory() as folder:
        write_network(Path(folder), branches, shape, **options)
        return read_inputs(Path(folder)).network


def cpu_s(work: Callable[[], object], runs: int = 3) -> float:
    """The median of several runs."""
    times = []
    for _ in range(runs):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return sorted(times)[runs // 2]


def computing_s(network: Network, runs: int = 3) -> float:
    """From the tables as read to the tables of results, with all checks."""
    tables = network.branches, network.loads, network.settings
    return cpu_s(lambda: study_network(checked_network(*tables), RELEASE), runs)


def command_s(branches: int) -> float:
    with TemporaryDirectory() as name, redirect_stdout(io.StringIO()):
        write_network(Path(name), branches, "feeders of 40")
        return cpu_s(lambda: command(Path(name), out=Path(name) / "out"), runs=1)


def search_shortfall(shape: str, seed: int) -> float:
    """The share of the best gain that the search misses, for 4 of 38 stations (73,815 sets)."""
    network, wish = network_of(40, shape, seed=seed, remote_share=0), Placement(k=4)
    equipment, _ = rated_equipment(
        network, ReleaseRows(RELEASE, network.settings, plain_rate=False)
    )
    gain = RadialGains(Radial(network, equipment), wish.objective).of
    candidates = candidates_of(network, wish)
    found = max(map(gain, search(gain, candidates, wish)))
    return 1 - found / max(map(gain, combinations(candidates, wish.k)))


def everything_s(networks: int, **options: Any) -> float:
    """From files to report."""
    with TemporaryDirectory() as name, redirect_stdout(io.StringIO()):
        write_galvanic_networks(Path(name), networks, **options)
        return cpu_s(lambda: command(Path(name), out=Path(name) / "out"), runs=1)


def everything() -> None:
    options = {"placement": {"k": 3}, "monte_carlo": {}, "forecast": {"years": 25}}
    for networks, more in (5, {}), (10, {}), (20, {}), (20, options):
        seconds = everything_s(networks, **more)
        peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        print(f"every effect, {networks} × 500 {list(more)}: {seconds:.1f} s, {peak_mb:.0f} MB")


def single_outages() -> None:
    for shape in SHAPES:
        small, large = (computing_s(network_of(size, shape), 5) for size in (2000, 20_000))
        print(f"{shape}: 2,000 {small:.3f} s, 20,000 {large:.2f} s, {large / small:.1f} times")
    fifty = {"k": 3, "candidates": [f"N{number}" for number in range(50)]}
    for branches, shape in (53, "one chain"), (53, "one bushy tree"), (2000, "feeders of 40"):
        seconds = computing_s(network_of(branches, shape, placement=fifty))
        print(f"exact best 3 of 50, {shape}, {branches:,} branches: {seconds:.1f} s")
    seconds = computing_s(network_of(2000, "feeders of 40", placement={"k": 10}), runs=1)
    print(f"search for 10 of all stations, 2,000 branches: {seconds:.1f} s")
    shortfalls = [search_shortfall(shape, seed) for shape in SHAPES for seed in range(4)]
    hits = sum(shortfall < 1e-9 for shortfall in shortfalls)
    print(f"search: best set in {hits} of {len(shortfalls)}, worst shortfall {max(shortfalls):.2%}")
    times = [f"{branches:,} branches {command_s(branches):.1f} s" for branches in (2000, 20_000)]
    print(f"files to report, without starting Python: {', '.join(times)}")


if __name__ == "__main__":
    for part in sys.argv[1:] or ["single-outages", "everything"]:
        {"single-outages": single_outages, "everything": everything}[part]()
