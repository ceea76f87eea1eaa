"""Immutable revisions, and the analysts' database over them."""
