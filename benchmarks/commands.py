"""`make bench`: whole commands side by side, as ratios, with their peak memory.

Each round runs every command once, so that a slow minute hits them alike. Times are medians.
A hundred times the rows run in the first round only.
"""

import argparse
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

import kenndaten  # noqa: F401  (switches telemetry off for the empty flow too)
from kenndaten.intake.findings_file import read_findings
from kenndaten.workspace.folder import Workspace

EMPTY_FLOW = "from prefect import flow\nflow(lambda: None, name='empty')()"
INPUTS = {
    "1": ["1"],
    "10": ["10"],
    "100": ["100"],
    "many": ["1", "by-operator"],
    "equipment": ["1", "equipment"],
    "utility": ["1", "one-utility"],
}
KENNDATEN = [sys.executable, "-m", "kenndaten"]
CABLES = ["--voltage-kv", "20", "--neutral", "compensated", "--component", "cable"]
Command = tuple[str, list[str], Path]  # its name, its words, and Prefect's home


def measure(words: list[str], home: Path) -> tuple[float, float]:
    """Seconds, and the peak in GB of the command's and its children's memory together."""
    own = {"PREFECT_HOME": str(home), "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "120"}
    # An installed package has its bytecode, as Prefect and pandas have here.
    dropped = ("PREFECT_API", "PYTHONDONTWRITEBYTECODE")
    environment = {k: v for k, v in os.environ.items() if not k.startswith(dropped)} | own
    peak_bytes = 0
    with tempfile.TemporaryFile() as output:
        started_s = time.perf_counter()
        process = subprocess.Popen(words, env=environment, stdout=output, stderr=output)
        has_ended = threading.Event()

        def watch() -> None:
            nonlocal peak_bytes
            while not has_ended.wait(0.2):
                with suppress(psutil.Error):
                    parent = psutil.Process(process.pid)
                    family = [parent, *parent.children(recursive=True)]
                    peak_bytes = max(peak_bytes, sum(each.memory_info().rss for each in family))

        threading.Thread(target=watch).start()
        status = process.wait()
        seconds = time.perf_counter() - started_s
        has_ended.set()
        if status:
            output.seek(0)
            sys.exit(f"{words} failed:\n{output.read().decode()}")
    return seconds, peak_bytes / 1e9


def list_commands(folder: Path, inputs: list[str]) -> Iterator[Command]:
    home, new_home = folder / "home", folder / "new-home"

    def set_up_workspace(name: str, *words: str) -> list[str]:
        shutil.rmtree(folder / "workspace", ignore_errors=True)
        measure([*KENNDATEN, "init", str(folder / "workspace")], home)
        workspace = Workspace(folder / "workspace")
        shutil.copytree(folder / name, workspace.inbox, copy_function=os.link, dirs_exist_ok=True)
        return [*KENNDATEN, *words, "--workspace", str(workspace.root)]

    shutil.rmtree(new_home, ignore_errors=True)
    yield "empty flow, new history", [sys.executable, "-c", EMPTY_FLOW], new_home
    shutil.rmtree(new_home)
    yield "refresh, new history", set_up_workspace("1", "refresh"), new_home
    yield "empty flow", [sys.executable, "-c", EMPTY_FLOW], home
    yield "draft, one utility", set_up_workspace("utility", "draft"), home
    for name in (each for each in inputs if each != "utility"):
        refresh = set_up_workspace(name, "refresh")
        yield f"refresh {name}", refresh, home
        if name == "1":
            yield "nothing new", refresh, home
            yield "explain", [*KENNDATEN, "explain", *CABLES, *refresh[-2:]], home
    draft = set_up_workspace("1", "draft")
    yield "draft", draft, home
    # An operator that is expected and sends nothing gives the quick commands a doubt to work on.
    workspace = Workspace(Path(draft[-1]))
    workspace.register.write_text("operator,from_year\nLate,2011\n", encoding="utf-8")
    measure(draft, home)
    decision = [next(f.id for f in read_findings(workspace) if f.is_open), "--reason", "Timed."]
    for words in (["status"], ["findings"], ["accept", *decision], ["exclude", *decision]):
        yield words[0], [*KENNDATEN, *words, *draft[-2:]], home
    for name in ("1", "10"):
        script = ["-m", "benchmarks.pandas_script", str(folder / name), str(folder)]
        yield f"pandas {name}", [sys.executable, *script], home
    years = ["--first-year", "2004", "--last-year", "2011"]
    yield "backfill", set_up_workspace("1", "backfill", *years), home
    yield "init", [*KENNDATEN, "init", tempfile.mkdtemp(dir=folder)], home
    yield "help", [*KENNDATEN, "--help"], home


def report(s: dict[str, float], gb: dict[str, float]) -> None:
    print("\n| command | seconds | peak GB |\n| --- | --- | --- |")
    for name in s:
        print(f"| {name} | {s[name]:.2f} | {gb[name]:.2f} |")
    extra = (s["refresh 10"] - s["refresh 1"]) / (s["pandas 10"] - s["pandas 1"])
    first = s["refresh, new history"] / s["empty flow, new history"]
    ratios = {
        "national refresh / empty flow": s["refresh 1"] / s["empty flow"],
        "the same, both with a new Prefect history": first,
        "nothing new / empty flow": s["nothing new"] / s["empty flow"],
        "draft / empty flow": s["draft"] / s["empty flow"],
        "draft of one utility / empty flow": s["draft, one utility"] / s["empty flow"],
        "extra time for ten times the rows / pandas's": extra,
        "a file for each operator / 32 files": s["refresh many"] / s["refresh 1"],
        "with 2.5 million rows of equipment / without": s["refresh equipment"] / s["refresh 1"],
        "backfill of 8 years / one refresh": s["backfill"] / s["refresh 1"],
    }
    if "refresh 100" in s:
        ratios["a hundred times the rows / ten"] = s["refresh 100"] / s["refresh 10"]
    print("\n| work | ratio |\n| --- | --- |")
    for work, value in ratios.items():
        print(f"| {work} | {value:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--without-largest", action="store_true", help="skip 100 times the rows")
    options = parser.parse_args()
    inputs = [name for name in INPUTS if not (options.without_largest and name == "100")]
    print(f"Synthetic input; {os.cpu_count()} cores, Python {platform.python_version()}")
    times_s, peaks_gb = defaultdict(list), defaultdict(list)
    with tempfile.TemporaryDirectory(prefix="kenndaten-bench-") as temporary:
        folder = Path(temporary)
        for name in inputs:
            # In a process of its own, so that this one stays small.
            write = ["-m", "benchmarks.national_input", str(folder / name), *INPUTS[name]]
            subprocess.run([sys.executable, *write], check=True)
            files = list((folder / name).iterdir())
            rows = sum(file.read_bytes().count(b"\n") - 1 for file in files)
            print(f"input {name}: {rows:,} rows in {len(files):,} files", flush=True)
        measure([sys.executable, "-c", EMPTY_FLOW], folder / "home")
        for number in range(options.rounds):
            due = [name for name in inputs if name != "100" or number == 0]
            for name, words, home in list_commands(folder, due):
                seconds, peak_gb = measure(words, home)
                times_s[name].append(seconds)
                peaks_gb[name].append(peak_gb)
                print(f"{name}: {seconds:.2f} s, {peak_gb:.2f} GB", file=sys.stderr, flush=True)
    report(
        {name: statistics.median(values) for name, values in times_s.items()},
        {name: max(values) for name, values in peaks_gb.items()},
    )


if __name__ == "__main__":
    main()
