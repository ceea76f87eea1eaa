"""A toy market: all energy is bought and sold at one price."""
