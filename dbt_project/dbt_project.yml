name: liquida
profile: liquida
config-version: 2

# `liquida dbt MARKET PERIOD build` runs dbt by hand, on a run's database and with its variables.
# They have no defaults here, so that no market is ever built with another's settings.
#
# Each market is parsed into a manifest of its own: the shared folders, and those of its name.
model-paths: ["models/shared", "models/{{ var('rules', 'bolivia') }}"]
test-paths: ["tests/shared", "tests/{{ var('rules', 'bolivia') }}"]
macro-paths: ["macros/shared", "macros/{{ var('rules', 'bolivia') }}"]

flags:
  send_anonymous_usage_stats: false

# A folder is a step of a settlement, in every market. A step builds the models that have its tag.
models:
  liquida:
    +materialized: work_table
    python: {+materialized: ephemeral}
    registry: {+tags: [metering, programme_days]}
    metering: {+tags: metering}
    doubts: {+tags: metering}
    study: {+tags: study}
    final_study: {+tags: final_study}
    statistics: {+tags: statistics}
    pricing: {+tags: pricing}
    sufficiency: {+tags: sufficiency}
    settlement: {+tags: settlement}
    true_up: {+tags: true_up}
    programme_days: {+tags: programme_days}
    programme_cases: {+tags: programme_cases}
    programme_pay: {+tags: programme_pay}
