"""The quality gates: Great Expectations suites and their verdict."""
