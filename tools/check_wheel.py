"""`make wheel-check`: installs the wheel outside the checkout, and runs `demo` and `serve` from it.

It does so twice and without pins: with the newest version of each dependency, and with the lowest
that pyproject.toml and the other dependencies allow, extras included. `--newest` or `--lowest`
picks one. With `--git` it installs from the checkout's git URL in place of a wheel.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from itertools import chain
from pathlib import Path

import httpx
import yaml

from kenndaten.demo.workspace import NEXT_STEPS
from tests.operation.processes import ODD_NAME, api_of, eventually, interrupt, serving
from tools.checkout import ROOT, copy_without_symlinks

MAPPED = ("expectations", "flows", "schemas", "tasks", "warehouse")
UV = [sys.executable, "-m", "uv", "--quiet"]


def built_wheel(folder: Path) -> Path:
    """From a copy without symlinks, as a clone on Windows has it."""
    names = copy_without_symlinks(folder / "source")
    subprocess.run([*UV, "build", "--out-dir", folder, folder / "source"], check=True)
    (wheel,) = folder.glob("*.whl")
    wanted = {name for name in names if name.startswith("kenndaten/")}
    wanted |= {f"kenndaten/{name}" for name in names if name.partition("/")[0] in MAPPED}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    if packed != wanted:
        sys.exit(f"The wheel lacks {sorted(wanted - packed)} and adds {sorted(packed - wanted)}.")
    return wheel


def declared_requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = [each for name, each in project["optional-dependencies"].items() if name != "dev"]
    return list(chain(project["dependencies"], *extras))


def check(folder: Path, requirements: list[str], settings: str = "") -> None:
    """`settings` are added to the demo's for the run that `serve` starts."""
    subprocess.run([*UV, "venv", "--python", sys.executable, folder / "venv"], check=True)
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    python, demo = scripts / "python", folder / ("demo" if os.name == "nt" else ODD_NAME)
    install = ["pip", "install", "--compile-bytecode", "--python", python, *requirements]
    subprocess.run([*UV, *install], check=True)
    subprocess.run([scripts / "kenndaten", "demo", demo], cwd=folder, check=True)
    for line in ("kenndaten verify", "kenndaten status", *NEXT_STEPS):
        subprocess.run([scripts / "kenndaten", *line.split()[1:]], cwd=demo, check=True)
    with (demo / "kenndaten.yaml").open("a", encoding="utf-8") as file:
        file.write(settings)
    with serving(demo, folder / "log", python=python, cwd=folder) as (process, url):
        httpx.get(url, follow_redirects=True).raise_for_status()
        api = api_of(url)
        served = {each["name"]: each["id"] for each in api.post("/deployments/filter").json()}
        created = api.post(f"/deployments/{served['refresh']}/create_flow_run", json={}).json()
        eventually(lambda: api.get(f"/flow_runs/{created['id']}").json()["end_time"])
        state = api.get(f"/flow_runs/{created['id']}").json()["state"]
        stopped = interrupt(process)
    declared = yaml.safe_load((ROOT / "prefect.yaml").read_bytes())["deployments"]
    if set(served) != {each["name"] for each in declared} or stopped != (0, []):
        sys.exit(f"serve had the deployments {sorted(served)}, and stopped with {stopped}.")
    if state["type"] != "COMPLETED":
        sys.exit(f"The served refresh ended as {state['name']}: {state['message']}")


def main() -> None:
    os.environ.pop("PYTHONPATH", None)  # only what was installed may be found
    with tempfile.TemporaryDirectory(prefix="kenndaten-wheel-") as temporary:
        folder = Path(temporary)
        package = f"git+{ROOT.as_uri()}" if "--git" in sys.argv else str(built_wheel(folder))
        if "--lowest" not in sys.argv:
            check(folder / "newest", [package])
            print(f"{Path(package).name} works with the newest versions")
        if "--newest" not in sys.argv:
            lowest = ["--resolution", "lowest-direct", package, *declared_requirements()]
            check(folder / "lowest", lowest, "dask: local\n")
            print(f"{Path(package).name} works with the lowest declared versions")


if __name__ == "__main__":
    main()
