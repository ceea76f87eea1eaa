"""dbt's generic data tests on a market's own models, each as a check of the rows that fail it."""

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from liquida.expectations.suite import Expectation, Meta, Suite
from liquida.findings import Severity
from liquida.language import N_, english
from liquida.run.extensions.checks import Check
from liquida.run.extensions.documents import ExtensionError, validated
from liquida.run.extensions.models import Model
from liquida.run.extensions.queries import Compiler
from liquida.sql import literal, name

_MESSAGE = N_('The model "{subject}" fails its test {test}. Failing rows: {failing:,}.')
_NEEDS = {
    "not_null": {"column_name"},
    "unique": {"column_name"},
    "accepted_values": {"column_name", "values"},
    "relationships": {"column_name", "to", "field"},
    "grain": {"columns"},
}


class _Arguments(BaseModel):
    model_config = ConfigDict(extra="forbid")

    column_name: str = ""
    values: list[Any] = []
    quote: bool = True
    to: str = ""
    field: str = ""
    columns: list[str] = []
    optional_columns: list[str] = []
    name: str = ""
    severity: Literal["error", "warn"] = "error"


def checks_of(model: Model, compiler: Compiler) -> Iterator[Check]:
    properties, file = model.properties, model.described_in
    tests: list[tuple[Any, dict[str, str]]] = [(test, {}) for test in properties.tests]
    tests += [(t, {"column_name": each.name}) for each in properties.columns for t in each.tests]
    for test, column in tests:
        for kind, options in ({test: {}} if isinstance(test, str) else test).items():
            given = column | options
            for nested in (key for key in ("arguments", "config") if type(given.get(key)) is dict):
                given |= given.pop(nested)
            if kind not in _NEEDS:
                message = english(
                    'There is no test "{test}". Use {known}, or write a check in checks/.',
                    test=kind,
                    known=", ".join(_NEEDS),
                )
                raise ExtensionError(file, message)
            for key in sorted(key for key in _NEEDS[kind] if not given.get(key)):
                message = english("The key {key} is missing. Add it.", key=f"{kind}.{key}")
                raise ExtensionError(file, message)
            yield _check(model, compiler, kind, validated(_Arguments, given, file))


def _check(model: Model, compiler: Compiler, kind: str, arguments: _Arguments) -> Check:
    file, subject = model.described_in, model.properties.name.lower()
    label = arguments.name or f"{kind}({arguments.column_name or ', '.join(arguments.columns)})"
    sql = f"""
        select {literal(subject)} as subject, {literal(file)} as file, {literal(label)} as test,
            count(*) as failing
        from (from main.{name(subject)} as tested {_failing(file, compiler, kind, arguments)})
    """
    severity = Severity.ERROR if arguments.severity == "error" else Severity.WARNING
    expectation = Expectation(
        id=label,
        description=label,
        type="expect_column_values_to_be_between",
        kwargs={"column": "failing", "max_value": 0},
        meta=Meta(check="model_test", severity=severity, message=_MESSAGE),
    )
    suite = Suite(
        name=f"models/{subject}/{label}", sql=sql, description="", expectations=(expectation,)
    )
    return Check(file, compiler.query(file, sql), suite)


def _failing(file: str, compiler: Compiler, kind: str, arguments: _Arguments) -> str:
    column = f"tested.{name(arguments.column_name)}"
    match kind:
        case "not_null":
            return f"where {column} is null"
        case "unique":
            return f"where {column} is not null qualify count(*) over (partition by {column}) > 1"
        case "accepted_values":
            values = ", ".join(literal(str(value)) for value in arguments.values)
            return f"where {column} not in ({values})"
        case "relationships":
            parent = compiler.render(file, f"{{{{ {arguments.to} }}}}")
            match = f"{column} = parent.{name(arguments.field)}"
            return f"anti join {parent} as parent on {match} where {column} is not null"
    key = ", ".join(map(name, [*arguments.columns, *arguments.optional_columns]))
    lacking = " or ".join(f"{name(each)} is null" for each in arguments.columns)
    return f"qualify count(*) over (partition by {key}) > 1 or {lacking}"
