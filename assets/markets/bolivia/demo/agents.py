"""The invented companies."""

from liquida.demo.writing import Row

_NAMES = {
    "generator": {
        "BRASALTA": "Termoeléctrica Brasalta",
        "CICLONDA": "Ciclos Combinados Ciclonda",
        "FOGARIA": "Generadora Fogaria",
        "MOTRELA": "Motores Motrela",
        "TORRENTIA": "Hidroeléctrica Torrentia",
        "CAUDALIS": "Aguas de Caudalis",
        "BRISOLAR": "Renovables Brisolar",
    },
    "distributor": {
        "LUZNEVAL": "Luz de Nevalta",
        "VALLELUZ": "Distribuidora Valleluz",
        "LLANERGIA": "Cooperativa Llanergía",
        "SURALUZ": "Eléctrica Suraluz",
        "ALDEALUZ": "Cooperativa Rural Aldealuz",
    },
    "large_consumer": {
        "VETALUNA": "Minera Vetaluna",
        "CALIZOR": "Cementos Calizor",
        "FORJANDA": "Fundición Forjanda",
        "SALMUERIA": "Sales de Salmueria",
    },
    "transmitter": {
        "TRONCALIA": "Transmisora Troncalia",
        "ALTAVANO": "Líneas Altavano",
        "RAMALIA": "Enlaces Ramalia",
    },
}
_INCOME_SHARES = {"TRONCALIA": 0.7, "ALTAVANO": 0.22, "RAMALIA": 0.08}
_GENERATOR_TOLL_USD_MWH = 3.9
_CONSUMER_TOLL_USD_KW_MONTH = 8.2


def agent_rows() -> list[Row]:
    return [
        {"agent": agent, "role": role, "name": name, "income_share": _INCOME_SHARES.get(agent)}
        for role, names in _NAMES.items()
        for agent, name in names.items()
    ]


def toll_rows() -> list[Row]:
    return [
        {
            "transmitter": transmitter,
            "generator_usd_mwh": round(share * _GENERATOR_TOLL_USD_MWH, 3),
            "consumer_usd_kw_month": round(share * _CONSUMER_TOLL_USD_KW_MONTH, 3),
        }
        for transmitter, share in _INCOME_SHARES.items()
    ]
