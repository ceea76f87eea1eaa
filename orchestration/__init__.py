"""Dagster's definitions, jobs, partitions, schedules and sensors.

The UI enters through definitions.py, and the command line through local/settling.py. Both run
the jobs of jobs.py.
"""
