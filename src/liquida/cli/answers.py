"""`--format json`: one document on standard output, however the command ends."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import asdict
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

import typer

from liquida.cli.output import show_findings
from liquida.errors import BlockedError, DamagedError, LiquidaError, RefusedError
from liquida.findings import Finding, worst_first

Answer = dict[str, Any]

_OUTCOMES = {BlockedError: "blocked", RefusedError: "refused", DamagedError: "damaged"}


@contextmanager
def answering(output_format: str, **start: object) -> Iterator[Answer]:
    """Yield the document to fill in. With JSON, the usual text goes to standard error."""
    answer: Answer = {"outcome": "failed", "cause": None, **start}
    if output_format != "json":
        yield answer
        return
    try:
        with redirect_stdout(sys.stderr):
            yield answer
    except (LiquidaError, OSError) as error:
        kinds = (outcome for kind, outcome in _OUTCOMES.items() if isinstance(error, kind))
        answer |= {"outcome": next(kinds, "failed"), "cause": str(error)}
        if isinstance(error, BlockedError):
            answer["findings"] = worst_first(error.findings)
            show_findings(error.findings, is_stored=False)
            raise typer.Exit(error.exit_status) from None
        raise
    finally:
        print(json.dumps(answer, indent=2, default=_in_json))


def _in_json(value: object) -> object:
    match value:
        case Finding():
            return asdict(value)
        case date():
            return value.isoformat()
        case Decimal():
            return float(value)
        case Path():
            return str(value)
    raise TypeError(f"JSON has no form for {type(value)}")
