"""Runs dbt in this process, from a manifest that is parsed once and kept in the user's cache."""

import gc
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any

from platformdirs import user_cache_path

from liquida.errors import LiquidaError
from liquida.folders import DBT_PROJECT, digest_of
from liquida.language import english
from liquida.run.environment import without_variables
from liquida.run.interrupts import keeping_interrupts

if TYPE_CHECKING:
    from dbt.artifacts.schemas.run import RunResult
    from dbt.cli.main import dbtRunnerResult
    from dbt.contracts.graph.manifest import Manifest

_QUIET = ("--log-level", "none", "--log-level-file", "none", "--no-send-anonymous-usage-stats")


def manifest_json(rules: str) -> Path:
    return _parsed(rules) / "manifest.json"


@contextmanager
def parsing_meanwhile(rules: str) -> Iterator[None]:
    """If the manifest is not cached yet, have another process parse it during the block."""
    if (_manifest_folder(rules) / "manifest.json").is_file():
        yield
        return
    # Should it fail, this process parses the project itself and reports why.
    command = [sys.executable, "-P", "-m", __name__, rules]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        yield


def warm_up(rules: str) -> None:
    """Load what the first `build` would."""
    for module in ("dbt.cli.main", "dbt.adapters.duckdb", "dbt.task.build"):
        import_module(module)
    _manifest(rules)


def build(
    rules: str, models: Sequence[str], database: Path, variables: Mapping[str, Any]
) -> list["RunResult"]:
    """Build models and run their data tests. Compiled SQL is left beside the database."""
    selection = ["--select", *models, "--indirect-selection", "buildable"]
    options = ["--exclude-resource-type", "unit_test", "--no-write-json", "--no-populate-cache"]
    outcome = _invoke_quietly(
        ["build", *selection, *options],
        {**variables, "rules": rules},
        database,
        database.parent / "dbt",
        _manifest(rules),
    )
    results: list[RunResult] = getattr(outcome.result, "results", [])
    return results


def model_tags(rules: str) -> dict[str, list[str]]:
    """Each model's tags, which name the steps that build it."""
    nodes = _manifest(rules).nodes.values()
    return {node.name: node.tags for node in nodes if node.resource_type.value == "model"}


def require_success(results: Sequence["RunResult"]) -> None:
    if failed := [r for r in results if r.status in ("error", "fail")]:
        causes = "; ".join(f"{result.node.name}: {result.message}" for result in failed)
        raise LiquidaError(
            english("dbt failed, and nothing was published. {causes}", causes=causes)
        )


@cache
def _manifest(rules: str) -> "Manifest":
    from dbt.contracts.graph.manifest import Manifest

    manifest: Manifest = Manifest.from_msgpack(
        (_parsed(rules) / "partial_parse.msgpack").read_bytes()
    )
    manifest.build_flat_graph()
    return manifest


@cache
def _parsed(rules: str) -> Path:
    folder = _manifest_folder(rules)
    if not (folder / "manifest.json").is_file():
        with tempfile.TemporaryDirectory(dir=folder.parent, ignore_cleanup_errors=True) as scratch:
            target = Path(scratch) / "target"
            _invoke_quietly(["parse"], {"rules": rules}, Path(scratch) / "work.duckdb", target)
            try:
                target.rename(folder)
            except OSError:
                # Another process was quicker, or a cleaner left half a folder.
                if not (folder / "manifest.json").is_file():
                    shutil.copytree(target, folder, dirs_exist_ok=True)
    return folder


@cache
def _manifest_folder(rules: str) -> Path:
    """It is named after all that goes into the manifest."""
    return _cache_folder() / f"{rules}-{_project_digest()}"


def _cache_folder() -> Path:
    folder = user_cache_path("liquida") / "manifests"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        # A service account may have no home.
        return Path(tempfile.mkdtemp(prefix="liquida-"))
    return folder


def _project_digest() -> str:
    patterns = ("[!.]*.yml", "macros/**/*.*", "models/**/*.*", "tests/**/*.*")
    files = digest_of(f"dbt_project/{each}" for each in patterns)
    parts = f"{DBT_PROJECT} {version('dbt-core')} {version('dbt-duckdb')} {files}"
    return hashlib.sha256(parts.encode()).hexdigest()[:16]


def invoke(
    command: Sequence[str],
    variables: Mapping[str, Any],
    database: Path,
    target: Path,
    manifest: "Manifest | None" = None,
) -> "dbtRunnerResult":
    """Run any dbt command on a work database. It writes in `target`, and never in the project."""
    os.environ["LIQUIDA_WORK_DATABASE"] = str(database)
    os.environ["DO_NOT_TRACK"] = "1"
    from dbt.adapters.base.impl import DEFAULT_BASE_BEHAVIOR_FLAGS
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    flags = list(DEFAULT_BASE_BEHAVIOR_FLAGS)
    options = {
        "--vars": json.dumps(variables),
        "--project-dir": DBT_PROJECT,
        "--profiles-dir": DBT_PROJECT,
        "--target-path": target,
        "--log-path": target,
    }
    try:
        with keeping_interrupts():
            return dbtRunner(manifest).invoke([*command, *map(str, chain(*options.items()))])
    finally:
        DuckDBConnectionManager.close_all_connections()
        # Each invocation appends to this list, which would make every later one slower.
        DEFAULT_BASE_BEHAVIOR_FLAGS[:] = flags


def _invoke_quietly(
    command: Sequence[str],
    variables: Mapping[str, Any],
    database: Path,
    target: Path,
    manifest: "Manifest | None" = None,
) -> "dbtRunnerResult":
    # dbt takes any option from the environment: DBT_EMPTY would build every model empty.
    with without_variables("DBT_"):
        outcome = invoke([*command, *_QUIET], variables, database, target, manifest)
    if outcome.exception:
        message = english("dbt failed: {cause}", cause=outcome.exception)
        raise LiquidaError(message) from outcome.exception
    return outcome


if __name__ == "__main__":
    gc.disable()
    _parsed(sys.argv[1])
    gc.freeze()
