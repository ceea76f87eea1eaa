"""The market's own files, against a work database of a few rows."""

from decimal import Decimal

import pytest

from liquida.inputs.extensions import ExtensionFile
from liquida.rulebook.definition import load_rulebook
from liquida.run.extensions import checks, sandbox
from liquida.run.extensions.plan import Extensions
from liquida.sql import connect
from tests.run.extensions.own_files import BIG_BUYERS, NET_BY_AGENT

SQL, YML = BIG_BUYERS
MODEL, SCHEMA = NET_BY_AGENT
WORK = """
    create schema raw;
    create table raw.faults (check_name text, severity text, subject text, rows_lost boolean);
    create table raw.waivers ("check" text, subject text, month text, reason text, approver text);
    create table raw.calendar as select '2025-01' as month;
    create table intervals as from raw.calendar;
    create table raw.agents as from (values ('CITY', 'distributor'), ('GEN', 'generator'))
        as given (agent, role);
    create table statement_lines as select '2025-01' as month, agent, usd::decimal(18, 2) amount_usd
    from (values ('CITY', -744000.3), ('GEN', 744000.3)) as given (agent, usd);
    create table true_ups as from statement_lines;
"""


@pytest.fixture
def con():
    with connect() as work:
        work.execute(WORK)
        yield work


def planned(files, kind="preliminary"):
    rulebook = load_rulebook("bolivia")
    given = [ExtensionFile(name, text, None, "") for name, text in sorted(files.items())]
    calculation = rulebook.calculation(kind)
    variables = {"kind": kind, "loss_range": (0.0, 0.1)}
    return Extensions(given, rulebook, calculation, variables), calculation.gates


def judged(con, files, kind="preliminary"):
    """The findings of the first gate that has any, and that gate's name."""
    own, gates = planned(files, kind)
    for gate in [*gates, None]:
        if findings := own.judge(con, gate, None):
            return findings, gate.name if gate else "publication"
    return [], None


def changed(files, name, old, new):
    assert old in files[name]
    return files | {name: files[name].replace(old, new)}


def test_a_check_runs_at_the_first_gate_that_has_its_tables(con):
    [finding], gate = judged(con, BIG_BUYERS)
    assert (gate, finding.check_name, finding.severity) == ("results", "over_guarantee", "error")
    assert (finding.subject, finding.message) == ("CITY", "CITY pays 744,000.30 US$.")
    early = BIG_BUYERS | {SQL: "select agent as subject, 1e6 as paid_usd from raw.agents"}
    assert judged(con, early)[1] == "inputs"
    late = changed(BIG_BUYERS, SQL, "statement_lines", "true_ups")
    assert (judged(con, late)[1], judged(con, late, "definitive")[1]) == (None, "publication")


def test_severity_goes_by_kind_and_an_error_can_be_waived(con):
    files = changed(BIG_BUYERS, YML, "severity: error", "severity: {definitive: error}")
    assert judged(con, files) == ([], None)
    con.execute("insert into raw.waivers values ('over_guarantee', 'CITY', '2025-01', 'Ok', 'Ana')")
    [finding], _ = judged(con, files, "definitive")
    assert (finding.severity, finding.message[-17:]) == ("warning", "Waived by Ana: Ok")


def test_an_amount_at_its_limit_passes(con):
    files = changed(BIG_BUYERS, YML, "500000", "0.3")
    assert judged(con, files | {SQL: "select 'A' as subject, 0.30 as paid_usd"}) == ([], None)


def test_a_check_on_nulls_keeps_its_own_message_and_needs_no_subject(con):
    files = changed(BIG_BUYERS, YML, "to_be_between", "to_not_be_null")
    files = changed(files, YML, ", max_value: 500000", "")
    [finding], _ = judged(con, files | {SQL: "select null::double as paid_usd"})
    assert finding.message == "(empty) pays (empty) US$."


def test_a_flood_of_findings_is_cut_and_still_blocks(con, monkeypatch):
    monkeypatch.setattr(checks, "MAX_FINDINGS", 2)
    files = BIG_BUYERS | {SQL: "select range as subject, 1e6 as paid_usd from range(9)"}
    [_, _, last], _ = judged(con, files)
    assert (last.severity, last.message) == ("error", "The check has 7 more findings.")


def test_models_read_each_other_and_a_check_reads_them(con):
    files = NET_BY_AGENT | changed(BIG_BUYERS, SQL, "statement_lines", "a_helper")
    files["models/more/A_Helper.sql"] = """
        {{ config(materialized='ephemeral') }}
        select month, agent, net_usd * {{ var('loss_range')[1] * 10 }} as amount_usd
        from {{ ref('net_by_agent') }}
    """
    [finding], gate = judged(con, files)
    assert (finding.subject, gate) == ("CITY", "results")
    [view] = planned(files)[0].views(con)
    assert (view.name, view.description) == ("net_by_agent", "What each agent receives.")
    assert (view.fields[1].description, view.fields[3].sql_type) == ("Who.", "DECIMAL(38,2)")
    assert con.sql("select max(net_usd) from net_by_agent").fetchall() == [(Decimal("744000.30"),)]


@pytest.mark.parametrize(
    ("test", "failing"),
    [
        ("unique", 2),
        ("not_null", 1),
        ("{accepted_values: {arguments: {values: [CITY]}}}", 1),
        ("{relationships: {to: \"source('raw', 'agents')\", field: agent}}", 1),
        ("{grain: {columns: [agent]}}", 3),
    ],
)
def test_dbts_generic_tests_count_the_rows_that_fail(con, test, failing):
    files = changed(NET_BY_AGENT, SCHEMA, "not_null", test)
    files[MODEL] = "select unnest(['CITY', 'CITY', 'MINE', null]) as agent"
    [finding], _ = judged(con, files)
    assert (finding.check_name, finding.file) == ("model_test", SCHEMA)
    assert finding.message.endswith(f"Failing rows: {failing}.")


FAULTS = [
    ({SQL: BIG_BUYERS[SQL]}, SQL, "big_buyers.yml. Add the one"),
    ({YML: BIG_BUYERS[YML]}, YML, "A check is two files"),
    (BIG_BUYERS | {YML: "a: [\n"}, YML, "not YAML"),
    (BIG_BUYERS | {YML: ""}, YML, "key: value"),
    (BIG_BUYERS | {SQL: "selec 1"}, SQL, "Its SQL fails"),
    (BIG_BUYERS | {SQL: "-- nothing"}, SQL, "one SELECT"),
    (changed(BIG_BUYERS, SQL, "statement_lines", "statement_line"), SQL, "mean statement_lines?"),
    (changed(BIG_BUYERS, SQL, "amount_usd", "amount"), SQL, 'column "amount"'),
    (changed(BIG_BUYERS, SQL, " month,", " 'enero' as month,"), SQL, "not like 2025-01"),
    (changed(BIG_BUYERS, YML, "column: paid_usd", "column: paid"), YML, 'no column "paid"'),
    (changed(BIG_BUYERS, YML, "{subject}", "{who}"), YML, 'no column "who"'),
    (changed(BIG_BUYERS, YML, "{subject}", "{subject.upper}"), YML, "The braces"),
    (changed(BIG_BUYERS, YML, "{subject}", "{subject:.2f}"), YML, "cannot be judged"),
    (changed(BIG_BUYERS, YML, "severity: error", "severity: fatal"), YML, "warning or info"),
    (changed(BIG_BUYERS, YML, "severity: error", "severity: {}"), YML, "never run"),
    (changed(BIG_BUYERS, YML, "values_to_be", "mean_to_be"), YML, "cannot be of the type"),
    (changed(BIG_BUYERS, YML, "max_value", "most"), YML, "cannot be judged"),
    (changed(BIG_BUYERS, YML, "500000", "5, row_condition: a"), YML, "not supported"),
    ({MODEL: "delete from statement_lines"}, MODEL, "one SELECT"),
    ({MODEL: "select 1; drop table statement_lines"}, MODEL, "one SELECT"),
    ({MODEL: "select 1 as period"}, MODEL, "Rename the one"),
    ({MODEL: "select 1 as a, 2 as A"}, MODEL, "Two columns"),
    ({MODEL: "from {{ ref('net_by_agent') }}"}, MODEL, "read each other"),
    ({MODEL: "select {{ var('nothing') }}"}, MODEL, "no variable"),
    ({MODEL: "\n{% if %}"}, MODEL, "row 2: Its Jinja"),
    ({MODEL: "{{ config(post_hook='select 1') }} select 1"}, MODEL, "post_hook is not supported"),
    ({"models/payments.sql": "select 1"}, "models/payments.sql", "already"),
    ({"models/Documents.sql": "select 1"}, "models/Documents.sql", "already"),
    ({"models/my model.sql": "select 1"}, "models/my model.sql", "cannot name a view"),
    ({"models/a/x.sql": "select 1 a", "models/x.sql": ""}, "models/x.sql", "same name"),
    ({SCHEMA: NET_BY_AGENT[SCHEMA]}, SCHEMA, "no net_by_agent.sql"),
    (changed(NET_BY_AGENT, SCHEMA, "not_null", "fresh"), SCHEMA, 'no test "fresh"'),
    (changed(NET_BY_AGENT, SCHEMA, "name: agent", "name: agnt"), SCHEMA, 'no column "agnt"'),
]


@pytest.mark.parametrize(("files", "file", "words"), FAULTS, ids=[each[2] for each in FAULTS])
def test_a_fault_is_one_error_that_names_its_file(con, files, file, words):
    [finding], _ = judged(con, files)
    assert (finding.check_name, finding.severity, finding.file) == ("unreadable", "error", file)
    assert words in str(finding)


@pytest.mark.parametrize(
    "sql",
    [
        "from read_csv('FOLDER/private.csv')",
        "from 'FOLDER/private.csv'",
        "with saved as (copy (select 1) to 'FOLDER/written.csv') select 1 as a",
        "{% include 'FOLDER/private.csv' %}",
        "select '{{ env_var('LIQUIDA_TEST_PRIVATE') }}' as a",
        "select '{{ ref.__globals__ }}' as a",
    ],
)
def test_it_reaches_no_file_and_no_variable_of_the_environment(con, tmp_path, monkeypatch, sql):
    monkeypatch.setenv("LIQUIDA_TEST_PRIVATE", "s3cret")
    (tmp_path / "private.csv").write_text("a\ns3cret\n")
    [finding], _ = judged(con, {MODEL: sql.replace("FOLDER", tmp_path.as_posix())})
    assert (finding.file, "s3cret" in finding.message) == (MODEL, False)
    assert [path.name for path in tmp_path.iterdir()] == ["private.csv"]


def test_a_query_that_never_ends_is_stopped(con, monkeypatch):
    monkeypatch.setattr(sandbox, "MAX_SECONDS", 0.2)
    endless = "with recursive r as (select 1 n union all select n from r) select max(n) a from r"
    [finding], _ = judged(con, {MODEL: endless})
    assert "was stopped" in finding.message
