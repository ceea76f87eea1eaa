"""Firm capacity: Norma Operativa 2, and NO 10 §4.3.

A study is split into states, which are spans of days with one fleet, grid and set of points.
Start at study.py, which takes each state through guarantees.py and firm.py.
"""
