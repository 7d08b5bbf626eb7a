"""Sends the result of a run to the addresses in the setting `notify`.

A message holds counts, and never an operator's name. The addresses hold passwords, so errors and
logs refer to an address only by its number in the list.
"""

import logging
import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from pydantic import SecretStr

from kenndaten.errors import KenndatenError
from kenndaten.files import write_atomically
from kenndaten.workspace.folder import SETTINGS_NAME, Workspace

if TYPE_CHECKING:
    from apprise import Apprise

_ENCODING_HINT = (
    "In a user name or password, percent-encode these characters: "
    "@ as %40, # as %23, / as %2F, ? as %3F, [ as %5B, : as %3A and % as %25."
)
_LOGIN = re.compile(r"://([^/?#]*)@")


def check_addresses(addresses: Sequence[SecretStr]) -> None:
    """Refuse addresses that Apprise cannot use. Nothing is sent."""
    bad = [number for number, address in enumerate(addresses, 1) if _make_sender(address) is None]
    if bad:
        raise KenndatenError(
            f"{SETTINGS_NAME}, notify: Apprise cannot use {_name_addresses(bad)}. An address looks "
            f"like mailtos://user:password@mail.example.org?to=name@example.org. {_ENCODING_HINT}"
        )


def notify(workspace: Workspace, addresses: Sequence[SecretStr], text: str, is_good: bool) -> str:
    """Send `text` to each address. Return a warning if any did not get it, and otherwise "".

    The warning is stored for `status`, until a later message reaches all addresses.
    """
    failed = [n for n, address in enumerate(addresses, 1) if not _send(address, text, is_good)]
    warning = ""
    if failed:
        warning = (
            f"The message of {datetime.now():%Y-%m-%d %H:%M} could not be sent to "
            f"{_name_addresses(failed)} of the setting `notify`. It said: {text} "
            f"Check the address and its server. {_ENCODING_HINT}"
        )
    with suppress(OSError):  # A full disk must not hide the run's own result.
        if warning:
            write_atomically(_locate_warning(workspace), warning.encode())
        else:
            _locate_warning(workspace).unlink(missing_ok=True)
    return warning


def read_send_warning(workspace: Workspace) -> str:
    """Return the warning about the last message, or "" if that reached all addresses."""
    try:
        return _locate_warning(workspace).read_text(encoding="utf-8", errors="replace")
    except FileNotFoundError:
        return ""


def _send(address: SecretStr, text: str, is_good: bool) -> bool:
    from apprise import NotifyType

    kind = NotifyType.SUCCESS if is_good else NotifyType.FAILURE
    sender = _make_sender(address)
    return sender is not None and bool(sender.notify(text, title="kenndaten", notify_type=kind))


def _make_sender(address: SecretStr) -> "Apprise | None":
    from apprise import Apprise

    # Apprise would log the addresses, and so would the HTTP library below it.
    for name in ("apprise", "urllib3"):
        logging.getLogger(name).handlers = [logging.NullHandler()]
        logging.getLogger(name).propagate = False
    url = address.get_secret_value()
    # Apprise accepts a password with a plain @ or colon, but cuts it off there. After an @ it
    # would even take the rest of the password for the name of the server.
    if any("@" in login or login.count(":") > 1 for login in _LOGIN.findall(url)):
        return None
    sender = Apprise()
    return sender if sender.add(url) else None


def _name_addresses(numbers: Sequence[int]) -> str:
    return f"address{'es' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"


def _locate_warning(workspace: Workspace) -> Path:
    return workspace.state / "unsent-message.txt"
