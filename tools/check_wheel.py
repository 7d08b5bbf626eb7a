"""`make wheel-check`: installs the wheel outside the checkout, and runs `demo` and `serve` from it.

With `--git` it installs from the checkout's git URL in place of a wheel. The environment gets no
extras and no pins, so this is also the run on the newest pandas.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import httpx

import kenndaten  # noqa: F401  (switches telemetry off before Prefect is imported)
from tests.operation.processes import api_of, interrupt, serving

ROOT = Path(__file__).resolve().parent.parent
MAPPED = ("expectations", "flows", "schemas", "tasks", "warehouse")
UV = [sys.executable, "-m", "uv", "--quiet"]


def built_wheel(folder: Path) -> Path:
    """From a copy without symlinks, as a clone on Windows has it."""
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT).decode().split("\0")
    names = [name for name in tracked if (ROOT / name).is_file()]
    for name in names:
        (folder / "source" / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(ROOT / name, folder / "source" / name)
    subprocess.run([*UV, "build", "--out-dir", folder, folder / "source"], check=True)
    (wheel,) = folder.glob("*.whl")
    wanted = {name for name in names if name.startswith("kenndaten/")}
    wanted |= {f"kenndaten/{name}" for name in names if name.partition("/")[0] in MAPPED}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    if packed != wanted:
        sys.exit(f"The wheel lacks {sorted(wanted - packed)} and adds {sorted(packed - wanted)}.")
    return wheel


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="kenndaten-wheel-") as temporary:
        folder = Path(temporary)
        package = f"git+{ROOT.as_uri()}" if "--git" in sys.argv else built_wheel(folder)
        subprocess.run([*UV, "venv", "--python", sys.executable, folder / "venv"], check=True)
        scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
        python = scripts / "python"
        install = ["pip", "install", "--compile-bytecode", "--python", python, package]
        subprocess.run([*UV, *install], check=True)
        for words in (["demo", "demo"], ["verify", "--workspace", "demo"]):
            subprocess.run([scripts / "kenndaten", *words], cwd=folder, check=True)
        with serving(folder / "demo", folder / "log", python=python, cwd=folder) as (process, url):
            httpx.get(url, follow_redirects=True).raise_for_status()
            served = sorted(d["name"] for d in api_of(url).post("/deployments/filter").json())
            stopped = interrupt(process)
        if (served, stopped) != (["backfill", "refresh"], (0, [])):
            sys.exit(f"serve had the deployments {served}, and stopped with {stopped}.")
    print(f"demo, verify and serve work from {Path(package).name}")


if __name__ == "__main__":
    main()
