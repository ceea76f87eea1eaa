"""What a Panamanian statement shows beyond its totals."""

from dataclasses import replace

from liquida.assets.markets.panama.concepts import CONCEPTS
from liquida.reports.statements import columns as shared
from liquida.reports.statements.columns import party, usd, usd_by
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
    create table prices as select distinct interval_end_utc, price_usd_mwh from node_prices;
    create table node_days as {in_force("nodes", "node")};

    create view energy as
    select *, referred_mwh * price_usd_mwh as value_usd,
        if(direction = 'injection', 'plant', 'point') as book,
        if(direction = 'injection', coalesce(plant, unit, point), point) as subject
    from referred_energy join prices using (interval_end_utc) left join plants using (unit);

    create table quantities as
    select agent, book, subject, null::varchar as counterparty, fsum(referred_mwh) as mwh,
        fsum(value_usd) as value_usd, 1000 * max(referred_mwh) as kw
    from energy group by all
    union all
    select unnest([buyer, seller]), 'contract', contract, unnest([seller, buyer]),
        unnest([mwh, -mwh]), unnest([value_usd, -value_usd]), null
    from (
        select buyer, seller, contract, fsum(energy_mwh) as mwh,
            fsum(energy_mwh * price_usd_mwh) as value_usd
        from contract_energy join prices using (interval_end_utc) group by all
    );
"""

# What consumers bear is charged to the agent, and here shared among its points, hour by hour.
_PARTS = """
    select agent, book, subject, 'spot_energy' as concept, counterparty,
        if(book = 'point', -value_usd, value_usd) as amount_usd
    from quantities
    union all
    select agent, if(unit is null, 'other', 'plant'), coalesce(plant, unit), concept, null,
        compensation_usd + start_cost_usd
    from forced_compensation left join plants using (unit)
    union all
    select agent, 'point', point, concept, null, amount_usd * part
    from (
        select interval_end_utc, agent, concept, fsum(amount_usd) as amount_usd
        from forced_charges where basis = 'withdrawn_mwh' group by all
    )
    join (
        select interval_end_utc, agent, point,
            referred_mwh / sum(referred_mwh) over (partition by interval_end_utc, agent) as part
        from referred_energy where direction = 'withdrawal' and referred_mwh > 0
    ) using (interval_end_utc, agent)
    union all
    select agent, 'other', if(basis = 'purchased_mwh', null, record), concept, null, amount_usd
    from forced_charges where basis != 'withdrawn_mwh'
    union all
    select unnest([payer, payee]), 'other', record, 'test_agreement', unnest([payee, payer]),
        unnest([-amount_usd, amount_usd])
    from test_transfers
"""


def _items(book: str) -> str:
    return f"""
        select *, -amount_usd as paid_usd from (from quantities union all by name from parts)
        where book = '{book}' order by agent, padded(subject), subject, counterparty
    """


def _by_cause(book: str, name: Column, title: Words, tab: Words) -> Listing:
    query = f"""
        from parts where book = '{book}' and concept != 'spot_energy'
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
            Column("kw", Words("Highest hour", "Demanda máxima"), "kW", 1, has_total=False),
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
        _COUNTERPARTY,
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
    "from parts where book = 'other' order by agent, place(concept), subject, counterparty",
    (_CONCEPT, Column("subject", Words("Record", "Registro")), _COUNTERPARTY, shared.AMOUNT),
    Words(
        "Charges as the responsible agent or as a spot buyer, imports, and test agreements.",
        "Cargos como responsable o como comprador ocasional, importaciones y acuerdos de pruebas.",
    ),
)

LAYOUT = Layout(
    spanish="es_PA",
    setup=_SETUP,
    parts=_PARTS,
    books={"plant": shared.PLANTS, "point": shared.POINTS, "contract": _CONTRACTS, "other": _OTHER},
    chapters=(
        Chapter(shared.PLANTS, _PLANTS),
        Chapter(shared.POINTS, _POINTS),
        Chapter(_CONTRACTS, (_CONTRACT_ENERGY,)),
        Chapter(_OTHER, (_OTHER_ITEMS,)),
        Chapter(shared.PRICES, (shared.HOURLY_PRICES, shared.marginal_units())),
    ),
    holders="select distinct record, [agent] from forced_compensation",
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
