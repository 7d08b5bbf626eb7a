"""The same steps for a look at the data. They publish nothing, and so need no Prefect server."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.deliveries.intake import Intake
from kenndaten.releases.draft import Draft
from kenndaten.tasks.archive import archived, try_out
from kenndaten.tasks.fit import fit
from kenndaten.tasks.load import load, set_aside_damaged_warehouse
from kenndaten.tasks.read import read_all
from kenndaten.tasks.run import in_scratch_folder, started
from kenndaten.tasks.validate import judged, validate
from kenndaten.workspace.consignment import from_ledger
from kenndaten.workspace.folder import Workspace
from kenndaten.workspace.ledger import Ledger


def check(files: Sequence[Path], workspace: Workspace | None, replace: bool) -> Intake:
    """What a refresh would make of `files`, if they were added to the workspace's inbox."""
    consignment = try_out(files, workspace)
    with in_scratch_folder(consignment.settings) as run:
        reading = read_all(run, consignment)
    return judged(consignment, reading, replace, is_complete=workspace is not None)


def redraft(workspace: Workspace, record: Ledger, year: int) -> Draft:
    """A release's tables, made again from the archive alone."""
    consignment = from_ledger(record, workspace.archive)
    with in_scratch_folder(consignment.settings) as run:
        load(run, validate(run, consignment, read_all(run, consignment), True))
        return fit(run, year)


def rebuild(folder: Path | None) -> Ledger:
    """A new warehouse from the archive. The inbox is left for the next refresh."""
    with started(folder) as run:
        set_aside_damaged_warehouse(run)
        consignment = archived(run)
        intake = validate(run, consignment, read_all(run, consignment), True)
        load(run, intake)
        return intake.ledger
