"""Starts and finds the Prefect server, serves the deployments and pages, and connects to Dask."""
