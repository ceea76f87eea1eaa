"""Every attempt at a period, in a file that only grows: a line as it starts, and one as it ends."""

import json
import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, Self

from pydantic import TypeAdapter

Ending = Literal["published", "unchanged", "checked", "blocked", "failed", "partial"]


def _now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None)


@dataclass(frozen=True)
class Attempt:
    """A row of the view `runs`."""

    kind: str
    period: str
    run_by: str | None
    trigger: str | None
    reason: str | None
    started_at: datetime | None = field(default_factory=_now)
    ended_at: datetime | None = None
    outcome: Ending | Literal["running"] = "running"
    revision: int | None = None
    errors: int | None = None
    cause: str | None = None
    key: str = field(default_factory=lambda: uuid.uuid4().hex)

    def ended(
        self,
        outcome: Ending,
        revision: int | None = None,
        errors: int = 0,
        cause: str | None = None,
    ) -> Self:
        return replace(
            self, ended_at=_now(), outcome=outcome, revision=revision, errors=errors, cause=cause
        )


_ATTEMPT = TypeAdapter(Attempt)


def append_attempt(path: Path, attempt: Attempt) -> None:
    """The line break comes first, so that a line which a crash has cut spoils no other."""
    path.parent.mkdir(parents=True, exist_ok=True)
    line = json.dumps(vars(attempt), ensure_ascii=False, default=str)
    with path.open("ab") as file:
        file.write(f"\n{line}".encode(errors="replace"))


def read_attempts(paths: Iterable[Path]) -> list[Attempt]:
    """Each attempt as its last line has it."""
    attempts = {}
    for path in paths:
        for line in path.read_bytes().splitlines() if path.is_file() else ():
            with suppress(ValueError):
                attempt = _ATTEMPT.validate_json(line)
                attempts[attempt.key] = attempt
    return list(attempts.values())
