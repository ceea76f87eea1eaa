"""What a Panamanian statement shows beyond its totals."""

from dataclasses import replace

from liquida.assets.markets.panama.concepts import CONCEPTS
from liquida.reports.statements import columns as shared
from liquida.reports.statements.columns import parts_query, party, usd, usd_by
from liquida.reports.statements.layout import Chapter, Column, Layout, Listing
from liquida.reports.statements.revision_data import in_force
from liquida.rulebook.concepts import Words

_FORCED = tuple(concept.name for concept in CONCEPTS if concept.name.startswith("forced_"))
_CONCEPT = shared.concept_column(CONCEPTS)
_CONTRACTS = Words("Contracts", "Contratos")
_FORCED_GENERATION = Words("Forced generation", "Generación obligada")
_OTHER = Words("Other charges and credits", "Otros cargos y abonos")
_SPOT_VALUE = usd(Words("At the spot price", "Al precio ocasional"), "spot_energy")
_COUNTERPARTY = party("counterparty", Words("Counterparty", "Contraparte"))

_SETUP = f"""
    create table node_days as {in_force("nodes", "node")};
    create table highest_hours as
    select agent, 'point' as book, point as subject, 'spot_energy' as concept,
        1000 * max(referred_mwh) as highest_kw
    from referred_energy where direction = 'withdrawal' group by all;
"""


def _items(book: str) -> str:
    parts = parts_query(f"book = '{book}'", "spot_energy")
    return f"""
        from ({parts}) left join highest_hours using (agent, book, subject, concept)
        order by agent, padded(subject), subject, detail
    """


def _by_cause(book: str, name: Column, title: Words, tab: Words) -> Listing:
    query = f"""
        from parts where book = '{book}' and concept != 'spot_energy' and amount_usd is not null
        order by agent, padded(subject), subject
    """
    causes = usd_by("concept", words=shared.labels(CONCEPTS))
    return Listing(title, tab, query, (name, causes, shared.ROW_TOTAL))


_AMOUNTS = (_SPOT_VALUE, usd(_FORCED_GENERATION, *_FORCED), shared.ROW_TOTAL)

_PLANTS = (
    Listing(
        Words("Overview by plant", "Resumen por central"),
        shared.PLANTS,
        _items("plant"),
        (shared.PLANT, shared.ENERGY, shared.MEAN_PRICE, *_AMOUNTS, shared.EARNED_OVERALL),
    ),
    _by_cause(
        "plant",
        shared.PLANT,
        Words("Compensation by plant and cause", "Compensación por central y causa"),
        Words("Compensation", "Compensaciones"),
    ),
    Listing(
        Words("Compensation by cause and area", "Compensación por causa y área"),
        Words("Compensation by area", "Compensación por área"),
        """
        select earned.agent, concept, area, fsum(compensation_usd + start_cost_usd) as amount_usd
        from forced_compensation as earned
        join unit_days using (day, unit) join node_days using (day, node)
        group by earned.agent, concept, area
        order by place(concept), area, earned.agent
        """,
        (_CONCEPT, usd_by("area")),
        Words("By the area in which the unit stands.", "Según el área en que está la unidad."),
        picture="bars",
        pools_agents=True,
    ),
)

_POINTS = (
    Listing(
        Words("Overview by point", "Resumen por punto"),
        shared.POINTS,
        _items("point"),
        (
            shared.POINT,
            shared.ENERGY,
            shared.MEAN_PRICE,
            Column("highest_kw", Words("Highest hour", "Demanda máxima"), "kW", 1, has_total=False),
            *_AMOUNTS,
            shared.PAID_OVERALL,
        ),
    ),
    _by_cause(
        "point",
        shared.POINT,
        Words("Forced generation by point and cause", "Generación obligada por punto y causa"),
        Words("Forced, by point", "Obligada por punto"),
    ),
)

_CONTRACT_ENERGY = Listing(
    _CONTRACTS,
    _CONTRACTS,
    _items("contract"),
    (
        replace(_COUNTERPARTY, key="detail"),
        Column("subject", Words("Contract", "Contrato")),
        shared.ENERGY,
        replace(shared.MEAN_PRICE, has_total=False),
        _SPOT_VALUE,
    ),
    Words(
        "Energy bought is positive and energy sold is negative. It is valued at the spot price,"
        " to offset the position: the contract's own price is not settled here.",
        "La energía comprada es positiva y la vendida, negativa. Se valora al precio ocasional"
        " para compensar la posición: el precio del contrato no se liquida aquí.",
    ),
)

_OTHER_ITEMS = Listing(
    _OTHER,
    Words("Other items", "Otros cargos"),
    "from parts where book = 'record' order by agent, place(concept), subject, counterparty",
    (_CONCEPT, Column("subject", Words("Record", "Registro")), _COUNTERPARTY, shared.AMOUNT),
    Words(
        "Charges as the responsible agent or as a spot buyer, imports, and test agreements.",
        "Cargos como responsable o como comprador ocasional, importaciones y acuerdos de pruebas.",
    ),
)

# A consumer is charged on all that it withdraws, and its points share that by their energy.
_INTERVALS = """
    with prices as (select distinct interval_end_utc, price_usd_mwh from node_prices),
    flows as (
        select month, agent, direction as flow, point as subject, interval_end, interval_end_utc,
            node, metered_mwh, quality, referred_mwh
        from referred_energy
        union all by name
        select month, unnest([buyer, seller]) as agent, 'contract' as flow,
            concat_ws(' · ', unnest([seller, buyer]), contract) as subject, interval_end,
            interval_end_utc, unnest([energy_mwh, -energy_mwh]) as referred_mwh
        from contract_energy
    ),
    shares as (
        select month, agent, point, interval_end_utc,
            referred_mwh / sum(referred_mwh) over (partition by month, agent, interval_end_utc)
                as point_share
        from referred_energy where direction = 'withdrawal' and referred_mwh > 0
    )
    select flows.*, price_usd_mwh,
        if(flow = 'withdrawal', -1, 1) * referred_mwh * price_usd_mwh as energy_usd
    from flows join prices using (interval_end_utc)
    union all by name
    select month, agent, 'withdrawal' as flow, point as subject, interval_end, interval_end_utc,
        concept, -charges.amount_usd / weight as rate_usd_mwh,
        charges.amount_usd * point_share as amount_usd
    from forced_charges as charges join shares using (month, agent, interval_end_utc)
    where basis = 'withdrawn_mwh'
    union all by name
    select month, agent, if(basis = 'purchased_mwh', 'spot_purchase', 'responsibility') as flow,
        if(basis = 'purchased_mwh', agent, record) as subject, interval_end, interval_end_utc,
        concept, if(basis = 'purchased_mwh', -amount_usd / weight, null) as rate_usd_mwh, amount_usd
    from forced_charges where basis != 'withdrawn_mwh'
    union all by name
    select month, agent, 'compensation' as flow, concat_ws(' · ', unit, record) as subject,
        interval_end, interval_end_utc, nullif(forced_mwh, 0) as referred_mwh, price_usd_mwh,
        concept, compensation_usd / nullif(forced_mwh, 0) as rate_usd_mwh,
        compensation_usd + start_cost_usd as amount_usd
    from forced_compensation
"""

LAYOUT = Layout(
    setup=_SETUP,
    books={
        "plant": shared.PLANTS,
        "point": shared.POINTS,
        "contract": _CONTRACTS,
        "record": _OTHER,
    },
    chapters=(
        Chapter(shared.PLANTS, _PLANTS),
        Chapter(shared.POINTS, _POINTS),
        Chapter(_CONTRACTS, (_CONTRACT_ENERGY,)),
        Chapter(_OTHER, (_OTHER_ITEMS,)),
        Chapter(shared.PRICES, (shared.HOURLY_PRICES, shared.marginal_units())),
    ),
    holders="select distinct record, [agent] from forced_compensation",
    intervals=_INTERVALS,
    checks={
        "doubtful_start": Words("Start with no energy", "Arranque sin energía"),
        "ignored_responsibility": Words("Responsibility ignored", "Responsabilidad no aplicada"),
        "no_justification": Words("Record not justified", "Registro sin justificación"),
        "nobody_responsible": Words("Nobody is responsible", "Sin agente responsable"),
        "official_price_gap": Words("Official price missing", "Falta un precio oficial"),
        "power_factor_overdue": Words("Power factor overdue", "Factor de potencia sin corregir"),
        "start_out_of_order": Words("Start out of merit", "Arranque fuera del orden de mérito"),
        "test_short_notice": Words("Test at short notice", "Prueba sin aviso suficiente"),
        "test_spill_risk": Words("Test at risk of spilling", "Prueba con riesgo de vertimiento"),
        "unrecorded_generation": Words("Generation not recorded", "Generación sin registro"),
        "whole_hour_claimed": Words("Whole hour claimed", "Hora completa reclamada"),
    },
)
