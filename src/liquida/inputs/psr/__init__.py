"""What the layout psr-graf needs beyond one file: the registry's names, and the blocks' hours."""
