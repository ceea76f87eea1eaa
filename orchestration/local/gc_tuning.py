"""How often Python's garbage collector runs, in a command and in its workers."""

import gc


def collect_seldom() -> None:
    """The libraries make millions of lasting objects, which it would scan over and over."""
    gc.set_threshold(200_000, 20, 100)
