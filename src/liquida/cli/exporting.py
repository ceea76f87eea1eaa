"""`liquida export`: the warehouse as plain tables, somewhere else."""

from pathlib import Path

from liquida.cli.output import say
from liquida.export.exporting import export
from liquida.inputs.market import open_warehouse
from liquida.language import _


def run_export(
    market: Path, target: str, history: bool, schema: str | None, warehouse: Path | None
) -> None:
    done = export(open_warehouse(market, warehouse), target, history=history, schema=schema)
    where = target if done.schema is None else _("the schema {name}", name=done.schema)
    say(
        _(
            "Exported {tables:,} tables, with {rows:,} rows, to {target}.",
            tables=done.tables,
            rows=done.rows,
            target=where,
        )
    )
