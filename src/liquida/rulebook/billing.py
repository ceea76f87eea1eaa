"""The tables that an issue reads, and the views that the ledger publishes."""

from liquida.rulebook.fields import described
from liquida.rulebook.shared_tables import AGENT, MONTH, POSITIVE, identifier, number, own_key
from liquida.rulebook.shared_views import MONEY
from liquida.rulebook.tables import VALID_FROM, Shape, Table
from liquida.rulebook.views import Field, View

BILLED_BEFORE = Table(
    "billed_before",
    "What was billed outside Liquida, which is then not billed again.",
    Shape.MONTHLY,
    folder="billing",
    key=("agent", "month", "concept"),
    synonyms=("facturado_antes",),
    own_columns=(
        MONTH,
        # The market's own account may stand here, and no registry lists it.
        own_key(AGENT),
        identifier("concept", "The statement's concept.", "concepto"),
        number(
            "amount_usd",
            "US$ without tax. Positive was received, negative was paid.",
            "importe_usd",
            "monto_usd",
            bounds=None,
            required=True,
        ),
    ),
)

EXCHANGE_RATES = Table(
    "exchange_rates",
    "The price of a US$ in the currency of the documents.",
    Shape.LIST,
    folder="billing",
    key=("valid_from",),
    synonyms=("tipos_de_cambio", "tipo_de_cambio"),
    own_columns=(
        VALID_FROM,
        number(
            "per_usd",
            "Units of the currency for one US$.",
            "por_usd",
            bounds=POSITIVE,
            required=True,
        ),
    ),
)

_ISSUE = Field("issue", "INTEGER", "The issue's place in the ledger, from 1.")
_NUMBER = Field("number", "INTEGER", "The document's number. They run from 1, without gaps.")
_POOL = Field("pool", "VARCHAR", "The group of concepts, as in statement_lines.")
_MONTH = Field("month", "VARCHAR", "The month that is billed.")
_AMOUNT = Field("amount_usd", MONEY, "US$ without tax. Positive when the payer owes more.")

ISSUES = View(
    "issues",
    "One row per issue: a revision that a person turned into money.",
    (
        _ISSUE,
        Field("issued_at", "TIMESTAMP", "When it entered the ledger, in UTC."),
        Field("issued_on", "DATE", "The date of its documents."),
        Field("issued_by", "VARCHAR", "Who issued it, as given with --by."),
        Field("reason", "VARCHAR", "Why, as given with --reason."),
        Field("account", "VARCHAR", "The system's user that ran the command."),
        Field("machine", "VARCHAR", "The machine on which it ran."),
        Field("accepted_warnings", "VARCHAR[]", "The warnings that were accepted."),
    ),
    key_length=1,
)

DOCUMENTS = View(
    "documents",
    "One row per invoice, debit note and credit note. A credit note's amounts are negative.",
    (
        _NUMBER,
        Field("type", "VARCHAR", "invoice, debit_note or credit_note."),
        described("payer"),
        described("payee"),
        _AMOUNT,
        Field("currency", "VARCHAR", "The currency of net, tax and total."),
        Field("exchange_rate", "DOUBLE", "Units of it for one US$, on the period's last day."),
        Field("net", MONEY, "The amount in that currency, without tax."),
        Field("tax", MONEY, "The tax, in that currency."),
        Field("total", MONEY, "The net and the tax together."),
        Field("issued_on", "DATE", "The document's date."),
        Field("due_on", "DATE", "The last day on which to pay it."),
        Field("tax_rate", "DOUBLE", "The rate of tax, as a fraction."),
        Field("tax_included", "BOOLEAN", "Whether that is a share of the total, or of the net."),
        Field("payer_name", "VARCHAR", "The payer's full name when it was issued."),
        Field("payer_tax_id", "VARCHAR", "The payer's tax number when it was issued."),
        Field("payee_name", "VARCHAR", "The payee's full name when it was issued."),
        Field("payee_tax_id", "VARCHAR", "The payee's tax number when it was issued."),
        _ISSUE,
    ),
    key_length=1,
)

DOCUMENT_LINES = View(
    "document_lines",
    "One row per document, month and pool. They add up to the document's amount_usd.",
    (_NUMBER, _MONTH, _POOL, _AMOUNT),
    key_length=3,
)

OUTSIDE_TRANSFERS = View(
    "outside_transfers",
    "One row per month, pool, payer and payee: billed_before, as the first issue to use it shared"
    " it out.",
    (_MONTH, _POOL, described("payer"), described("payee"), _AMOUNT),
    key_length=4,
)

LEDGER_VIEWS = (ISSUES, DOCUMENTS, DOCUMENT_LINES, OUTSIDE_TRANSFERS)
