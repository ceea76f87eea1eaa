"""How often Python's garbage collector runs, in a command and in its workers."""

import gc


def collect_seldom() -> None:
    """Collect less often: the libraries make millions of objects that never become garbage."""
    gc.set_threshold(200_000, 20, 100)
