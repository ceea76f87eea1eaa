"""The quality report, the markets' own reports and the statements, as self-contained files."""
