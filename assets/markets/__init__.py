"""One package for each market: its tables, steps, rules in Python, statement and demo."""
