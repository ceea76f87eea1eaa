"""From a statement line down to the clause and the input row, out of one stored revision."""
