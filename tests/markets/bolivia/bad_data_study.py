"""A case for each expectation on Bolivia's capacity studies, by its id."""

from tests.expectations.cases import Case


def plants(*rows):
    values = ", ".join(f"({row}, 'hydro_plants.csv', {n})" for n, row in enumerate(rows, start=2))
    return (
        'insert into raw.hydro_plants (plant, "cascade", downstream, file, row_number) '
        f"values {values}"
    )


def study_fault(severity):
    return f"insert into computed.study_faults values ('no_convergence', '{severity}', 'N', 'Odd')"


CASES = {
    "loop_of_cascades": Case(
        plants("'TOP', 'RIO', 'DAM'", "'DAM', 'RIO', 'DAM'"),
        "invalid_registry error DAM",
        "hydro_plants 3",
        "comes back to it",
    ),
    "water_leaves_cascade": Case(
        plants("'TOP', 'RIO', 'DAM'", "'DAM', 'LAGO', null"),
        "invalid_registry error TOP",
        "hydro_plants 2",
        'goes to "DAM", which is in another',
    ),
    "forecast_of_unknown_point": Case(
        "insert into raw.peak_forecast (point, file, row_number) values "
        "('CITY', 'peak_forecast.csv', 2), ('TOWN', 'peak_forecast.csv', 3), "
        "('M-GAS', 'peak_forecast.csv', 4)",
        "unknown_reference error M-GAS",
        "peak_forecast 4",
        "neither a withdrawal meter nor a network",
    ),
    "rule_of_unknown_area": Case(
        "insert into raw.area_requirements (area, file, row_number) values "
        "('NORTH', 'area_requirements.csv', 2), ('NORTE', 'area_requirements.csv', 3)",
        "unknown_reference error NORTE",
        "area_requirements 3",
        'No node is in the area "NORTE"',
    ),
    "study_error": Case(study_fault("error"), "no_convergence error N", None, "Odd", is_ours=False),
    "study_warning": Case(
        study_fault("warning"), "no_convergence warning N", None, "Odd", is_ours=False
    ),
}
