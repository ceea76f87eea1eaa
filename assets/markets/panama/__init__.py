"""Panama: the spot market and forced generation. Start at rulebook.py.

MGO cites the dispatch centre's Metodología a aplicar cuando hay Generación Obligada.
"""
