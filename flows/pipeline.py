"""The one way from the inbox to a release."""

from kenndaten.tasks.archive import archive
from kenndaten.tasks.engine import engine_of
from kenndaten.tasks.fit import fit_each
from kenndaten.tasks.load import load
from kenndaten.tasks.publish import publish
from kenndaten.tasks.read import read_all
from kenndaten.tasks.run import Run
from kenndaten.tasks.summarise import summarise
from kenndaten.tasks.validate import validate
from kenndaten.workspace.years import years_to_publish


def take_in_and_publish(run: Run, wanted: range | None, replace: bool) -> list[str]:
    """The versions that now stand for the `wanted` years. None is the last year with data."""
    with engine_of(run, wanted) as engine:
        consignment = archive(run)
        reading = read_all(run, consignment, engine)
        intake = validate(run, consignment, reading, replace)
        years = years_to_publish(intake.ledger.holdings, run.settings.window_years, wanted)
        load(run, intake)
        drafts = fit_each(run, years, engine)
        outcomes = [publish(run, draft, intake, engine) for draft in drafts]
    summarise(run, intake, outcomes, wanted)
    return [outcome.version for outcome in outcomes]
