"""Tells the addresses in the setting `notify` how a run ended. They get counts, and no names."""

import logging
from collections.abc import Sequence

from pydantic import SecretStr


def notify(addresses: Sequence[SecretStr], text: str, is_good: bool) -> list[int]:
    """Returns the numbers, from 1, of the addresses that did not take the message."""
    if not addresses:
        return []
    import apprise

    # Apprise logs the addresses, which hold passwords, and so does the HTTP library below it.
    for name in ("apprise", "urllib3"):
        logging.getLogger(name).handlers = [logging.NullHandler()]
        logging.getLogger(name).propagate = False
    kind = apprise.NotifyType.SUCCESS if is_good else apprise.NotifyType.FAILURE

    def is_sent(address: SecretStr) -> bool:
        sender = apprise.Apprise()
        is_known = sender.add(address.get_secret_value())
        return is_known and bool(sender.notify(body=text, title="kenndaten", notify_type=kind))

    return [number for number, address in enumerate(addresses, start=1) if not is_sent(address)]
