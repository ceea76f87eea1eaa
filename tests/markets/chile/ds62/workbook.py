"""An invented workbook like the Coordinador's, and its result worked out in plain Python."""

from datetime import date, datetime
from itertools import pairwise, product
from math import prod

import xlsxwriter

TOML = """
name = "Workbook"
rules = "chile"
[settings]
regulation = "ds62"
[[sources]]
files = "cen/*.xlsx"
layout = "cen-psuf"
"""
PEAKS_MW = {1: 330, 2: 95}
HEADER = ["Potencia id", "Nombre empresa", "Nombre unidad generadora", "Tipo tecnologia"]
HEADER += ["Subsistema", "Pmax [MW]", "Pini [MW]", "Peq [MW]", "Fmm [pu]", "Ifor [pu]", "CCPP [pu]"]
# Every offer is a multiple of 0.1 MW, so that the product's grid loses nothing.
FACTORS = [
    ["01-U", "ANDINA S.A.", "TER UNO", "Turbina Vapor - Carbón", 1, 210, 200, 205, 0.9, 0.08, 0.05],
    ["02-U", "ANDINA S.A.", "TER UNO", "Ciclo Combinado", 1, 160, 160, 150, 1, 0.12, 0.02],
    ["03-C", "SOL, LTDA.", "PFV SOL", "Parques Fotovoltaicos", 1, 200, 50, 200, 1, 0, 0],
    ["04-C", "SOL, LTDA.", "BESS SOL", "BESS", 1, 60, 60, 60, 0.95, 0.02, 0],
    ["05-U", "ANDINA S.A.", "TER VIEJA", "Motores Diésel", 1, 40, 40, 40, 1, 0.7, 0],
    ["06-U", "ANDINA S.A.", "HE LAGO", "Hidráulica Embalse", 1, 90, 70, 90, 1, 0.01, 0.01],
    ["07-U", "AUSTRAL SPA", "HP RÍO", "Hidráulica Pasada", 2, 70, 45, 70, 1, 0.05, 0],
    ["08-C", "AUSTRAL SPA", "PE VIENTO", "Parques Eólicos", 2, 100, 30, 100, 1, 0.1, 0],
    ["09-U", "AUSTRAL SPA", "TER SUR", "Turbina Gas", 2, 25, 25, 25, 0.8, 0.3, 0],
]
# The clock skipped the first hour of 7 September, and repeated the last of 5 April.
CHANGES = [
    ["02-U", "GN", "Término Presencia Falla", datetime(2025, 1, 20, 11, 2)],
    ["02-U", "Diésel", "Término Presencia Falla", datetime(2025, 1, 20, 11, 2)],
    ["03-C", "NA", "Ampliación", datetime(2025, 2, 1)],
    ["09-U", "GN", "Inicio Presencia Falla", datetime(2025, 4, 5, 23, 30)],
    ["09-U", "GN", "Término Presencia Falla", datetime(2025, 6, 1, 8)],
    ["04-C", "NA", "Entrada", datetime(2025, 9, 7)],
    ["05-U", "Diésel", "Retiro", datetime(2025, 11, 1)],
]


def sheets(year=2025):
    peaks = [[f"Demanda punta s{area} [MW]", mw] for area, mw in PEAKS_MW.items()]
    return {
        "Parametros": [
            ["Parametro", "Valores"],
            ["Calculo", "Definitivo"],
            ["Periodo", date(year, 1, 1)],
            *peaks,
            ["Transferencia s1->s2 [MW]", -999],
        ],
        "Cambios Oferta": [
            ["Potencia id", "Combustible nombre", "Causa", "Fecha cambio"],
            *map(list, CHANGES),
        ],
        "Factores": [list(HEADER), *map(list, FACTORS)],
    }


def write_market(folder, content=None, name="psuf.xlsx"):
    (folder / "cen").mkdir(parents=True, exist_ok=True)
    (folder / "market.toml").write_text(TOML)
    options = {"default_date_format": "yyyy-mm-dd hh:mm"}
    with xlsxwriter.Workbook(folder / "cen" / name, options) as book:
        for title, rows in (content or sheets()).items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return folder


def is_present(unit, instant):
    own = [(at, cause) for name, _, cause, at in CHANGES if name == unit and cause != "Ampliación"]
    states = [(at, cause.startswith(("Entrada", "Término"))) for at, cause in own]
    earlier = [is_in for at, is_in in states if at <= instant]
    return earlier[-1] if earlier else not (states and states[0][1])


def longhand(limit_mw=float("inf")):
    """Each unit's preliminary and sufficiency capacity, and what subsystem 2 imports."""
    edges = sorted({datetime(2025, 1, 1), datetime(2026, 1, 1), *(row[3] for row in CHANGES)})
    spans = [(start, (end - start) / (edges[-1] - edges[0])) for start, end in pairwise(edges)]
    initial = dict.fromkeys(PEAKS_MW, 0)
    for (unit, _, _, _, area, _, pini, peq, *_), (start, share) in product(FACTORS, spans):
        initial[area] += min(pini, peq) * share * is_present(unit, start)
    margin = sum(initial.values()) / sum(PEAKS_MW.values())
    import_mw = min(PEAKS_MW[2] - initial[2] / margin, limit_mw)
    found = {}
    for area, demand_mw in {1: PEAKS_MW[1] + import_mw, 2: PEAKS_MW[2] - import_mw}.items():
        preliminary = {row[0]: 0 for row in FACTORS if row[4] == area}
        for start, share in spans:
            fleet = [
                (unit, min(pini, peq) * fmm * (1 - own_use), ifor)
                for unit, *_, pini, peq, fmm, ifor, own_use in FACTORS
                if unit in preliminary and is_present(unit, start)
            ]
            for unit, mw in _given_that_it_is_covered(fleet, demand_mw).items():
                preliminary[unit] += mw * share
        scale = demand_mw / sum(preliminary.values())
        found |= {unit: (mw, mw * scale) for unit, mw in preliminary.items()}
    return found, import_mw


def _given_that_it_is_covered(fleet, demand_mw):
    covered, mw = 0, {unit: 0 for unit, *_ in fleet}
    for state in product([True, False], repeat=len(fleet)):
        pairs = list(zip(fleet, state, strict=True))
        working = {unit: offer for (unit, offer, _), works in pairs if works}
        if sum(working.values()) >= demand_mw:
            chance = prod(1 - ifor if works else ifor for (*_, ifor), works in pairs)
            covered += chance
            for unit, offer in working.items():
                mw[unit] += chance * offer
    return {unit: mw[unit] / covered if covered else o * (1 - q) for unit, o, q in fleet}
