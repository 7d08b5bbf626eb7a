"""The network as the user gives it: read, checked, and with its failure data."""
