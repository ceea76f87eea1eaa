import dagster as dg
import pytest

from liquida.errors import UsageError
from liquida.orchestration.definitions import market_definitions
from tests.commands import rows
from tests.orchestration.daemon import SILENT
from tests.small_market import edit


class Lake(dg.IOManager):
    def handle_output(self, context, obj):
        raise AssertionError(f"{context.step_key} reached the deployment's own I/O manager")

    def load_input(self, context):
        raise AssertionError


@dg.asset(deps=[["north", "preliminary", "revision"]])
def dashboard(market: dg.ResourceParam[str]): ...


@pytest.fixture
def merged(market, tmp_path, monkeypatch):
    monkeypatch.delenv("DAGSTER_HOME", raising=False)
    (tmp_path / "Panamá 2").mkdir()
    (tmp_path / "Panamá 2" / "market.toml").write_text('rules = "panama"')
    own = dg.Definitions(
        assets=[dashboard],
        resources={"market": "a stock exchange", "io_manager": Lake()},
        executor=dg.multiprocess_executor,
    )
    return dg.Definitions.merge(
        own, market_definitions(market, name="north"), market_definitions(tmp_path / "Panamá 2")
    )


def test_two_markets_and_a_deployment_of_ones_own_do_not_collide(merged):
    dg.Definitions.validate_loadable(merged)
    names = {each.name for each in (*merged.jobs, *merged.schedules, *merged.sensors)}
    assert {name.partition("_")[0] for name in names} == {"north", "panama"}
    assert {"panama_2_settle_preliminary", "north_preliminary_schedule"} <= names
    graph = merged.resolve_asset_graph()
    assert all(node.is_materializable for node in graph.asset_nodes)
    assert merged.resolve_job_def("north_settle_preliminary").executor_def.name == "in_process"


@pytest.mark.long
def test_a_merged_market_settles_apart_from_the_deployments_resources(market, merged):
    edit(market / "fuels.csv", "gas,1,1", "gas,1.01,1")
    job = merged.resolve_job_def("north_settle_preliminary")
    with dg.DagsterInstance.ephemeral() as instance:
        instance.add_dynamic_partitions("north_preliminary", ["2025-02"])
        assert job.execute_in_process(SILENT, instance, partition_key="2025-02").success
    assert rows(market, "select max(revision) from settlements") == [(2,)]


def test_a_name_that_dagster_cannot_take_is_refused(market):
    with pytest.raises(UsageError, match="plain letters"):
        market_definitions(market, name="north/south")
