"""A finding is the result of a check. Its message is made from its code, place and values."""

from kenndaten.findings.catalogue import SEVERITIES, Severity, load_catalogue
from kenndaten.findings.finding import Finding

__all__ = ["SEVERITIES", "Finding", "Severity", "load_catalogue"]
