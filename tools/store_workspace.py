"""Stores a small synthetic workspace of today's formats, which every later version must open.

python -m tools.store_workspace    (once for each new format; never renew a stored file)
"""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from kenndaten.intake.findings_file import read_findings
from kenndaten.intake.ledger_file import FORMAT_VERSION
from tests.paths import DATA
from tests.workspaces import deliver, new_workspace, printed, refresh, small_year


def main() -> None:
    target = DATA / f"format-{FORMAT_VERSION}.zip"
    if target.exists():
        sys.exit(f"{target} is stored already. Raise the format's version first.")
    with tempfile.TemporaryDirectory() as folder:
        workspace = new_workspace(Path(folder), small_year(), synthetic=True)
        workspace.register.write_text("operator,from_year\nNord,\nSüd,\nWest,2024\n", "utf-8")
        refresh(workspace)
        deliver(workspace, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",800")})
        doubts = [finding.id for finding in read_findings(workspace) if finding.is_open]
        printed("accept", *doubts, "--reason", "Known.", "--workspace", folder)
        printed("retract", refresh(workspace), "--reason", "An example.", "--workspace", folder)
        for passing in (workspace.state, workspace.root / "templates"):
            shutil.rmtree(passing)
        workspace.summary.unlink()  # it has this machine's paths
        shutil.make_archive(str(target.with_suffix("")), "zip", folder)


if __name__ == "__main__":
    os.environ["LOGNAME"] = "steward"  # in place of the developer's account, in the decisions
    main()
