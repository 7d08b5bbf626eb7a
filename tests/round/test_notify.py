"""The setting `notify`, through Apprise to a webhook of the test's own."""

import json
import logging
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from kenndaten.errors import KenndatenError
from tests.workspaces import deliver, refresh, small_year

PASSWORD = "streng-geheim"


@pytest.fixture
def webhook(monkeypatch):
    messages = []

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            messages.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(500 if "broken" in self.path else 200)
            self.end_headers()

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"json://steward:{PASSWORD}@127.0.0.1:{server.server_port}/{PASSWORD}", messages
        server.shutdown()


def test_a_run_tells_how_it_ended_without_a_name_and_keeps_no_password(published, webhook, caplog):
    address, messages = webhook
    caplog.set_level(logging.DEBUG)
    published.settings.write_text(f"notify: ['{address}', '{address}/broken']\n")
    deliver(published, {"inventory.csv": small_year()["inventory.csv"].replace(",400", ",500")})
    assert refresh(published) == "2024.2"
    settings = published.settings.read_text()
    published.settings.write_text(f"{settings}operator_aliases: Nord")
    with pytest.raises(KenndatenError):
        refresh(published)
    published.settings.write_text(settings)
    deliver(published, {"Nord/x.csv": "colour,size\nred,1\n"})
    with pytest.raises(KenndatenError):
        refresh(published)

    assert [message["type"] for message in messages[::2]] == ["success", "failure", "failure"]
    texts = [message["message"] for message in messages[::2]]
    assert "published 2024.2" in texts[0]
    assert "failed" in texts[1]
    assert "stopped by findings: 1 error" in texts[2]
    assert "Nord" not in json.dumps(messages)
    assert PASSWORD not in caplog.text
    files = [path for path in published.root.rglob("*") if path.is_file()]
    assert [p for p in files if PASSWORD.encode() in p.read_bytes()] == [published.settings]
