"""Everything that turns a market's files into published results."""
