"""Three synthetic scenarios for `kenndaten study scatter`."""

from pathlib import Path

from kenndaten.files import write_atomically

_ON_ITS_OWN = """\
# Synthetic: a made-up regional operator that brings its own rates and sizes.
#   kenndaten study scatter scenario.yaml --out results
synthetic: true
years: 10000
installed_mva: 1500

amounts:  # km or pieces, under any names
  overhead_line: 1200
  cable: 2000
  station: 2800

streams:
  - name: thunderstorm
    rates_per_a: {overhead_line: 0.04}
    shape: 1.3  # Weibull: the lower, the more years differ. Leave it out for Poisson counts.
    weather: {days_sd: 7, change_per_day: 0.03}
    size: rural
  - name: storm
    rates_per_a: {overhead_line: 0.015}
    shape: 1.1
    size: rural
  - name: excavation
    rates_per_a: {cable: 0.006}
    shape: 2
    size: urban
  - name: line_faults
    rates_per_a: {overhead_line: 0.025}
    size: rural
  - name: cable_and_station_faults
    rates_per_a: {cable: 0.017, station: 0.007}
    size: urban

sizes:
  rural:
    probability: 0.5  # that a disturbance interrupts supply
    events:  # MVA, minutes, weight
      - [0.5, 120, 25]
      - [4, 55, 45]
      - [4, 300, 4]
      - [12, 40, 26]
  urban:
    probability: 0.65
    events:
      - [0.6, 100, 20]
      - [5, 50, 55]
      - [5, 240, 3]
      - [14, 35, 22]

quality_element:
  customers: 800000
  eur_per_customer_min: 0.18
  reference_min: 20
  planned_min: 4  # planned interruptions with the cause "Sonstiges". Half of them counts.
  cap_eur: 1000000
"""
_WITH_RELEASE = """\
# Synthetic: a made-up operator, with the rates and sizes of the demo's release.
#   kenndaten study scatter with-release.yaml --out results
synthetic: true
release: ../..  # the demo's workspace, so its latest release
installed_mva: 850
voltage_kv: 20
neutral: compensated
# within_operators: true  # one operator's own scatter, in place of that of its size class
# wind_zone: north
# excavation_by_voltage: true  # for an operator that has only this voltage

amounts:
  overhead_line: 1200  # km
  cable: 2000  # km
  transformer: 2800
  station_bay: 7500
  switchgear: 700  # circuit breakers

quality_element:
  customers: 450000
  eur_per_customer_min: 0.18
  reference_min: 18
  planned_min: 4
  cap_eur: 500000
"""
_LOW_VOLTAGE = """\
# Synthetic: a made-up operator's low-voltage network, with the interruptions of the demo's release.
#   kenndaten study scatter low-voltage.yaml --out results
synthetic: true
release: ../..
level: lv
customers: 450000
"""


def write_example(folder: Path) -> None:
    write_atomically(folder / "scenario.yaml", _ON_ITS_OWN.encode())
    write_atomically(folder / "with-release.yaml", _WITH_RELEASE.encode())
    write_atomically(folder / "low-voltage.yaml", _LOW_VOLTAGE.encode())
