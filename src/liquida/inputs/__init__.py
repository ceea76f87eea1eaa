"""From a market's files to typed DuckDB tables.

discovery.py finds the files, reader/ parses each into cache.py, and inventory.py lists those
that a period needs. period_inputs.py then has loading.py fill the schema `raw`, and
fingerprint.py hash it. memo.py tells whether that hash has changed, and seldom loads the readings.
"""
