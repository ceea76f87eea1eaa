"""Tools that the markets' demos share, to invent their data."""
