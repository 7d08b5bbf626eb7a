"""Networks for the tests, and short ways to study them."""

import io
import random
from itertools import pairwise

import numpy as np
import pandas as pd
import yaml

import kenndaten
from kenndaten.cli.study_network import network as command
from kenndaten.releases.datapackage import write_package
from kenndaten.releases.tables import format_release_csv
from kenndaten.schemas import load_release_tables, load_tables
from kenndaten.studies.network.model.network import checked_network
from kenndaten.studies.network.settings import NetworkSettings
from kenndaten.studies.network.study import study_network

FNN = kenndaten.load("fnn-2004-2011")
SUMS = ["saifi_per_a", "saidi_min_per_a", "asifi_per_a", "asidi_min_per_a", "ens_mwh_per_a"]
TIMES = {"remote_switching_min": 4, "manual_switching_min": 90}
HEADER = "branch,from_node,to_node,from_device,to_device,open_end"


def table(name, rows):
    """A frame as the reader gives it, from dicts or CSV text."""
    frame = pd.read_csv(io.StringIO(rows)) if isinstance(rows, str) else pd.DataFrame(rows)
    columns = load_tables("studies/network")[name].columns
    frame = frame.reindex(columns=list(columns))
    typed = {
        name: [cell if isinstance(cell, str) else "" for cell in frame[name]]
        if column.is_text
        else frame[name].astype(float)
        for name, column in columns.items()
    }
    return pd.DataFrame(typed).assign(place=f"{name}.csv")


def network_of(branches, loads, stations=(), **settings):
    settings = NetworkSettings.model_validate({"sources": ["S"]} | TIMES | settings)
    stations = table("stations", stations) if stations else None
    return checked_network(table("branches", branches), table("loads", loads), settings, stations)


def studied(branches, loads, release=FNN, **settings):
    return study_network(network_of(branches, loads, **settings), release)


def write_folder(folder, branches, loads, **settings):
    folder.mkdir(exist_ok=True)
    for name, rows in ("branches", branches), ("loads", loads):
        text = rows if isinstance(rows, str) else pd.DataFrame(rows).to_csv(index=False)
        (folder / f"{name}.csv").write_text(text, encoding="utf-8", newline="")
    text = yaml.safe_dump({"sources": ["S"]} | TIMES | settings, sort_keys=False)
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    return folder


def write_release(folder, **rows_by_table):
    tables = load_release_tables()
    contents = {
        name: format_release_csv(
            pd.DataFrame(rows).reindex(columns=list(tables[name].columns)), tables[name]
        )
        for name, rows in rows_by_table.items()
    }
    folder.mkdir(exist_ok=True)
    write_package(folder, contents, version="2020.1", title="Test", details={"synthetic": True})
    return kenndaten.load(folder)


def run(folder, out, **options):
    command(folder, out=out, **options)
    texts = {"node": str, "nodes": str, "branch": str}
    return {
        path.stem: pd.read_csv(path, dtype=texts, keep_default_na=False, na_values=[""])
        for path in out.glob("*.csv")
    }


def chain(stations, *, open_section=-1, far_source="S2", kva=None, customers=None):
    """The model networks of Schacher (TU Graz, 2016, §4.1): 1.2 km a section at 0.02 a year."""
    sections = list(pairwise(["S", *stations, far_source]))
    branches = [
        {
            "branch": f"{near}-{far}",
            "from_node": near,
            "to_node": far,
            "from_device": "breaker" if near == "S" else "switch",
            "to_device": "breaker" if far == far_source else "switch",
            "open_end": "to" if (near, far) == sections[open_section] else "",
            "length_km": 1.2,
            "rate_per_a": 0.02,
            "duration_h": 24,
        }
        for near, far in sections
    ]
    loads = pd.DataFrame({"node": stations, "installed_kva": kva or 200})
    return branches, loads.assign(customers=customers or 15).to_dict("records")


def random_case(seed, most_nodes=12, spare_node=True):
    """Any valid network: every device, ties between any nodes, and nodes that only ties reach."""
    draw = random.Random(seed)
    sources = ["S", "S2", "S3"][: draw.choice([1, 1, 2, 3])]
    nodes, branches = list(sources), []
    devices = draw.choice([["", "switch", "fuse", "breaker"], ["switch"] * 4 + ["", "fuse"]])

    def add(near, far, is_open):
        near_device = draw.choice(["breaker", "breaker", "fuse"] if near in sources else devices)
        far_device = draw.choice(["switch", "breaker"] if is_open else devices)
        one, other = draw.sample(["from", "to"], 2)
        branches.append(
            {
                "branch": f"B{len(branches)}",
                f"{one}_node": near,
                f"{other}_node": far,
                f"{one}_device": near_device,
                f"{other}_device": far_device,
                "open_end": other if is_open else "",
                "rate_per_a": draw.choice([0, 0.01, 0.07, 0.3]),
                "duration_h": draw.choice([0.01, 0.5, 5, 5, 24]),
            }
        )

    for number in range(draw.randint(2, most_nodes)):
        recent = nodes[-draw.choice([1, 2, 3, len(nodes)]) :]
        add(draw.choice(recent), f"N{number}", False)
        nodes.append(f"N{number}")
    for _ in range(draw.randint(0, 8)):
        add(draw.choice(nodes), draw.choice(nodes + ["X", "X"] * spare_node), True)
    draw.shuffle(branches)
    used = sorted({branch[end] for branch in branches for end in ("from_node", "to_node")})
    loads = [
        {
            "node": node,
            "customers": draw.randint(1, 300),
            "installed_kva": draw.uniform(50, 1000),
            "mean_load_kw": draw.choice([0, 20.3, 410.7]) + (node == "N0"),
        }
        for node in used
        if node == "N0" or (node != "X" and draw.random() < 0.8)
    ]
    share_remote = draw.choice([0, 0.3, 0.6, 0.8, 1])
    settings = {
        "sources": [source for source in sources if source in used],
        "remote_nodes": [node for node in used if draw.random() < share_remote],
        "remote_switching_min": draw.choice([0, 4, 4, 4, 100]),
        "manual_switching_min": 90,
    }
    return branches, loads, settings


def close(ours, expected):
    np.testing.assert_allclose(np.array(ours, float), np.array(expected, float), 1e-9, 1e-12)
