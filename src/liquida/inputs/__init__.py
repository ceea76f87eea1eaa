"""From a market's files to typed DuckDB tables."""
