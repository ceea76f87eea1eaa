"""An agent's pack: a shadow market from which it gets its own lines again.

Start at packing.py. The SQL of selecting.py chooses the rows, and sheets.py writes them.
"""
