"""The quality gates: Great Expectations suites and their verdict.

Start at gate.py. The checks themselves are the pairs of SQL and YAML in suites/.
"""
