"""Declares the commands. Each imports what it needs, so that --help and query start at once."""
