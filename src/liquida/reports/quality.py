"""The quality report of a period's latest run."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.expectations.waivers import grounds
from liquida.findings import Finding, Severity, worst_first
from liquida.inputs.market import Market, reader_of
from liquida.language import N_, speaking
from liquida.periods import Period
from liquida.reports.charts import day_ticks, strip_paths
from liquida.reports.coverage import OUT_OF_SERVICE, STATES, read_coverage
from liquida.reports.doubts import loss_plot, meter_plots
from liquida.reports.pages import render
from liquida.sql import named_rows
from liquida.warehouse import disk
from liquida.warehouse.records import RunRecord

MAX_FINDINGS_PER_CHECK = 200
MAX_GAPS = 300

# A gap is a meter's consecutive intervals that one method filled.
_GAPS = """
    with filled as (
        select *,
            nth - row_number() over (partition by meter, quality order by nth) as gap
        from meter_energy
        join (
            select interval_end_utc, row_number() over (order by interval_end_utc) as nth
            from raw.calendar
        ) using (interval_end_utc)
        where quality not in ('metered', 'spread') and energy_mwh is not null
    )
    select meter, quality, count(*) as intervals,
        arg_min(interval_end, nth) as first_end, arg_max(interval_end, nth) as last_end,
        sum(reading_mwh) as original_mwh, sum(energy_mwh) as estimate_mwh,
        arg_min(estimate_source, nth) as source, count(distinct estimate_source) as sources,
        arg_min(file, nth) as file, arg_min(row_number, nth) as row_number,
        count(*) over () as gap_count
    from filled group by meter, quality, gap
    order by abs(estimate_mwh) desc, meter, first_end
    limit ?
"""

# The wordings of `estimate_source`, which dbt writes and revisions keep in English.
_ESTIMATE_SOURCES = (
    N_("meter {meter}"),
    N_("SCADA of {unit}, times {ratio:.6f}"),
    N_("the readings {before} minutes earlier and {after} minutes later"),
    N_("the reading of {time}"),
)

# A study reads no meters.
_HAS_METERS = "from information_schema.tables where table_name = 'meter_energy'"

_WAIVERS = """
    select "check", coalesce(subject, '') as subject, month, reason, approver, file, row_number
    from raw.waivers where list_contains(?, month) order by all
"""


@dataclass(frozen=True)
class _Group:
    severity: Severity
    check: str
    findings: list[Finding]


def quality_report_path(market: Market, period: Period) -> Path:
    return market.warehouse.folder / "quality" / period.kind / f"{period.name}.html"


def write_quality_report(con: DuckDBPyConnection, market: Market, run: RunRecord) -> None:
    """A worker, or a step under Dagster, has no command that has chosen the language."""
    with speaking(*reader_of(market.folder)):
        page = quality_report(con, market.name, run)
    with disk.writing_to(market.warehouse.folder):
        disk.replace_bytes(quality_report_path(market, run.period), page)


def quality_report(con: DuckDBPyConnection, market_name: str, run: RunRecord) -> bytes:
    """`con` is the run's database. A run with no hash of its inputs has loaded nothing."""
    is_loaded = run.inputs_sha256 is not None
    waivers = _rows(con, _WAIVERS, run.period.months) if is_loaded else []
    has_meters = is_loaded and bool(con.execute(_HAS_METERS).fetchall())
    by_check: dict[tuple[Severity, str], list[Finding]] = {}
    for finding in worst_first(run.findings):
        by_check.setdefault((finding.severity, finding.check_name), []).append(finding)
    return render(
        "quality.html",
        market=market_name,
        run=run,
        is_loaded=is_loaded,
        has_meters=has_meters,
        counts={s.value: sum(f.severity is s for f in run.findings) for s in Severity},
        groups=[_Group(*key, findings) for key, findings in by_check.items()],
        max_findings=MAX_FINDINGS_PER_CHECK,
        waivers=[each | {"waived": _waived_by(each, run.findings)} for each in waivers],
        gaps=_rows(con, _GAPS, MAX_GAPS) if has_meters else [],
        coverage=read_coverage(con, run.period) if has_meters else None,
        meter_plots=meter_plots(con, run.findings) if has_meters else [],
        loss_plot=loss_plot(con) if has_meters else None,
        states=STATES,
        out_of_service=OUT_OF_SERVICE,
        day_ticks=day_ticks,
        strip_paths=strip_paths,
    )


def _waived_by(waiver: dict[str, Any], findings: Sequence[Finding]) -> int:
    words = grounds(waiver["approver"], waiver["reason"])
    return sum(
        (f.check_name, f.subject) == (waiver["check"], waiver["subject"])
        and f.month in (None, waiver["month"])
        and words in f.message
        for f in findings
    )


def _rows(con: DuckDBPyConnection, query: str, parameter: object) -> list[dict[str, Any]]:
    return named_rows(con.sql(query, params=[parameter]))
