"""Chile: sufficiency capacity, by the draft Reglamento de Potencia of July 2021.

"Draft IV.2" cites its title IV, chapter 2. DS 62 is the decree that fills its gaps. Start at
rulebook.py.
"""
