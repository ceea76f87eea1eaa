"""What Dagster's UI shows beside a check and a revision."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import dagster as dg

from liquida.findings import Finding, Severity
from liquida.periods import Period
from liquida.warehouse.records import Revision
from liquida.warehouse.summary import summarise

MAX_FINDINGS_SHOWN = 200


def findings_metadata(period: Period, findings: Sequence[Finding]) -> dict[str, Any]:
    metadata: dict[str, Any] = {"period": period.name}
    for severity in Severity:
        metadata[f"{severity}s"] = sum(finding.severity is severity for finding in findings)
    if findings:
        metadata["findings"] = _table(
            [
                {"severity": f.severity.value, "check": f.check_name, "finding": str(f)}
                for f in findings[:MAX_FINDINGS_SHOWN]
            ]
        )
    return metadata


def report_metadata(report: Path) -> dict[str, Any]:
    return {"quality_report": dg.MetadataValue.path(report)}


def revision_metadata(revision: Revision) -> dict[str, Any]:
    summary = summarise([revision])
    metadata = findings_metadata(revision.period, revision.findings) | {
        "revision": revision.number,
        "inputs_sha256": revision.inputs_sha256,
        "folder": dg.MetadataValue.path(revision.folder),
    }
    if summary.totals:
        metadata["totals"] = _table(
            [
                {"concept": concept, "received_usd": f"{received:,}", "paid_usd": f"{paid:,}"}
                for concept, received, paid in summary.totals
            ]
        )
    if summary.prices:
        labels = ("lowest_price_usd_mwh", "mean_price_usd_mwh", "highest_price_usd_mwh")
        metadata.update(zip(labels, summary.prices, strict=True))
    return metadata


def _table(rows: Sequence[dict[str, Any]]) -> dg.TableMetadataValue:
    schema = dg.TableSchema([dg.TableColumn(label) for label in rows[0]])
    return dg.MetadataValue.table([dg.TableRecord(row) for row in rows], schema)
