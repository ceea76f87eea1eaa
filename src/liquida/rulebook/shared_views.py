"""The views that do not depend on a market's rules."""

from dataclasses import replace

from liquida.rulebook.fields import described
from liquida.rulebook.model_views import SHARED, model_views
from liquida.rulebook.views import Field, View

MONEY = "DECIMAL(18,2)"


def extended(view: View, *more: Field) -> View:
    """The same view with more columns."""
    return replace(view, fields=view.fields + more)


SETTLEMENTS = View(
    "settlements",
    "One row per published revision.",
    (
        Field("published_at", "TIMESTAMP", "When the revision was published, in UTC."),
        Field("inputs_sha256", "VARCHAR", "The hash of the inputs and settings that it used."),
        Field("product_version", "VARCHAR", "The version of Liquida that computed it."),
        Field("rules", "VARCHAR", "The market rules that it applied."),
        Field("first_day", "DATE", "The first local day of the period."),
        Field("last_day", "DATE", "The last local day of the period."),
        Field("rules_edition", "INTEGER", "The edition of those rules."),
        Field("rules_sha256", "VARCHAR", "A digest of the rules' models, suites and modules."),
        Field("reason", "VARCHAR", "Why it was settled, as given with --reason."),
        Field("run_by", "VARCHAR", "The system's user that ran it."),
        Field("trigger", "VARCHAR", "What started it: command, schedule, sensor, backfill or ui."),
    ),
    key_length=0,
)

FINDINGS = View(
    "findings",
    "One row per finding of a period's latest run, blocked or not; history has every revision's"
    " too. The revision is NULL if the run published nothing.",
    (
        Field("check_name", "VARCHAR", "The check that made the finding."),
        Field("severity", "VARCHAR", "error, warning or info. Only an error blocks publication."),
        Field("subject", "VARCHAR", "The meter, unit or other identifier; empty for the market."),
        described("file"),
        described("row_number", "BIGINT"),
        Field("message", "VARCHAR", "What was found, and what to do about it."),
        Field("month", "VARCHAR", "The month concerned, if the finding has one."),
        Field("at_stake_usd", "DOUBLE", "Roughly the money that a doubtful number moves."),
    ),
    key_length=0,
)

RUNS = View(
    "runs",
    "One row per attempt to settle or check a period, ever. The revision is the one that it"
    " published or confirmed.",
    (
        Field("started_at", "TIMESTAMP", "When it started, in UTC."),
        Field("ended_at", "TIMESTAMP", "When it ended, in UTC. Empty if it runs, or was killed."),
        Field(
            "outcome",
            "VARCHAR",
            "published, unchanged, checked, blocked, failed, running, or partial if only some of"
            " its steps were asked for.",
        ),
        *(field for field in SETTLEMENTS.fields if field.name in ("reason", "run_by", "trigger")),
        Field("errors", "INTEGER", "How many of its findings were errors."),
        Field("cause", "VARCHAR", "Its first error, or why it failed."),
    ),
    key_length=0,
)

STATEMENT_LINES, TRUE_UPS = model_views(SHARED, "statement_lines", "true_ups")
