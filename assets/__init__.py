"""The Dagster assets, the markets whose rules they run, and the numerical core."""
