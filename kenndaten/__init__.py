"""Reliability parameters for electricity networks.

The names in `__all__` are the public Python interface. They load on first use, which keeps the
command line quick.
"""

import os
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kenndaten.version import VERSION

if TYPE_CHECKING:
    from kenndaten.errors import KenndatenError
    from kenndaten.releases.reader import Parameter, Release, load

__all__ = ["KenndatenError", "Parameter", "Release", "load"]
__version__ = VERSION

# Operators' data are confidential. Both libraries send usage data, unless that is turned off before
# they are imported.
os.environ.setdefault("DO_NOT_TRACK", "1")
os.environ.setdefault("GX_ANALYTICS_ENABLED", "false")
os.environ.setdefault("PREFECT_SERVER_ANALYTICS_ENABLED", "false")
os.environ.setdefault("PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY", "false")

# Git on Windows checks a symlink out as a text file. A Python that is started in such a clone
# imports this folder, and must find `flows` and the other top-level folders beside it.
if (Path(__file__).parent / "flows").is_file():
    __path__.append(str(Path(__file__).parent.parent))


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'kenndaten' has no attribute {name!r}")
    home = "errors" if name == "KenndatenError" else "releases.reader"
    return getattr(import_module(f"kenndaten.{home}"), name)
