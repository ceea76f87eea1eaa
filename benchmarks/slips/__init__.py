"""The slip drill: puts believable mistakes into settled markets, and counts those found."""
