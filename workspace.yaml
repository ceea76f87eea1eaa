# `dagster dev` shows the market in LIQUIDA_MARKET, or else the one that `liquida demo` writes.
load_from:
  - python_module:
      module_name: liquida.orchestration.definitions
      location_name: liquida
