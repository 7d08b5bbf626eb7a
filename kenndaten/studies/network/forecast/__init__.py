"""Indices and costs of the years to come, as the equipment ages."""
