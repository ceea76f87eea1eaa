"""The chapters on money that every market's statements have."""

from collections.abc import Sequence

from liquida.reports.statements.columns import (
    AGENT,
    AMOUNT,
    MONTH,
    ROW_TOTAL,
    concept_column,
    party,
    usd,
    usd_by,
)
from liquida.reports.statements.layout import Chapter, Column, Layout, Listing, Readers
from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.other_charges import OTHER_CHARGE

RECEIVES = Words("Receives", "Recibe")
PAYS = Words("Pays", "Paga")
TRUE_UP = Words("True-up", "Reliquidación")

LINES = """
    select *, if(amount_usd > 0, amount_usd, null) as received_usd,
        if(amount_usd < 0, amount_usd, null) as paid_usd
    from statement_lines
"""
_BOTH_WAYS = (
    usd(RECEIVES, key="received_usd"),
    usd(PAYS, key="paid_usd"),
    usd(Words("Net", "Neto")),
)

# A line that only the month before had is listed too.
_BESIDE_THE_MONTH_BEFORE = f"""
    select *, coalesce(amount_usd, 0) - coalesce(earlier_usd, 0) as change_usd
    from ({LINES}) full join (select agent, concept, amount_usd as earlier_usd from earlier_lines)
        using (agent, concept)
"""
_AGAINST_THE_MONTH_BEFORE = (
    usd(Words("Month before", "Mes anterior"), key="earlier_usd"),
    usd(Words("Change", "Variación"), key="change_usd"),
)

_BOTH_SETTLEMENTS = """
    select *, definitive_usd - preliminary_usd as amount_usd from (
        select month, agent, concept, amount_usd as definitive_usd, 0 as preliminary_usd
        from statement_lines
        union all select month, agent, concept, 0, amount_usd from {earlier}
    )
"""

_TIE_OUT = """
    with entries as (
        select agent, concept, book, amount_usd from parts where amount_usd is not null
    ),
    gaps as (
        select agent, concept, 'whole', sum(amount_usd) as gap_usd from (
            select agent, concept, amount_usd from statement_lines
            union all select agent, concept, -amount_usd from entries
        )
        group by agent, concept having gap_usd != 0
    )
    from (from entries union all from gaps) order by place(concept), concept
"""
NOT_ITEMISED = Words("Not itemised", "Sin desglose")


def totals(concepts: Sequence[Concept], has_month_before: bool) -> Chapter:
    rows, amounts = LINES, list(_BOTH_WAYS)
    if has_month_before:
        rows, amounts = _BESIDE_THE_MONTH_BEFORE, [*amounts, *_AGAINST_THE_MONTH_BEFORE]
    clauses = {concept.name: concept.clause or None for concept in concepts}
    clause = Column(
        "concept", Words("Clause", "Norma"), show=lambda row: clauses.get(row["concept"])
    )
    by_concept = Listing(
        Words("Totals by concept", "Totales por concepto"),
        Words("Summary", "Resumen"),
        f"{rows} order by place(concept), concept",
        (concept_column(concepts), clause, *amounts),
        Words(
            "Amounts are in US$, without tax. A positive one is received, and a negative one paid.",
            "Importes en US$, sin impuestos. Uno positivo se recibe y uno negativo se paga.",
        ),
        pools_agents=True,
    )
    by_agent = Listing(
        Words("Totals by agent", "Totales por agente"),
        Words("Agents", "Agentes"),
        f"{rows} order by agent",
        (AGENT, *amounts),
        readers=Readers.OPERATOR,
    )
    lines = Listing(
        Words("Lines by month and concept", "Partidas por mes y concepto"),
        Words("Lines", "Partidas"),
        "from statement_lines order by agent, month, place(concept), concept",
        (MONTH, concept_column(concepts), AMOUNT),
        is_on_page=False,
    )
    return Chapter(Words("Summary", "Resumen"), (by_concept, by_agent, lines))


def true_ups(concepts: Sequence[Concept], has_billed_months: bool) -> Chapter:
    """Against what the months were billed, or if none was, against their latest statements."""
    earlier, label = "raw.preliminary_lines", Words("Preliminary", "Preliminar")
    what = Words(
        "The definitive settlement less the preliminary ones: what is left to receive or pay.",
        "La liquidación definitiva menos las preliminares: lo que queda por recibir o pagar.",
    )
    if has_billed_months:
        earlier, label = "billed_lines", Words("Billed by month", "Facturado por mes")
        what = Words(
            "The definitive settlement less what was billed for its months.",
            "La liquidación definitiva menos lo que se facturó por sus meses.",
        )
    both = _BOTH_SETTLEMENTS.format(earlier=earlier)
    by_month = f"{both} order by month"
    by_agent = f"select agent, sum(amount_usd) as usd from ({both}) group by agent having usd != 0"
    columns = (
        usd(Words("Definitive", "Definitiva"), key="definitive_usd"),
        usd(label, key="preliminary_usd"),
        usd(TRUE_UP),
    )
    listings = (
        Listing(
            Words("True-ups by agent", "Reliquidación por agente"),
            Words("True-ups", "Reliquidación"),
            f"{both} order by agent",
            (AGENT, *columns),
            what,
            Readers.OPERATOR,
        ),
        Listing(
            Words("Who is owed, and who owes", "Saldos a favor y en contra"),
            Words("True-ups, drawn", "Reliquidación, gráfico"),
            f"{by_agent} order by abs(usd) desc, agent",
            (AGENT, usd(TRUE_UP, key="usd")),
            readers=Readers.OPERATOR,
            picture="bars",
        ),
        Listing(
            Words("True-up by concept", "Reliquidación por concepto"),
            Words("True-up", "Reliquidación"),
            f"{both} order by place(concept), concept",
            (concept_column(concepts), *columns),
            what,
            Readers.OWNER,
        ),
        Listing(
            Words("True-up by month", "Reliquidación por mes"),
            Words("True-up by month", "Reliquidación por mes"),
            by_month,
            (MONTH, *columns),
            readers=Readers.OWNER,
        ),
        Listing(
            Words("How each month moved", "Variación de cada mes"),
            Words("True-up, drawn", "Reliquidación, gráfico"),
            by_month,
            (MONTH, usd(TRUE_UP)),
            readers=Readers.OWNER,
            picture="bars",
        ),
    )
    return Chapter(TRUE_UP, listings)


def payments(is_annual: bool) -> Chapter:
    note = Words(
        "Each debtor pays each creditor in proportion to its credit.",
        "Cada deudor paga a cada acreedor en proporción a su saldo a favor.",
    )
    if is_annual:
        note = Words(
            "These clear the whole year. What was paid on the preliminary statements counts"
            " towards them, so only the true-up is still due.",
            "Estos pagos saldan el año completo. Lo pagado por las liquidaciones preliminares"
            " se imputa a ellos, de modo que solo queda pendiente la reliquidación.",
        )
    both_sides = """
        select month, payee as agent, payer as other, amount_usd as received_usd, null as paid_usd
        from payments
        union all select month, payer, payee, null, -amount_usd from payments
    """
    other = party("other", Words("Counterparty", "Contraparte"))
    parties = party("payer", Words("Payer", "Deudor")), party("payee", Words("Payee", "Acreedor"))
    own_columns = (
        other,
        usd(Words("Due from it", "Por cobrar"), key="received_usd"),
        usd(Words("Due to it", "Por pagar"), key="paid_usd"),
    )
    title, tab = Words("Who pays whom", "Quién paga a quién"), Words("Payments", "Pagos")
    listings = [
        Listing(
            title,
            tab,
            "from payments order by payer, payee",
            (*parties, AMOUNT),
            note,
            Readers.OPERATOR,
        ),
        Listing(title, tab, f"{both_sides} order by other", own_columns, note, Readers.OWNER),
    ]
    if is_annual:
        monthly = Words("Payments by month", "Pagos por mes")
        for query, columns, readers in (
            ("from payments order by month, payer, payee", (*parties, AMOUNT), Readers.OPERATOR),
            (f"{both_sides} order by month, other", own_columns, Readers.OWNER),
        ):
            listings.append(
                Listing(monthly, monthly, query, (MONTH, *columns), note, readers, is_on_page=False)
            )
    return Chapter(title, tuple(listings))


def other_charges() -> Chapter:
    listing = Listing(
        OTHER_CHARGE.label,
        OTHER_CHARGE.label,
        f"""
        select * replace (amount_usd::decimal(22, 6)::decimal(18, 2) as amount_usd)
        from line_items where concept = '{OTHER_CHARGE.name}'
        order by agent, month, item, counterparty, detail
        """,
        (
            MONTH,
            Column("item", Words("Charge", "Cargo")),
            Column("detail", Words("Reason", "Motivo")),
            party("counterparty", Words("Counterparty", "Contraparte")),
            AMOUNT,
        ),
    )
    return Chapter(OTHER_CHARGE.label, (listing,))


def tie_out(concepts: Sequence[Concept], layout: Layout) -> Chapter:
    title = Words("From the details to the totals", "Del detalle a los totales")
    books = {**layout.all_books, "whole": NOT_ITEMISED}
    listing = Listing(
        title,
        Words("Tie-out", "Cuadre"),
        _TIE_OUT,
        (concept_column(concepts), usd_by("book", words=books), ROW_TOTAL),
        Words(
            "The details are rounded so that they add up to what is settled.",
            "Los detalles se redondean de modo que sumen lo que se liquida.",
        ),
        pools_agents=True,
    )
    return Chapter(title, (listing,))
