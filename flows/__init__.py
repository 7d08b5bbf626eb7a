"""Prefect flows. They put the tasks in order, and the tasks do the work."""

from kenndaten.orchestration.environment import apply_defaults

apply_defaults()  # Prefect reads its settings when it is imported
