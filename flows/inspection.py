"""The steps of `check`, `verify` and `rebuild`, which publish nothing and need no server."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.intake.inputs import Inputs, from_ledger
from kenndaten.intake.intake import Intake
from kenndaten.intake.ledger import Ledger
from kenndaten.publishing.summary import as_text, check_sections
from kenndaten.releases.draft import Draft
from kenndaten.tasks.archive import behind_the_warehouse, on_trial
from kenndaten.tasks.audit import audit
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.fit import fit
from kenndaten.tasks.load import load, record, set_aside_damaged_warehouse
from kenndaten.tasks.read import read_all
from kenndaten.tasks.review import is_stopped
from kenndaten.tasks.run import Run, in_scratch_folder, started
from kenndaten.tasks.validate import validate
from kenndaten.workspace.folder import Workspace


def check(
    files: Sequence[Path], workspace: Workspace | None, replace: bool
) -> tuple[Intake, str, bool]:
    """What a refresh would make of `files` in the inbox, its summary, and whether it would stop."""
    inputs = on_trial(files, workspace)
    with in_scratch_folder(inputs.settings) as run:
        validation = validate(run, inputs, read_all(run, inputs, Engine()))
        read = [f"{b.place}: {b.table} (layout {b.layout})" for b in validation.blocks]
        untested = [] if workspace else validation.references_to_absent_tables()
        intake = audit(run, inputs, validation, may_replace=replace, is_complete=bool(workspace))
        return intake, as_text(check_sections(intake, read, untested)), is_stopped(run, intake)


def redraft(workspace: Workspace, recorded: Ledger, year: int) -> tuple[Draft, set[str]]:
    """A release's tables made again from the archive alone, and the codes of what was found."""
    inputs = from_ledger(recorded, workspace)
    with in_scratch_folder(inputs.settings) as run:
        intake = _replay(run, inputs)
        draft = fit(run, year)
    found = (*intake.findings, *intake.rejected["reason"], *draft.warnings)
    return draft, {finding.code for finding in found}


def rebuild(folder: Path | None) -> Ledger:
    """A new warehouse from the archive. The inbox is left for the next refresh."""
    with started(folder) as run:
        set_aside_damaged_warehouse(run)
        intake = _replay(run, behind_the_warehouse(run.workspace))
        if not run.workspace.ledger.exists():
            record(run, intake)
        load(run, intake)
        return intake.ledger


def _replay(run: Run, inputs: Inputs) -> Intake:
    return audit(run, inputs, validate(run, inputs, read_all(run, inputs, Engine())))
