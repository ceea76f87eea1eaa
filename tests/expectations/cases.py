"""Bad data for an expectation, and the one finding that it must give."""

from typing import NamedTuple


class Case(NamedTuple):
    spoil: str
    finding: str  # The check, the severity (or preliminary/definitive) and the subject.
    place: str | None  # The file, without its .csv, and the row.
    says: str
    is_ours: bool = True  # False if the case makes up the message that the suite passes on.
