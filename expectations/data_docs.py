"""Great Expectations' own pages on suites and their results, as a static site."""

import html
import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import great_expectations as gx
import pyarrow as pa
from great_expectations.core import RunIdentifier
from great_expectations.data_context.types.resource_identifiers import (
    ExpectationSuiteIdentifier,
    ValidationResultIdentifier,
)
from great_expectations.expectations.expectation_configuration import ExpectationConfiguration

from liquida.expectations.gate import with_ends
from liquida.expectations.suite import Suite
from liquida.expectations.validator import new_context


def write_data_docs(
    folder: Path,
    run_name: str,
    frames: Iterable[tuple[Suite, pa.Table]],
    parameters: Mapping[str, object],
) -> None:
    """Validate each frame, and write the site in `folder`. A suite's name is its pages'."""
    site = {
        "class_name": "SiteBuilder",
        "show_how_to_buttons": False,
        "store_backend": {
            "class_name": "TupleFilesystemStoreBackend",
            "base_directory": str(folder),
        },
        "site_index_builder": {"class_name": "DefaultSiteIndexBuilder"},
    }
    context = new_context(data_docs_sites={"liquida": site})
    run = RunIdentifier(run_name, datetime.now(UTC))
    source = context.data_sources.add_pandas("work")
    for suite, table in frames:
        due = [e for e in suite.expectations if e.meta.severity_in(parameters["kind"])]
        if not due:
            continue
        name = re.sub(r"[^\w-]+", "_", suite.name).strip("_")
        expectations = [
            ExpectationConfiguration(e.type, dict(e.kwargs), notes=html.escape(e.description))
            for e in due
        ]
        notes = html.escape(suite.description)
        stored = context.suites.add_or_update(gx.ExpectationSuite(name, expectations, notes=notes))
        shown = {column for each in due for column in each.measures}
        frame = table.select([column for column in table.column_names if column in shown])
        whole = source.add_dataframe_asset(name).add_batch_definition_whole_dataframe("whole")
        outcome = whole.get_batch({"dataframe": frame.to_pandas()}).validate(
            stored, result_format="SUMMARY", expectation_parameters=with_ends(parameters)
        )
        outcome.meta["run_id"] = run
        for result in outcome.results:
            result.result = _escaped(result.result)
        key = ValidationResultIdentifier(ExpectationSuiteIdentifier(name), run, "whole")
        context.validation_results_store.set(key, outcome)
    context.build_data_docs()


def _escaped(value: Any) -> Any:
    """Its pages would take a meter's name for HTML."""
    if isinstance(value, dict):
        return {key: _escaped(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_escaped(each) for each in value]
    return html.escape(value) if isinstance(value, str) else value
