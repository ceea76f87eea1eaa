"""Turns a calculation's steps into Dagster assets and checks."""
