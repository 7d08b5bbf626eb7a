"""SIGKILL during each command of a review, on the demo's synthetic round with slips.

A decision takes milliseconds, which a random moment would miss. So half of the kills come just
before or after one of the command's renames, which is when a stored state changes.
"""

import os
import random
import shutil
import signal
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from kenndaten.errors import KenndatenError
from kenndaten.intake.findings_file import read_findings
from kenndaten.intake.ledger_file import read_ledger
from kenndaten.releases.index import read_index
from kenndaten.workspace.folder import Workspace


def run_command(workspace: Workspace, words: list[str], fatal_rename: int = -1) -> None:
    """Renames are numbered twice: 0 is just before the first one, and 1 just after it."""
    from tests.workspaces import printed

    moments = count()

    def dying(rename: Callable[..., None]) -> Callable[..., None]:
        def renamed(source: str, destination: str) -> None:
            for act in (lambda: rename(source, destination), lambda: None):
                if next(moments) == fatal_rename:
                    os.kill(os.getpid(), signal.SIGKILL)
                act()

        return renamed

    os.rename, os.replace = dying(os.rename), dying(os.replace)  # type: ignore[assignment]
    with suppress(KenndatenError):  # such as a stop by findings; the state is what is judged
        printed(*words, "--workspace", workspace.root)
    os._exit(next(moments))


def review(workspace: Workspace) -> Iterator[list[str]]:
    """The commands of the steward's page. Each is run before the next one is asked for."""
    yield ["draft"]
    ids = {finding.operator: finding.id for finding in read_findings(workspace) if finding.is_open}
    yield ["accept", ids.pop("Linde"), ids.pop("Erle"), "--reason", "Confirmed."]
    yield ["exclude", *ids.values(), "--reason", "No answer."]
    yield ["draft"]
    yield ["publish"]
    yield ["retract", "2024.1", "--reason", "For practice."]


def state_of(workspace: Workspace) -> object:
    tables = [*workspace.releases.rglob("*.csv"), *workspace.drafts.rglob("*.csv")]
    latest = workspace.releases / "LATEST"
    return (
        read_ledger(workspace.ledger).counted,
        {
            finding.id: finding.state
            for finding in read_findings(workspace)
            if finding.severity != "note"
        },
        {version: line["state"] for version, line in read_index(workspace.releases).items()},
        {path.relative_to(workspace.root): path.read_bytes() for path in tables},
        (latest.exists() and latest.read_text(), workspace.warehouse.exists()),
    )


def review_trials(folder: Path, kills: int, chance: random.Random) -> Counter[str]:
    from tests.operation.faults import assert_whole, in_own_process
    from tests.workspaces import printed

    def to_the_end(workspace: Workspace, words: list[str]) -> int:
        process = in_own_process(run_command, workspace, words)
        process.join()
        assert_whole(workspace)
        return process.exitcode

    undisturbed = Workspace(folder / "review")
    printed("demo", undisturbed.root, "--with-slips")
    steps = []
    for number, words in enumerate(review(undisturbed)):
        start, started_s = (
            shutil.copytree(undisturbed.root, folder / f"step-{number}"),
            time.monotonic(),
        )
        renames = to_the_end(undisturbed, words)
        steps.append((start, words, renames, time.monotonic() - started_s, state_of(undisturbed)))
    assert read_index(undisturbed.releases)["2024.1"]["state"] == "retracted"

    done: Counter[str] = Counter()
    while (trial := done.total()) < kills:
        start, words, renames, duration_s, expected = steps[trial % len(steps)]
        shutil.rmtree(folder / "trial", ignore_errors=True)
        workspace = Workspace(shutil.copytree(start, folder / "trial"))
        is_at_rename = trial // len(steps) % 2 == 0
        process = in_own_process(
            run_command, workspace, words, chance.randrange(renames) if is_at_rename else -1
        )
        process.join(None if is_at_rename else chance.uniform(0, duration_s))
        process.kill()
        process.join()
        if process.exitcode != -signal.SIGKILL:
            continue  # it had finished, which proves nothing
        assert_whole(workspace)
        to_the_end(workspace, words)
        assert state_of(workspace) == expected, words
        done[words[0]] += 1
        print(
            f"kill {trial + 1}, during {words[0]}: whole, and running it again gave the same",
            flush=True,
        )
    return done
