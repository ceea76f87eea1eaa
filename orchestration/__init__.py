"""Dagster's definitions, jobs, partitions, schedules and sensors."""
