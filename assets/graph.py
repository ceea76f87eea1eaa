"""Joins a calculation's steps into one graph of assets and checks. Start reading here."""

from dataclasses import dataclass, field

import dagster as dg

from liquida.assets.computations import computation_assets
from liquida.assets.dbt import dbt_layer
from liquida.assets.extracts import extract_assets, extracted_tables
from liquida.assets.gates import gate_check
from liquida.assets.ingest import ingest_assets
from liquida.assets.naming import Scope
from liquida.assets.publication import revision_asset
from liquida.rulebook.definition import Computation, DbtLayer, Gate


@dataclass
class Graph:
    """A calculation's assets and checks.

    `checking` is the part that `liquida check` runs: everything up to the first gate.
    """

    assets: list[dg.AssetsDefinition] = field(default_factory=list)
    checks: list[dg.AssetChecksDefinition] = field(default_factory=list)
    checking: list[dg.AssetKey] = field(default_factory=list)

    @property
    def keys(self) -> list[dg.AssetKey]:
        return sorted(key for definition in self.assets for key in definition.keys)


def build_graph(scope: Scope) -> Graph:
    graph = Graph(assets=[ingest_assets(scope)])
    if extracted_tables(scope):
        graph.assets.insert(0, extract_assets(scope))
    judged: set[dg.AssetKey] = set()
    guarded: list[str] = []
    for step in scope.calculation.steps:
        match step:
            case DbtLayer():
                graph.assets.append(dbt_layer(scope, step))
            case Computation():
                graph.assets.append(computation_assets(scope, step, guarded))
            case Gate():
                graph.checks.append(gate_check(scope, step, sorted(set(graph.keys) - judged)))
                judged, guarded = set(graph.keys), [step.guards]
                graph.checking = graph.checking or graph.keys
    graph.assets.append(revision_asset(scope, graph.assets))
    return graph
