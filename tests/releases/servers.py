"""A static server on 127.0.0.1 that can misbehave, and a folder `releases` for it to serve."""

import ipaddress
import json
import ssl
import threading
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from tests.releases.test_reader import format_1


def write_releases(folder, **states):
    """`v2020_1="retracted"` gives release 2020.1 in that state."""
    lines = []
    for name, state in states.items():
        version = name.removeprefix("v").replace("_", ".")
        if not (folder / version).exists():
            format_1(folder / version, version)
        lines.append({"version": version, "state": state, "reason": "wrong lengths"})
    (folder / "index.json").write_text(json.dumps({"format_version": 2, "releases": lines}))
    return folder


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, dict(self.headers)))
        if self.server.redirect_to:
            self.send_response(302)
            self.send_header("Location", self.server.redirect_to + self.path)
            self.end_headers()
        else:
            super().do_GET()

    def copyfile(self, source, target):
        is_cut = self.server.cut and self.path.endswith(self.server.cut)
        target.write(source.read(10 if is_cut else -1))

    def log_message(self, *_):
        pass


@contextmanager
def serve(folder, certificate=None):
    """Set `cut` on the server to break off that file, or `redirect_to` to another address."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder))
    server.requests, server.cut, server.redirect_to = [], "", ""
    if certificate:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(certificate)
        server.socket = context.wrap_socket(server.socket, server_side=True)
    server.address = f"http{'s' if certificate else ''}://127.0.0.1:{server.server_port}"
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


def write_certificate(path):
    """A self-signed certificate for 127.0.0.1, with its key in the same file."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name.from_rfc4514_string("CN=test")
    host = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
    builder = x509.CertificateBuilder(
        name, name, key.public_key(), 1, now - timedelta(days=1), now + timedelta(days=1)
    )
    certificate = builder.add_extension(host, critical=False).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    secret = key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    path.write_bytes(certificate.public_bytes(pem) + secret)
    return path
