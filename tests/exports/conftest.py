import pytest
from typer.testing import CliRunner

from kenndaten.cli.app import app


@pytest.fixture(scope="session")
def export():
    """Runs the command. A refusal is in the result's `exception`."""

    def run(program, network, out, *options, release="fnn-2004-2011", neutral="compensated"):
        line = [program, network, "--release", release, "--neutral", neutral, "--out", out]
        return CliRunner().invoke(app, ["export", *map(str, [*line, *options])])

    return run
