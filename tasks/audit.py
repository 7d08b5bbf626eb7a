"""Decides which rows count, and looks for slips."""

from kenndaten.intake.inputs import Inputs
from kenndaten.intake.intake import Intake, take_in
from kenndaten.intake.validation import Validation
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def audit(
    run: Run,
    inputs: Inputs,
    validation: Validation,
    *,
    may_replace: bool = False,
    chosen_year: int | None = None,
    is_complete: bool = True,
) -> Intake:
    """Fill the next warehouse, run the audit's checks on it, and hold what has an error."""
    say("Counting" if inputs.is_replay else "Auditing")
    intake = take_in(
        inputs,
        validation,
        run.workspace.staging,
        may_replace=may_replace,
        chosen_year=chosen_year,
        is_complete=is_complete,
    )
    validation.tables.clear()  # DuckDB has the rows now, and the fits need the memory
    return intake
