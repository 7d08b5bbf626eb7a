"""From a pandapower network to a study's files."""
