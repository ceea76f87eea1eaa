"""Data Docs for the gates that a period's last run reached, from the work database that it left."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import pyarrow as pa
from duckdb import CatalogException, DuckDBPyConnection

from liquida.errors import UsageError
from liquida.expectations.data_docs import write_data_docs
from liquida.expectations.gate import set_variables
from liquida.expectations.suite import Suite, load_suites
from liquida.language import english
from liquida.rulebook.settings import DATED
from liquida.run.extensions.documents import ExtensionError
from liquida.run.steps import Run
from liquida.run.verdicts import Verdicts
from liquida.warehouse import disk


def document_gates(run: Run) -> Path:
    """Write the site anew, and return its first page. The caller holds the period's lock."""
    warehouse, period = run.market.warehouse, run.period
    folder = warehouse.folder / "data_docs" / period.kind / period.name
    parameters = {k: v for k, v in run.parameters().items() if k != DATED}
    parameters["kind"] = run.strictness
    with run.connection() as con:
        if not Verdicts(con).judged():
            raise UsageError(
                english("No gate has judged {period}. Settle or check it first.", period=period)
            )
        disk.remove_folder(folder)
        write_data_docs(folder, period.name, _frames(run, con, parameters), parameters)
    return folder / "index.html"


def _frames(
    run: Run, con: DuckDBPyConnection, parameters: dict[str, object]
) -> Iterator[tuple[Suite, pa.Table]]:
    set_variables(con, parameters)
    judged, own = Verdicts(con).judged(), run.extensions()
    gates = [gate for gate in run.calculation.gates if gate.name in judged]
    for folder in dict.fromkeys(folder for gate in gates for folder in gate.suites):
        for suite in load_suites([folder]):
            named = suite.model_copy(update={"name": f"{folder}/{suite.name}"})
            yield named, con.sql(suite.sql).to_arrow_table()
    if own:
        for check in (check for gate in (*gates, None) for check in own.checks_at(gate)):
            # One that is broken, or was not reached, has no rows to show.
            with suppress(ExtensionError, CatalogException):
                yield check.suite, check.frame(con, parameters | {"period": run.period.name})
