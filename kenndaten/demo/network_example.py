"""A made-up 20 kV network for `kenndaten study network`: a town's ring and two rural feeders."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.files import write_atomically
from kenndaten.studies.network.model.network import WEIGHTS

# A route's first node, then for each section: its far node, cable type or overhead, km and age.
_ROUTES = {
    "Town north": """Substation Mill:paper:1.4:46 School:paper:0.8:46 Market:paper:0.6:43
        Clinic:xlpe:0.7:24 Baths:xlpe:0.9:24 Depot:xlpe:1.1:12""",
    "Town south": """Substation Foundry:xlpe:1.9:21 Dairy:xlpe:1.2:21 Chapel:paper:0.7:39
        Park:paper:0.5:39 Terrace:xlpe:0.8:8""",
    "Valley": """Substation Bridge:xlpe:2.2:15 Ford:overhead:3.1:38 Sawmill:overhead:2.6:38
        Village:overhead:3.4:33 Weir:xlpe:1.8:6""",
    "Hill": "Substation Quarry:overhead:4.2:29 Ridge:overhead:3.7:29 Hamlet:overhead:2.9:41",
    "Farm spur": "Sawmill Farm:overhead:1.6:44 Lodge:overhead:2.1:44",
    "Mast spur": "Ridge Mast:overhead:2.4:18",
}
_TIES = {"Town tie": "Terrace Depot:xlpe:0.9:8", "Rural tie": "Hamlet Weir:overhead:3.3:26"}
# Customers and kVA. The rural stations are mounted on poles.
_STATIONS = """Mill:140:400 School:210:630 Market:320:800 Clinic:45:1000 Baths:260:630 Depot:30:630
    Foundry:2:1600 Dairy:12:1000 Chapel:280:630 Park:190:400 Terrace:340:630 Bridge:90:250
    Ford:35:160 Sawmill:8:630 Village:230:400 Weir:60:250 Quarry:3:800 Ridge:25:100 Hamlet:70:160
    Farm:6:100 Lodge:4:50 Mast:1:50"""
_LARGEST_POLE_KVA = 160
_MEAN_KW_PER_KVA = 0.3

_SETTINGS = """\
# A made-up network. In the demo's folder, run:
#   kenndaten study network studies/network --release . --out results/network
synthetic: true                  # the report says so; remove this for a real network
sources: [Substation]
remote_switching_min: 4          # both times count from the fault
manual_switching_min: 75
remote_nodes: [Clinic]           # under remote control today
voltage_kv: 20                   # with neutral, selects the release's rates and repair times
neutral: compensated

placement: {k: 3, objective: asidi_min_per_a}
economics:
  station_eur: 14000
  operating_share: 0.04
  interest: 0.06
  inflation: 0.025
  growth: 0.015
  outage_eur_per_kva_min: 0.1
  lifetimes_a: [5, 15]
monte_carlo: {years: 10000, random_state: 1}

forecast:
  first_year: 2012
  years: 20
  assets:                        # an item takes its ageing curve and repair cost from the release
    cable: {replacement_eur: 110000}
    cable/paper:
      item: {subsystem: cable, location: cable, subtype: paper}
      successor: cable/xlpe_new
    cable/xlpe:
      item: {subsystem: cable, location: cable, subtype: xlpe_new}
    overhead_line:
      item: {subsystem: overhead_line, location: all}
      maintenance_eur_per_a: 250
      replacement_eur: 55000
    transformer:
      item: {subsystem: station, location: mv_lv_transformer}
      maintenance_eur_per_a: 60
      replacement_eur: 12000
  strategies:
    keep: {}
    renew lines at 45:
      overhead_line: {replace_at_age_a: 45}
    renew paper cable at 50:
      cable/paper: {replace_at_age_a: 50}
    no transformer maintenance:
      transformer: {scenario: unmaintained, maintenance_eur_per_a: 0}
"""


def write_example(folder: Path) -> None:
    branches = [line for name, route in (_ROUTES | _TIES).items() for line in _lines(name, route)]
    age_a = {line["to_node"]: line["age_a"] for line in branches if not line["open_end"]}
    loads = []
    for station in _STATIONS.split():
        name, customers, kva = station.split(":")
        branches.append(
            {
                "branch": f"{name} transformer",
                "from_node": name,
                "to_node": f"{name} LV",
                "from_device": "fuse",
                "component": "transformer",
                "subtype": "pole" if int(kva) <= _LARGEST_POLE_KVA else "compact",
                "age_a": age_a[name],
            }
        )
        loads.append((f"{name} LV", int(customers), int(kva), _MEAN_KW_PER_KVA * int(kva)))
    write_csv(pd.DataFrame(branches), folder / "branches.csv")
    write_csv(pd.DataFrame(loads, columns=["node", *WEIGHTS]), folder / "loads.csv")
    write_atomically(folder / "study.yaml", _SETTINGS.encode("utf-8"))


def _lines(name: str, route: str) -> Iterator[dict[str, object]]:
    near, *sections = route.split()
    for section in sections:
        far, kind, length_km, age_a = section.split(":")
        yield {
            "branch": f"{near}-{far}",
            "from_node": near,
            "to_node": far,
            "from_device": "breaker" if near == "Substation" else "switch",
            "to_device": "switch",
            "open_end": "to" if name in _TIES else "",
            "component": "overhead_line" if kind == "overhead" else "cable",
            "subtype": "" if kind == "overhead" else kind,
            "length_km": float(length_km),
            "age_a": int(age_a),
        }
        near = far
