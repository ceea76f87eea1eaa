"""The quality report's drawings of doubtful meters, and of the losses by day."""

from collections.abc import Sequence
from datetime import date, timedelta

from duckdb import DuckDBPyConnection

from liquida.findings import Finding, worst_first
from liquida.language import N_, _
from liquida.periods import month_period
from liquida.reports.charts import Plot

MAX_METERS_PLOTTED = 20

_ABOUT_METERS = ("meter_behaviour", "loss_anomaly", "implausible")
_TITLES = {
    "SCADA": N_("{meter}, {month}: MW against SCADA"),
    "backup": N_("{meter}, {month}: MW against its backup"),
    None: N_("{meter}, {month}: MW against its usual shape"),
}
_METER_DAYS = """
    select day, shape_mw, expected_mw, behaviour is not null, witness
    from meter_behaviour where meter = ? and month = ?
"""
_LOSS_DAYS = """
    select day, [100 * loss_share], [100 * usual_share], strain > 1, 100 * band from daily_losses
"""


def meter_plots(con: DuckDBPyConnection, findings: Sequence[Finding]) -> list[Plot]:
    """Each meter that a finding is about, over that finding's month, worst first."""
    if not _has(con, "meter_behaviour"):
        return []
    meters = [m for (m,) in con.execute("select distinct meter from meter_behaviour").fetchall()]
    doubted = dict.fromkeys(
        (meter, finding.month)
        for finding in worst_first(findings)
        if finding.check_name in _ABOUT_METERS and finding.month
        for meter in sorted(meters)
        if meter == finding.subject
        or (finding.check_name == "meter_behaviour" and f'"{meter}"' in finding.message)
    )
    plots = []
    for meter, month in list(doubted)[:MAX_METERS_PLOTTED]:
        if rows := con.execute(_METER_DAYS, [meter, month]).fetchall():
            period = month_period(month)
            witness = next((row[-1] for row in rows if row[-1]), None)
            title = _(_TITLES[witness], meter=meter, month=month)
            plots.append(_plot(title, period.first_day, period.last_day, rows))
    return plots


def loss_plot(con: DuckDBPyConnection) -> Plot | None:
    """None where there is no balance, as in Chile."""
    rows = con.execute(_LOSS_DAYS).fetchall() if _has(con, "daily_losses") else []
    if not rows:
        return None
    days = [row[0] for row in rows]
    margins = {day: margin for day, *_, margin in rows}
    return _plot(_("Losses, as % of the energy"), min(days), max(days), rows, margins)


def _plot(
    title: str,
    first: date,
    last: date,
    rows: Sequence[tuple[date, list[float], list[float], bool, object]],
    margins: dict[date, float] | None = None,
) -> Plot:
    days = [first + timedelta(days=n) for n in range((last - first).days + 1)]
    return Plot(
        title,
        days,
        seen={day: seen for day, seen, *_ in rows},
        expected={day: expected for day, _, expected, *_ in rows},
        marked=sorted(day for day, _, _, is_marked, _ in rows if is_marked),
        margins=margins or {},
    )


def _has(con: DuckDBPyConnection, table: str) -> bool:
    query = "from information_schema.tables where table_name = ?"
    return bool(con.execute(query, [table]).fetchall())
