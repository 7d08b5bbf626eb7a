"""Reads a run's files into typed rows."""

from kenndaten.errors import counted
from kenndaten.intake.inputs import Inputs
from kenndaten.intake.reading_plan import Batch, LedgerReading, batches_of, joined
from kenndaten.reading.result import Reading
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step


@Step
def read(run: Run, batch: Batch) -> Reading:
    """Recognise each file's table by its header, and type its cells."""
    return batch.read()


def read_all(run: Run, inputs: Inputs, engine: Engine) -> LedgerReading:
    say(f"Reading {counted(len(inputs.to_read), 'file')}")
    batches = batches_of(inputs, engine.width)
    return joined(batches, list(engine.each(read, run, batches)))
