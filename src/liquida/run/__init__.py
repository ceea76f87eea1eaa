"""Runs one period's steps in its work database. Dagster's assets call `Run`, in steps.py."""
