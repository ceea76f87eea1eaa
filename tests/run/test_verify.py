import random
import shutil
import subprocess
import sys
from decimal import Decimal

import pandas as pd
import pytest

from liquida.assets.markets.bolivia import pricing
from liquida.errors import BlockedError, UsageError
from liquida.inputs.market import open_market
from liquida.orchestration.local.replaying import replayed
from liquida.periods import month_period
from liquida.warehouse.checksums import hashes_in
from liquida.warehouse.figures import differences
from tests.commands import liquida, rows
from tests.markets.test_scenarios import OWN, unpacked
from tests.small_market import edit, write_market
from tests.warehouse.runs import flip_a_bit

JANUARY = "warehouse/revisions/preliminary/2025-01/0001"


def test_verifying_needs_neither_the_market_nor_dagster(settled, tmp_path):
    shutil.copytree(settled / "warehouse/revisions", tmp_path / "warehouse/revisions")
    command = [sys.executable, "-X", "importtime", "-c"]
    command += ["from liquida.cli.app import main; main()", "verify", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (done.returncode, "Intact: 2 revisions" in done.stdout) == (0, True)
    assert "dagster" not in done.stderr


@pytest.mark.parametrize("file", ["revision.json", "results/statement_lines/data.parquet"])
def test_a_damaged_revision_neither_stands_nor_feeds_the_year(market, file):
    flip_a_bit(market / JANUARY / file, random.Random(0))
    for command in (["verify"], ["settle", "2025-01"], ["settle", "2025"], ["query", "select 1"]):
        done = liquida(command[0], market, *command[1:])
        assert (done.status, str(market / JANUARY / file) in done.out + done.err) == (3, True)
    status = liquida("status", market)
    assert "damaged" in status.out or (status.status, file in status.err) == (3, True)
    assert liquida("verify", market, "2025-02").status == 0
    assert liquida("settle", market, "2025-02").status == 0


def test_a_lost_statement_is_not_left_out_of_the_year(market, tmp_path):
    (market / JANUARY).rename(tmp_path / "lost")
    done = liquida("settle", market, "2025")
    assert (done.status, f"{market / JANUARY}: missing" in done.err) == (3, True)


def test_a_backup_works_without_its_derived_files_and_with_what_a_crash_left(settled, tmp_path):
    derived = shutil.ignore_patterns("cache", "work", "warehouse.*", "quality")
    market = shutil.copytree(settled, tmp_path / "m", ignore=derived, copy_function=shutil.copy)
    for litter in (
        "locks/preliminary-2025-01.lock",
        "drafts/database/warehouse.duckdb",
        "drafts/preliminary-2025-01/revision.json",
        "work/preliminary/2025-01/work.duckdb",
        "runs/preliminary/2025-01.json",
        "warehouse.duckdb.wal",
    ):
        (market / "warehouse" / litter).parent.mkdir(parents=True, exist_ok=True)
        (market / "warehouse" / litter).write_text('{"half": ')
    assert liquida("status", market).out.count("published") == 2
    assert liquida("settle", market, "2025-01..2025-02").out.count("nothing has changed") == 2
    assert rows(market, "select count(distinct month) from node_prices") == [(2,)]
    assert liquida("verify", market).status == 0


def test_recomputing_names_the_agents_and_concepts_that_differ(market, monkeypatch):
    def dearer(settings, **frames):
        results = price_intervals(settings, **frames)
        results["nodal_prices"]["price_usd_mwh"] *= 1.5
        return results

    price_intervals = pricing.price_intervals
    monkeypatch.setattr(pricing, "price_intervals", dearer)
    done = liquida("verify", market, "2025-01", "--recompute")
    assert done.status == 3
    line = next(line for line in done.out.splitlines() if "MINE energy_withdrawal" in line)
    assert line.split()[-3:] == ["-446,400.00", "-669,600.00", "-223,200.00"]


def test_a_replay_takes_other_settings(settled):
    revision = open_market(settled).warehouse.latest(month_period("2025-01"))
    with pytest.raises(BlockedError), replayed(revision, {"loss_range": [0.5, 0.6]}):
        pass
    with pytest.raises(UsageError, match="reserv"), replayed(revision, {"reserv": 1}):
        pass


@pytest.mark.long
def test_the_order_of_rows_and_files_and_the_threads_change_no_cent(tmp_path, monkeypatch):
    chance = random.Random(5)
    ordered = write_market(tmp_path / "ordered", ["2025-02"])
    edit(ordered / "lines.csv", "N,S,0,", "N,S,0.013,")
    readings = pd.read_csv(ordered / "readings/2025-02.csv")
    readings["mwh"] = [round(mwh * chance.uniform(0.9, 1.1), 6) for mwh in readings["mwh"]]
    readings.to_csv(ordered / "readings/2025-02.csv", index=False)
    shuffled = shutil.copytree(ordered, tmp_path / "shuffled")
    for path in list(shuffled.rglob("*.csv")):
        header, *lines = path.read_text().splitlines(keepends=True)
        chance.shuffle(lines)
        parts = [path, path.with_name("0.csv"), path.with_name("z.csv")]
        parts = parts if path.parent.name == "readings" else [path]
        for place, part in enumerate(parts):
            part.write_text(header + "".join(lines[place :: len(parts)]))

    revisions = []
    for market, threads in ((ordered, "1"), (shuffled, "8")):
        monkeypatch.setenv("OMP_NUM_THREADS", threads)
        assert liquida("settle", market, "2025-02").status == 0
        revisions += open_market(market).warehouse.revisions()
    assert revisions[0].inputs_sha256 == revisions[1].inputs_sha256
    assert differences(*revisions) == []
    amounts = rows(ordered, "select amount_usd from statement_lines")
    assert sum(amount % 1 != Decimal(0) for (amount,) in amounts) >= 3


@pytest.mark.long
def test_a_study_and_a_year_are_recomputed_after_the_originals_are_gone(tmp_path_factory, tmp_path):
    originals = unpacked(OWN["capacity-year"], tmp_path_factory.mktemp("originals")) / "market"
    assert liquida("settle", originals, "2025", "--warehouse", tmp_path).status == 0
    before = hashes_in(tmp_path)
    done = liquida("verify", tmp_path, "--recompute")
    assert (done.status, done.out.count("with no difference")) == (0, 3)
    assert hashes_in(tmp_path) == before
