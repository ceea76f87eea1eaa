"""The quality gates, as blocking asset checks."""

from collections.abc import Iterator

import dagster as dg

from liquida.assets.metadata import findings_metadata, report_metadata
from liquida.assets.naming import Scope
from liquida.assets.resources import MarketResource
from liquida.assets.steps import market_step, resumed
from liquida.errors import BlockedError
from liquida.expectations.suite import describe_gate
from liquida.findings import errors_in
from liquida.rulebook.definition import Gate

CHECK_ONLY_TAG = "liquida/check_only"


def gate_check(scope: Scope, gate: Gate, judged: list[dg.AssetKey]) -> dg.AssetChecksDefinition:
    guarded = scope.key(gate.guards)

    spec = dg.AssetCheckSpec(
        f"{gate.name}_gate",
        asset=guarded,
        description=f"{gate.activity}. An error blocks the period; a warning is published with it.",
        metadata={"expectations": dg.MetadataValue.md(describe_gate(gate.suites))},
        additional_deps=[key for key in judged if key != guarded],
        blocking=True,
    )

    @dg.multi_asset_check(
        name=scope.op_name(spec.name),
        specs=[spec],
        compute_kind="great_expectations",
        required_resource_keys={scope.resource_key},
    )
    @market_step(scope)
    def check(
        context: dg.AssetCheckExecutionContext, market: MarketResource
    ) -> Iterator[dg.AssetCheckResult]:
        run = resumed(scope, context, market, scope.calculation.steps.index(gate))
        findings = run.judge(gate, is_last_step=CHECK_ONLY_TAG in context.run.tags)
        metadata = findings_metadata(run.period, findings) | report_metadata(run.quality_report)
        errors = errors_in(findings)
        cause = f"{run.period} is blocked. {errors[0]}" if errors else None
        yield dg.AssetCheckResult(passed=not errors, description=cause, metadata=metadata)
        if errors:
            # Dagster's own error for a blocking check would say nothing of the findings.
            raise BlockedError(errors)

    return check
