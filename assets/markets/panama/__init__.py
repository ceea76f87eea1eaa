"""Panama: the spot market and forced generation."""
