"""Keeps what a run has taken in."""

from kenndaten.files import write_atomically
from kenndaten.intake.decisions import add_decisions
from kenndaten.intake.intake import Intake
from kenndaten.intake.ledger_file import ledger_json
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.database import keep_if_extended, put_in_place, set_aside_if_damaged


@Step
def record(run: Run, intake: Intake) -> None:
    """Write the ledger. Good deliveries count from here on, even if the run is stopped."""
    workspace = run.workspace
    if workspace.warehouse.exists() and not workspace.loaded_ledger.exists():
        # Format 1 kept no separate ledger of the warehouse. Copy the old one's bytes, so that
        # `rebuild` still reads it as format 1.
        before = workspace.ledger.read_bytes() if workspace.ledger.exists() else None
        write_atomically(workspace.loaded_ledger, before or ledger_json(intake.before).encode())
    add_decisions(workspace, intake.new_decisions)
    intake.new_decisions = []
    write_atomically(workspace.ledger, intake.ledger_text.encode())


@Step
def load(run: Run, intake: Intake) -> None:
    """Put the audited warehouse in the place of the old one."""
    say("Loading the warehouse")
    if run.workspace.staging.exists():  # it is gone if this is a second try
        if kept := keep_if_extended(run.workspace.staging, run.workspace.warehouse):
            say(f"The old warehouse has tables or views of your own, and is kept as {kept.name}")
        put_in_place(run.workspace.staging, run.workspace.warehouse)
    write_atomically(run.workspace.loaded_ledger, intake.ledger_text.encode())


def set_aside_damaged_warehouse(run: Run) -> None:
    if renamed := set_aside_if_damaged(run.workspace.warehouse):
        say(f"The damaged warehouse is kept as {renamed.name}")
