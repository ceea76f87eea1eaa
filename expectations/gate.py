"""Runs a gate's suites on the work database, and turns each failing row into a finding."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

import duckdb
import numpy as np
import pyarrow as pa

from liquida.expectations.gx_process import failing_rows
from liquida.expectations.messages import render
from liquida.expectations.suite import Expectation, Meta, Suite, load_suites
from liquida.expectations.waivers import Waivers
from liquida.findings import Finding, Severity, errors_in, worst_first
from liquida.language import N_, english
from liquida.periods import DEFINITIVE, PRELIMINARY

_WITHHELD = Finding(
    "unreadable",
    Severity.INFO,
    N_(
        "Some rows could not be read, so the checks for what is absent (unknown references, "
        "missing readings and declarations, estimates, the energy balance) did not run. Fix those "
        "rows and run again."
    ),
)


class _Failure(NamedTuple):
    position: int
    finding: Finding
    meta: Meta
    subjects: Sequence[str]


def run_gate(
    con: duckdb.DuckDBPyConnection,
    folders: Sequence[str],
    parameters: Mapping[str, object],
    passed_edition: int | None = None,
) -> list[Finding]:
    """Every finding of the suites in `folders`, with waivers applied, worst first.

    `parameters` holds the settings and `kind`. Each is a DuckDB variable, a suite parameter
    and a field of the messages; a pair such as `loss_range` also gives `_low` and `_high`.
    When a revision is recomputed, `passed_edition` is the edition of the checks that it passed.
    """
    return run_suites(con, load_suites(folders), parameters, passed_edition)


def run_suites(
    con: duckdb.DuckDBPyConnection,
    suites: Sequence[Suite],
    parameters: Mapping[str, object],
    passed_edition: int | None = None,
    frame_of: Callable[[Suite], pa.Table] | None = None,
) -> list[Finding]:
    """As `run_gate`, for any suites. With `frame_of`, their SQL is not run on `con`."""
    if parameters["kind"] not in (PRELIMINARY, DEFINITIVE):
        raise ValueError(f"No severities are defined for the kind {parameters['kind']!r}")
    set_variables(con, parameters)
    parameters = with_ends(parameters)
    frame_of = frame_of or (lambda suite: con.sql(suite.sql).to_arrow_table())
    waivers = Waivers(con)
    due = _narrowed(suites, lambda meta: meta.severity_in(parameters["kind"]) is not None)
    kept = due
    if _rows_are_lost(con, waivers):
        kept = _narrowed(due, lambda meta: not meta.notices_absence)
    findings = [] if kept == due else [_WITHHELD]
    # The next frames are prepared while one is judged.
    with ThreadPoolExecutor(1) as judge:
        verdicts = [
            judge.submit(list, _failures(suite, frame_of(suite), parameters)) for suite in kept
        ]
    failures = [
        each._replace(finding=_ruled(each, waivers, passed_edition))
        for verdict in verdicts
        for each in _worst_of_each_row(verdict.result())
    ]
    return worst_first(findings + _without_echoes(failures))


def _ruled(failure: _Failure, waivers: Waivers, passed_edition: int | None) -> Finding:
    """A published revision stays reproducible, whatever was learnt or added after it."""
    meta = failure.meta
    finding = waivers.apply(failure.finding, waivable=meta.waivable)
    if passed_edition is None or finding.severity is not Severity.ERROR:
        return finding
    if meta.edition <= passed_edition and not meta.escalates:
        return finding
    remark = english("It does not block a revision that is only recomputed.")
    return replace(finding, severity=Severity.WARNING, message=f"{finding.message} {remark}")


def _without_echoes(failures: Sequence[_Failure]) -> list[Finding]:
    """A cause that no longer blocks hides only doubts, so that no waiver switches a check off."""
    causes = [each for each in failures if each.meta.explains]

    def explains(cause: _Failure, echo: _Failure) -> bool:
        return (
            echo.finding.check_name in cause.meta.explains
            and echo.finding.subject in cause.subjects
            and cause.finding.month in (None, echo.finding.month)
            and (cause.finding.severity is Severity.ERROR or echo.meta.severity == Severity.WARNING)
        )

    return [each.finding for each in failures if not any(explains(c, each) for c in causes)]


def _narrowed(suites: Sequence[Suite], wanted: Callable[[Meta], bool]) -> list[Suite]:
    return [
        suite.model_copy(update={"expectations": kept})
        for suite in suites
        if (kept := tuple(each for each in suite.expectations if wanted(each.meta)))
    ]


def set_variables(con: duckdb.DuckDBPyConnection, parameters: Mapping[str, object]) -> None:
    for variable, value in with_ends(parameters).items():
        con.execute(f'set variable "{variable}" = ?', [value])


def with_ends(parameters: Mapping[str, object]) -> dict[str, object]:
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
        measures = [] if expectation.type.endswith("_null") else expectation.measures
        nulls = (table[column].is_null(nan_is_null=True) for column in measures)
        unmeasured = {int(row) for is_null in nulls for row in np.flatnonzero(is_null)}
        for position in unmeasured.union(failing[expectation.id]):
            (row,) = table.slice(position, 1).to_pylist()
            if position in unmeasured:
                message = _unmeasured(expectation, row)
            else:
                values = {**parameters, **row}
                message = render(expectation.meta.message, values, expectation.meta.phrases)
            finding = _finding(expectation, row, message, parameters["kind"])
            if expectation.meta.escalates:
                finding = _escalated(finding, row, parameters)
            subjects = [finding.subject, *row.get("subjects", ())]
            yield _Failure(position, finding, expectation.meta, subjects)


def _escalated(finding: Finding, row: Mapping[str, Any], parameters: Mapping[str, Any]) -> Finding:
    material_usd = parameters["material_share"] * row["turnover_usd"]
    if not row.get("may_block", True) or (row["at_stake_usd"] or 0) <= material_usd:
        return finding
    advice = english("It is material: if the data are right, add a waiver.")
    return replace(finding, severity=Severity.ERROR, message=f"{finding.message} {advice}")


def _unmeasured(expectation: Expectation, row: Mapping[str, Any]) -> str:
    subject, expected = row["subject"], expectation.description
    if not subject:
        return english(
            "For the market, a value is missing or is no number, so this could not be confirmed: "
            "{expected:t} Complete or correct its data.",
            expected=expected,
        )
    return english(
        "For {subject}, a value is missing or is no number, so this could not be confirmed: "
        "{expected:t} Complete or correct its data.",
        subject=subject,
        expected=expected,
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
        at_stake_usd=_roughly(row.get("at_stake_usd")),
    )


def _roughly(usd: float | None) -> float | None:
    """
    >>> _roughly(1_234_567.8), _roughly(float("nan"))
    (1230000.0, None)
    """
    return float(round(float(f"{usd:.3g}"))) if usd is not None and np.isfinite(usd) else None


def _worst_of_each_row(failures: Sequence[_Failure]) -> list[_Failure]:
    """A row that crosses a check's limit for an error needs no warning from that check too."""
    errors = {(row, f.check_name) for row, f, *_ in failures if f.severity is Severity.ERROR}
    return [
        each
        for each in failures
        if each.finding.severity is Severity.ERROR
        or (each.position, each.finding.check_name) not in errors
    ]
