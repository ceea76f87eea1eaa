import json
from pathlib import Path

import pytest

from liquida.inputs.file_stability import stamps_digest
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.periods import months_between
from liquida.run.status import standings
from tests.commands import liquida, rows
from tests.run.extensions.own_files import BIG_BUYERS, NET_BY_AGENT, write_files
from tests.small_market import append, edit, write_market

NET = "select agent, net_usd, revision from {} order by revision, agent"


def states(market):
    return {each.state for each in standings(open_market(market))}


def test_a_file_outdates_the_months_and_a_stray_one_is_named(market):
    stamps = stamps_digest(open_market(market))
    write_files(market, {"checks/notes.py": "", "Models/x.sql.txt": "", "checks/README.md": ""})
    strays = take_inventory(open_market(market)).strays
    assert sorted(each.finding.file for each in strays) == ["Models/x.sql.txt", "checks/notes.py"]
    assert states(market) == {"published"}
    write_files(market, {"Models/warehouse/readings.sql": "select 1 as a"})
    assert states(market) == {"out of date"}
    assert stamps_digest(open_market(market)) != stamps
    (market / "Models" / "warehouse" / "readings.sql").unlink()
    assert states(market) == {"published"}


@pytest.fixture
def extended(market):
    """January again, with a check that a waiver lets pass, and a model."""
    write_files(market, BIG_BUYERS | NET_BY_AGENT)
    append(market / "waivers.csv", "check,subject,month,reason,approver")
    append(market / "waivers.csv", "over_guarantee,CITY,2025-01,It has paid ahead,Ana")
    done = liquida("settle", market, "2025-01")
    assert (done.status, "CITY pays 744,000.00 US$. Waived by Ana" in done.out) == (0, True), done
    return market


def test_they_are_run_published_stored_and_named_by_diff(extended, tmp_path):
    market = extended
    net = [("CITY", -744_000, 2), ("GEN", 1_190_400, 2), ("MINE", -446_400, 2)]
    assert rows(market, NET.format("net_by_agent")) == net
    assert rows(market, NET.format("history.net_by_agent")) == net
    changes = liquida("diff", market, "2025-01", "--inputs", "--format", "json").out
    added = {each["key"] for each in json.loads(changes) if each["input"] in ("checks", "models")}
    assert added == {*BIG_BUYERS, *NET_BY_AGENT}
    assert "models/schema.yml" in liquida("diff", market, "2025-01").out


@pytest.mark.long
def test_recomputing_uses_the_stored_ones_and_a_block_publishes_nothing(extended):
    market = extended
    documented = liquida("data-docs", market, "2025-01")
    index = Path(documented.out.partition(": ")[2].strip()).read_text(encoding="utf-8")
    assert ("checks_big_buyers" in index, "shared_money_" in index) == (True, True)
    edit(market / "checks" / "big_buyers.yml", "500000", "1")
    edit(market / "models" / "net_by_agent.sql", "sum(amount_usd)", "2 * sum(amount_usd)")
    verified = liquida("verify", market, "2025-01", "--recompute")
    assert (verified.status, verified.out.count("with no difference")) == (0, 2), verified
    blocked = liquida("settle", market, "2025-01")
    assert (blocked.status, "MINE pays 446,400.00" in blocked.out) == (3, True)

    edit(market / "checks" / "big_buyers.yml", "max_value: 1", "min_value: -9999999")
    (market / "dearer").mkdir()
    (market / "dearer" / "fuels.csv").write_text("fuel,price,lhv_mmbtu\ngas,1.2,1\n")
    write_files(market / "dearer", {"models/other.sql": "select 1 as a"})
    tried = liquida("what-if", market, "2025-01", "--overlay", market / "dearer")
    assert (tried.status, "MINE pays 535,680.00" in tried.err) == (3, True)
    assert "are not used: models/other.sql" in tried.err


@pytest.mark.long
def test_what_reads_the_true_up_is_judged_before_the_year_is_published(tmp_path):
    market = write_market(tmp_path, months_between("2024-11", "2025-10"))
    check = BIG_BUYERS | {"checks/big_buyers.sql": "select agent subject, paid_usd from year_end"}
    model = "select agent, -sum(definitive_usd) paid_usd from true_ups group by agent"
    write_files(market, check | {"models/year_end.sql": model})
    blocked = liquida("settle", market, "2025")
    assert (blocked.status, "CITY pays 8,760,000.00" in blocked.out) == (3, True), blocked
    assert rows(market, "select count(*) from settlements") == [(0,)]
    edit(market / "checks" / "big_buyers.yml", "severity: error", "severity: warning")
    assert liquida("settle", market, "2025").status == 0
    assert rows(market, "select paid_usd from year_end where agent = 'CITY'") == [(8_760_000,)]
