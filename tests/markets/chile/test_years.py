"""One definitive feeds the next year. The market is metered on 31 December and 1 January."""

import pandas as pd
import pytest

from tests.commands import liquida, rows
from tests.compare.periods import assert_parts_add_up

HOURS = pd.date_range("2024-12-31 01:00", periods=48, freq="h")
TABLES = {
    "agents": "agent,role\nGEN,generator\nCITY,distributor",
    "nodes": "node,area\nN,A",
    "units": """unit,agent,node,kind,capacity_mw,valid_from,valid_to
U,GEN,N,thermal,60,,2024-12-31
U,GEN,N,thermal,120,2025-01-01,""",
    "meters": """meter,kind,agent,node,valid_from,valid_to
M,withdrawal,CITY,N,2024-12-31,2025-01-01""",
    "readings": "meter,interval_end,mwh" + "".join(f"\nM,{hour},31" for hour in HOURS),
    "variable_costs": "unit,usd_mwh\nU,50",
    "tariffs": "node,capacity_usd_kw_month\nN,10",
    "capacity_history": "unit,year,elcc_mw\nU,2023,30\nU,2024,1",
}


def test_a_month_averages_the_elcc_that_the_year_before_published(tmp_path):
    (tmp_path / "market.toml").write_text(
        'name = "Two days"\nrules = "chile"\n[settings]\npeak_hours = 2\n'
    )
    for table, text in TABLES.items():
        (tmp_path / f"{table}.csv").write_text(text + "\n")
    for period in ("2024", "2025-01"):
        done = liquida("settle", tmp_path, period)
        assert done.status == 0, done
    assert "capability_mw" in str(done)
    means = "select period, mean_elcc_mw from sufficiency order by period"
    assert dict(rows(tmp_path, means)) == pytest.approx({"2024": 45, "2025-01": 70})
    carried = "select equivalent_mw from earlier_capacity where source = 'published'"
    assert rows(tmp_path, carried) == [(60,)]
    payments = "select month, payer, amount_usd from payments order by month"
    assert rows(tmp_path, payments) == [("2024-12", "CITY", 10_000), ("2025-01", "CITY", 10_000)]
    assert_parts_add_up(tmp_path, "2024", "2025-01")
