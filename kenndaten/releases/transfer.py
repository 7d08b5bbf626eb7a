"""Fetches single files from a static server. It sends no credentials and no user data."""

import io
import ipaddress
import os
import ssl
import warnings
from contextlib import ExitStack
from typing import BinaryIO

import httpx

from kenndaten.errors import KenndatenError, NotInReleaseError
from kenndaten.releases.cache import MOST_RELEASE_BYTES

_TIMEOUT = httpx.Timeout(30, connect=10)  # Seconds without an answer.
_MOST_REDIRECTS = 10


class UnreachableError(KenndatenError):
    """The server gave no usable answer, so a cached copy may be used instead."""


class NotOnServerError(UnreachableError, NotInReleaseError):
    """The server says that it has no such file."""


def require_safe_address(url: httpx.URL, is_pinned: bool) -> None:
    """Raise KenndatenError if the address has a password, or is plain http without a fingerprint.

    Plain http to this machine is allowed. Only the text is checked, and no connection is made.
    """
    if url.userinfo:
        raise KenndatenError(
            f"The address of {url.host} holds a user name or password, which kenndaten never "
            "sends. Download the release's zip file yourself, and name that file."
        )
    if url.scheme not in ("http", "https") or not url.host:
        raise KenndatenError(f"'{url}' is not an address that starts with https:// and a host.")
    if url.scheme == "http" and not is_pinned and not _is_this_machine(url.host):
        raise KenndatenError(
            f"{url} is plain http, where anyone on the way could change the figures. Use "
            "https://, or pin the release's fingerprint by adding #sha256=FINGERPRINT."
        )


class Transfer(ExitStack):
    """The connections and the size limit of one `load`. Use it in a `with` block."""

    def __init__(self, is_pinned: bool) -> None:
        super().__init__()
        self._is_pinned, self._bytes_left = is_pinned, MOST_RELEASE_BYTES
        self._clients: dict[bool, httpx.Client] = {}
        self._has_warned = False

    def read(self, address: str) -> bytes:
        content = io.BytesIO()
        self._copy(httpx.URL(address), content)
        return content.getvalue()

    def __call__(self, address: str, path: str, _pooch: object) -> None:
        """Save a file. This is the form in which Pooch calls a downloader."""
        with open(path, "wb") as file:  # noqa: PTH123
            self._copy(httpx.URL(address), file)

    def _copy(self, asked: httpx.URL, target: BinaryIO) -> None:
        url = asked
        try:
            for _ in range(_MOST_REDIRECTS):
                with self._choose_client(url).stream("GET", url) as response:
                    if response.next_request is None:
                        self._copy_body(response, asked, target)
                        return
                    self._check_redirect(url, response.next_request.url)
                    url = response.next_request.url
        except (httpx.RequestError, httpx.InvalidURL) as error:
            reason = (str(error) or type(error).__name__).rstrip(".")
            if isinstance(error, httpx.RemoteProtocolError | httpx.ReadError):
                reason = "the connection was cut before the file was complete"
            raise UnreachableError(f"{asked} could not be fetched: {reason}.") from None
        raise UnreachableError(f"{asked} could not be fetched: it redirects in a circle.")

    def _copy_body(self, response: httpx.Response, asked: httpx.URL, target: BinaryIO) -> None:
        if response.status_code != httpx.codes.OK:
            # Some static hosts answer 403 for a file that they do not have.
            kind = NotOnServerError if response.status_code in (403, 404, 410) else UnreachableError
            raise kind(f"{asked} could not be fetched: the server answers {response.status_code}.")
        for chunk in response.iter_bytes():
            self._bytes_left -= len(chunk)
            if self._bytes_left < 0:
                raise KenndatenError(
                    f"The download was stopped at {asked}, because it exceeds the limit of "
                    f"{MOST_RELEASE_BYTES / 1e6:,.0f} MB. Check the address."
                )
            target.write(chunk)

    def _check_redirect(self, old: httpx.URL, new: httpx.URL) -> None:
        is_weaker = new.scheme == "http" and (
            old.scheme == "https" or (_is_this_machine(old.host) and not _is_this_machine(new.host))
        )
        if is_weaker and not self._is_pinned:
            raise KenndatenError(
                f"{old} redirects to plain http ({new}), where anyone on the way could change the "
                "figures. Ask the publisher to fix that, or pin the release's fingerprint by "
                "adding #sha256=FINGERPRINT."
            )
        require_safe_address(new, self._is_pinned)
        if is_weaker and not self._has_warned:
            self._has_warned = True
            text = f"{old} redirects to plain http. Only the fingerprint protects this download."
            warnings.warn(text, stacklevel=2)

    def _choose_client(self, url: httpx.URL) -> httpx.Client:
        is_local = _is_this_machine(url.host)  # A proxy cannot reach this machine.
        if is_local not in self._clients:
            client = httpx.Client(
                headers={"User-Agent": "kenndaten"},
                verify=_create_tls_context(os.environ.get("REQUESTS_CA_BUNDLE")),
                timeout=_TIMEOUT,
                trust_env=not is_local,
            )
            self._clients[is_local] = self.enter_context(client)
        return self._clients[is_local]


def _create_tls_context(further_bundle: str | None) -> ssl.SSLContext:
    """Trust the system's certificates too, because company networks often have their own."""
    context = httpx.create_ssl_context()
    context.load_default_certs()
    if further_bundle and os.path.isfile(further_bundle):  # noqa: PTH113
        context.load_verify_locations(further_bundle)
    return context


def _is_this_machine(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
