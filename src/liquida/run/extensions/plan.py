"""Runs each of a market's own checks and models at the first gate that has the tables it reads."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from pathlib import PurePosixPath
from typing import Any

from duckdb import DuckDBPyConnection

from liquida.findings import Finding
from liquida.inputs.extensions import ExtensionFile
from liquida.inputs.integrity import PROFILE_LAYOUTS
from liquida.language import english
from liquida.periods import DEFINITIVE, PRELIMINARY
from liquida.rulebook.billing import LEDGER_VIEWS
from liquida.rulebook.definition import Calculation, Computation, DbtLayer, Gate, Rulebook
from liquida.rulebook.shared_views import FINDINGS, RUNS, SETTLEMENTS
from liquida.rulebook.views import View
from liquida.run import dbt_runner
from liquida.run.extensions.checks import Check, read_check
from liquida.run.extensions.documents import ExtensionError
from liquida.run.extensions.model_tests import checks_of
from liquida.run.extensions.models import Model, Properties, read_model, read_properties
from liquida.run.extensions.queries import Compiler, Query

# PostgreSQL cuts a longer name, and the databases keep these prefixes for themselves.
_MODEL_NAME = re.compile(r"(?!duckdb_|sqlite_|pragma_|pg_)[^\W\d_]\w{0,62}")


class Extensions:
    """One run's own checks and models.

    A stage is the position of a gate. The one after the last gate is the publication.
    """

    def __init__(
        self,
        files: Sequence[ExtensionFile],
        rulebook: Rulebook,
        calculation: Calculation,
        variables: Mapping[str, Any],
    ) -> None:
        self._rulebook, self._gates, self._variables = rulebook, calculation.gates, variables
        settlements = (c for c in rulebook.calculations if c.kind in (PRELIMINARY, DEFINITIVE))
        self._stages = {each.kind: _stages_of_tables(rulebook, each) for each in settlements}
        self._kind = calculation.kind
        self._faults: list[Finding] = []
        self._models: list[tuple[int, Model]] = []
        self._checks: list[tuple[int, Check]] = []
        self._read(files)

    def judge(
        self, con: DuckDBPyConnection, gate: Gate | None, passed_edition: int | None
    ) -> list[Finding]:
        """Build the models and run the checks of a gate, or else of the publication."""
        stage = self._gates.index(gate) if gate else len(self._gates)
        findings = list(self._faults) if stage == 0 else []
        unbuilt: set[str] = set()
        for model in (model for at, model in self._models if at == stage):
            is_ready = unbuilt.isdisjoint(model.query.reads)
            unbuilt.add(model.table)
            with _noting(findings):
                if is_ready:
                    model.build(con, self._variables)
                    unbuilt.remove(model.table)
        for check in self.checks_at(gate):
            with _noting(findings):
                if unbuilt.isdisjoint(check.query.reads):
                    findings += check.judge(con, self._variables, passed_edition)
        return findings

    def checks_at(self, gate: Gate | None) -> list[Check]:
        stage = self._gates.index(gate) if gate else len(self._gates)
        return [check for at, check in self._checks if at == stage]

    def views(self, con: DuckDBPyConnection) -> list[View]:
        return [model.view(con) for _, model in self._models if model.is_published]

    def _read(self, files: Sequence[ExtensionFile]) -> None:
        texts: dict[str, dict[str, str]] = defaultdict(dict)
        for file in files:
            if file.text is None:
                message = english("The file cannot be read: {cause:t}.", cause=file.cause)
                self._faults.append(ExtensionError(file.name, message).finding)
            else:
                texts[file.name.partition("/")[0].lower()][file.name] = file.text
        if self._faults:
            # What needs those files would only echo that.
            return
        named = self._model_files(texts["models"])
        tables = {table for each in self._stages.values() for table in each}
        compiler = Compiler(tables | {f"main.{name}" for name in named}, self._variables)
        models = self._read_models(compiler, named, texts["models"])
        checks = list(self._read_checks(compiler, texts["checks"]))
        for model in self._in_order(models):
            with _noting(self._faults):
                stages = self._stages_of(model.query)
                for kind, stage in stages.items():
                    self._stages[kind][model.table] = stage
                if self._kind in stages:
                    self._models.append((stages[self._kind], model))
                checks += checks_of(model, compiler)
        for check in checks:
            with _noting(self._faults):
                if (found := self._stages_of(check.query).get(self._kind)) is not None:
                    self._checks.append((found, check))

    def _stages_of(self, query: Query) -> dict[str, int]:
        """By kind, where it can run. Only a definitive has `true_ups`, for one."""
        stages = {
            kind: max((of_tables[table] for table in query.reads), default=0)
            for kind, of_tables in self._stages.items()
            if query.reads <= of_tables.keys()
        }
        # One that reads a faulty model has no stage either, and that model is reported.
        if not stages and not self._faults:
            message = english("No one kind of settlement has all the tables that it reads.")
            raise ExtensionError(query.file, message)
        return stages

    def _model_files(self, texts: Mapping[str, str]) -> dict[str, str]:
        """Each model's file, by the model's name."""
        views = (*self._rulebook.views, SETTLEMENTS, FINDINGS, RUNS, *LEDGER_VIEWS)
        taken = {view.name for view in views} | set(dbt_runner.model_tags(self._rulebook.name))
        tables = (table for each in self._stages.values() for table in each)
        taken |= {table.removeprefix("computed.") for table in tables}
        named: dict[str, str] = {}
        for file in filter(_is_sql, texts):
            name = PurePosixPath(file).stem.lower()
            if name in taken:
                message = english('Liquida has a table "{name}" already. Rename it.', name=name)
            elif name in named:
                message = english("{file} has the same name. Rename one.", file=named[name])
            elif not _MODEL_NAME.fullmatch(name):
                message = english(
                    "This cannot name a view. Use up to 63 letters, digits and _, starting with a "
                    "letter, and none of a database's prefixes, such as pg_."
                )
            else:
                named[name] = file
                continue
            self._faults.append(ExtensionError(file, message).finding)
        return named

    def _read_models(
        self, compiler: Compiler, named: Mapping[str, str], texts: Mapping[str, str]
    ) -> dict[str, Model]:
        described: dict[str, tuple[Properties, str]] = {}
        present = {PurePosixPath(file).stem.lower() for file in filter(_is_sql, texts)}
        for file in (file for file in texts if not _is_sql(file)):
            with _noting(self._faults):
                for properties in read_properties(file, texts[file]):
                    name = properties.name.lower()
                    if name not in present:
                        message = english(
                            'It describes a model "{name}", but there is no {name}.sql.', name=name
                        )
                        raise ExtensionError(file, message)
                    if name in described:
                        message = english(
                            '{file} describes "{name}" too.', file=described[name][1], name=name
                        )
                        raise ExtensionError(file, message)
                    described[name] = properties, file
        models = {}
        for name, file in named.items():
            with _noting(self._faults):
                properties, place = described.get(name, (Properties(name=name), file))
                model = read_model(compiler, file, texts[file], properties, place)
                models[model.table] = model
        return models

    def _read_checks(self, compiler: Compiler, texts: Mapping[str, str]) -> Iterator[Check]:
        pairs: dict[str, list[str]] = defaultdict(list)
        for file in sorted(texts, key=_is_sql):
            pairs[file.rpartition(".")[0].lower()].append(file)
        for files in pairs.values():
            with _noting(self._faults):
                if list(map(_is_sql, files)) != [False, True]:
                    message = english(
                        "A check is two files, {name}.sql and {name}.yml. Add the one that is "
                        "missing, or remove the one too many.",
                        name=PurePosixPath(files[0]).stem,
                    )
                    raise ExtensionError(files[0], message)
                described, prepared = files
                query = compiler.query(prepared, compiler.render(prepared, texts[prepared]))
                yield read_check(described, texts[described], query)

    def _in_order(self, models: Mapping[str, Model]) -> list[Model]:
        needs = {
            table: sorted(model.query.reads & models.keys()) for table, model in models.items()
        }
        try:
            return [models[table] for table in TopologicalSorter(needs).static_order()]
        except CycleError as error:
            files = [models[table].query.file for table in error.args[1]]
            message = english("The models read each other: {files}.", files=" > ".join(files))
            self._faults.append(ExtensionError(files[0], message).finding)
            return []


@contextmanager
def _noting(findings: list[Finding]) -> Iterator[None]:
    try:
        yield
    except ExtensionError as error:
        findings.append(error.finding)


def _is_sql(file: str) -> bool:
    return file.lower().endswith(".sql")


def _stages_of_tables(rulebook: Rulebook, calculation: Calculation) -> dict[str, int]:
    """How many gates come before each table is there."""
    tags = dbt_runner.model_tags(rulebook.name)
    profiles = (f"raw.{table}" for table in ("faults", *PROFILE_LAYOUTS))
    stages, stage = dict.fromkeys([*calculation.ingested, *profiles], 0), 0
    for step in calculation.steps:
        if isinstance(step, DbtLayer):
            stages = {f"main.{model}": stage for model in tags if step.name in tags[model]} | stages
        elif isinstance(step, Computation):
            stages |= {f"computed.{table}": stage for table in step.writes}
        else:
            stage += 1
    return stages
