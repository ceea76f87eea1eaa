"""What an issue takes from today's files, and a revision does not: rates, tax and the parties."""

from collections.abc import Iterator
from datetime import date

from babel.numbers import get_currency_precision
from duckdb import DuckDBPyConnection

from liquida.billing.documents import Terms
from liquida.errors import BlockedError
from liquida.findings import Finding, Severity
from liquida.inputs.loading import load_whole
from liquida.inputs.period_inputs import Inputs
from liquida.language import english
from liquida.rulebook.billing import BILLED_BEFORE, EXCHANGE_RATES
from liquida.rulebook.shared_tables import AGENTS

MAX_PER_USD = 1e7

# An agent that has left can still be owed a correction, and then has its last row.
_PARTIES = """
    create or replace table parties as
    select distinct on (agent) agent, name, tax_id from raw.agents
    order by agent, coalesce(valid_from, $day) > $day, valid_from desc nulls last, file, row_number
"""

_RATES_IN_FORCE = """
    select distinct on (per_usd) per_usd, file, row_number from raw.exchange_rates
    where coalesce(valid_from, $day) <= $day
    qualify rank() over (order by valid_from desc nulls last, version desc) = 1
    order by file, row_number
"""


def load_billing_inputs(con: DuckDBPyConnection, inputs: Inputs, issued_on: date) -> list[Finding]:
    """Fill `raw` and create `parties`. Return what the reader has to say of the billing tables."""
    tables, inventory = (BILLED_BEFORE, EXCHANGE_RATES), inputs.inventory
    load_whole(con, inventory, (AGENTS, *tables), inputs.window)
    con.execute(_PARTIES, {"day": issued_on})
    # What concerns any other file is among the revision's findings.
    files = {each.file.name for table in tables for each in inventory.files_named(table.name)}
    findings = (fault.finding for fault in inventory.faults_for(tables, inputs.window))
    return [each for each in findings if (each.file or "").startswith(tuple(files))]


def terms_of(con: DuckDBPyConnection, inputs: Inputs) -> Terms:
    """A year takes the settings of its last month."""
    settings = inputs.market.settings.of_month(inputs.period.months[-1])
    currency = settings.currency or "USD"
    return Terms(
        currency,
        get_currency_precision(currency),
        1.0 if currency == "USD" else _rate(con, currency, inputs.period.last_day),
        settings.tax_rate,
        settings.tax_included,
        settings.days_to_pay,
    )


def unused_terms(con: DuckDBPyConnection, terms: Terms) -> Iterator[Finding]:
    """A document cannot be taken back, so a setting that seems forgotten is a warning."""
    rates = con.execute("select file from raw.exchange_rates limit 1").fetchall()
    if rates and terms.currency == "USD":
        message = english(
            "The documents are in US$, so these rates are not used. Set currency to use them."
        )
        yield Finding("unused_file", Severity.WARNING, message, file=rates[0][0])
    if terms.tax_included and not terms.tax_rate:
        message = english("tax_included is set and tax_rate is not, so the documents have no tax.")
        yield Finding("missing_declaration", Severity.WARNING, message, file="market.toml")


def _rate(con: DuckDBPyConnection, currency: str, day: date) -> float:
    match con.execute(_RATES_IN_FORCE, {"day": day}).fetchall():
        case [(per_usd, *_)] if 1 / MAX_PER_USD <= per_usd <= MAX_PER_USD:
            return float(per_usd)
        case [(per_usd, file, row)]:
            check = "out_of_range"
            message = english(
                "{rate:g} cannot be the {currency} of one US$.", rate=per_usd, currency=currency
            )
        case [(one, *_), (other, file, row), *_]:
            check = "conflict"
            message = english(
                "The rates {one:g} and {other:g} both hold on {day}. Keep one.",
                one=one,
                other=other,
                day=day,
            )
        case _:
            file, row = f"{EXCHANGE_RATES.folder}/{EXCHANGE_RATES.name}.csv", None
            check = "missing_declaration"
            message = english(
                "The documents are in {currency}, but exchange_rates has no rate on {day}."
                " Add a row with valid_from and per_usd.",
                currency=currency,
                day=day,
            )
    raise BlockedError([Finding(check, Severity.ERROR, message, file=file, row_number=row)])
