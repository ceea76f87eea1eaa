"""From the differences to be billed to numbered documents, in their currency and with tax."""

from dataclasses import dataclass, replace
from datetime import date, timedelta
from decimal import Decimal

from duckdb import DuckDBPyConnection

from liquida.rulebook.billing import DOCUMENTS
from liquida.rulebook.views import View

# Whole numbers throughout, so that a half is a half, and rounds away from zero. A credit note that
# undoes an invoice then undoes it exactly.
_MACROS = """
    create or replace macro scaled(amount, ratio) as
    sign(amount) * ((2 * abs(amount::hugeint) * ratio[1] + ratio[2]) // (2 * ratio[2]))
"""

_DOCUMENTS = """
    create or replace table documents as
    with pairs as (
        select payer, payee, sum(amount_usd) as amount_usd, bool_or(is_correction) as is_correction,
            scaled(sum(amount_usd) * 100, $cents_to_net::hugeint[]) as net_units,
            scaled(net_units, $net_to_total::hugeint[]) as total_units
        from differences group by payer, payee
    )
    select
        $last_number + row_number() over (order by payer, payee) as number,
        case
            when not is_correction then 'invoice'
            when amount_usd < 0 then 'credit_note'
            else 'debit_note'
        end as type,
        payer, payee, amount_usd,
        $currency as currency, $exchange_rate as exchange_rate,
        net_units::decimal(24, 0) * $unit as net,
        (total_units - net_units)::decimal(24, 0) * $unit as tax,
        total_units::decimal(24, 0) * $unit as total,
        $issued_on as issued_on, $due_on as due_on,
        $tax_rate as tax_rate, $tax_included as tax_included,
        payers.name as payer_name, payers.tax_id as payer_tax_id,
        payees.name as payee_name, payees.tax_id as payee_tax_id,
        $issue as issue
    from pairs
    left join parties as payers on payer = payers.agent
    left join parties as payees on payee = payees.agent
"""

_LINES = """
    create or replace table document_lines as
    select number, month, pool, differences.amount_usd
    from differences join documents using (payer, payee)
"""


@dataclass(frozen=True)
class Terms:
    """What turns an amount in US$ into a document's total. `decimals` are the currency's."""

    currency: str = "USD"
    decimals: int = 2
    exchange_rate: float = 1.0
    tax_rate: float = 0.0
    tax_included: bool = False
    days_to_pay: int = 30


def draw_up(
    con: DuckDBPyConnection, terms: Terms, issued_on: date, issue: int, last_number: int
) -> View:
    """Create `documents` and `document_lines` from `differences` and `parties`.

    Return the view of documents, with room for the currency's decimals.
    """
    rate, tax = (Decimal(f"{each:.15g}") for each in (terms.exchange_rate, terms.tax_rate))
    gross, net = (1 - tax if terms.tax_included else 1 + tax).as_integer_ratio()
    con.execute(_MACROS)
    con.execute(
        _DOCUMENTS,
        {
            "cents_to_net": list(map(str, rate.scaleb(terms.decimals - 2).as_integer_ratio())),
            "net_to_total": list(map(str, (net, gross) if terms.tax_included else (gross, net))),
            "unit": Decimal(1).scaleb(-terms.decimals),
            "last_number": last_number,
            "currency": terms.currency,
            "exchange_rate": terms.exchange_rate,
            "issued_on": issued_on,
            "due_on": issued_on + timedelta(days=terms.days_to_pay),
            "tax_rate": terms.tax_rate,
            "tax_included": terms.tax_included,
            "issue": issue,
        },
    )
    con.execute(_LINES)
    local = f"DECIMAL(18,{max(terms.decimals, 2)})"
    fields = (
        replace(field, sql_type=local) if field.name in ("net", "tax", "total") else field
        for field in DOCUMENTS.fields
    )
    return replace(DOCUMENTS, fields=tuple(fields))
