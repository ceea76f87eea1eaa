"""Invented statements in the layout of CNDC's, whose totals are worked out here."""

import openpyxl

TOLLS = ("Peaje ALTA Trans.", "Peaje BAJA")


def withdrawal(name, kwh, energy, kw=0, peak=0, *, renewables=0, reserve=0, tolls=(0, 0)):
    amounts = energy + renewables + peak + reserve + sum(tolls)
    rated = [cell for toll in tolls for cell in ("N/A", toll)]
    return [
        name,
        kwh,
        9.9,
        energy,
        renewables,
        9.9,
        kw,
        peak,
        9.9,
        reserve,
        *rated,
        0,
        amounts,
        9.9,
    ]


def injection(name, kwh, energy, kw=0, firm=0, *, tolls=(0, 0), all_tolls=0):
    rated = [cell for toll in (*tolls, all_tolls) for cell in (9.9, toll)]
    net = energy + firm - sum(tolls) - all_tolls
    return [name, kwh, 9.9, energy, 0, kw, None, firm, 0, 0, *rated, net, None]


def statement(side, *agents, month="enero de 2025", is_spaced=True):
    """Each agent is one row, or its name and then its rows."""
    top, units = zip(*(_RET if side == "ret" else _INY), strict=True)
    rows, details = [["Un comité"], [], [], ["CARGOS (sin IVA)"], [month], []], []
    rows += [list(top), list(units)]
    for agent in agents:
        own = agent[1:] if isinstance(agent, tuple) else [agent]
        details += own
        rows += [[]] * is_spaced + [list(row) for row in own]
        if isinstance(agent, tuple):
            rows.append(_total(f"TOTAL - {agent[0]}", own, units))
    return [*rows, _total("TOTALES", details, units), [], ["Tipo de cambio", 7, "Bs/US$"]]


def row_of(rows, label):
    return next(row for row in rows if row and row[0] == label)


def save(path, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def _total(label, rows, units):
    columns = list(zip(units, *rows, strict=True))[1:]
    return [label, *(None if "/" in (unit or "") else sum(cells) for unit, *cells in columns)]


def _under(heading, *units):
    return [(heading if place == 0 else None, unit) for place, unit in enumerate(units)]


_RET = [
    (" AGENTE", None),
    *_under("ENERGÍA", "kWh", "US$/MWh", "US$"),
    ("Energías \nRenovables", None),
    *_under("POTENCIA DE PUNTA", "US$/kW", "kW", "US$"),
    *_under("R. F. / P. D. / C. U.", "US$/kW", "US$"),
    *(cell for toll in TOLLS for cell in _under(toll, "US$/kW", "US$")),
    ("COMPENSACION", "US$"),
    ("TOTAL", "US$"),
    ("PROMEDIO", "US$/MWh"),
]
_INY = [
    ("Central", None),
    *_under("Energía", "kWh", "US$/MWh", "US$"),
    ("Energías ", "Renovables"),
    *_under("Potencia Firme Remunerada", "kW", "US$/kW", "US$"),
    ("R. F. / P. D. / C. U.", "US$"),
    ("PPG y R.C.L.", "US$"),
    *(cell for toll in (*TOLLS, "Peaje filiales ENDE") for cell in _under(toll, "US$/MWh", "US$")),
    ("Total", "US$"),
    ("Promedio", "US$/MWh"),
]
