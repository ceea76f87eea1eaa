"""The views that do not depend on a market's rules."""

from dataclasses import replace

from liquida.rulebook import fields
from liquida.rulebook.views import Field, View

MONEY = "DECIMAL(18,2)"
_SETTLED_MONTH = replace(fields.MONTH, description="The month settled, such as 2025-01.")


def extended(view: View, *more: Field) -> View:
    """A shared view with a market's own columns added."""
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
        fields.FILE,
        fields.ROW_NUMBER,
        Field("message", "VARCHAR", "What was found, and what to do about it."),
        replace(fields.MONTH, description="The month concerned, if the finding has one."),
    ),
    key_length=0,
)

STATEMENT_LINES = View(
    "statement_lines",
    "One row per month, agent and concept: what the agent receives or pays.",
    (
        _SETTLED_MONTH,
        fields.AGENT,
        fields.CONCEPT,
        Field("pool", "VARCHAR", "The group of concepts whose lines add up to 0.00 every month."),
        Field("amount_usd", MONEY, "US$, to the cent. Positive is received, negative is paid."),
    ),
    key_length=3,
    is_billed=True,
)

PAYMENTS = View(
    "payments",
    "One row per month, payer and payee: the transfers that clear the statements.",
    (
        _SETTLED_MONTH,
        Field("payer", "VARCHAR", "The agent that pays."),
        Field("payee", "VARCHAR", "The agent that is paid."),
        Field("amount_usd", MONEY, "What the payer owes the payee, in US$, to the cent."),
    ),
    key_length=3,
    is_billed=True,
)

TRUE_UPS = View(
    "true_ups",
    "One row per year and agent: what is left to receive or pay after the definitive settlement.",
    (
        fields.AGENT,
        Field("definitive_usd", MONEY, "The agent's net for the year, in US$."),
        Field("preliminary_usd", MONEY, "What its latest preliminary statements said, in US$."),
        Field("amount_usd", MONEY, "The difference. Positive is received, negative is paid."),
    ),
    key_length=1,
)

METER_ENERGY = View(
    "meter_energy",
    "One row per interval and meter, backups aside: the reading beside the energy settled.",
    (
        *fields.INTERVAL,
        Field("meter", "VARCHAR", "The meter."),
        fields.DAY,
        fields.AGENT,
        fields.NODE,
        fields.UNIT,
        Field("reading_mwh", "DOUBLE", "The meter's own reading, in MWh; NULL if it has none."),
        Field("energy_mwh", "DOUBLE", "The energy settled, in MWh: the reading or an estimate."),
        fields.QUALITY,
        Field("estimate_source", "VARCHAR", "What an estimate was taken from."),
        fields.FILE,
        fields.ROW_NUMBER,
    ),
    key_length=4,
    large=True,
)

REFERRED_ENERGY = View(
    "referred_energy",
    "One row per interval and point: its energy as metered, and as settled at its node.",
    (
        *fields.INTERVAL,
        fields.POINT,
        fields.DAY,
        fields.AGENT,
        fields.NODE,
        fields.UNIT,
        Field("direction", "VARCHAR", "injection or withdrawal."),
        Field("metered_mwh", "DOUBLE", "The energy at the meter, in MWh; NULL for a remainder."),
        Field("referred_mwh", "DOUBLE", "The energy at the node, in MWh, positive in `direction`."),
        fields.QUALITY,
    ),
    key_length=4,
    large=True,
)

NODE_PRICES = View(
    "node_prices",
    "One row per interval and node: the price of energy, and the unit that set it.",
    (
        *fields.INTERVAL,
        fields.NODE,
        fields.ISLAND,
        Field("loss_factor", "DOUBLE", "The node's price over the marginal node's, where it is 1."),
        fields.PRICE,
        Field("marginal_unit", "VARCHAR", "The unit that set the island's price."),
    ),
    key_length=4,
    large=True,
)
