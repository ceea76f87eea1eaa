"""Firm capacity: Norma Operativa 2, and NO 10 §4.3."""
