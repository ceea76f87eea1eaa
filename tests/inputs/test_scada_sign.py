"""SCADA signals that count generation as negative."""

import pytest

from liquida.inputs.scada_sign import correct_scada_signs
from liquida.sql import connect


@pytest.mark.parametrize(
    ("kind", "samples", "metered", "expected"),
    [
        ("thermal", [-45, -1, 0.5], [45, 1, 0], [45, 1, -0.5]),
        ("thermal", [45, -45, -0.5], [45, 45, 0], [45, 45, -0.5]),
        ("thermal", [-45], [None], [45]),
        ("thermal", [-4, -4], [0, None], [-4, -4]),
        ("hydro", [-45, 45], [-45, 45], [-45, 45]),
        ("storage", [-45], [None], [-45]),
    ],
)
def test_only_what_a_generating_unit_cannot_draw_is_turned(kind, samples, metered, expected):
    hours = "timestamp '2025-01-10' + to_hours(generate_subscripts($1, 1))"
    with connect() as con:
        con.execute("create schema raw")
        con.execute("create table raw.units as select 'U' unit, 50 capacity_mw, ? kind", [kind])
        con.execute("create table raw.meters as select 'M' meter, 'U' unit, 'injection' kind")
        con.execute(
            f"create table raw.readings as select 'M' meter, {hours} interval_end_utc,"
            " unnest($1::double[]) mwh",
            [metered],
        )
        con.execute(
            f"create table raw.unit_power as select 'U' unit, {hours} timestamp_utc,"
            " unnest($1::double[]) mw, 'a.csv' file, 2 as row_number",
            [samples],
        )
        subjects = [fault.finding.subject for fault in correct_scada_signs(con)]
        found = con.execute("select list(mw order by timestamp_utc) from raw.unit_power").fetchone()
    assert (found, subjects) == ((expected,), ["U"] * (samples != expected))
