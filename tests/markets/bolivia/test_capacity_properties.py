"""Random overlapping events and dated prices, against a count of the month's hours one by one."""

import numpy as np
import pandas as pd
import pytest

APRIL = pd.Timestamp("2025-04-01")
HOURS = np.arange(720)
MODELS = ("capacity_unit_days", "capacity_pay")
STATES = ("forced_outage", "maintenance", "derated", "called", "test")


def from_day(day, before, after):
    """An hourly series that changes after so many days."""
    return np.where(24 * day <= HOURS, after, before)


@pytest.mark.parametrize("seed", range(6))
def test_pay_follows_the_events_hour_by_hour(work, seed):
    """G is cold reserve until the 16th, when it gets firm capacity. A part of that is reserve."""
    rng = np.random.default_rng(seed)
    entry_day, dearer_day = int(rng.integers(10)), int(rng.integers(1, 30))
    starts = rng.integers(-100, 760, 16)
    events = pd.DataFrame({"start": starts, "end": starts + rng.integers(1, 120, 16)})
    events = events.assign(state=np.resize(STATES, 16), mw=rng.uniform(0, 40, 16))
    in_study = from_day(entry_day, 0, 1)

    def hourly(state, value):
        chosen = events[events.state == state].itertuples()
        spans = [value(e.mw) * ((e.start <= HOURS) & (e.end > HOURS)) for e in chosen]
        return np.max(spans, axis=0) * in_study

    def usd(mw):
        return (1000 * mw * from_day(dearer_day, 8, 11)).mean()

    maintained = hourly("maintenance", lambda mw: 1)
    lost = np.maximum(
        hourly("forced_outage", lambda mw: 1), hourly("derated", lambda m: 1 - m / 40)
    )
    share = max(0, (lost * (1 - maintained)).mean() - 0.05) + maintained.mean()
    called_mw, cold_mw = hourly("called", lambda mw: mw), from_day(15, 10, 0) * in_study
    expected = {
        "firm_usd": usd(from_day(15, 0, 26)),
        "reserve_usd": usd(from_day(15, 0, 4)),
        "cold_reserve_usd": usd(0.5 * cold_mw),
        "discount_usd": -share * usd(from_day(15, 0, 30)),
        "called_usd": usd(called_mw - 0.5 * np.minimum(called_mw, cold_mw)),
    }

    work.cover(APRIL, "2025-05-01")
    work.con.execute(f"""
        insert into raw.tariffs (node, capacity_usd_kw_month, valid_from)
        values ('N', 8, null), ('N', 11, date '2025-04-01' + {dearer_day});
        insert into raw.units (unit, capacity_mw, cold_reserve_mw, forced_outage_rate)
        values ('G', 40, 10, 0.05);
        insert into computed.firm_capacity (state_start, state_end, unit, node, firm_mw, reserve_mw)
        values (date '2025-04-01' + {entry_day}, '2025-04-15', 'G', 'N', 0, 0),
            ('2025-04-16', '2025-10-31', 'G', 'N', 30, 4)
    """)
    times = {f"{end}_utc": APRIL + pd.to_timedelta(events[end], "h") for end in ("start", "end")}
    work.insert("raw.unit_events", events[["state", "mw"]].assign(unit="G", **times))
    work.build_layer("metering")
    work.build(*MODELS)

    (totals,) = work.rows(f"select sum(columns({list(expected)})) from capacity_pay")
    assert totals == pytest.approx(tuple(expected.values()))
