"""Prefect's settings for this project. Set them before Prefect is imported."""

import ipaddress
import os
from pathlib import Path

_OWN_SERVER = "KENNDATEN_OWN_SERVER"
_RECORDER = "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER"
_DEFAULTS = {
    # The default of 20 s is too short for a first start on a small machine.
    "PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS": "120",
    # Storing one task record at a time is so slow that a temporary server would lose most.
    f"{_RECORDER}_BATCH_SIZE": "100",
    f"{_RECORDER}_READ_BATCH_SIZE": "100",
    f"{_RECORDER}_FLUSH_INTERVAL": "1",
    # Without this, a yearly schedule shows no next run for most of the year.
    "PREFECT_SERVER_SERVICES_SCHEDULER_MAX_SCHEDULED_TIME": "P400D",
}
_OWN_SERVER_DEFAULTS = {
    # We use no blocks, and registering them takes seconds.
    "PREFECT_SERVER_REGISTER_BLOCKS_ON_START": "false",
    "PREFECT_SERVER_UI_SHOW_PROMOTIONAL_CONTENT": "false",
    # By default, any web page in the user's browser could read the operators' rows.
    "PREFECT_SERVER_CORS_ALLOWED_ORIGINS": "",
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


def use_server(api_url: str, auth: str, workspace: Path) -> None:
    """Point Prefect at the workspace's own server, in this process and those that it starts."""
    os.environ[_OWN_SERVER] = f"{api_url} {workspace}"
    os.environ["PREFECT_API_URL"] = api_url
    os.environ.pop("PREFECT_API_KEY", None)
    os.environ.pop("PREFECT_API_AUTH_STRING", None)
    if auth:
        os.environ["PREFECT_API_AUTH_STRING"] = auth
    # Requests to this server must not go through the office's proxy.
    host = api_url.split("/")[2].rpartition(":")[0].strip("[]")
    bypassed = os.environ.get("no_proxy") or os.environ.get("NO_PROXY")
    os.environ["no_proxy"] = os.environ["NO_PROXY"] = ",".join(filter(None, [bypassed, host]))


def is_own_server(api_url: str | None, workspace: Path) -> bool:
    """Tell whether this address is that of the workspace's `serve` or temporary server."""
    return os.environ.get(_OWN_SERVER) == f"{api_url} {workspace}"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
