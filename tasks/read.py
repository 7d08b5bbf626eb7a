"""Reads a consignment's files into typed rows."""

from kenndaten.deliveries.corrections import read_corrections, withdrawn_hashes
from kenndaten.deliveries.reading_plan import Batch, batches_of, joined
from kenndaten.errors import counted
from kenndaten.reading.result import Reading
from kenndaten.tasks.engine import Engine
from kenndaten.tasks.run import Run, say
from kenndaten.tasks.step import Step
from kenndaten.workspace.consignment import Consignment


@Step
def read(run: Run, batch: Batch) -> Reading:
    """Recognise each file's table by its header, and type its cells."""
    return batch.read()


def read_all(run: Run, consignment: Consignment, engine: Engine | None = None) -> Reading:
    engine = engine or Engine()
    withdrawn = withdrawn_hashes(read_corrections(consignment), consignment.deliveries)
    say(f"Reading {counted(len(consignment.deliveries), 'file')}")
    return joined(list(engine.each(read, run, batches_of(consignment, withdrawn, engine.width))))
