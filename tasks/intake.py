"""The tasks from the inbox to the warehouse."""

from collections.abc import Sequence
from pathlib import Path

from kenndaten.errors import format_count
from kenndaten.files import write_atomically
from kenndaten.intake.auditing import AuditOptions, Intake, audit_rows
from kenndaten.intake.consistency import read_current_ledger, write_ledger
from kenndaten.intake.decisions import add_decisions
from kenndaten.intake.inputs import RunInputs, gather_from_inbox
from kenndaten.intake.reading_plan import FileBatch, join_readings
from kenndaten.intake.validation import Validation, validate_rows
from kenndaten.reading.result import Reading
from kenndaten.releases.index import list_archived_versions, read_index, update_index
from kenndaten.releases.reader import refuse_newer_releases
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.task import task
from kenndaten.warehouse.database import keep_if_extended, put_in_place
from kenndaten.workspace.inbox import list_files_below


@task
def archive(run: Run) -> RunInputs:
    """Copy the inbox's files to the archive, under their hashes."""
    workspace = run.workspace
    # A newer format or an older ledger must be found before anything is written.
    refuse_newer_releases(workspace.releases)
    read_index(workspace.releases)
    before = read_current_ledger(workspace)
    say("Archiving the inbox")
    return gather_from_inbox(workspace, run.settings, before, list_files_below(workspace.inbox))


@task
def read(run: Run, batch: FileBatch, inputs: RunInputs) -> Reading:
    """Recognise each file's table by its header, and convert its cells."""
    return batch.read(inputs.paths)


@task
def validate(
    run: Run, inputs: RunInputs, batches: Sequence[FileBatch], readings: Sequence[Reading]
) -> Validation:
    """Apply the corrections, and run the Great Expectations suites."""
    reading = join_readings(batches, readings)
    say(f"Validating {format_count(sum(map(len, reading.frames.values())), 'row')}")
    return validate_rows(inputs, reading)


@task
def audit(run: Run, inputs: RunInputs, validation: Validation, options: AuditOptions) -> Intake:
    """Fill the next warehouse, run the audit's checks on it, and hold back faulty deliveries."""
    say("Counting" if inputs.is_replay else "Auditing")
    return audit_rows(inputs, validation, run.workspace.staging, options)


@task
def record(run: Run, intake: Intake) -> Path:
    """Write the ledger. From now on the good deliveries count, even if findings stop this run."""
    add_decisions(run.workspace, intake.new_decisions)
    write_ledger(run.workspace, intake.ledger_text)
    if list_archived_versions(run.workspace.releases):  # The index or LATEST may be an older copy.
        update_index(run.workspace.releases)
    return intake.database


@task
def load(run: Run, database: Path, intake: Intake) -> Path:
    """Replace the warehouse with the audited database."""
    say("Loading the warehouse")
    if database.exists():  # It is gone if a first attempt got this far.
        if kept := keep_if_extended(database, run.workspace.warehouse):
            say(f"The old warehouse has tables or views of your own, and is kept as {kept.name}")
        put_in_place(database, run.workspace.warehouse)
    write_atomically(run.workspace.loaded_ledger, intake.ledger_text.encode())
    return run.workspace.warehouse
