"""Runs `dagster dev`, and ends it with all its processes when standard input closes.

Whoever starts it gives it a process group of its own and holds the pipe, which closes however that
process ends, even by a kill.
"""

import os
import runpy
import signal
import subprocess
import sys
import time
import warnings
from threading import Thread

GRACE_SECONDS = 15


def main() -> None:
    # A shell's background job inherits an order to ignore interrupts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    warnings.filterwarnings("ignore", "Function `dev_command` is superseded")
    Thread(target=_stop_when_closed, args=(_take_input(),), daemon=True).start()
    try:
        runpy.run_module("dagster", run_name="__main__")
    except Exception:
        sys.excepthook(*sys.exc_info())
    finally:
        _end_every_process()


def _take_input() -> int:
    """Move standard input to a descriptor that no child inherits.

    On Windows, a child hangs as it starts if its input is a pipe on which another thread waits.
    """
    pipe = os.dup(0)
    nothing = os.open(os.devnull, os.O_RDONLY)
    os.dup2(nothing, 0)
    os.close(nothing)
    return pipe


def _stop_when_closed(pipe: int) -> None:
    os.read(pipe, 1)
    # Windows finds a tree of processes only while its root lives.
    if sys.platform != "win32":
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(GRACE_SECONDS)
    _end_every_process()


def _end_every_process() -> None:
    """Dagster leaves runs going. One that is killed leaves all that is published as it was."""
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(os.getpid())], check=False)
        # Should that fail, `liquida ui` must not wait for this process for ever.
        os._exit(1)
    else:
        os.killpg(os.getpid(), signal.SIGKILL)


if __name__ == "__main__":
    main()
