import json
import shutil

import duckdb

from tests.commands import liquida

WORK = "warehouse/work/preliminary/2025-01"


def test_dbt_builds_and_documents_a_runs_database_with_its_variables(settled, tmp_path):
    market = shutil.copytree(settled, tmp_path / "market")
    with duckdb.connect(market / WORK / "work.duckdb") as con:
        con.execute("drop table intervals")
    assert liquida("dbt", market, "2025-01", "build", "--select", "intervals").status == 0
    with duckdb.connect(market / WORK / "work.duckdb") as con:
        assert con.sql("select count(*) from intervals").fetchall() == [(31 * 96,)]
        assert con.sql("from verdicts.gates").fetchall() == []

    assert liquida("dbt", market, "2025-01", "docs", "generate", "--no-compile").status == 0
    parents = json.loads((market / WORK / "dbt-by-hand/manifest.json").read_bytes())["parent_map"]
    assert "model.liquida.price_intervals" in parents["model.liquida.node_prices"]
    assert "model.liquida.node_energy" in parents["model.liquida.price_intervals"]
    assert liquida("dbt", market, "2025-03", "build").status == 2
