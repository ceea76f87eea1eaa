"""The Celery application of a worker. It goes in DAGSTER_HOME: see docs/guide/operations.md."""

import os
import sys

from dagster_celery.app import app

NEEDED = ("DAGSTER_HOME", "LIQUIDA_MARKET", "LIQUIDA_POSTGRES_URL", "LIQUIDA_REDIS_URL")

# A worker without them would take runs from the others, only to fail them.
if unset := [name for name in NEEDED if not os.environ.get(name)]:
    sys.exit(f"Set {', '.join(unset)} before starting a worker: see docs/guide/operations.md.")

app.conf.update(
    broker_url=os.environ["LIQUIDA_REDIS_URL"],
    result_backend=os.environ["LIQUIDA_REDIS_URL"],
    # A new process for each run gives its memory back, and loads the market's definitions anew.
    worker_max_tasks_per_child=1,
    # A busy worker leaves the next run to whichever is free first.
    worker_disable_prefetch=True,
    worker_prefetch_multiplier=1,
    # Dagster captures a run's output itself, for the UI.
    worker_redirect_stdouts=False,
)
