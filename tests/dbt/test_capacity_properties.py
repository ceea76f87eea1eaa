"""Random overlapping events, against a count of the month's hours one by one."""

import numpy as np
import pandas as pd
import pytest

APRIL = pd.Timestamp("2025-04-01")
HOURS = np.arange(720)
MODELS = ("capacity_prices", "capacity_unit_days", "capacity_pay")
STATES = ("forced_outage", "maintenance", "derated", "called", "test")


@pytest.mark.parametrize("seed", range(6))
def test_pay_follows_the_events_hour_by_hour(work, seed):
    rng = np.random.default_rng(seed)
    entry_day = int(rng.integers(10))
    starts = rng.integers(-100, 760, 16)
    events = pd.DataFrame({"start": starts, "end": starts + rng.integers(1, 120, 16)})
    events = events.assign(state=np.resize(STATES, 16), mw=rng.uniform(0, 40, 16))

    def hourly(state, value):
        chosen = events[events.state == state].itertuples()
        spans = [value(e.mw) * ((e.start <= HOURS) & (e.end > HOURS)) for e in chosen]
        return np.max(spans, axis=0) * (24 * entry_day <= HOURS)

    maintained = hourly("maintenance", lambda mw: 1)
    lost = np.maximum(
        hourly("forced_outage", lambda mw: 1), hourly("derated", lambda m: 1 - m / 40)
    )
    share = max(0, (lost * (1 - maintained)).mean() - 0.05) + maintained.mean()
    called_mw = hourly("called", lambda mw: mw - 0.5 * min(mw, 10)).mean()
    firm_usd = 8000 * (20 * (15 - entry_day) + 30 * 15) / 30

    work.cover(APRIL, "2025-05-01")
    work.con.execute(f"""
        insert into raw.tariffs (node, capacity_usd_kw_month) values ('N', 8);
        insert into raw.units (unit, capacity_mw, cold_reserve_mw, forced_outage_rate)
        values ('G', 40, 10, 0.05);
        insert into computed.firm_capacity (state_start, state_end, unit, node, firm_mw, reserve_mw)
        values (date '2025-04-01' + {entry_day}, '2025-04-15', 'G', 'N', 20, 0),
            ('2025-04-16', '2025-10-31', 'G', 'N', 30, 0)
    """)
    times = {f"{end}_utc": APRIL + pd.to_timedelta(events[end], "h") for end in ("start", "end")}
    work.insert("raw.unit_events", events[["state", "mw"]].assign(unit="G", **times))
    work.build(*MODELS)

    (totals,) = work.rows("select sum(columns('^(firm|discount|called)_usd')) from capacity_pay")
    assert totals == pytest.approx((firm_usd, -share * firm_usd, 8000 * called_mw))
