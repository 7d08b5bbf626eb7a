"""The setting `notify`, through Apprise to a webhook of the test's own."""

import base64
import json
import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from kenndaten.errors import KenndatenError
from kenndaten.publishing.notify import check_addresses, notify
from kenndaten.workspace.settings import Settings
from tests.workspaces import deliver, printed, refresh, small_year

PASSWORD = "streng-geheim"


@pytest.fixture
def webhook(monkeypatch):
    messages = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            message = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            messages.append(message | {"login": self.headers["Authorization"]})
            self.send_response(500 if "broken" in self.path else 200)
            self.end_headers()

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"json://steward:{PASSWORD}@127.0.0.1:{server.server_port}/{PASSWORD}", messages
        server.shutdown()


@pytest.mark.slow
def test_a_run_tells_how_it_ended_without_a_name_and_keeps_no_password(published, webhook, caplog):
    address, messages = webhook
    caplog.set_level(logging.DEBUG)
    published.settings.write_text(f"notify: ['{address}', '{address}/broken']\n")
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",500")})
    assert refresh(published) == "2024.2"
    deliver(published, {"Nord/x.csv": "colour,size\nred,1\n"})
    with pytest.raises(KenndatenError):
        refresh(published)

    assert [message["type"] for message in messages[::2]] == ["success", "failure"]
    texts = [message["message"] for message in messages[::2]]
    assert "published 2024.2" in texts[0]
    assert "stopped by findings: 1 error" in texts[1]
    assert "Nord" not in json.dumps(messages)
    assert PASSWORD not in caplog.text
    files = [path for path in published.root.rglob("*") if path.is_file()]
    assert [p for p in files if PASSWORD.encode() in p.read_bytes()] == [published.settings]


@pytest.mark.parametrize(
    "settings",
    [
        "notify: {0}\noperator_aliases: Nord",
        "notify: ['{0}']\nwindow_yaers: 5",
        "notify: ['{0}']\nreview: always\nreview: never",
        "operator_aliases: {{Nord: Süd\nnotify:\n# The steward\n- {0}\n",
        "notify:\n  - {0}\n window_years: 5",
        "notify: [\r\n  '{0}'\r\n]\r\n\twindow_years: 5",
        "review: always\n notify: {0}",
        "notify: ['{0}']\nformat_version: 99",
    ],
)
def test_a_mistake_in_another_setting_is_reported(published, webhook, settings):
    address, messages = webhook
    published.settings.write_bytes(settings.format(address).encode())
    with pytest.raises(KenndatenError, match=r"kenndaten\.yaml"):
        refresh(published)
    assert [("failed" in each["message"], each["type"]) for each in messages] == [(True, "failure")]


@pytest.mark.parametrize("character", "@#/?[:")
def test_a_password_works_once_it_is_percent_encoded(published, webhook, character):
    address, messages = webhook
    plain, encoded = (
        Settings(notify=address.replace(PASSWORD, f"streng{each}geheim", 1)).notify
        for each in (character, f"%{ord(character):02X}")
    )
    with pytest.raises(KenndatenError, match=r"address 2\..*percent-encode") as refusal:
        check_addresses([*encoded, *plain])
    assert "geheim" not in str(refusal.value)
    assert notify(published, encoded, "Text", is_good=True) == ""
    login = base64.b64decode(messages[0]["login"].split()[1]).decode()
    assert login == f"steward:streng{character}geheim"


def test_a_bad_address_stops_a_run_at_its_start_and_the_others_are_told(published, webhook):
    address, messages = webhook
    published.settings.write_text(f"notify: [statistik@example.org, '{address}']")
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",500")})
    with pytest.raises(KenndatenError, match="cannot use address 1"):
        refresh(published)
    assert not (published.releases / "2024.2").exists()
    assert [message["type"] for message in messages] == ["failure"]
    with pytest.raises(KenndatenError, match="cannot use address 1"):
        printed("serve", "--port", 0, "--workspace", published.root)


def test_status_shows_a_failed_message_until_one_arrives(published, webhook):
    address, _ = webhook
    good, broken = Settings(notify=[address, f"{address}/broken"]).notify
    notify(published, [good, broken], "The run published 2024.2.", is_good=True)
    status = printed("status", "--workspace", published.root)
    assert "could not be sent to address 2" in status
    assert "published 2024.2" in status
    assert PASSWORD not in status
    notify(published, [good], "The run published 2024.3.", is_good=True)
    assert "could not be sent" not in printed("status", "--workspace", published.root)
