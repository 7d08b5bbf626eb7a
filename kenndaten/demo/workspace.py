"""The demo's workspace."""

from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.scaffold import create_workspace

_NOTE_NAME = "SYNTHETIC.txt"
_NOTE = "All data in this folder are synthetic. `kenndaten demo` made up the operators.\n"
_WIND_ZONES = {
    "north": ["Synthetisch Küste", "Synthetisch Ebene"],
    "south": ["Synthetisch Tal", "Synthetisch Gipfel"],
}
NEXT_STEPS = (
    "kenndaten study renewal studies/renewal --release . --out results/renewal",
    "kenndaten study network studies/network --release . --out results/network",
    "kenndaten study scatter studies/scatter/with-release.yaml --release . --out results/scatter",
    "kenndaten study breakers studies/breakers --year 2025 --out results/breakers",
)


def demo_workspace(folder: Path, *, with_slips: bool = False) -> Workspace:
    """Return a new workspace or an earlier demo's.

    Synthetic deliveries must never mix with real ones.
    """
    is_of_slips = (Workspace(folder).state / "demo-of-slips").exists()
    if (folder / _NOTE_NAME).is_file() and with_slips == is_of_slips:
        return Workspace.open(folder)
    if folder.is_dir() and any(folder.iterdir()):
        raise KenndatenError(f"{folder} is not empty. Name a new folder for the synthetic data.")
    own = {"review": "on_doubt"} if with_slips else {"wind_zones": _WIND_ZONES}
    workspace = create_workspace(folder, {"synthetic": True, **own})
    if with_slips:
        write_atomically(workspace.state / "demo-of-slips", b"")
    (folder / _NOTE_NAME).write_text(_NOTE, encoding="utf-8")
    return workspace


def fill(workspace: Workspace) -> None:
    """Write the deliveries and the studies' examples."""
    is_filled = workspace.state / "demo-written"
    if is_filled.exists():  # A second demo keeps the user's changes.
        return
    from kenndaten.demo import breakers_example, network_example, renewal_example, scatter_example
    from kenndaten.demo.damage_deliveries import write_protocols
    from kenndaten.demo.deliveries import write_deliveries

    write_deliveries(workspace.inbox)
    write_protocols(workspace.inbox)
    breakers_example.write_example(workspace.root / "studies" / "breakers")
    network_example.write_example(workspace.root / "studies" / "network")
    renewal_example.write_example(workspace.root / "studies" / "renewal")
    scatter_example.write_example(workspace.root / "studies" / "scatter")
    write_atomically(is_filled, b"")
