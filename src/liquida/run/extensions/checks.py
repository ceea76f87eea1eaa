"""A market's own checks: pairs of SQL and YAML like the product's suites."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from string import Formatter
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from liquida.expectations.gate import run_suites, with_ends
from liquida.expectations.suite import Expectation, Suite
from liquida.findings import Finding, worst_first
from liquida.inputs.market_file import suggestion
from liquida.language import english
from liquida.run.extensions.documents import ExtensionError, cause_of, read_yaml, validated
from liquida.run.extensions.queries import Query
from liquida.run.extensions.sandbox import run_apart
from liquida.run.spans import findings_by_span

MAX_FINDINGS = 1000

# Those that judge row by row, and can run no code and fetch nothing.
TYPES = (
    "expect_column_pair_values_a_to_be_greater_than_b",
    "expect_column_pair_values_to_be_equal",
    "expect_column_pair_values_to_be_in_set",
    "expect_column_value_lengths_to_be_between",
    "expect_column_value_lengths_to_equal",
    "expect_column_value_z_scores_to_be_less_than",
    "expect_column_values_to_be_between",
    "expect_column_values_to_be_decreasing",
    "expect_column_values_to_be_in_set",
    "expect_column_values_to_be_increasing",
    "expect_column_values_to_be_null",
    "expect_column_values_to_be_unique",
    "expect_column_values_to_match_regex",
    "expect_column_values_to_match_regex_list",
    "expect_column_values_to_match_strftime_format",
    "expect_column_values_to_not_be_in_set",
    "expect_column_values_to_not_be_null",
    "expect_column_values_to_not_match_regex",
    "expect_column_values_to_not_match_regex_list",
    "expect_compound_columns_to_be_unique",
    "expect_multicolumn_sum_to_equal",
    "expect_select_column_values_to_be_unique_within_record",
)
# pandas would evaluate a row's condition as Python, and every failing row is a finding anyway.
_REFUSED_KWARGS = ("row_condition", "condition_parser", "mostly", "result_format", "severity")
# The columns that place a finding. A month may be given as a day or a time.
_PLACES = {
    "subject": "{}::varchar",
    "check_name": "{}::varchar",
    "file": "{}::varchar",
    "row_number": "{}::bigint",
    "month": "left({}::varchar, 7)",
    "at_stake_usd": "{}::double",
    "turnover_usd": "{}::double",
}


@dataclass(frozen=True)
class Check:
    """`file` is the YAML's."""

    file: str
    query: Query
    suite: Suite

    def judge(
        self, con: DuckDBPyConnection, parameters: Mapping[str, Any], passed_edition: int | None
    ) -> list[Finding]:
        def in_span(in_force: Mapping[str, Any]) -> list[Finding]:
            return run_suites(
                con, [self.suite], in_force, passed_edition, lambda _: self.frame(con, in_force)
            )

        try:
            findings = worst_first(findings_by_span(parameters, in_span))
        except ExtensionError:
            raise
        except Exception as error:
            # Great Expectations and a message's format each fail in many ways.
            message = english("The check cannot be judged: {cause}.", cause=cause_of(error))
            raise ExtensionError(self.file, message) from error
        if rest := findings[MAX_FINDINGS:]:
            message = english("The check has {count:,} more findings.", count=len(rest))
            more = Finding(rest[0].check_name, rest[0].severity, message, file=self.file)
            return [*findings[:MAX_FINDINGS], more]
        return findings

    def frame(self, con: DuckDBPyConnection, variables: Mapping[str, Any]) -> pa.Table:
        """The rows to judge. A column that the YAML names must be there even if no row fails."""

        judged = {column for each in self.suite.expectations for column in each.measures}

        def converted(column: str, kind: str, value: str) -> str:
            if column in judged and kind.startswith("DECIMAL"):
                # The YAML's 0.3 is a float, and a little less than the decimal 0.3.
                return f"{value}::double"
            return _PLACES.get(column, "{}").format(value)

        rows = run_apart(con, self.query, variables, converted)
        if "subject" not in rows.column_names:
            rows = rows.append_column("subject", pa.nulls(rows.num_rows, pa.string()))
        for each in self.suite.expectations:
            worded = set(_fields_of(each)) - {*with_ends(variables), "span"}
            needed = [*each.measures, *sorted(worded)]
            needed += ["at_stake_usd", "turnover_usd"] if each.meta.escalates else []
            for column in (str(c) for c in needed if c not in rows.column_names):
                message = english(
                    '{file} gives no column "{column}".', file=self.query.file, column=column
                )
                raise ExtensionError(self.file, message + suggestion(column, rows.column_names))
        months = rows["month"].unique().to_pylist() if "month" in rows.column_names else []
        for month in filter(None, months):
            if not re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])", month):
                message = english('Its column month has "{month}", not like 2025-01.', month=month)
                raise ExtensionError(self.query.file, message)
        return rows


def read_check(file: str, text: str, query: Query) -> Check:
    name = query.file.rpartition(".")[0]
    document = {"description": ""} | read_yaml(file, text) | {"name": name, "sql": query.sql}
    suite = validated(Suite, document, file)
    for message in _faults_of(suite.expectations):
        raise ExtensionError(file, message)
    return Check(file, query, suite)


def _faults_of(expectations: Sequence[Expectation]) -> Iterator[str]:
    if not expectations:
        yield english("The check has no expectation. Add one, or remove both of its files.")
    ids = [each.id for each in expectations]
    for each in expectations:
        if ids.count(each.id) > 1:
            yield english('Two expectations have the id "{id}". Change one.', id=each.id)
        if not each.meta.severity:
            yield english('"{id}" has a severity for no kind, so it would never run.', id=each.id)
        if each.type not in TYPES:
            refusal = english("A market's check cannot be of the type {type}.", type=each.type)
            yield refusal + suggestion(each.type, TYPES)
        for key in (key for key in _REFUSED_KWARGS if key in each.kwargs):
            yield english(
                "{key} is not supported in kwargs: each row of the SQL is judged, and each that "
                "fails is a finding.",
                key=key,
            )
        try:
            is_plain = all(field.isidentifier() for field in _fields_of(each))
        except ValueError:
            is_plain = False
        if not is_plain:
            yield english(
                'The braces in the message of "{id}" must each hold the name of a column or of a '
                "setting.",
                id=each.id,
            )


def _fields_of(expectation: Expectation) -> Iterator[str]:
    meta = expectation.meta
    templates = [
        meta.message,
        *(text for each in meta.phrases.values() for text in each.values()),
    ]
    while templates:
        for _text, field, spec, _how in Formatter().parse(templates.pop()):
            if field is not None:
                templates.append(spec or "")
                yield field
