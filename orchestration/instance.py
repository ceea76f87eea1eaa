"""The Dagster instance that `liquida ui` keeps in the warehouse."""

from pathlib import Path

import dagster as dg
import yaml

from liquida.orchestration.local.machine import default_jobs

_STATUS = dg.DagsterRunStatus
_UNDER_WAY = [_STATUS.STARTING, _STATUS.STARTED, _STATUS.CANCELING]


def prepare_instance(home: Path) -> None:
    """Set up the instance's folder, which no server may be using.

    No file in it names a path, so the folder can be moved.
    """
    code = {"module_name": "liquida.orchestration.definitions", "location_name": "liquida"}
    files = {
        "dagster.yaml": {
            "telemetry": {"enabled": False},
            "nux": {"enabled": False},
            "concurrency": {"runs": {"max_concurrent_runs": default_jobs()}},
            "retention": {"sensor": {"purge_after_days": {"skipped": 1}}},
        },
        "workspace.yaml": {"load_from": [{"python_module": code}]},
    }
    for name, document in files.items():
        text = f"# `liquida ui` writes this anew at each start.\n{yaml.safe_dump(document)}"
        (home / name).write_text(text, encoding="utf-8")
    with dg.DagsterInstance.from_config(str(home)) as instance:
        # These would hold their places in the queue for ever.
        for run in instance.get_runs(dg.RunsFilter(statuses=_UNDER_WAY)):
            instance.report_run_failed(run, "The run ended when `liquida ui` stopped.")


def unfinished_runs(instance: dg.DagsterInstance) -> list[dg.DagsterRun]:
    return list(instance.get_runs(dg.RunsFilter(statuses=[_STATUS.QUEUED, *_UNDER_WAY])))
