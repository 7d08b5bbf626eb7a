"""Prefect flows. They only put the tasks in order, and have no logic of their own."""

from kenndaten.orchestration.environment import apply_defaults

apply_defaults()  # Prefect reads its settings when it is imported
