"""Times `kenndaten study renewal` on synthetic utilities, with 30 years and four strategies.

python -m benchmarks.renewal_study [ASSETS ...]
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.renewal_utilities import draw_damages, draw_equipment

SIZES = (10_000, 100_000, 1_000_000)
_SETTINGS = """\
synthetic: true
first_year: 2025
years: 30
interest: 0.04
customers: {customers}
outage_eur_per_customer_min: 0.2
assets:
  cable: {{interruption_min: 60}}
  cable/paper: {{successor: cable/xlpe_new, replacement_eur: 220000}}
  overhead_line: {{replacement_eur: 90000, interruption_min: 45}}
strategies:
  keep: {{}}
  budget: {{budget_eur_per_a: {budget}}}
  level: {{hold: faults}}
  at_60: {{replace_at_age_a: 60}}
"""


def main(sizes: list[int]) -> None:
    print(
        "| assets | seconds | processor seconds | peak memory (MB) |\n| ---: | ---: | ---: | ---: |"
    )
    for size in sizes:
        with tempfile.TemporaryDirectory(prefix="kenndaten-renewal-") as folder:
            # A child inherits its parent's peak memory, so another process writes the input.
            subprocess.run([sys.executable, "-m", __spec__.name, folder, str(size)], check=True)
            wall_s, cpu_s, peak_mb = _time_study(Path(folder))
        print(f"| {size:,} | {wall_s:.1f} | {cpu_s:.1f} | {peak_mb:.0f} |", flush=True)


def _write_input(folder: Path, size: int) -> None:
    random = np.random.default_rng(1)
    equipment = draw_equipment(random, size)
    draw_damages(random, equipment, range(2015, 2025)).to_csv(folder / "damages.csv", index=False)
    equipment.drop(columns=["a_per_a", "b_per_a"]).to_csv(folder / "equipment.csv", index=False)
    settings = _SETTINGS.format(customers=30 * size, budget=700 * size)
    (folder / "study.yaml").write_text(settings, encoding="utf-8")


def _time_study(folder: Path) -> tuple[float, float, float]:
    line = [sys.executable, "-m", "kenndaten", "study", "renewal", str(folder)]
    line += ["--release", "aif-2005", "--out", str(folder / "results")]
    with (folder / "printed.log").open("w") as log:
        started_s = time.perf_counter()
        process = subprocess.Popen(line, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit((folder / "printed.log").read_text())
    return time.perf_counter() - started_s, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


if __name__ == "__main__":
    if len(sys.argv) == 3 and Path(sys.argv[1]).is_dir():
        _write_input(Path(sys.argv[1]), int(sys.argv[2]))
    else:
        main([int(size) for size in sys.argv[1:]] or list(SIZES))
