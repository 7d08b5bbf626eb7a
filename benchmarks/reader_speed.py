"""Reads all files of a folder, and prints the CPU time and the peak memory of the reader alone.

python -m benchmarks.national_input INBOX 1 equipment
python benchmarks/reader_speed.py INBOX [REPEATS]
"""

import resource
import sys
import time
from pathlib import Path

from kenndaten.reading.layouts import list_builtin_layouts
from kenndaten.reading.reader import read_sources
from kenndaten.reading.result import Source
from kenndaten.schemas import load_input_tables


def main(inbox: Path, repeats: int) -> None:
    sources = [Source(path, path.name) for path in sorted(inbox.iterdir())]
    tables, layouts = load_input_tables(), list_builtin_layouts()
    times_s = []
    for _ in range(repeats):
        start_s = time.process_time()
        reading = read_sources(sources, tables, layouts)
        times_s.append(time.process_time() - start_s)
        rows, findings = sum(map(len, reading.frames.values())), len(reading.findings)
        del reading
        if len(times_s) == 1:
            peak_mb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(
        f"{len(sources):,} files, {rows:,} rows, {findings} findings: "
        f"{min(times_s):.2f} s of CPU at best, {peak_mb:.0f} MB at the peak"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 3)
