"""What some tests need and a machine may lack: programs, and optional extras."""

import os
import shutil
from importlib.util import find_spec
from pathlib import Path

import pytest


def need_program(name, package):
    """The path of a program that Debian ships in `package`."""
    # Debian keeps PostgreSQL's server off the PATH.
    found = shutil.which(name) or max(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), default="")
    if not found:
        _do_without(package, f"{name} is not installed (Debian's package is {package})")
    return Path(found)


def need_extra(extra, *modules):
    if not all(map(find_spec, modules)):
        _do_without(extra, f"the extra is not installed: pip install '.[{extra}]'")


def _do_without(missing, reason):
    """Under .ci/run a test may lack only what that has reported as missing."""
    reported = os.environ.get("LIQUIDA_CI_MISSING")
    if reported is None or missing in reported.split():
        pytest.skip(reason)
    pytest.fail(reason, pytrace=False)
