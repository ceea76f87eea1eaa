"""Runs the jobs for the command line, in this process or in a pool of workers.

settling.py is the entry. It asks planning.py which periods are due, and launching.py runs each
one's Dagster job. The other modules serve backfills, replays and a quick start.
"""
