"""The quality gates, as blocking asset checks."""

import dagster as dg

from liquida.assets.metadata import findings_metadata, report_metadata
from liquida.assets.naming import Scope, partition_of
from liquida.assets.resources import MarketResource
from liquida.expectations.suite import describe_gate
from liquida.findings import errors_in
from liquida.rulebook.definition import Gate

CHECK_ONLY_TAG = "liquida/check_only"


def gate_check(scope: Scope, gate: Gate, judged: list[dg.AssetKey]) -> dg.AssetChecksDefinition:
    guarded = scope.key(gate.guards)

    @dg.asset_check(
        asset=guarded,
        name=f"{gate.name}_gate",
        description=f"{gate.activity}. An error blocks the period; a warning is published with it.",
        metadata={"expectations": dg.MetadataValue.md(describe_gate(gate.suites))},
        additional_deps=[key for key in judged if key != guarded],
        blocking=True,
        compute_kind="great_expectations",
    )
    def check(
        context: dg.AssetCheckExecutionContext, market: MarketResource
    ) -> dg.AssetCheckResult:
        run = market.run(scope.kind, partition_of(context.run) or "")
        findings = run.judge(gate, is_last_step=CHECK_ONLY_TAG in context.run.tags)
        metadata = findings_metadata(run.period, findings) | report_metadata(run.quality_report)
        errors = errors_in(findings)
        cause = f"{run.period} is blocked. {errors[0]}" if errors else None
        return dg.AssetCheckResult(passed=not errors, description=cause, metadata=metadata)

    return check
