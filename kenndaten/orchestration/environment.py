"""Prefect's settings for this project. They must be in the environment before its import."""

import ipaddress
import os
from pathlib import Path

_RECORDER = "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER"
_DEFAULTS = {
    # The default of 20 s is too short for a first start on a small machine.
    "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "120",
    # One record at a time is so slow that a temporary server ends with most of them lost.
    f"{_RECORDER}_BATCH_SIZE": "100",
    f"{_RECORDER}_READ_BATCH_SIZE": "100",
    f"{_RECORDER}_FLUSH_INTERVAL": "1",
    # Without it a yearly schedule shows no next run for most of the year.
    "PREFECT_SERVER_SERVICES_SCHEDULER_MAX_SCHEDULED_TIME": "P400D",
}
_OWN_SERVER_DEFAULTS = {
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",  # we use none, and it takes seconds
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    "PREFECT_SERVER_CORS_ALLOWED_ORIGINS": "",  # or any web page could read operators' rows
}


def apply_defaults() -> None:
    for name, value in _DEFAULTS.items():
        os.environ.setdefault(name, value)


def keep_history_in(folder: Path) -> None:
    """Runs name operators, so their history stays in the workspace unless PREFECT_HOME is set."""
    apply_defaults()
    home = Path(os.environ.get("PREFECT_HOME") or folder).expanduser().absolute()
    home.mkdir(parents=True, exist_ok=True)
    os.environ["PREFECT_HOME"] = str(home)
    for name, value in _OWN_SERVER_DEFAULTS.items():
        os.environ.setdefault(name, value)


def use_server(api_url: str, auth: str) -> None:
    os.environ["PREFECT_API_URL"] = api_url
    os.environ.pop("PREFECT_API_KEY", None)
    os.environ.pop("PREFECT_API_AUTH_STRING", None)
    if auth:
        os.environ["PREFECT_API_AUTH_STRING"] = auth
    # An office's proxy must not be asked for a server on this machine.
    host = api_url.split("/")[2].rpartition(":")[0].strip("[]")
    bypassed = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    os.environ["no_proxy"] = os.environ["NO_PROXY"] = ",".join(filter(None, [bypassed, host]))


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
