"""Copies what a warehouse presents to a DuckDB file or a PostgreSQL schema, as plain tables."""
