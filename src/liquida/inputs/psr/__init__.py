"""Loads PSR's SDDP and NCP results, which need the registry's names and the blocks' hours."""
