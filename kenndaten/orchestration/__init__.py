"""Starts, finds and stops the Prefect server that a command uses."""
