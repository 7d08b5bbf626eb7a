"""prefect.yaml on a server that the user already has, with a process worker."""

import os
import subprocess
import sys

import httpx
import pytest

from kenndaten.orchestration.environment import apply_defaults
from kenndaten.orchestration.server import server_starting
from tests.operation.processes import api_of, background, eventually, wait_for_line
from tests.paths import ROOT
from tests.workspaces import new_workspace, small_year

pytestmark = pytest.mark.slow


def test_deploy_all_and_a_process_worker_run_both_deployments(tmp_path):
    workspace = new_workspace(tmp_path / "workspace", small_year())
    apply_defaults()
    settings = {"PREFECT_SERVER_UI_ENABLED": "false", "PREFECT_SERVER_API_AUTH_STRING": "me:word"}
    with server_starting("127.0.0.1", 0, settings, tmp_path / "server.log") as server:
        server.wait_until_ready()
        assert httpx.post(f"{server.url}/api/flow_runs/filter").status_code == 401
        api = api_of(server.url, auth=("me", "word"))
        client = {"PREFECT_API_URL": f"{server.url}/api", "PREFECT_API_AUTH_STRING": "me:word"}
        start = [
            "worker",
            "start",
            "--pool",
            "kenndaten",
            "--type",
            "process",
            "--install-policy",
            "never",
        ]
        log = tmp_path / "worker.log"
        own = {"KENNDATEN_WORKSPACE": str(workspace.root), "PREFECT_WORKER_QUERY_SECONDS": "1"}
        with background("prefect", *start, log=log, cwd=tmp_path, **client, **own) as worker:
            wait_for_line(worker, log, "started")
            eventually(lambda: api.get("/work_pools/kenndaten").is_success)
            deploy = [sys.executable, "-m", "prefect", "--no-prompt", "deploy", "--all"]
            subprocess.run(deploy, env=os.environ | client, cwd=ROOT, check=True)
            years = {"first_year": 2023, "last_year": 2023}
            runs = []
            for name, parameters in (("refresh", {}), ("backfill", years)):
                path = f"/deployments/{api.get(f'/deployments/name/{name}/{name}').json()['id']}"
                created = api.post(f"{path}/create_flow_run", json={"parameters": parameters})
                runs.append(f"/flow_runs/{created.json()['id']}")
            for run in runs:
                eventually(lambda run=run: api.get(run).json()["end_time"])
                assert api.get(run).json()["state_type"] == "COMPLETED", log.read_text()
    assert sorted(path.name for path in workspace.releases.glob("2*")) == ["2023.1", "2024.1"]
