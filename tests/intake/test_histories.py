"""Random histories through the real intake, compared with the model of the manual.

A run takes seconds, so each of many operators has its own history in one workspace.
"""

import hashlib
import json
import random
from contextlib import suppress

import pytest

import kenndaten
from kenndaten.errors import StoppedError
from kenndaten.intake.findings_file import decide, read_findings
from kenndaten.intake.ledger_file import read_ledger
from tests.depth import list_seeds
from tests.intake.model import FILE_ACTIONS, History
from tests.round.files import FAULTS, text, year_of
from tests.workspaces import deliver, empty_inbox, new_workspace, printed, refresh, take_in

pytestmark = pytest.mark.slow
OPERATORS = [f"Netz {a}{b}" for a in "BCDFGH" for b in "klmnpq"]
RUNS = 5
PLACEHOLDER_EVENTS = (6, 18)  # their outage time of 9999 gives the steward doubts to decide on


def content(operator, file):
    rows = []
    for event in sorted(file.events):
        chance = random.Random(f"{operator}{event}")
        month = (event + 1) // 2 if event < 100 else chance.randint(1, 12)
        start = f"{chance.randint(1, 28)}.{month}.2024 {chance.randrange(24)}:{10 + event % 50}"
        hours = 9999 if event in PLACEHOLDER_EVENTS else chance.randint(4, 16)
        rows.append(f"{operator};MS;{event};{start};kein erkennbarer Anlass;EAS;Kabel;{hours}")
    bad = f"{operator};MS;{max(file.events) + 500};31.02.2024 10:00;Gewitter;EAS;Kabel;5"
    return text([FAULTS, *rows, *[bad] * file.has_bad_row])


def sha256(operator, file):
    return hashlib.sha256(content(operator, file).encode()).hexdigest()


class Steward:
    """Does the same to the workspace and to the models."""

    def __init__(self, folder, chance):
        stock = {name: file for each in OPERATORS for name, file in year_of(each).items()}
        self.stock = {name: file for name, file in stock.items() if "stoerungen" not in name}
        self.workspace, self.chance = new_workspace(folder), chance
        self.histories = {operator: History() for operator in OPERATORS}
        self.decided = {operator: {} for operator in OPERATORS}  # id: (action, files)

    def decide(self, operator, findings, action):
        history, decided = self.histories[operator], self.decided[operator]
        own = [f for f in findings if f.is_open and f.operator == operator and f.leaves_out]
        own = [f for f in own if f.values.get("tables", [f.table]) == ["disturbances"]]
        if action == "undo" and decided:
            id_ = self.chance.choice(list(decided))
            del decided[id_]
        elif action != "undo" and own:
            finding = self.chance.choice(own)
            id_, files = finding.id, history.newest if action == "exclude" else set()
            if finding.code == "too_many_bad_rows":
                files = {f for f in history.sent if (sha256(operator, f),) in finding.leaves_out}
            decided[id_] = action, files
        else:
            return
        decide(self.workspace, [id_], action, "A test.")
        history.accepted, history.excluded = (
            {file for taken, files in decided.values() if taken == wanted for file in files}
            for wanted in ("accept", "exclude")
        )

    def correct(self, operator):
        history = self.histories[operator]
        if history.withdrawn and self.chance.random() < 0.5:
            history.withdrawn = set()
        elif counting := [file for file in history.sent if file in history.counting]:
            history.withdrawn.add(self.chance.choice(counting))

    def write(self):
        empty_inbox(self.workspace)
        corrections = []
        for operator, history in self.histories.items():
            files = {f"{operator}/{n}": content(operator, f) for n, f in history.inbox.items()}
            deliver(self.workspace, files)
            corrections += [
                {"action": "withdraw", "sha256": sha256(operator, file), "reason": "A test."}
                for file in history.withdrawn
            ]
        self.workspace.corrections.write_text(json.dumps(corrections))
        listed = self.chance.sample(OPERATORS, len(OPERATORS) - 2)
        self.workspace.register.write_text(text(["operator", *listed]))
        deliver(self.workspace, self.stock)
        self.stock = {}

    def run(self):
        """Return the number of events that the models expect, and that the ledger has."""
        self.write()
        expected = {name: len(history.run()) for name, history in self.histories.items()}
        with suppress(StoppedError):
            take_in(self.workspace, replace=True)
        counted = read_ledger(self.workspace.ledger).counted
        found = {d.operator: c.rows for d, c in counted.items() if d.table == "disturbances"}
        return {name: n for name, n in expected.items() if n}, found

    def act_at_random(self):
        findings = read_findings(self.workspace)
        for operator, history in self.histories.items():
            action = self.chance.choice(["accept", "exclude", "exclude", "undo", "correct", ""])
            if action == "correct":
                self.correct(operator)
            elif action:
                self.decide(operator, findings, action)
            for action in self.chance.choices(FILE_ACTIONS, [3, 3, 1, 1, 1, 1], k=2):
                history.change_inbox(action, self.chance)


@pytest.mark.parametrize("seed", list_seeds(1))
def test_the_events_that_count_are_those_of_the_model(tmp_path, seed):
    steward = Steward(tmp_path, random.Random(seed))
    workspace = steward.workspace
    for history in steward.histories.values():
        history.change_inbox("deliver", steward.chance)
    steward.write()
    expected = sum(len(history.run()) for history in steward.histories.values())
    version = refresh(workspace)
    cable = {"voltage_kv": 20, "neutral": "compensated", "component": "cable"}
    assert kenndaten.load(workspace.root).parameter(**cable).n == expected

    retracted_in = steward.chance.randrange(RUNS)
    for run in range(RUNS):
        if run == retracted_in:
            printed("retract", version, "--reason", "A test.", "--workspace", workspace.root)
        steward.act_at_random()
        expected, found = steward.run()
        assert found == expected, f"run {run + 2}"
