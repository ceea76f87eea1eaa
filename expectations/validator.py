"""Asks Great Expectations, in memory, which rows of a frame fail which expectation."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import pyarrow as pa

from liquida.expectations.deferring import deferring
from liquida.expectations.suite import Expectation
from liquida.language import english

# These two serve only its tests of distributions, and are a third of its time to import.
with deferring("scipy.stats", "altair"):
    import great_expectations as gx
    from great_expectations.core import ExpectationValidationResult
    from great_expectations.core.batch_definition import BatchDefinition
    from great_expectations.data_context.data_context.abstract_data_context import (
        AbstractDataContext,
    )
    from great_expectations.data_context.types.base import (
        DataContextConfig,
        InMemoryStoreBackendDefaults,
        ProgressBarsConfig,
    )
    from great_expectations.expectations.expectation_configuration import ExpectationConfiguration


class BrokenSuiteError(RuntimeError):
    """An expectation could not be judged. That is a fault of the suite, and never a pass."""


def new_context(**more: Any) -> AbstractDataContext:
    """One that keeps everything in memory, and reports to nobody."""
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(),
        analytics_enabled=False,
        progress_bars=ProgressBarsConfig(globally=False),
        **more,
    )
    return gx.get_context(project_config=config, mode="ephemeral")


@cache
def batches() -> BatchDefinition[Any]:
    asset = new_context().data_sources.add_pandas("gate").add_dataframe_asset("frame")
    return asset.add_batch_definition_whole_dataframe("whole")


def failing_rows(
    name: str,
    table: pa.Table,
    expectations: Sequence[Expectation],
    parameters: Mapping[str, object],
) -> dict[str, list[int]]:
    """The positions of the rows that fail, by the id of the expectation."""
    # Great Expectations hashes the whole frame, so it gets only the columns that it judges.
    judged = {column for each in expectations for column in each.measures}
    frame = table.select([column for column in table.column_names if column in judged]).to_pandas()
    batch = batches().get_batch({"dataframe": frame})
    suite = gx.ExpectationSuite(
        name,
        [
            ExpectationConfiguration(each.type, dict(each.kwargs), meta={"id": each.id})
            for each in expectations
        ],
    )
    outcome = batch.validate(
        suite, result_format="COMPLETE", expectation_parameters=dict(parameters)
    )
    failing = dict(_read(name, result) for result in outcome.results)
    if len(failing) != len(expectations):
        lacking = ", ".join(each.id for each in expectations if each.id not in failing)
        raise BrokenSuiteError(
            english("{suite}: these expectations did not run: {ids}", suite=name, ids=lacking)
        )
    return failing


def _read(suite: str, result: ExpectationValidationResult) -> tuple[str, list[int]]:
    """An expectation that raised has no count, and neither has one that is not row by row."""
    rows = result.result.get("unexpected_index_list") or []
    if result.expectation_config is None or result.result.get("unexpected_count") != len(rows):
        raised = (result.exception_info or {}).values()
        causes = [each["exception_message"] for each in raised if isinstance(each, Mapping)]
        cause = causes[0] if causes else result
        raise BrokenSuiteError(
            english(
                "{suite}: an expectation gave no verdict on each row: {cause}",
                suite=suite,
                cause=cause,
            )
        )
    return (result.expectation_config.meta or {})["id"], rows
