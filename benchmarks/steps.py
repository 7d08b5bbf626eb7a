"""Where a refresh's time goes as the rows grow: each step without Prefect, in seconds.

`auditing` is the filling of the staging database, and `checks` the audit's SQL on it.

python -m benchmarks.steps
"""

import logging
import statistics
import tempfile
import time
from collections import defaultdict
from itertools import pairwise
from pathlib import Path

from duckdb import DuckDBPyConnection

from benchmarks.national_input import write_inbox
from kenndaten.findings import Finding
from kenndaten.flows.pipeline import Request, run_round
from kenndaten.intake import checking
from kenndaten.tasks.run import start_run
from kenndaten.workspace.scaffold import create_workspace

SCALES = (1, 10)
ROUNDS = 3


class Stopwatch(logging.Handler):
    """Each step announces itself, so it lasts until the next one does."""

    def __init__(self) -> None:
        super().__init__()
        self.marks: list[tuple[str, float]] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.marks.append((record.getMessage().split()[0], time.perf_counter()))


def main() -> None:
    progress, stopwatch = logging.getLogger("kenndaten.progress"), Stopwatch()
    progress.setLevel(logging.INFO)
    progress.propagate = False
    progress.addHandler(stopwatch)
    run_checks = checking.audit

    def announced_checks(connection: DuckDBPyConnection) -> list[Finding]:
        progress.info("Checks")
        findings = run_checks(connection)
        progress.info("Reporting")
        return findings

    checking.audit = announced_checks
    times_s: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    with tempfile.TemporaryDirectory(prefix="kenndaten-steps-") as temporary:
        for scale in SCALES:
            write_inbox(Path(temporary, str(scale)), scale)
        for number, scale in enumerate(SCALES * ROUNDS):
            workspace = create_workspace(Path(temporary, f"run-{number}"), {"synthetic": True})
            for path in Path(temporary, str(scale)).iterdir():
                (workspace.inbox / path.name).hardlink_to(path)
            stopwatch.marks.clear()
            with start_run(workspace.root) as run:
                run_round(run, Request())
            progress.info("Done")
            for (step, start_s), (_, end_s) in pairwise(stopwatch.marks):
                times_s[step][scale].append(end_s - start_s)
    print("| step | national | ten times | extra |\n| --- | ---: | ---: | ---: |")
    for step, by_scale in times_s.items():
        one, ten = (statistics.median(by_scale[scale]) for scale in SCALES)
        print(f"| {step.lower()} | {one:.1f} | {ten:.1f} | {ten - one:.1f} |")


if __name__ == "__main__":
    main()
