"""Prefect flows: the order of steps, and nothing else."""

from kenndaten.orchestration.environment import apply_defaults

apply_defaults()  # Prefect reads its settings when it is imported
