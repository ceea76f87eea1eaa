import random
import shutil

import pytest

from liquida.cli.query import run_query
from liquida.errors import DamagedError
from tests.commands import liquida
from tests.warehouse.runs import FEBRUARY, JANUARY, YEAR, block, flip_a_bit, publish, rows


def verify(warehouse, *period):
    return liquida("verify", warehouse.folder, *period)


def test_any_flipped_bit_and_any_missing_file_is_named(warehouse):
    folder, chance = publish(warehouse, JANUARY).folder, random.Random(0)
    for path in sorted(path for path in folder.rglob("*") if path.is_file()):
        content = path.read_bytes()
        for attempt in range(5):
            flip_a_bit(path, chance) if attempt else path.rename(folder.parent / path.name)
            done = verify(warehouse)
            assert (done.status, path.name in done.out) == (3, True)
            with pytest.raises(DamagedError, match=path.name):
                warehouse.latest(JANUARY)
            path.write_bytes(content)
            (folder.parent / path.name).unlink(missing_ok=True)
    assert verify(warehouse).status == 0


def test_an_added_file_is_named_but_stops_nothing(warehouse):
    added = publish(warehouse, JANUARY).folder / "results/statement_lines/notes.txt"
    for left_by_a_file_browser in (".DS_Store", "._data.parquet", "Thumbs.db", "desktop.ini"):
        added.with_name(left_by_a_file_browser).touch()
    assert verify(warehouse).status == 0
    added.touch()
    done = verify(warehouse)
    assert (done.status, f"{added}: added" in done.out) == (3, True)
    assert warehouse.latest(JANUARY).number == 1


def test_a_revision_in_another_periods_folder_is_damage(warehouse):
    shutil.copytree(publish(warehouse, JANUARY).folder, warehouse.folder_of(FEBRUARY, 1))
    assert [verify(warehouse, month).status for month in ("2025-01", "2025-02")] == [0, 3]


@pytest.mark.parametrize("lost", [1, 2])
def test_a_lost_revision_is_noticed_and_keeps_its_number(warehouse, tmp_path, lost, caplog):
    publish(warehouse, JANUARY, 1)
    publish(warehouse, JANUARY, 2)
    block(warehouse, JANUARY)
    warehouse.folder_of(JANUARY, lost).rename(tmp_path / "lost")
    done = verify(warehouse)
    assert (done.status, f"000{lost}: missing" in done.out) == (3, True)
    rows(warehouse, "select 1")
    assert (warehouse.latest(JANUARY) is None) == ("0002: missing" in caplog.text) == (lost == 2)
    assert publish(warehouse, JANUARY, 3).number == 3


def test_damage_never_reaches_the_database(warehouse, caplog):
    [path] = publish(warehouse, JANUARY).result_files("statement_lines")
    [other] = publish(warehouse, FEBRUARY).result_files("statement_lines")
    path.chmod(0o644)
    path.write_bytes(other.read_bytes())
    warehouse.refresh()
    assert (str(path) in caplog.text, warehouse.database.exists()) == (True, False)


def test_a_query_that_fails_on_a_damaged_file_names_it(warehouse):
    [path] = publish(warehouse, JANUARY).result_files("energy")
    warehouse.refresh()
    path.chmod(0o644)
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(DamagedError, match=r"month=2025-01.data\.parquet: damaged"):
        run_query(warehouse, "select sum(mwh) from energy", "csv")


@pytest.mark.parametrize(
    ("period", "status", "said"),
    [("2025", 0, "1 revision,"), ("2025-01..2025-06", 0, "2 revisions"), ("2024", 2, "Nothing")],
)
def test_a_period_picks_its_revisions(warehouse, period, status, said):
    for each in (JANUARY, FEBRUARY, YEAR):
        publish(warehouse, each)
    done = verify(warehouse, period)
    assert (done.status, said in done.out + done.err) == (status, True)


def test_a_mistyped_folder_does_not_pass(tmp_path):
    assert liquida("verify", tmp_path / "none").status == 2
