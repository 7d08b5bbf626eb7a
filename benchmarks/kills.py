"""`make kill-check`: SIGKILL at random moments of a refresh, and what the next run makes of it.

Each trial runs the real flow on a real server, on synthetic data. Half of the trials start from
an empty workspace, half from one with a release and a file that is being replaced. POSIX only.
`review_kills` then does the same to `draft`, the decisions, `publish` and `retract`.
"""

import argparse
import os
import random
import shutil
import signal
import tempfile
import time
from collections import Counter
from pathlib import Path

import kenndaten
from benchmarks.national_input import write_inbox
from benchmarks.review_kills import review_trials
from kenndaten.orchestration.connection import connect_to_server
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.scaffold import create_workspace

SCALE, OPERATORS = 0.2, 36


def run_flow(folder: Path) -> None:
    from kenndaten.flows.refresh import refresh

    refresh(workspace=folder)
    os._exit(0)  # so that every moment of the process is one of the flow


def trials(folder: Path, kills: int, chance: random.Random) -> Counter[str]:
    from tests.operation.faults import PROCESSES, assert_whole, in_own_process
    from tests.workspaces import tables_of

    PROCESSES.set_forkserver_preload(["kenndaten.flows.refresh", "tests.operation.faults"])

    def copy_of(start: Path) -> Workspace:
        shutil.rmtree(folder / "trial", ignore_errors=True)
        return Workspace(shutil.copytree(start, folder / "trial"))

    def to_the_end(workspace: Workspace) -> tuple[str, dict[str, bytes]]:
        process = in_own_process(run_flow, workspace.root)
        process.join()
        assert process.exitcode == 0
        assert_whole(workspace)
        version = kenndaten.load(workspace.root).version
        return version, tables_of(workspace, version)

    starts = [create_workspace(folder / name, {"synthetic": True}) for name in ("new", "used")]
    write_inbox(starts[1].inbox, SCALE, operators=OPERATORS)
    early = starts[1].inbox / "disturbances-7.csv"
    early.write_bytes(b"".join(early.read_bytes().splitlines(keepends=True)[:-20]))
    to_the_end(starts[1])
    expected, durations_s = [], []
    for start in starts:
        write_inbox(start.inbox, SCALE, operators=OPERATORS)
        workspace, started_s = copy_of(start.root), time.monotonic()
        expected.append(to_the_end(workspace))
        durations_s.append(time.monotonic() - started_s)

    moments: Counter[str] = Counter()
    while (trial := moments.total()) < kills:
        start = starts[trial % 2]
        workspace, (version, tables) = copy_of(start.root), expected[trial % 2]
        process = in_own_process(run_flow, workspace.root)
        process.join(chance.uniform(0, durations_s[trial % 2]))
        process.kill()
        process.join()
        if process.exitcode != -signal.SIGKILL:
            continue  # it had finished, which proves nothing
        assert_whole(workspace)
        moments[moment := _moment(start, workspace, version)] += 1
        assert to_the_end(workspace) == (version, tables)
        print(f"kill {trial + 1}, {moment}: whole, and the next run gave the same", flush=True)
    return moments


def _moment(start: Workspace, killed: Workspace, version: str) -> str:
    if (killed.releases / version).exists():
        return "after the release"
    if any(killed.releases.glob(".partial-*")):
        return "while publishing"
    ledgers = [w.loaded_ledger.exists() and w.loaded_ledger.read_bytes() for w in (start, killed)]
    return "before the load ended" if ledgers[0] == ledgers[1] else "while fitting"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=50)
    kills = parser.parse_args().kills
    with tempfile.TemporaryDirectory(prefix="kenndaten-kills-") as temporary:
        folder = Path(temporary)
        with connect_to_server(create_workspace(folder / "server")) as wait:
            wait()
            print(dict(trials(folder, kills, random.Random(5))))
        print(dict(review_trials(folder, kills, random.Random(5))))


if __name__ == "__main__":
    main()
