"""The lines of a Bolivian statement, in the order in which it lists them."""

from functools import partial

from liquida.rulebook.concepts import Concept, Words
from liquida.rulebook.other_charges import OTHER_CHARGE

_uplift = partial(
    Concept, clause="NO 3 §11.2, §12", is_uplift=True, measured_by="energy_withdrawal"
)

CONCEPTS = (
    Concept(
        "energy_injection",
        Words("Energy injected", "Energía inyectada"),
        "NO 3 §11.2",
        pool="energy",
    ),
    Concept(
        "energy_withdrawal",
        Words("Energy withdrawn", "Energía retirada"),
        "NO 3 §12",
        pool="energy",
    ),
    Concept(
        "tariff_income",
        Words("Tariff income on energy", "Ingreso tarifario por energía"),
        pool="energy",
    ),
    _uplift("forced_uplift", Words("Forced generation", "Generación forzada")),
    _uplift("cold_reserve_uplift", Words("Cold reserve energy", "Energía de reserva fría")),
    _uplift("transition_uplift", Words("Transition regime", "Régimen de transición")),
    _uplift("marginal_uplift", Words("Marginal unit's uplift", "Sobrecosto marginal")),
    Concept("firm_capacity", Words("Firm capacity", "Potencia firme"), "NO 2 §10", pool="capacity"),
    Concept(
        "peak_demand", Words("Peak demand", "Potencia de punta"), "NO 10 §4.3", pool="capacity"
    ),
    Concept(
        "capacity_income",
        Words("Tariff income on capacity", "Ingreso tarifario por potencia"),
        "NO 2 §10",
        pool="capacity",
    ),
    Concept(
        "reserve_capacity",
        Words("Reserve capacity", "Potencia de reserva"),
        "NO 2 §9, §16",
        measured_by="peak_demand",
    ),
    Concept(
        "unavailability_discount",
        Words("Unavailability discount", "Descuento por indisponibilidad"),
        "NO 2 §16",
        pool="reserve_fund",
    ),
    Concept(
        "reserve_called",
        Words("Reserve called", "Reserva convocada"),
        "NO 2 §16",
        pool="reserve_fund",
    ),
    Concept(
        "reserve_fund",
        Words("Reserve fund", "Fondo de reserva"),
        "NO 2 §16",
        measured_by="peak_demand",
    ),
    Concept("generator_toll", Words("Generators' toll", "Peaje de generadores"), "NO 10 §5.1"),
    Concept("consumer_toll", Words("Consumers' toll", "Peaje de consumidores"), "NO 10 §5.1"),
    Concept("offtrunk_toll", Words("Off-trunk toll", "Peaje fuera del troncal"), "NO 10 §5.2"),
    OTHER_CHARGE,
)
