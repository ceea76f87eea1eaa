name: liquida
profile: liquida
config-version: 2

# Each market is parsed into a manifest of its own: the shared models, and those of its folder.
model-paths: ["models/shared", "models/{{ var('rules', 'bolivia') }}"]
test-paths: ["tests/shared", "tests/{{ var('rules', 'bolivia') }}"]
macro-paths: ["macros"]

flags:
  send_anonymous_usage_stats: false

models:
  liquida:
    +materialized: work_table
