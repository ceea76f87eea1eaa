"""Runs a gate's suites on the work database, and turns each failing row into a finding."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import duckdb
import numpy as np
import pyarrow as pa

from liquida.expectations.gx_process import failing_rows
from liquida.expectations.messages import render
from liquida.expectations.suite import Expectation, Meta, Suite, load_suites
from liquida.expectations.waivers import Waivers
from liquida.findings import Finding, Severity, errors_in, worst_first
from liquida.periods import DEFINITIVE, PRELIMINARY

_WITHHELD = Finding(
    "unreadable",
    Severity.INFO,
    "Some rows could not be read, so the checks for what is absent (unknown references, missing "
    "readings and declarations, estimates, the energy balance) did not run. Fix those rows and "
    "run again.",
)


class _Failure(NamedTuple):
    position: int
    finding: Finding
    waivable: bool


def run_gate(
    con: duckdb.DuckDBPyConnection, folders: Sequence[str], parameters: Mapping[str, object]
) -> list[Finding]:
    """Every finding of the suites in `folders`, with waivers applied, worst first.

    `parameters` holds the settings and `kind`. Each is a DuckDB variable, a suite parameter
    and a field of the messages; a pair such as `loss_range` also gives `_low` and `_high`.
    """
    return run_suites(con, load_suites(folders), parameters)


def run_suites(
    con: duckdb.DuckDBPyConnection, suites: Sequence[Suite], parameters: Mapping[str, object]
) -> list[Finding]:
    """As `run_gate`, for any suites."""
    if parameters["kind"] not in (PRELIMINARY, DEFINITIVE):
        raise ValueError(f"No severities are defined for the kind {parameters['kind']!r}")
    parameters = _with_ends(parameters)
    for variable, value in parameters.items():
        con.execute(f'set variable "{variable}" = ?', [value])
    waivers = Waivers(con)
    due = _narrowed(suites, lambda meta: meta.severity_in(parameters["kind"]) is not None)
    kept = due
    if _rows_are_lost(con, waivers):
        kept = _narrowed(due, lambda meta: not meta.notices_absence)
    findings = [] if kept == due else [_WITHHELD]
    # The next frames are prepared while one is judged.
    with ThreadPoolExecutor(1) as judge:
        verdicts = [
            judge.submit(list, _failures(suite, con.sql(suite.sql).to_arrow_table(), parameters))
            for suite in kept
        ]
    for verdict in verdicts:
        findings += (
            waivers.apply(each.finding, waivable=each.waivable)
            for each in _without_echoes(verdict.result())
        )
    return worst_first(findings)


def _narrowed(suites: Sequence[Suite], wanted: Callable[[Meta], bool]) -> list[Suite]:
    return [
        suite.model_copy(update={"expectations": kept})
        for suite in suites
        if (kept := tuple(each for each in suite.expectations if wanted(each.meta)))
    ]


def _with_ends(parameters: Mapping[str, object]) -> dict[str, object]:
    named = dict(parameters)
    for name, value in parameters.items():
        if isinstance(value, tuple | list) and len(value) == 2:
            named[f"{name}_low"], named[f"{name}_high"] = value
    return named


def _rows_are_lost(con: duckdb.DuckDBPyConnection, waivers: Waivers) -> bool:
    """Only a fault that still blocks counts: a waiver must not switch other checks off."""
    faults = con.execute(
        "select distinct check_name, coalesce(subject, '') from raw.faults "
        "where rows_lost and severity = 'error'"
    ).fetchall()
    lost = (Finding(check, Severity.ERROR, "", subject) for check, subject in faults)
    return bool(errors_in(map(waivers.apply, lost)))


def _failures(
    suite: Suite, table: pa.Table, parameters: Mapping[str, object]
) -> Iterator[_Failure]:
    """Each finding of one suite, with the position of its row in the frame."""
    if not table.num_rows:
        return
    failing = failing_rows(suite.name, table, suite.expectations, parameters)
    for expectation in suite.expectations:
        # Great Expectations skips nulls, but what could not be measured has not passed.
        nulls = (table[column].is_null(nan_is_null=True) for column in expectation.measures)
        unmeasured = {int(row) for is_null in nulls for row in np.flatnonzero(is_null)}
        for position in unmeasured.union(failing[expectation.id]):
            (row,) = table.slice(position, 1).to_pylist()
            if position in unmeasured:
                message = _unmeasured(expectation, row)
            else:
                message = render(expectation.meta.message, {**parameters, **row})
            finding = _finding(expectation, row, message, parameters["kind"])
            yield _Failure(position, finding, expectation.meta.waivable)


def _unmeasured(expectation: Expectation, row: Mapping[str, Any]) -> str:
    return (
        f"For {row['subject'] or 'the market'}, a value is missing or is no number, so this could "
        f"not be confirmed: {expectation.description} Complete or correct its data."
    )


def _finding(
    expectation: Expectation, row: Mapping[str, Any], message: str, kind: object
) -> Finding:
    return Finding(
        check_name=row.get("check_name") or expectation.meta.check,
        severity=expectation.meta.severity_in(kind) or Severity.ERROR,
        message=message,
        subject=row["subject"] or "",
        file=row.get("file"),
        row_number=row.get("row_number"),
        month=row.get("month"),
    )


def _without_echoes(failures: Sequence[_Failure]) -> list[_Failure]:
    """A row that crosses a check's limit for an error needs no warning from that check too."""
    errors = {(row, f.check_name) for row, f, _ in failures if f.severity is Severity.ERROR}
    return [
        each
        for each in failures
        if each.finding.severity is Severity.ERROR
        or (each.position, each.finding.check_name) not in errors
    ]
