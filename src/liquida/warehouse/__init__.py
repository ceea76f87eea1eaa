"""Immutable revisions, and the analysts' database over them. Start at store.py."""
