# Dagster's instance for several machines. It goes in DAGSTER_HOME: see docs/guide/operations.md.
storage:
  postgres:
    postgres_url:
      env: LIQUIDA_POSTGRES_URL

run_launcher:
  module: dagster_celery.launcher
  class: CeleryRunLauncher
  config:
    broker:
      env: LIQUIDA_REDIS_URL
    backend:
      env: LIQUIDA_REDIS_URL

concurrency:
  runs:
    # Keep it at least as high as the sum of the workers' --concurrency.
    max_concurrent_runs: 16

run_monitoring:
  enabled: true
  poll_interval_seconds: 30
  # A run that waits in Redis for a free worker counts as starting.
  start_timeout_seconds: 86400
  # Nothing else ends a run whose whole machine is lost: Celery goes on calling it started.
  max_runtime_seconds: 14400

retention:
  sensor:
    purge_after_days:
      skipped: 1

# Settlement data is confidential.
telemetry:
  enabled: false
