"""What a programme reads, its days, and what changes its fingerprint."""

import random
from datetime import date, timedelta
from itertools import pairwise

import pytest

from liquida.errors import BlockedError
from liquida.inputs.file_stability import stamps_digest
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.inputs.programme import programme_names
from liquida.periods import month_period, programme_period
from tests.commands import liquida
from tests.small_market import append, edit, write_market, write_programme

DAY, JANUARY = programme_period("day"), month_period("2025-01")


@pytest.fixture
def market(tmp_path):
    write_programme(write_market(tmp_path))
    return tmp_path


def inputs(folder, period=DAY):
    market = open_market(folder)
    return Inputs(market, take_inventory(market, period), period)


def days(folder):
    period = inputs(folder).window.period
    return period.first_day, period.last_day


def faults(folder):
    found = inputs(folder)
    return [f.finding for f in found.inventory.faults_for(found.calculation.tables, found.window)]


def test_its_days_are_those_that_its_periods_touch(market):
    assert days(market) == (date(2025, 1, 10), date(2025, 1, 10))
    (market / "programmes/day/programme_periods.tsv").write_text(
        "period\tstart\thours\tversion\nh1\t2025-01-11 00:00\t1\t1\n"
    )
    assert days(market) == (date(2025, 1, 10), date(2025, 1, 11))
    assert inputs(market).window.period == DAY


def test_a_block_lasts_its_week_for_the_outages(market):
    edit(market / "programmes/day/programme.toml", "short", "Medium")
    assert days(market) == (date(2025, 1, 10), date(2025, 1, 17))


def test_spans_never_overlap_whatever_the_periods_say(market):
    draw = random.Random(1)
    hours = [-1, 0, 3, 1e99]
    rows = (
        f"p{draw.randrange(40)},2025-01-10 {draw.randrange(24):02}:00,{draw.choice(hours)}"
        for _ in range(60)
    )
    append(market / "programmes/day/programme_periods.csv", "\n".join(rows))
    spans = inputs(market).inventory.spans
    assert len(spans) > 15
    assert all(end - start > timedelta(0) for start, end in spans)
    assert all(one[1] <= other[0] for one, other in pairwise(spans))


def test_a_programme_and_a_month_do_not_outdate_each_other(market):
    append(market / "market.toml", '[[sources]]\ntable = "readings"\nfiles = "**/2025-*.csv"')
    month, programme = inputs(market, JANUARY).sha256(), inputs(market).sha256()
    edit(market / "readings/2025-01.csv", ",45\n", ",oops\n")
    assert inputs(market).sha256() == programme
    edit(market / "readings/2025-01.csv", ",oops\n", ",45\n")
    edit(market / "programmes/day/programme_demand.csv", "50", "oops")
    (write_programme(market, "other") / "2025-01.csv").write_text("no readings")
    assert inputs(market, JANUARY).sha256() == month


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("fuels.csv", "gas,1,", "gas,2,"),
        ("programmes/day/programme.toml", "short", "medium"),
        ("programmes/day/programme_periods.csv", "22:00", "21:00"),
        ("programmes/day/programme_generation.csv", "45", "45.000001"),
        ("programmes/day/programme_generation.csv", "CHEAP,45\nh1,DEAR", "DEAR,45\nh1,CHEAP"),
        ("programmes/day/programme_generation.csv", "h2,DEAR,35", "h2,DEAR,35\nh2,DEAR,36"),
    ],
)
def test_a_change_is_seen_by_the_fingerprint_and_the_sensor(market, file, old, new):
    sha256, stamps = inputs(market).sha256(), stamps_digest(open_market(market))
    edit(market / file, old, new)
    assert inputs(market).sha256() != sha256
    assert stamps_digest(open_market(market)) != stamps


def test_order_repeats_and_defaults_leave_the_fingerprint(market):
    before, folder = inputs(market).sha256(), market / "programmes/day"
    _, *rows = (folder / "programme_generation.csv").read_text().splitlines()
    (folder / "programme_generation.csv").unlink()
    (folder / "programme_generation").mkdir()
    for file, part in (("a.csv", rows[:0:-1]), ("b.csv", rows[:2])):
        lines = ["period,unit,mw,available,scenario", *(f"{row},yes," for row in part)]
        (folder / "programme_generation" / file).write_text("\n".join(lines) + "\n")
    assert inputs(market).sha256() == before


def test_its_sources_are_of_its_own_folder(market):
    folder = market / "programmes/day"
    (folder / "programme_demand.csv").rename(folder / "carga.csv")
    named = [finding.file for finding in faults(market)]
    assert named == ["programmes/day/carga.csv", "programmes/day/programme_demand.csv"]
    append(folder / "programme.toml", '[[sources]]\ntable = "programme_demand"\nfiles = "carga*"')
    assert faults(market) == []
    assert "programmes/day/carga.csv" in [each.file.name for each in inputs(market).files]


def test_a_markets_table_in_its_folder_is_reported_and_not_read(market):
    before = inputs(market).sha256()
    (market / "programmes/day/fuels.csv").write_text("fuel,price,lhv_mmbtu\ngas,9,1\n")
    (finding,) = faults(market)
    assert (finding.check_name, finding.file) == ("unused_file", "programmes/day/fuels.csv")
    assert inputs(market).sha256() == before


@pytest.mark.parametrize(
    ("text", "line", "says"),
    [
        ('\nstage = "long"', 2, 'Write stage = "medium" or stage = "short"'),
        ("", None, "stage is missing"),
        ('stage = "short"\nstart = "soon"', 2, "write a day"),
        (
            'stage = "short"\n[[sources]]\ntable = "fuels"\nfiles = "a"',
            3,
            "no table of a programme",
        ),
    ],
)
def test_a_fault_in_programme_toml_names_its_line(market, text, line, says):
    (market / "programmes/day/programme.toml").write_text(text)
    with pytest.raises(BlockedError) as blocked:
        inputs(market)
    (finding,) = blocked.value.findings
    assert (finding.file, finding.row_number) == ("programmes/day/programme.toml", line)
    assert says in finding.message


def test_market_toml_takes_no_source_of_a_programme(market):
    append(market / "market.toml", '[[sources]]\ntable = "programme_demand"\nfiles = "a"')
    with pytest.raises(BlockedError, match="belong in a programme"):
        open_market(market)


def test_a_wrong_name_is_wrong_usage(market):
    write_programme(market, "O'Brien [1]")
    (market / "programmes/bare").mkdir()
    assert programme_names(market) == ["day"]
    for words, says in [
        (("programme", market, "dya"), "The market has day. Did you mean day?"),
        (("programme", market, "../programmes"), "There is no programme"),
        (("programme", market, "O'Brien [1]"), "Rename its folder"),
        (("programme", market, "bare"), "programmes/bare/programme.toml is missing"),
        (("settle", market, "day"), "liquida programme"),
        (("check", market, "dya"), "nor one of the programmes: day"),
    ]:
        done = liquida(*words)
        assert (done.status, says in done.err) == (2, True), done
    assert liquida("status", market).out.count("blocked") == 2


def test_the_template_of_init_is_a_programme_once_it_is_renamed(tmp_path):
    assert liquida("init", tmp_path, "--rules", "bolivia").status == 0
    assert programme_names(tmp_path) == []
    (tmp_path / "programmes/_template").rename(tmp_path / "programmes/day")
    assert faults(tmp_path) == []
