"""Stores the accepted rows."""

from kenndaten.deliveries.intake import Intake
from kenndaten.files import write_atomically
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.warehouse.database import set_aside_if_damaged
from kenndaten.warehouse.store import store


@Step
def load(run: Run, intake: Intake) -> None:
    """Replace the warehouse's rows in one transaction, then note which files they came from."""
    say("Loading the warehouse")
    ledger = intake.ledger.as_json
    sources = intake.origins.sources()
    store(
        run.workspace.warehouse,
        intake.rows,
        sources=sources,
        counts=intake.counts,
        ledger=ledger,
        method=run.settings.method(),
    )
    write_atomically(run.workspace.ledger, ledger.encode())
    intake.rows.clear()  # the fits read them back, and both at once would double the memory


def set_aside_damaged_warehouse(run: Run) -> None:
    if renamed := set_aside_if_damaged(run.workspace.warehouse):
        say(f"The damaged warehouse is kept as {renamed.name}")
