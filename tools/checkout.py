"""The checkout as Git on Windows makes it."""

import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def copy_without_symlinks(folder: Path) -> list[str]:
    """Copy the tracked files. A symlink becomes a file with its target, and is not returned."""
    tracked = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT).decode().split("\0")
    names = []
    for name in filter(None, tracked):
        source, target = ROOT / name, folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.is_symlink():
            target.write_text(source.readlink().as_posix(), encoding="utf-8")
        elif source.is_file():
            shutil.copyfile(source, target)
            names.append(name)
    return names
