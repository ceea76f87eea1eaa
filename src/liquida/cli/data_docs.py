"""`liquida data-docs`: Great Expectations' pages on a period's last run."""

from pathlib import Path

from liquida.cli.dbt_by_hand import last_run
from liquida.cli.output import say
from liquida.language import english
from liquida.progress import report


def run_data_docs(folder: Path, text: str, kind: str | None, warehouse: Path | None) -> None:
    with last_run(folder, text, kind, warehouse) as run:
        report(english("Writing the Data Docs"))
        from liquida.run.data_docs import document_gates  # Loads Great Expectations.

        say(str(document_gates(run)), lead="Data Docs: ")
