"""The demo's workspace."""

from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.scaffold import create_workspace

_NOTE_NAME = "SYNTHETIC.txt"
_NOTE = "All data in this folder are synthetic. `kenndaten demo` made up the operators.\n"


def demo_workspace(folder: Path) -> Workspace:
    """A new one, or an earlier demo's. Made-up deliveries must never mix with real ones."""
    if (folder / _NOTE_NAME).is_file():
        return Workspace.open(folder)
    if folder.is_dir() and any(folder.iterdir()):
        raise KenndatenError(f"{folder} is not empty. Name a new folder for the synthetic data.")
    workspace = create_workspace(folder, {"synthetic": True})
    (folder / _NOTE_NAME).write_text(_NOTE, encoding="utf-8")
    return workspace


def fill(workspace: Workspace) -> str:
    """Write the input, and return what the user might try next."""
    from kenndaten.demo.deliveries import write_deliveries

    is_filled = workspace.state / "demo-written"
    if not is_filled.exists():  # a second demo keeps what the user has tried out
        write_deliveries(workspace.inbox)
        is_filled.touch()
    return ""
