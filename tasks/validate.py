"""Judges each row against the capture schema."""

from kenndaten.errors import counted
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.reading_plan import LedgerReading
from kenndaten.intake.validation import Validation, validated_rows
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def validate(run: Run, inputs: Inputs, reading: LedgerReading) -> Validation:
    """Apply the corrections, and run the Great Expectations suites."""
    say(f"Validating {counted(sum(map(len, reading.frames.values())), 'row')}")
    return validated_rows(inputs, reading)
