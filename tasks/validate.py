"""Lets the suites judge the rows, and stops the run if the data are refused."""

import json

import pandas as pd

from kenndaten.csv_output import write_csv
from kenndaten.deliveries.corrections import read_corrections
from kenndaten.deliveries.intake import Intake, take_in
from kenndaten.errors import KenndatenError, counted, listed
from kenndaten.expectations.suite import RESULT_COLUMNS, Validator
from kenndaten.reading.result import Reading
from kenndaten.tasks.artifacts import show_rejected_rows
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.workspace.consignment import Consignment


@Step
def validate(run: Run, consignment: Consignment, reading: Reading, may_replace: bool) -> Intake:
    """Apply the corrections, run the Great Expectations suites, and find what is replaced."""
    intake = judged(consignment, reading, may_replace)
    write_csv(intake.rejected, run.workspace.rejected)
    results = pd.DataFrame(intake.validation, columns=RESULT_COLUMNS)
    results["arguments"] = results["arguments"].map(json.dumps)
    write_csv(results, run.workspace.validation)
    show_rejected_rows(run, intake.rejected)
    if intake.problems:
        where = f"\nEvery bad row is in {run.workspace.rejected}." if len(intake.rejected) else ""
        raise KenndatenError(
            "The data were refused. The warehouse and the releases are as they were.\n"
            f"{listed(intake.doubts + intake.problems)}{where}"
        )
    return intake


def judged(
    consignment: Consignment, reading: Reading, may_replace: bool, is_complete: bool = True
) -> Intake:
    say(f"Validating {counted(sum(map(len, reading.frames.values())), 'row')}")
    corrections = read_corrections(consignment)
    return take_in(
        consignment,
        reading,
        corrections,
        Validator(),
        may_replace=may_replace,
        is_complete=is_complete,
    )
