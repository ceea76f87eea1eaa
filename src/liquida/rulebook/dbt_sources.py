"""Writes each market's dbt sources, and a model that stands for each of its Python steps.

Run `python -m liquida.rulebook.dbt_sources` after changing a table or a step.
"""

import json
from collections.abc import Iterator
from pathlib import Path

from liquida.folders import DBT_PROJECT
from liquida.rulebook.billing import BILLED_BEFORE
from liquida.rulebook.definition import Computation, Rulebook, load_rulebook, rulebook_names
from liquida.rulebook.true_ups import TRUE_UP_CARRIED

_NOTICE = "Generated from the rulebook by `python -m liquida.rulebook.dbt_sources`."
_SCHEMAS = {
    "raw": "The inputs as they were read, with times in UTC. Repeated rows, old versions and"
    " unreadable cells (null) are still there.",
    "computed": "What the Python steps work out, and what other periods published.",
}


def dbt_files(rulebook: Rulebook) -> dict[Path, str]:
    folder = DBT_PROJECT / "models" / rulebook.name
    calculations = (*rulebook.calculations, *rulebook.shadow_calculations)
    steps = {
        step.function.partition(":")[2]: step
        for calculation in calculations
        for step in calculation.steps
        if isinstance(step, Computation)
    }
    # The true-up's shared models read these, even in a market that has no definitive.
    tables = {f"computed.{each.name}": each.description for each in TRUE_UP_CARRIED}
    tables[f"raw.{BILLED_BEFORE.name}"] = BILLED_BEFORE.description
    for calculation in reversed(calculations):
        tables |= calculation.ingested
    for step in reversed(steps.values()):
        tables |= {f"computed.{table}": text for table, text in step.writes.items()}
    files = {folder / "sources.yml": _sources(tables)}
    files |= {folder / "python" / f"{name}.sql": _step_model(step) for name, step in steps.items()}
    return {path: "".join(f"{line}\n" for line in lines) for path, lines in files.items()}


def _sources(tables: dict[str, str]) -> Iterator[str]:
    yield from (f"# {_NOTICE}", "sources:")
    for schema, description in _SCHEMAS.items():
        yield from (f"  - name: {schema}", f"    description: {description}", "    tables:")
        for table in sorted(table for table in tables if table.startswith(f"{schema}.")):
            text = json.dumps(tables[table], ensure_ascii=False)
            yield f"      - {{name: {table.partition('.')[2]}, description: {text}}}"


def _step_model(step: Computation) -> Iterator[str]:
    """It is never built. It only joins the step's inputs to the models that read its results."""
    yield from (f"-- {_NOTICE}", f"-- In dbt's lineage, it stands for this step: {step.activity}.")
    for schema, _, table in (read.rpartition(".") for read in step.reads):
        read = f"source('{schema}', '{table}')" if schema else f"ref('{table}')"
        yield f"-- depends_on: {{{{ {read} }}}}"
    yield f"select '{step.function}' as python"


if __name__ == "__main__":
    for rules in rulebook_names():
        for path, text in dbt_files(load_rulebook(rules)).items():
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8", newline="\n")
