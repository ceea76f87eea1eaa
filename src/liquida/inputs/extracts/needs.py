"""Which extracts a period reads, and how they stand. No source is asked."""

from collections.abc import Collection
from datetime import UTC, datetime

from liquida.inputs.extracts.store import Extract
from liquida.inputs.period_inputs import Inputs
from liquida.language import english

NEVER = datetime.min.replace(tzinfo=UTC)


def extracts_of(inputs: Inputs, also: Collection[str] = ()) -> list[Extract]:
    calculation = inputs.calculation
    tables = {table.name for table in calculation.tables if table.end_table or not table.is_unread}
    for carried in calculation.carried:
        tables |= {*filter(None, [carried.only_with]), *carried.stand_ins}
    return [each for each in inputs.inventory.extracts if each.source.table in (*tables, *also)]


def are_extracts_sound(inputs: Inputs) -> bool:
    """Whether each source answered when it was last asked for the period."""
    return all(
        each.read_at and not each.failure for each in map(Extract.landed, extracts_of(inputs))
    )


def extracts_since(inputs: Inputs) -> str:
    """Differs whenever an extract has changed, even back to what it was, or has come back."""
    times = [each.landed().since or NEVER for each in extracts_of(inputs)]
    return f" {max(times).isoformat()}" if times else ""


def extracts_note(inputs: Inputs) -> str:
    """How old the extracts are by which a period is judged."""
    landed = [extract.landed() for extract in extracts_of(inputs)]
    if failure := next((each.failure for each in landed if each.failure), None):
        return failure
    if not landed:
        return ""
    if (oldest := min(each.read_at or NEVER for each in landed)) == NEVER:
        return english("Its sources have not been read for it.")
    return english("Its sources were read at {time} UTC.", time=f"{oldest:%Y-%m-%d %H:%M}")
