"""One result file of SDDP or NCP."""

from datetime import date, datetime

import numpy as np
import pytest

from liquida.assets.markets.bolivia.capacity.tables import HYDRO_SCENARIOS
from liquida.assets.markets.bolivia.programmes.tables import PROGRAMME_DEMAND, PROGRAMME_GENERATION
from liquida.demo.graf import write_graf
from liquida.findings import Severity
from liquida.inputs.reader.delimited import read_delimited
from liquida.inputs.reader.graf import StageType, is_graf_header, read_graf
from liquida.inputs.sources import Source
from liquida.rulebook.shared_tables import PROGRAMME_PERIODS, READINGS
from tests.inputs.reader.saving import as_xlsx, column, graf, messages, read


def psr(content, table=PROGRAMME_GENERATION, **options):
    return read(content, table, "America/La_Paz", layout="psr-graf", **options)


def parsed(path):
    return read_graf(read_delimited(path.read_bytes(), is_graf_header))


@pytest.mark.parametrize(
    ("name", "header", "counts", "first_value"),
    [
        ("businj", ("MW", StageType.MONTH, 1, 2003), (1, 1, 1, 3), 10),
        ("coster", ("k$", StageType.WEEK, 1, 2014), (104, 1, 168, 3), 0.08),
        ("demand", ("GWh", StageType.MONTH, 1, 2040), (12, 5, 744, 2), 45.1997),
        ("duraci", ("h", StageType.MONTH, 1, 2026), (12, 1, 5, 5), 175),
        ("volfincp", ("hm3", StageType.HOUR, 6, 2026), (96, 1, 1, 102), 150.3419),
    ],
)
def test_real_results(shared, name, header, counts, first_value):
    file = parsed(shared / f"samples/psr/{name}.csv")
    assert (file.unit, file.stage_type, file.first_stage, file.year) == header
    axes = (file.stages, file.scenarios, file.blocks, file.agents)
    assert tuple(len(set(axis)) for axis in axes) == counts
    assert file.values[0, 0] == first_value


def test_real_durations_fill_their_year(shared):
    periods = psr((shared / "samples/psr/duraci.csv").read_bytes(), PROGRAMME_PERIODS)
    assert sum(column(periods, "hours")) == 8760
    assert column(periods, "start_utc")[5] == datetime(2026, 2, 1, 4)


@pytest.mark.parametrize("seed", range(5))
def test_what_is_written_is_read_in_any_order_of_rows(tmp_path, seed):
    rng, path = np.random.default_rng(seed), tmp_path / "gerhid.csv"
    values = rng.normal(size=rng.integers(1, 6, 4)) * 10.0 ** rng.integers(-6, 6)
    agents = [f"Ñandú {number}" for number in range(values.shape[3])]
    write_graf(path, agents, values, unit="GWh", year=2025, week=50)
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join([*lines[:4], *rng.permutation(lines[4:])]))
    file = parsed(path)
    assert list(file.agents) == agents
    assert file.values.T.reshape(values.shape) == pytest.approx(values, rel=1e-5)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", ",\r\n").encode("cp1252"),
        lambda text: text.replace("Stag,Seq.,Blck", "stage,series,block"),
        lambda text: text.replace("Seq.", "Scn.").replace("0.25", "0.2500D+00"),
        lambda text: text.replace("0.25,0", "0.25E+00,-0.1234-100,"),
        lambda text: text.replace(",", ";").replace("0.25", "0,25"),
        lambda text: text[: text.index("Stag")] + text[text.index("Stag") :].replace(",", "\t"),
        lambda text: as_xlsx(line.split(",") for line in text.splitlines()),
    ],
)
def test_dialects(saved):
    file = psr(saved(graf("Cañón,B", "1,1,1,0.25,0")))
    assert (column(file, "unit"), column(file, "mw")) == (["Cañón", "B"], [250, 0])


def test_weeks_run_into_a_leap_year_on_sddps_dates():
    rows = (f"{stage},1,1,168" for stage in range(1, 12))
    periods = psr(graf("S", *rows, unit="h", first=52, year=2023), PROGRAMME_PERIODS)
    starts = dict(zip(column(periods, "period"), column(periods, "start_utc"), strict=True))
    assert [str(starts[f"{week}-b01"]) for week in ("2023-w52", "2024-w01", "2024-w10")] == [
        "2023-12-24 04:00:00",
        "2024-01-01 04:00:00",
        "2024-03-05 04:00:00",
    ]


@pytest.mark.parametrize(("chronological", "hour"), [(False, 4), (True, 12)])
def test_blocks_share_their_start_unless_they_are_chronological(chronological, hour):
    text = graf("S", "1,1,1,8", "1,1,2,160", "2,1,1,168", unit="h")
    periods = psr(text, PROGRAMME_PERIODS, start="2025-05-03", chronological=chronological)
    starts = [(start.day, start.hour) for start in column(periods, "start_utc")]
    assert starts == [(3, 4), (3, hour), (10, 4)]
    assert not periods.faults


def test_doubtful_periods_warn():
    periods = psr(graf("S", "1,1,1,100", unit="h"), PROGRAMME_PERIODS, start=date(2025, 1, 1))
    assert "week 18 of 2025, but start" in messages(periods, Severity.WARNING)
    assert "last 100 hours" in messages(periods, Severity.WARNING)


def test_stages_before_the_first_are_left_out():
    file = psr(graf("A", "-1,1,1,7", "0,1,1,8", "1,1,1,9", unit="MW"))
    assert (column(file, "period"), column(file, "mw")) == (["2025-w18-b01"], [9])
    assert "2 row(s)" in messages(file, Severity.WARNING)


def test_hydro_scenarios_add_up_each_weeks_blocks():
    rows = [f"{t},{s},{b},{1000 * t + 100 * s}" for t in (1, 2) for s in (1, 2) for b in (1, 2)]
    file = psr(graf("A", *rows, unit="MWh", first=52), HYDRO_SCENARIOS, study="april")
    assert column(file, "gwh") == pytest.approx([2.2, 2.4, 4.2, 4.4])
    keys = zip(*(column(file, name) for name in ("year", "week", "scenario", "study")), strict=True)
    assert list(keys)[1:3] == [(2025, 52, "2", "april"), (2026, 1, "1", "april")]


@pytest.mark.parametrize(("second_mw", "scenarios"), [(5, [None]), (6, ["1", "2"])])
def test_a_demand_that_never_varies_serves_every_scenario(second_mw, scenarios):
    file = psr(graf("A", "1,1,1,5", f"1,2,1,{second_mw}", unit="MW"), PROGRAMME_DEMAND)
    assert column(file, "scenario") == scenarios


@pytest.mark.parametrize(
    ("text", "table", "cause", "row"),
    [
        (graf("A", "1,1,1,*****"), PROGRAMME_GENERATION, '"*****" in A', 5),
        (graf("A,B", "1,1,1,,2"), PROGRAMME_GENERATION, "in A is no number", 5),
        (graf("A,A", "1,1,1,1,2"), PROGRAMME_GENERATION, 'headed "A"', 4),
        (graf("A", "1,1,1,1", "1,1,1,2"), PROGRAMME_GENERATION, "also in row 5", 6),
        (graf("A", "1,1,1,1", "3,1,1,2"), PROGRAMME_GENERATION, "Stage 2 is absent", 6),
        (graf("A", "1,1,1,1", "1,2,1,1", "2,1,1,1"), PROGRAMME_GENERATION, "cut off", 7),
        (graf("A,Z", "1,1,1,1").replace(",Z", ""), PROGRAMME_GENERATION, "2 agents", 4),
        (graf("A", "1,1,1,1", unit="k$"), PROGRAMME_GENERATION, '"k$"', 1),
        (graf("A", "1,1,1,1", stages=3), PROGRAMME_GENERATION, "stage type is 3", 1),
        (graf("A", "1,1,1,1", first=53), PROGRAMME_GENERATION, "week 53", 1),
        (graf("A", "-1,1,1,1"), PROGRAMME_GENERATION, "from stage 1 on", None),
        (graf("A"), PROGRAMME_GENERATION, "no results", None),
        ("Stag,Seq.,Blck,A\n1,1,1,1\n", PROGRAMME_GENERATION, "three lines above", 1),
        ("period,unit,mw\n1,A,1\n", PROGRAMME_GENERATION, "No line begins", 1),
        (graf("A", "1,1,1,1", stages=4), PROGRAMME_PERIODS, "start = ", 1),
        (graf("A", "1,1,1,1"), PROGRAMME_PERIODS, "duraci.csv", 1),
        (graf("A,B", "1,1,1,168,160", unit="h"), PROGRAMME_PERIODS, "differ between", 5),
        (graf("A", "1,1,1,1", stages=2, first=5), HYDRO_SCENARIOS, "needs weeks", 1),
        (graf("A", "1,1,1,1", unit="MW"), HYDRO_SCENARIOS, '"MW"', 1),
    ],
)
def test_refusals(text, table, cause, row):
    file = psr(text, table)
    assert cause in messages(file)
    assert (file.faults[0].finding.row_number, len(file.rows)) == (row, 0)


@pytest.mark.parametrize(
    ("table", "options", "option"),
    [
        (READINGS, {}, "layout"),
        (HYDRO_SCENARIOS, {"study": "june"}, "study"),
        (HYDRO_SCENARIOS, {"start": "2025-01-01"}, "start"),
        (PROGRAMME_DEMAND, {"stamps": "start"}, "stamps"),
        (READINGS, {"layout": "plain", "start": "2025-01-01"}, "start"),
    ],
)
def test_options_that_do_not_fit(table, options, option):
    source = Source(table=table.name, files="x", **{"layout": "psr-graf", **options})
    assert source.misfit(table)[0] == option


def test_hourly_results_may_be_headed_in_portuguese():
    assert is_graf_header(["Mês", "Cenários", "Hora", "SUDESTE"])
