"""PSR's files together, and against the registry."""

import pytest

from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import PROGRAMME
from liquida.sql import connect
from tests.inputs.reader.saving import graf
from tests.small_market import append, write_market

UNITS = """\
unit,agent,node,kind,capacity_mw,plant,aliases,valid_from
Guaracachi 1,G,A,thermal,20,Guaracachi,,
Guaracachi 10,G,A,thermal,20,Guaracachi,GCH10,
Térmica del Sur,G,A,thermal,20,,,
Santa Isabel 1,G,A,hydro,10,Santa Isabel,,
Santa Isabel 2,G,A,hydro,30,Santa Isabel,,2025-05-07
"""
METERS = "meter,kind,aliases\nCRE/Urubó,withdrawal,URUBO-115\n"
PLANTS = "plant,cascade,mw_per_m3s,aliases\nSanta Isabel,Corani,1,SIS\n"
SOURCE = '[[sources]]\ntable = "{}"\nfiles = "{}"\nlayout = "psr-graf"\n'
BLOCKS = ("1,1,1", "1,1,2", "2,1,1")
DURATIONS = graf("SIN", "1,1,1,8", "1,1,2,160", "2,1,1,168", unit="h")


def steady(agents, mw=8):
    return graf(agents, *(block + f",{mw}" * len(agents.split(",")) for block in BLOCKS), unit="MW")


@pytest.fixture
def market(tmp_path):
    folder = write_market(tmp_path, months=())
    for name, text in {"units": UNITS, "meters": METERS, "hydro_plants": PLANTS}.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def load(folder, sql, kind=PROGRAMME, name="p"):
    """A query's rows, and what is said of PSR's files."""
    market = open_market(folder)
    period = market.rulebook.calculation(kind).period(name)
    with connect() as con:
        Inputs(market, take_inventory(market, period), period).load(con)
        said = con.execute("select severity || ': ' || message from raw.faults order by 1")
        faults = [message for (message,) in said.fetchall()]
        return con.execute(sql).fetchall(), faults


def programme(market, top='stage = "medium"', options="", sql=None, **files):
    folder = market / "programmes/p"
    folder.mkdir(parents=True)
    for name, text in {"duraci": DURATIONS, "demxba": steady("URUBO-115"), **files}.items():
        if text:
            (folder / f"{name}.csv").write_text(text, encoding="cp1252")
    sources = SOURCE.format("programme_demand", "demxba.csv")
    sources += SOURCE.format("programme_generation", "ger*.csv")
    (folder / "programme.toml").write_text(f"{top}\n{sources}{options}\n")
    powers = "select unit, list(mw order by period) from raw.programme_generation group by 1"
    rows, faults = load(market, sql or powers)
    return dict(rows), faults


def test_energy_becomes_power_by_each_blocks_hours(market):
    gerter = graf("TERMICA DEL", "1,1,1,0.08", "1,1,2,0.8", "2,1,1,3.36")
    assert programme(market, gerter=gerter) == ({"Térmica del Sur": pytest.approx([10, 5, 20])}, [])


@pytest.mark.parametrize("header", ["Santa Isabel", "SIS"])
def test_a_hydro_plant_is_shared_among_its_units_in_service(market, header):
    shared = {"Santa Isabel 1": [8, 8, 2], "Santa Isabel 2": [0, 0, 6]}
    assert programme(market, gerhid=steady(header)) == (shared, [])


@pytest.mark.parametrize(
    ("headers", "options", "units"),
    [
        ("Guaracachi 1,GCH10", "", {"Guaracachi 1", "Guaracachi 10"}),
        ("G1,OLD", 'columns = { G1 = "Guaracachi 1", OLD = "" }', {"Guaracachi 1"}),
    ],
)
def test_what_settles_a_cut_name(market, headers, options, units):
    powers, faults = programme(market, options=options, gerter=steady(headers))
    assert (set(powers), faults) == (units, [])


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (
            {"gerter": steady("Guaracachi 1")},
            'error: "Guaracachi 1" could be the unit "Guaracachi 1", or the unit "Guaracachi 10"',
        ),
        ({"gerter": steady("Guaracachi")}, 'error: "Guaracachi" matches no unit'),
        ({"gerter": steady("NEW", mw=0)}, 'warning: "NEW" matches no unit'),
        ({"gerhid": steady("SIS,Santa Isabel")}, 'error: "SIS" and "Santa Isabel" both'),
        ({"gerter": graf("GCH10", "1,1,1,1", "1,1,2,1")}, "error: The file lacks 1 of"),
        ({"gerter": graf("GCH10", "1,1,1,1", first=17)}, "error: The period 2025-w17-b01 is not"),
        (
            {
                "gerter": graf("GCH10", *(f"{block},1" for block in BLOCKS), varies=1),
                "gerhid": graf("SIS", *(f"{b[0]},{s},{b[4]},1" for b in BLOCKS for s in (1, 2))),
            },
            "error: The file has 1 scenarios",
        ),
    ],
)
def test_what_is_reported(market, files, said):
    _, (fault,) = programme(market, **files)
    assert fault.startswith(said)


def test_ncp_needs_only_its_day(market):
    def hourly(agent):
        return graf(agent, "1,1,1,5", "2,1,1,7", unit="MWh", stages=4, first=2)

    files = {"duraci": None, "demxba": hourly("URUBO-115"), "gertercp": hourly("GCH10")}
    sql = """
        select start_utc::varchar, [point, mw::varchar]
        from raw.programme_demand join raw.programme_periods using (period)
    """
    assert programme(market, 'stage = "short"\nstart = 2025-02-03', sql=sql, **files) == (
        {"2025-02-03 04:00:00": ["CRE/Urubó", "5.0"], "2025-02-03 05:00:00": ["CRE/Urubó", "7.0"]},
        [],
    )


def test_a_study_finds_plants_by_their_aliases(market):
    append(market / "market.toml", SOURCE.format("hydro_scenarios", "gerhid.csv"))
    (market / "gerhid.csv").write_text(graf("SIS", "1,1,1,1", "1,1,2,2"))
    sql = "select plant, year, week, scenario, gwh from raw.hydro_scenarios"
    assert load(market, sql, "october", "2025")[0] == [("Santa Isabel", 2025, 18, "1", 3)]
