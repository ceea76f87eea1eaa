"""The rules in force: decree DS 62, as amended by DS 70. Start at capacity.py."""
