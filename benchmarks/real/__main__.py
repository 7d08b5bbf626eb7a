"""Prints the figures that the manual quotes for real records.

python -m benchmarks.real [NAME ...]   NAME is a module of `figures`. By default all of them run.
"""

import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from benchmarks.real import figures
from benchmarks.real.workspaces import DATA, KITCHENER, PHMSA


def main(names: list[str]) -> None:
    if not (KITCHENER.is_dir() and PHMSA.is_dir()):
        print(f"Skipped: {DATA} does not have the folders {KITCHENER.name} and {PHMSA.name}.")
        return
    known = [module.name for module in iter_modules(figures.__path__)]
    if unknown := set(names) - set(known):
        sys.exit(f"Unknown: {', '.join(sorted(unknown))}. Choose from {', '.join(known)}.")
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["PREFECT_HOME"] = str(Path(temporary) / "prefect-home")
        for name in names or known:
            scratch = Path(temporary) / name
            scratch.mkdir()
            print(f"\n# {name}", flush=True)
            import_module(f"{figures.__name__}.{name}").print_figures(scratch)


if __name__ == "__main__":
    main(sys.argv[1:])
