import pyarrow as pa

from liquida.expectations.data_docs import write_data_docs
from liquida.expectations.suite import Suite


def test_a_failing_value_is_shown_as_text(tmp_path):
    expectation = {
        "id": "known",
        "description": "Every agent is known.",
        "type": "expect_column_values_to_be_in_set",
        "kwargs": {"column": "subject", "value_set": ["GEN"]},
        "meta": {"check": "unknown", "severity": "error", "message": ""},
    }
    suite = Suite(name="checks/año 1", sql="", description="", expectations=[expectation])
    frames = [(suite, pa.table({"subject": ["GEN", "<b>CITY</b>"]}))]
    write_data_docs(tmp_path, "2025-01", frames, {"kind": "preliminary"})
    [page] = (path.read_text("utf-8") for path in tmp_path.glob("validations/**/*.html"))
    assert ("&lt;b&gt;CITY" in page, "<b>CITY" in page) == (True, False)
    assert "checks_año_1" in (tmp_path / "index.html").read_text("utf-8")
