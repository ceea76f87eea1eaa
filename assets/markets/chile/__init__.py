"""Chile: sufficiency capacity, by the draft Reglamento de Potencia of July 2021."""
