"""Dagster definitions, jobs and the command line."""
