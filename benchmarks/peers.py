"""Other tools to compare with. Each gets an environment of its own, so that no pin meets ours."""

import hashlib
import shutil
import subprocess
import sys
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path


class PeerUnavailableError(Exception):
    """The peer could not be installed."""


def peer_python(*requirements: str) -> Path:
    """A Python with these pip requirements, installed at first use into the user's cache."""
    key = hashlib.sha256("\n".join([sys.version, *sorted(requirements)]).encode()).hexdigest()
    folder = user_cache_path("liquida-peers", ensure_exists=True) / key[:16]
    python, done = folder / "bin/python", folder / "installed.txt"
    with FileLock(folder.with_suffix(".lock")):
        if not (done.exists() and python.exists()):
            shutil.rmtree(folder, ignore_errors=True)
            if uv := shutil.which("uv"):
                _run(uv, "venv", "--python", sys.executable, folder)
                _run(uv, "pip", "install", "--python", python, *requirements)
            else:
                _run(sys.executable, "-m", "venv", folder)
                _run(python, "-m", "pip", "install", *requirements)
            done.write_text("\n".join(requirements), encoding="utf-8")
    return python


def _run(*command: str | Path) -> None:
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode:
        raise PeerUnavailableError(f"{' '.join(map(str, command))} failed:\n{result.stderr}")
