import random

import pyarrow.parquet as pq
import pytest

from liquida.periods import month_period
from liquida.rulebook.views import Field, View
from liquida.sql import connect
from liquida.warehouse.parquet_files import write_result

TYPES = {"month": "VARCHAR", "hour": "INTEGER", "meter": "VARCHAR", "mwh": "DOUBLE"}
VIEW = View("energy", "", tuple(Field(*each, "") for each in TYPES.items()), 3, large=True)


@pytest.mark.parametrize(
    "meters", [["", "10", "9", "O'Brien", "Z", "a", "Ñuble", None], [None], []]
)
def test_a_large_view_is_stored_as_text_in_the_order_of_its_key(tmp_path, meters):
    rows = [("2025-01", hour, meter, 1.5) for hour in range(3) for meter in meters]
    with connect() as con:
        con.execute(f"create table energy ({', '.join(map(' '.join, TYPES.items()))})")
        for row in random.Random(0).sample(rows, len(rows)):
            con.execute("insert into energy values (?, ?, ?, ?)", row)
        write_result(con, VIEW, month_period("2025-01"), 2, tmp_path)
    stored = pq.ParquetFile(tmp_path / "energy/month=2025-01/data.parquet").read()
    assert str(stored["meter"].type) == "string"
    assert [tuple(row.values()) for row in stored.to_pylist()] == [
        (*row, "preliminary", "2025-01", 2) for row in rows
    ]
