"""Suites as they are written: NAME.sql prepares a frame, and NAME.yml says what is expected of it.

This module does not import Great Expectations, which takes seconds.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Literal

import yaml
from pydantic import BaseModel, ConfigDict

from liquida.findings import Severity

SUITES = Path(__file__).parent / "suites"

CHECKS_EDITION = 2
"""A release that adds a check that can block raises this, and gives the check that `edition`."""

_SAFE_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Meta(_Strict):
    """How a row that fails an expectation becomes a finding.

    A kind of calculation that `severity` leaves out skips the expectation. One that
    `notices_absence` is withheld while input rows are unreadable, as it would only echo that.
    One that is not `waivable` finds data for which the rules define no result.

    A warning that `escalates` is an error when its row's `at_stake_usd` is over `material_share` of
    its `turnover_usd`, unless the row's `may_block` is false. `explains` names the checks that only
    echo this one, for the row's `subject` or any of its `subjects`.

    A suite's SQL holds no prose. It selects a code, and `phrases` words each code of that column.
    """

    check: str
    severity: Severity | dict[Literal["preliminary", "definitive"], Severity]
    message: str
    phrases: dict[str, dict[str, str]] = {}
    notices_absence: bool = False
    waivable: bool = True
    escalates: bool = False
    explains: tuple[str, ...] = ()
    edition: int = 1

    def severity_in(self, kind: object) -> Severity | None:
        if isinstance(self.severity, Severity):
            return self.severity
        return next((level for name, level in self.severity.items() if name == kind), None)

    @property
    def severities(self) -> str:
        """In words, such as "error" or "preliminary: warning, definitive: error"."""
        if isinstance(self.severity, Severity):
            return f"{self.severity}, error if material" if self.escalates else self.severity
        return ", ".join(f"{kind}: {severity}" for kind, severity in self.severity.items())


class Expectation(_Strict):
    """A row-by-row expectation of Great Expectations, by its `type` and `kwargs`."""

    id: str
    description: str
    type: str
    kwargs: dict[str, Any]
    meta: Meta

    @property
    def measures(self) -> list[str]:
        """The columns that it judges."""
        single = [self.kwargs[k] for k in ("column", "column_A", "column_B") if k in self.kwargs]
        return [*single, *self.kwargs.get("column_list", ())]


class Suite(_Strict):
    name: str
    sql: str
    description: str
    expectations: tuple[Expectation, ...]


def load_suites(folders: Sequence[str]) -> list[Suite]:
    """The suites of some folders of `suites/`, such as `bolivia/inputs`, or single ones."""
    return [suite for folder in folders for suite in _load_place(SUITES / folder)]


def describe_gate(folders: Sequence[str]) -> str:
    """A gate's checks as a Markdown list."""
    return "\n".join(
        f"- `{expectation.meta.check}` ({expectation.meta.severities}): {expectation.description}"
        for suite in load_suites(folders)
        for expectation in suite.expectations
    )


def _load_place(place: Path) -> Sequence[Suite]:
    if place.with_suffix(".yml").is_file():
        return [suite for suite in _load_folder(place.parent) if suite.name == place.name]
    return _load_folder(place)


@cache
def _load_folder(folder: Path) -> tuple[Suite, ...]:
    stems = sorted({path.stem for path in folder.iterdir() if path.suffix in (".sql", ".yml")})
    if not stems:
        raise ValueError(f"{folder} holds no suite")
    return tuple(
        Suite(
            name=stem,
            sql=(folder / f"{stem}.sql").read_text(encoding="utf-8"),
            **yaml.load((folder / f"{stem}.yml").read_bytes(), _SAFE_LOADER),
        )
        for stem in stems
    )
