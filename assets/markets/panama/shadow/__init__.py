"""Panama's settlement as one agent can work it out. pack.sql selects that agent's data."""
