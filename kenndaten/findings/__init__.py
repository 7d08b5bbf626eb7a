"""What a check has to say: a code, a place and values, from which its words are made."""

from kenndaten.findings.catalogue import SEVERITIES, Severity, load_catalogue
from kenndaten.findings.finding import Finding

__all__ = ["SEVERITIES", "Finding", "Severity", "load_catalogue"]
