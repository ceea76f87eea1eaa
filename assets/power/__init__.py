"""The numerical core: plain functions on arrays, with no I/O."""
