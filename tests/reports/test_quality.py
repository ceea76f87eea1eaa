"""The report, from small tables shaped like a run's."""

import random
import re
from datetime import UTC, date, datetime
from html.parser import HTMLParser

import pytest

from liquida.expectations.waivers import grounds
from liquida.findings import Finding, Severity
from liquida.language import speaking
from liquida.periods import DEFINITIVE, Period, month_period
from liquida.reports.charts import day_ticks, strip_paths
from liquida.reports.coverage import MAX_METERS_DRAWN, read_coverage
from liquida.reports.quality import MAX_FINDINGS_PER_CHECK, MAX_GAPS, quality_report
from liquida.sql import connect
from liquida.warehouse.records import RunRecord

JANUARY = month_period("2025-01")
YEAR = Period(DEFINITIVE, "2025", date(2025, 1, 1), date(2025, 12, 31))
HOSTILE = "\"'><script>x</script><img src=x>{{ 7 * 7 }}&amp; 2025-01-01"


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.attributes, self.rows, self.text = set(), set(), [], ""
        self._in_cell = False
        self.feed(content.decode())

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(attrs)
        if tag == "tr":
            self.rows.append([])
        if tag == "br" and self._in_cell:
            self.rows[-1][-1] += "\n"
        if tag == "td":
            self.rows[-1].append("")
            self._in_cell = True

    @property
    def prose(self):
        """The text, less the stylesheet."""
        return self.text.rpartition("}")[2]

    def handle_endtag(self, tag):
        self._in_cell &= tag != "td"

    def handle_data(self, data):
        self.text += data
        if self._in_cell:
            self.rows[-1][-1] += data.replace("\xa0", " ").strip("\n")


def database(meters, period=JANUARY, hours=6):
    con = connect()
    con.execute(f"""
        create schema raw;
        create table raw.waivers ("check" text, subject text, month text, reason text,
            approver text, file text, row_number bigint);
        create table raw.calendar as
        select starts::date as day, starts + to_hours({hours}) as interval_end,
            interval_end as interval_end_utc
        from range(date '{period.first_day}', date '{period.last_day}' + 1, to_hours({hours}))
            as steps(starts)
    """)
    con.execute(
        """create table meter_energy as
        select *, 2.0::double as reading_mwh, 2.0::double as energy_mwh, 'metered' as quality,
            null::text as estimate_source, 'readings.csv' as file, 7 as row_number
        from raw.calendar, unnest(?::text[]) as meters(meter)""",
        [meters],
    )
    return con


def fill(con, quality, where, source="somewhere"):
    con.execute(
        "update meter_energy set quality = $1, estimate_source = $2,"
        " reading_mwh = if($1 = 'spread', 2, null), energy_mwh = if($1 is null, null, 1.5)"
        f" where {where}",
        [quality, source],
    )


def report(con, findings=(), outcome="checked", period=JANUARY, sha256="abc", market="Tiny"):
    run = RunRecord(period, outcome, sha256, tuple(findings), 4, datetime.now(UTC), 0)
    return quality_report(con, market, run)


def test_a_day_shows_its_worst_interval_and_the_worst_meter_comes_first():
    con = database(["A", "B", "C", "D", "E", "F"])
    con.execute("delete from meter_energy where meter = 'B' and day < '2025-01-03'")
    fill(con, "spread", "meter >= 'C' and day = '2025-01-02'")
    fill(con, "backup", "meter >= 'D' and interval_end = '2025-01-02 06:00'")
    fill(con, "scada", "meter >= 'E' and interval_end = '2025-01-02 12:00'")
    fill(con, None, "meter = 'F' and interval_end = '2025-01-03 00:00'")
    coverage = read_coverage(con, JANUARY)
    assert [(each.meter, each.days[1]) for each in coverage.meters] == [
        ("F", "missing"),
        ("E", "estimated"),
        ("D", "backup"),
        ("C", "spread"),
        ("B", "out-of-service"),
        ("A", "metered"),
    ]
    assert coverage.overall.days == ["metered", "missing", *["metered"] * 29]
    assert list(coverage.overall.intervals.values()) == [6 * 124 - 8 - 16, 10, 3, 2, 1]


def test_a_gap_shows_its_original_estimate_and_source():
    con = database(["A"])
    fill(con, "backup", "day in ('2025-01-02', '2025-01-03')", "meter A2")
    fill(con, "backup", "interval_end = '2025-01-04 12:00'", "meter A2")
    rows = [row for row in Page(report(con)).rows if "no reading" in row]
    assert [row[1:6] for row in rows] == [
        ["2025-01-02 06:00 to\n2025-01-04 00:00", "8", "no reading", "12.000", "backup"],
        ["2025-01-04 12:00", "1", "no reading", "1.500", "backup"],
    ]
    assert rows[0][6].startswith("meter A2")


@pytest.mark.parametrize(
    ("outcome", "verdict"),
    [
        ("blocked", "Blocked by 1 error"),
        ("checked", "Passes the input gate, with 2 warnings"),
        ("published", "Published as revision 4, with 2 warnings"),
    ],
)
def test_the_verdict_heads_the_findings_worst_first(outcome, verdict):
    levels = ["info", "warning", "error", "warning"]
    findings = [Finding("odd", Severity(each), each, "A", "a.csv", 3) for each in levels]
    page = Page(report(database(["A"]), findings, outcome))
    assert verdict in page.text
    shown = [row[2] for row in page.rows if row[:2] == ["A", "a.csv, row 3"]]
    assert shown == ["error", "warning", "warning", "info"]


def test_files_that_did_not_load_still_get_a_report():
    finding = Finding("unreadable", Severity.ERROR, "It is cut short.", file="a\udcff.zip")
    page = Page(report(connect(), [finding], "blocked", sha256=None))
    assert ["", "a?.zip", "It is cut short."] in page.rows
    assert "The files were not loaded" in page.text


def test_a_period_with_no_meter_in_service_says_so():
    assert "No meter is in service" in Page(report(database([]))).text


def test_a_waiver_shows_whether_it_had_an_effect():
    con = database(["A"])
    for subject, month in (("A", "2025-01"), ("B", "2025-01"), ("A", "2025-02")):
        con.execute(
            "insert into raw.waivers values ('odd', ?, ?, 'Seen', 'Board', 'w.csv', 2)",
            [subject, month],
        )
    waived = Finding("odd", Severity.WARNING, f"Odd. {grounds('Board', 'Seen')}", "A")
    rows = Page(report(con, [waived])).rows
    assert [(r[1], r[-1]) for r in rows if "Board" in r] == [("A", "Waives 1 error"), ("B", "None")]


def test_users_text_stays_text_and_the_page_fetches_nothing():
    con = database([HOSTILE])
    fill(con, "profile", "day = '2025-01-02'", HOSTILE)
    con.execute("insert into raw.waivers values ($1, $1, '2025-01', $1, $1, $1, 2)", [HOSTILE])
    finding = Finding("odd", Severity.ERROR, HOSTILE, HOSTILE, HOSTILE)
    content = report(con, [finding], "blocked", market=HOSTILE)
    page = Page(content)
    assert [HOSTILE] * 3 in page.rows
    assert ("aria-label", f"{HOSTILE}, by day") in page.attributes
    assert page.tags.isdisjoint({"script", "img", "link"})
    assert all(value.startswith("#") for key, value in page.attributes if key in ("href", "src"))
    assert not re.search(rb"url\(|@import", content)


def test_a_bad_year_of_two_thousand_meters_stays_light_and_loses_no_count():
    con = database([f"M{n:04}" for n in range(2000)], YEAR, hours=24)
    fill(con, "profile", "dayofyear(day) % 2 = 0")
    findings = [Finding("estimated", Severity.ERROR, "x" * 200, f"M{n}") for n in range(2000)]
    content = report(con, findings, "blocked", YEAR)
    page = Page(content)
    assert len(content) < 1_000_000
    others = 2000 - MAX_METERS_DRAWN
    assert [f"{others:,} other meters", "", "", f"{others * 182:,}", "", ""] in page.rows
    assert f"These are {MAX_GAPS} of {2000 * 182:,}" in page.text
    assert f"has {2000 - MAX_FINDINGS_PER_CHECK:,} more" in page.text


@pytest.mark.parametrize("seed", range(20))
def test_a_strip_draws_every_cell_once(seed):
    chance = random.Random(seed)
    cells = chance.choices("abc", k=chance.randint(1, 366))
    drawn = [
        (position, kind)
        for kind, path in strip_paths(cells).items()
        for start, length in re.findall(r"M(\d+) 0h(\d+)", path)
        for position in range(int(start), int(start) + int(length))
    ]
    assert sorted(drawn) == list(enumerate(cells))


def test_a_long_period_is_ticked_by_month():
    ticks = day_ticks(read_coverage(database(["A"], YEAR, hours=24), YEAR).days)
    assert [(tick.label, tick.end - tick.start) for tick in ticks[:2]] == [("Jan", 31), ("Feb", 28)]


@pytest.mark.parametrize("outcome", ["blocked", "checked", "published"])
def test_the_report_speaks_spanish(outcome):
    con = database(["A"], YEAR)
    fill(con, "backup", "day < '2025-09-01'", "meter A2")
    fill(con, "scada", "day = '2025-10-01'", "SCADA of U, times 1.020000")
    fill(con, "profile", "day = '2025-10-03'", "the reading of 2025-09-26 06:00")
    between = "the readings 15 minutes earlier and 30 minutes later"
    fill(con, "interpolated", "day = '2025-10-05'", between)
    message = 'No node is in the area "X". Write the area as it stands in nodes.'
    findings = [Finding("odd_1", each, message, "A", "a.csv", 3) for each in Severity]
    with speaking("es", "es_BO"):
        page = Page(report(con, findings, outcome, YEAR, sha256="0", market="T"))
    assert ("lang", "es") in page.attributes
    assert [
        "A",
        "a.csv, fila 3",
        'Ningún nodo está en el área "X". Escriba el área tal como figura en nodes.',
    ] in page.rows
    assert ["972", "sin lectura", "1.458,000", "respaldo"] in [row[2:6] for row in page.rows]
    assert "SCADA de U, por 1,020000" in page.text
    assert not re.search(r"\b(the|of|is|and|by|Jan|meters?|errors|warning)\b", page.prose)
