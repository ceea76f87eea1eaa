"""What the settlements take from the published forecast studies."""

from liquida.assets.markets.bolivia.capacity.tables import APPROVED
from liquida.assets.markets.bolivia.capacity.views import FIRM_CAPACITY, STATE_DEMANDS
from liquida.assets.markets.bolivia.periods import APRIL, OCTOBER, studies_in_force
from liquida.rulebook.definition import Carried
from liquida.rulebook.shared_tables import TARIFFS
from liquida.rulebook.views import View

# Cut to the period, so that a study that changes in other months leaves this one as it is.
_STATES_OF_THE_PERIOD = """
    select * replace (
        greatest(state_start, date '{period.first_day}') as state_start,
        least(state_end, date '{period.last_day}') as state_end
    )
    from published
    where state_start <= date '{period.last_day}' and state_end >= date '{period.first_day}'
"""


def _from_studies(name: str, description: str, view: View) -> Carried:
    return Carried(
        name,
        description,
        view,
        kinds=(OCTOBER, APRIL),
        periods=studies_in_force,
        rows=_STATES_OF_THE_PERIOD,
        is_prerequisite=True,
        only_with=TARIFFS.name,
        stand_ins=APPROVED,
    )


STUDY_IN_FORCE = (
    _from_studies(
        "firm_capacity", "The units' firm capacity in the study in force.", FIRM_CAPACITY
    ),
    _from_studies("state_demands", "The points' peak demand in the study in force.", STATE_DEMANDS),
)
FORECAST_FIRM_CAPACITY = _from_studies(
    "forecast_firm_capacity", "The units' firm capacity in both forecast studies.", FIRM_CAPACITY
)
