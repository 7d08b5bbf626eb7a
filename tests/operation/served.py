"""One `kenndaten serve` for the tests, and the steward who works in its UI."""

import re
from contextlib import ExitStack, contextmanager

from prefect.events.worker import EventsWorker
from prefect.logging.handlers import APILogWorker
from prefect.settings import PREFECT_API_AUTH_STRING, PREFECT_API_URL, temporary_settings

from tests.operation.processes import PATIENCE_S, api_of, eventually, serving

PASSWORD = "streng geheim"
LOGIN = f"kenndaten:{PASSWORD}"


class Served(ExitStack):
    def __init__(self, workspace, clone, log):
        super().__init__()
        self.workspace, self.clone, self.log = workspace, clone, log

    def start(self):
        environment = {"PREFECT_HOME": "", "PYTHONPATH": str(self.clone)}
        environment["PYTHONDONTWRITEBYTECODE"] = ""  # Otherwise each run compiles the clone again.
        started = serving(
            self.workspace.root,
            self.log,
            cwd=self.clone,
            KENNDATEN_PASSWORD=PASSWORD,
            **environment,
        )
        self.process, self.url = self.enter_context(started)
        self.api = self.enter_context(api_of(self.url, auth=("kenndaten", PASSWORD)))

    @contextmanager
    def as_prefect_server(self):
        """Let a flow run in this process, which saves the imports of a new one."""
        with temporary_settings(
            {PREFECT_API_URL: f"{self.url}/api", PREFECT_API_AUTH_STRING: LOGIN}
        ):
            try:
                yield
            finally:
                APILogWorker.drain_all()
                EventsWorker.drain_all()

    def find(self, kind, **filters):
        return self.api.post(f"/{kind}/filter", json=filters).json()

    def read_deployment(self, flow, name=None):
        return self.api.get(f"/deployments/name/{flow}/{name or flow}").json()

    def list_runs(self, deployment, **filters):
        wanted = {"deployment_id": {"any_": [deployment["id"]]}} | filters
        return self.find("flow_runs", flow_runs=wanted, sort="EXPECTED_START_TIME_ASC")

    def read_last_run(self):
        started = {"start_time": {"is_null_": False}}
        return self.find("flow_runs", flow_runs=started, sort="START_TIME_DESC")[0]

    def list_parts(self, run, kind):
        return self.find(kind, **{kind: {"flow_run_id": {"any_": [run["id"]]}}})

    def read_artifacts(self, run):
        return {each["key"]: each["data"] for each in self.list_parts(run, "artifacts")}

    def wait_for_end(self, run):
        path = f"/flow_runs/{run['id']}"
        eventually(lambda: self.api.get(path).json()["end_time"], pause_s=1)
        return self.api.get(path).json()

    def read_arrows(self, run, last_task):
        """Return the run's graph as pairs of task names. Its records arrive after the run's end."""

        def read_nodes():
            nodes = dict(self.api.get(f"/flow_runs/{run['id']}/graph-v2").json()["nodes"])
            return any(node["label"] == last_task for node in nodes.values()) and nodes

        nodes = eventually(read_nodes)
        return {(nodes[p["id"]]["label"], n["label"]) for n in nodes.values() for p in n["parents"]}


class Steward:
    """Clicks through the UI without reloading it, which would take seconds each time."""

    def __init__(self, served, page):
        self.served, self.page = served, page
        page.set_default_timeout(PATIENCE_S * 1000)
        page.context.route(lambda url: not url.startswith(served.url), lambda route: route.abort())
        # Drawing a graph without a graphics card is slow. `read_arrows` tests its content.
        page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
        page.emulate_media(reduced_motion="reduce")
        page.goto(f"{served.url}/v2/settings")
        page.locator("input[type=password]").fill(LOGIN)
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Deployments").first.wait_for()

    def submit(self, form, decision=None, **fields):
        """Return the run when it has ended."""
        page = self.page
        page.get_by_role("link", name="Deployments").first.click()
        page.get_by_role("link", name=form, exact=True).first.click()
        page.wait_for_url("**/deployment/**")
        page.get_by_role("button", name="Run", exact=True).click()
        page.get_by_text("Custom run").click()
        page.get_by_text("Leave this blank, unless").wait_for()
        assert not re.search(r"^(str|int|list|path|None)$", page.inner_text("main"), re.MULTILINE)
        if decision:
            page.get_by_role("combobox").or_(
                page.get_by_role("button", name="Select")
            ).first.click()
            page.get_by_role("option", name=decision).click()
        for name, text in fields.items():
            # The UI does not tie the label of `ids` to its field, which follows the run's name.
            box = page.get_by_role("textbox")
            (box.nth(1) if name == "ids" else page.get_by_role("textbox", name=name)).fill(text)
        with page.expect_response("**/create_flow_run") as submitted:
            page.get_by_role("button", name="Submit").click()
        created = submitted.value.json()
        page.get_by_role("link", name="Settings").click()  # This page does not poll the server.
        return self.served.wait_for_end(created)

    def open_artifact(self, run, key):
        """Return the artifact's text."""
        page = self.page
        page.evaluate(
            "to => history.pushState({}, '', to)", f"/v2/runs/flow-run/{run['id']}?tab=Artifacts"
        )
        page.get_by_role("tab", name="Logs").wait_for()
        page.get_by_text(run["state_name"], exact=True).first.wait_for()
        page.get_by_role("link").filter(has=page.get_by_text(key, exact=True)).click()
        page.get_by_role("link", name=key, exact=True).first.wait_for()
        # The UI renders the text twice, and the panel is empty in between.
        lines = page.get_by_role("tabpanel", name="Artifact", exact=True).get_by_role("listitem")
        return "\n".join(eventually(lines.all_inner_texts))

    def follow(self, link):
        """Return the text of the page behind a link."""
        with self.page.context.expect_page(timeout=PATIENCE_S * 1000) as opened:
            self.page.get_by_role("link", name=link, exact=True).click(modifiers=["ControlOrMeta"])
        with opened.value as tab:
            tab.wait_for_url("**/pages/**", timeout=PATIENCE_S * 1000)
            return tab.inner_text("body")
