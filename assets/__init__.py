"""The Dagster assets, the markets whose rules they run, and the numerical core.

Start at graph.py. An asset only reports to Dagster: the work itself is in liquida.run.steps.
"""
