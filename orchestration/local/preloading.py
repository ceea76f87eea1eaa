"""Imported by the process that workers are forked from, so that they share one set of imports.

Nothing here may start a thread or open a database: neither survives a fork.
"""

import atexit
import gc
import os
import signal
from importlib import import_module

signal.signal(signal.SIGINT, signal.SIG_DFL)
gc.disable()
import_module("liquida.orchestration.local.loading").import_libraries()
# The collector would write to every page that it scans, and each worker would need a copy.
gc.freeze()
gc.enable()
# Unloading the libraries takes seconds, during which the command's output would stay open.
atexit.register(os._exit, 0)
