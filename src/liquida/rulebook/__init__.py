"""What a market must define, and the tables, settings and views that all markets share."""
