"""Waivers: someone in authority accepts an error, and it becomes a warning."""

from collections import defaultdict
from dataclasses import replace

import duckdb

from liquida.findings import Finding, Severity
from liquida.language import english

UNWAIVABLE = frozenset(
    {"unreadable", "conflict", "missing_reading", "no_convergence", "unbalanced"}
)

_SIGNED_WAIVERS = """
    select distinct "check", coalesce(subject, ''), month, reason, approver
    from raw.waivers
    where reason is not null and approver is not null
    order by all
"""

# A calculation that reads more months than it bills settles only the latter.
# With nothing settled, the whole calendar, so that a waiver still has a month to name.
_SETTLED_MONTHS = """
    select month from intervals
    where month between coalesce(getvariable('billed_from'), month)
        and coalesce(getvariable('billed_to'), month)
    union
    select month from raw.calendar where not exists (from intervals)
    order by month
"""


def grounds(approver: str, reason: str) -> str:
    """What a waiver adds to the message of a finding that it waives."""
    return english("Waived by {approver}: {reason}", approver=approver, reason=reason)


class Waivers:
    """The waivers of one run."""

    def __init__(self, con: duckdb.DuckDBPyConnection) -> None:
        months = con.execute(_SETTLED_MONTHS).fetchall()
        self._months = [month for (month,) in months]
        self._grounds: dict[tuple[str, str, str], list[str]] = defaultdict(list)
        for check, subject, month, reason, approver in con.execute(_SIGNED_WAIVERS).fetchall():
            self._grounds[check, subject, month].append(grounds(approver, reason))

    def apply(self, finding: Finding, *, waivable: bool = True) -> Finding:
        """A finding that names no month needs a waiver for every settled month."""
        months = [finding.month] if finding.month else self._months
        by_month = [self._grounds[finding.check_name, finding.subject, month] for month in months]
        if finding.severity is not Severity.ERROR or not any(by_month):
            return finding
        if finding.check_name in UNWAIVABLE:
            refusal = english(
                "A waiver names it, but {check} cannot be waived.", check=finding.check_name
            )
            return replace(finding, message=f"{finding.message} {refusal}")
        if not waivable:
            refusal = english("A waiver names it, but no result is defined until it is corrected.")
            return replace(finding, message=f"{finding.message} {refusal}")
        if not all(by_month):
            refusal = english("It is waived for some months of the period only.")
            return replace(finding, message=f"{finding.message} {refusal}")
        waived = "; ".join(dict.fromkeys(text for texts in by_month for text in texts))
        return replace(finding, severity=Severity.WARNING, message=f"{finding.message} {waived}")
