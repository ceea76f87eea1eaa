"""The lines of a Panamanian statement, in the order in which it lists them."""

from functools import partial

from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.other_charges import OTHER_CHARGE

_forced = partial(Concept, is_uplift=True, measured_by="spot_energy")

CONCEPTS = (
    Concept("spot_energy", Words("Spot energy", "Energía del mercado ocasional")),
    _forced("forced_a", Words("Forced A: demand", "Obligada A: demanda"), "MGO 5"),
    _forced("forced_b", Words("Forced B: security", "Obligada B: seguridad"), "MGO 8.5.1"),
    _forced(
        "forced_c",
        Words("Forced C: quality of service", "Obligada C: calidad del servicio"),
        "MGO 2",
    ),
    _forced(
        "forced_d",
        Words("Forced D: maintenance or fault", "Obligada D: mantenimiento o falla"),
        "MGO 3",
    ),
    _forced(
        "forced_r",
        Words("Forced R: technical limit", "Obligada R: restricción técnica"),
        "MGO 4.1.1",
    ),
    _forced(
        "forced_e",
        Words("Forced E: late start or outage", "Obligada E: retardo o salida forzada"),
        "MGO 4.1.2",
    ),
    _forced(
        "forced_f", Words("Forced F: economic dispatch", "Obligada F: despacho económico"), "MGO 6"
    ),
    _forced("forced_g", Words("Forced G: tests", "Obligada G: pruebas"), "MGO 7"),
    _forced("forced_k", Words("Displaced generation (K)", "Generación desplazada (K)"), "MGO 8.4"),
    _forced(
        "forced_m",
        Words("Import requested by the dispatcher (M)", "Importación solicitada por el CND (M)"),
        "MGO 8.5.1",
    ),
    _forced(
        "forced_n",
        Words("Import requested by an agent (N)", "Importación solicitada por un participante (N)"),
        "MGO 8.5.1",
    ),
    Concept("test_agreement", Words("Test agreements", "Acuerdos de pruebas"), "MGO 7.3"),
    OTHER_CHARGE,
)
