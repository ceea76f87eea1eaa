"""Stores in the work database which inputs it holds, and whether each gate passed them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from duckdb import CatalogException, DuckDBPyConnection
from pydantic import TypeAdapter

from liquida.errors import BlockedError, LiquidaError
from liquida.findings import Finding, errors_in, worst_first
from liquida.language import english
from liquida.periods import Period
from liquida.rulebook.definition import Gate


@dataclass(frozen=True)
class Ingested:
    """What ingest loaded.

    `lacking` reports the studies that could not be run. With any, the run only checks its
    inputs.

    `period` has the days that ingest found for a programme.
    """

    inputs_sha256: str
    settings: dict[str, Any]
    files: dict[str, str]
    lacking: list[Finding]
    period: Period | None = None


_INGESTED = TypeAdapter(Ingested)
_FINDINGS = TypeAdapter(list[Finding])


class Verdicts:
    def __init__(self, con: DuckDBPyConnection) -> None:
        self._con = con

    def open(self, ingested: Ingested) -> None:
        """Record that ingest has finished. No later step runs on a database that lacks this."""
        self._con.execute("create schema verdicts")
        self._con.execute(
            "create table verdicts.gates (gate varchar, inputs_sha256 varchar, findings json)"
        )
        document = _INGESTED.dump_json(ingested).decode()
        self._con.execute("create table verdicts.ingested as select ? as document", [document])

    def ingested(self) -> Ingested:
        try:
            [(document,)] = self._con.execute("from verdicts.ingested").fetchall()
        except CatalogException:
            message = english("The period's inputs are not loaded. Run from ingest.")
            raise LiquidaError(message) from None
        return _INGESTED.validate_json(document)

    def withdraw_verdict(self, gate: Gate) -> None:
        self._con.execute("delete from verdicts.gates where gate = ?", [gate.name])

    def record_verdict(self, gate: Gate, findings: list[Finding]) -> None:
        row = [gate.name, self.ingested().inputs_sha256, _FINDINGS.dump_json(findings).decode()]
        self._con.execute("insert into verdicts.gates values (?, ?, ?)", row)

    def judged(self) -> set[str]:
        """The names of the gates that have a verdict."""
        return {gate for (gate,) in self._con.execute("select gate from verdicts.gates").fetchall()}

    def cleared(self, gates: Sequence[Gate]) -> list[Finding]:
        """Return the findings of these gates. Raise unless each has passed exactly these inputs."""
        query = "select gate, findings from verdicts.gates where inputs_sha256 = ?"
        verdicts = dict(self._con.execute(query, [self.ingested().inputs_sha256]).fetchall())
        findings: list[Finding] = []
        for gate in gates:
            if gate.name not in verdicts:
                raise LiquidaError(
                    english(
                        "The {gate} gate has not judged these inputs. Run it first.", gate=gate.name
                    )
                )
            findings += _FINDINGS.validate_json(verdicts[gate.name])
            if errors_in(findings):
                raise BlockedError(worst_first(findings))
        return worst_first(findings)
