"""A statement's chapter on data quality: estimates, waivers and warnings."""

from collections.abc import Mapping

from liquida.reports.statements.columns import ENERGY, MONTH
from liquida.reports.statements.layout import Chapter, Column, Listing, Readers, Row
from liquida.rulebook.concepts import Words

CHECKS = {
    "backup_mismatch": Words("Meter and backup differ", "El medidor difiere de su respaldo"),
    "bill_jump": Words("Price per MWh jumped", "Salto del precio por MWh"),
    "conflict": Words("Conflicting values", "Valores contradictorios"),
    "differs_from_operator": Words("Differs from the operator", "Difiere del operador"),
    "duplicate": Words("Repeated value", "Valor repetido"),
    "energy_balance": Words("Losses out of range", "Pérdidas fuera de rango"),
    "estimated": Words("Estimated readings", "Lecturas estimadas"),
    "implausible": Words("Implausible value", "Valor inverosímil"),
    "invalid_registry": Words("Fault in the registry", "Error en el registro"),
    "jump": Words("Declared value jumped", "Salto de un valor declarado"),
    "left_out": Words("Left out", "Partida omitida"),
    "loss_anomaly": Words("Unusual losses", "Pérdidas inusuales"),
    "meter_behaviour": Words("Doubtful meter", "Medidor dudoso"),
    "missing_declaration": Words("Missing declaration", "Declaración faltante"),
    "missing_reading": Words("Missing reading", "Lectura faltante"),
    "missing_series": Words("Days missing or doubtful", "Días faltantes o dudosos"),
    "negative_peak": Words("Negative peak demand", "Demanda de punta negativa"),
    "no_convergence": Words("No convergence", "Sin convergencia"),
    "open_record": Words("Record left open", "Registro sin cerrar"),
    "out_of_service": Words("Energy read out of service", "Energía medida fuera de servicio"),
    "running_in_outage": Words("Running in an outage", "Generación durante una indisponibilidad"),
    "scada_mismatch": Words("Meter and SCADA differ", "El medidor difiere del SCADA"),
    "stray_record": Words("Doubtful date", "Fecha dudosa"),
    "unbalanced": Words("Out of balance", "Descuadre"),
    "unknown_reference": Words("Name not registered", "Nombre no registrado"),
    "unmetered_unit": Words("Unit with no meter", "Unidad sin medidor"),
    "unreadable": Words("Unreadable data", "Datos ilegibles"),
    "unused_column": Words("Column not used", "Columna no utilizada"),
    "unused_file": Words("File not used", "Archivo no utilizado"),
    "unused_value": Words("Value not used", "Valor no utilizado"),
}
SOURCES = {
    "backup": Words("Backup meter", "Medidor de respaldo"),
    "scada": Words("SCADA", "SCADA"),
    "interpolated": Words("Interpolation", "Interpolación"),
    "profile": Words("Another week's reading", "Lectura de otra semana"),
}
_WHOLE_MARKET = Words("The whole market", "Todo el mercado")

ESTIMATES = Listing(
    Words("Readings that were replaced", "Lecturas reemplazadas"),
    Words("Estimates", "Estimaciones"),
    """
    select agent, meter, quality, any_value(readers) as readers, count(*) as intervals,
        fsum(energy_mwh) as mwh, min(interval_end) as first_end, max(interval_end) as last_end
    from meter_energy left join subjects on meter = subject
    where quality not in ('metered', 'spread') group by agent, meter, quality order by all
    """,
    (
        Column("meter", Words("Meter", "Medidor")),
        Column("quality", Words("Taken from", "Origen"), words=SOURCES),
        Column("first_end", Words("First interval ends", "Fin del primer intervalo")),
        Column("last_end", Words("Last interval ends", "Fin del último intervalo")),
        Column("intervals", Words("Intervals", "Intervalos"), decimals=0),
        ENERGY,
    ),
)

_WARNINGS = """
    select *, null as agent, 1 as findings from warnings left join subjects using (subject)
    where approver is {} null order by check_name, subject, month, approver, reason
"""
OWN_WAIVERS = _WARNINGS.format("not")
_OWN_WARNINGS = _WARNINGS.format("")

# A reason is free text, which may quote anyone's figures.
_WAIVERS_OF_OTHERS = """
    select roster.agent, check_name, month, if(subject = '', 'market', 'others') as scope,
        if(subject = '', approver, null) as approver, 1 as findings
    from (select distinct agent from agent_days) as roster, warnings
    left join subjects using (subject)
    where approver is not null and not coalesce(list_contains(readers, roster.agent), false)
    order by scope, check_name, month, approver
"""

NO_ESTIMATES = Words(
    "No reading of this statement's meters was estimated.",
    "No se estimó ninguna lectura de los medidores de este documento.",
)
NO_WAIVERS = Words("No check was waived.", "No se dispensó ninguna verificación.")


def basis(own_checks: Mapping[str, Words]) -> Chapter:
    checks = {**CHECKS, **own_checks}

    def check_label(row: Row) -> Words | str:
        name: str = row["check_name"]
        return checks.get(name, name)

    check = Column("check_name", Words("Check", "Verificación"), show=check_label)
    about = Words("About", "Referida a")
    subject = Column("subject", about, words={"": _WHOLE_MARKET})
    approver = Column("approver", Words("Waived by", "Dispensada por"))
    count = Column("findings", Words("Findings", "Hallazgos"), decimals=0)
    scopes = {"market": _WHOLE_MARKET, "others": Words("Others' data", "Datos de terceros")}
    waivers = Listing(
        Words("Errors that were waived", "Errores dispensados"),
        Words("Waivers", "Dispensas"),
        OWN_WAIVERS,
        (check, subject, MONTH, approver, Column("reason", Words("Reason", "Motivo"))),
        pools_agents=True,
    )
    other_waivers = Listing(
        Words("Other waivers in this settlement", "Otras dispensas de esta liquidación"),
        Words("Other waivers", "Otras dispensas"),
        _WAIVERS_OF_OTHERS,
        (check, Column("scope", about, words=scopes), MONTH, approver, count),
        Words(
            "The operator holds their reasons, which may quote other agents' data.",
            "El operador conserva sus motivos, que pueden citar datos de otros agentes.",
        ),
        Readers.OWNER,
    )
    warnings = Listing(
        Words("Warnings", "Advertencias"),
        Words("Warnings", "Advertencias"),
        _OWN_WARNINGS,
        (check, subject, MONTH, count),
        Words(
            "A warning does not stop a settlement.", "Una advertencia no detiene la liquidación."
        ),
        pools_agents=True,
    )
    title = Words("Estimates and waivers", "Estimaciones y dispensas")
    return Chapter(title, (ESTIMATES, waivers, other_waivers, warnings))
