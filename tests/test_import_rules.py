"""The rules in Python need no run and no database, so they can be tested and used as a library."""

import grimp

from liquida.rulebook.definition import Computation, load_rulebook, rulebook_names

HEAVY = {"dagster", "dbt", "duckdb", "great_expectations"}


def test_the_numerical_core_and_every_computation_import_nothing_heavy():
    graph = grimp.build_graph("liquida", include_external_packages=True, cache_dir=None)
    modules = graph.find_descendants("liquida.assets.power") | {
        step.function.partition(":")[0]
        for name in rulebook_names()
        for calculation in load_rulebook(name).calculations
        for step in calculation.steps
        if isinstance(step, Computation)
    }
    assert "duckdb" in graph.find_upstream_modules("liquida.run.steps")
    assert [module for module in modules if graph.find_upstream_modules(module) & HEAVY] == []
