"""Imports the simulation programs, which are extras that a user may not have installed."""

from importlib import import_module
from types import ModuleType

from kenndaten.errors import KenndatenError


def import_extra(module: str, extra: str) -> ModuleType:
    try:
        return import_module(module)
    except ImportError as error:
        raise KenndatenError(
            f"This needs {module}, which cannot be imported ({error}). Install kenndaten with "
            f'the extra "{extra}": in its source folder, pip install ".[{extra}]".'
        ) from None
