import dagster as dg
import pytest

from liquida.errors import BlockedError
from liquida.orchestration.definitions import definitions
from tests.commands import liquida, rows
from tests.small_market import edit


def load(market, monkeypatch):
    monkeypatch.setenv("LIQUIDA_MARKET", str(market))
    return definitions()


def test_one_graph_leads_from_the_files_to_the_revision(settled, monkeypatch):
    loaded = load(settled, monkeypatch)
    dg.Definitions.validate_loadable(loaded)
    graph = loaded.resolve_asset_graph()
    revision = graph.get(dg.AssetKey(["preliminary", "revision"]))
    upstream = graph.get_ancestor_asset_keys(revision.key)
    assert {"readings", "referred_energy", "nodal_prices"} <= {key.path[-1] for key in upstream}
    assert dg.AssetKey(["october", "revision"]) in upstream
    revisions = {node.key for node in graph.asset_nodes if node.key.path[-1] == "revision"}
    assert {node.key for node in graph.asset_nodes if not node.child_keys} <= revisions
    assert all(node.partitions_def.name == node.key.path[0] for node in graph.asset_nodes)
    groups = sorted({node.group_name for node in graph.asset_nodes if node.key.path[0] == "april"})
    assert groups == [
        f"april/{step}" for step in ("1_ingest", "2_study", "3_firm_capacity", "4_publication")
    ]
    assert all(node.is_materializable and node.description for node in graph.asset_nodes)


def test_publishing_alone_does_not_get_round_a_failed_gate(market, monkeypatch):
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    assert liquida("settle", market, "2025-01").status == 3
    job = load(market, monkeypatch).resolve_job_def("settle_preliminary")
    publishing = [dg.AssetKey(["preliminary", "revision"])]
    with dg.DagsterInstance.ephemeral() as instance:
        instance.add_dynamic_partitions("preliminary", ["2025-01"])
        with pytest.raises(BlockedError, match="GEM"):
            job.execute_in_process(
                instance=instance, asset_selection=publishing, partition_key="2025-01"
            )
    assert rows(market, "select max(revision) from history.settlements") == [(1,)]
