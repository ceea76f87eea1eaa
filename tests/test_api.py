"""The public Python API. A line here may gain an optional parameter, and may never lose a thing."""

import doctest
import inspect
import re
from importlib import import_module
from pathlib import Path

import dagster as dg
import pytest

from liquida import errors
from liquida.assets.power import adequacy
from liquida.assets.power.convolution import Availability
from liquida.findings import Severity
from liquida.orchestration.definitions import definitions

PAGE = Path(__file__).resolve().parents[1] / "docs/api.md"

# A function or a class by its parameters, an error by its base, and anything else as None.
PUBLIC = {
    "liquida": {
        "__version__": None,
        "settle": "(market, period, *, warehouse=None, jobs=1, restate=False, reason=None,"
        " on_result=None)",
        "study": "(market, year, kind, *, warehouse=None, restate=False, reason=None,"
        " on_result=None)",
        "programme": "(market, name, *, warehouse=None, restate=False, reason=None,"
        " on_result=None)",
        "check": "(market, period, *, warehouse=None, on_result=None)",
        "status": "(market, *, warehouse=None)",
        "issue": "(market, period, *, by, reason=None, accept_warnings=False, date=None,"
        " dry_run=False, warehouse=None, on_proposal=None)",
        "query": "(market, sql, parameters=None, *, warehouse=None)",
        "Result": None,
        "Standing": None,
        "Billing": None,
    },
    "liquida.assets.power.adequacy": {
        "System": "(load_mw, units, plants=(), import_mw=0.0)",
        "Unit": "(name, capacity_mw, outage_rate=0.0, group=None, profile_mw=None,"
        " storage_mwh=None, efficiency=1.0, plant=None)",
        "HydroPlant": "(name, mw_per_m3s, inflow_m3s=0.0, storage_hm3=0.0, downstream=None)",
        "Target": "(metric='lole', limit=2.4)",
        "Metric": None,
        "assess": "(system, target, effort=1)",
        "measure_risk": "(system)",
        "carrying_capability": "(system, target)",
        "marginal_elcc": "(system, target, effort=1)",
        "propose_groups": "(units, technology, place, size_ratio=2.0, likeness=0.9)",
        "study_control_periods": "(hourly_risk, month, hour, coverage=0.95, wrap=False)",
        "Assessment": "(risk, capability_mw, elcc_mw, elcc_method, elcc_error_mw)",
        "Risk": "(lole_h, eens_mwh, loss_probability, unserved_mw, net_load_mw)",
        "ControlStudy": "(share, rank, by_month_and_hour, windows, covered)",
        "Window": "(month, from_hour, to_hour, hours, share)",
        "AdequacyError": "Exception",
        "InvalidSystemError": "AdequacyError",
        "UnreachableTargetError": "AdequacyError",
        "ScheduleError": "AdequacyError",
    },
    "liquida.assets.power.convolution": {
        "convolve": "(capacity_mw, outage_rate)",
        "Availability": None,
    },
    "liquida.errors": {
        "LiquidaError": "Exception",
        "UsageError": "LiquidaError",
        "BlockedError": "LiquidaError",
        "DamagedError": "LiquidaError",
        "RefusedError": "LiquidaError",
    },
    "liquida.findings": {
        "Finding": "(check_name, severity, message, subject='', file=None, row_number=None,"
        " month=None, at_stake_usd=None)",
        "Severity": None,
    },
    "liquida.orchestration.definitions": {
        "definitions": None,
        "market_definitions": "(market, *, name=None, warehouse=None)",
    },
}


def shape(thing):
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return thing.__base__.__name__
    parameters = inspect.signature(thing).parameters.values()
    return str(inspect.Signature([each.replace(annotation=each.empty) for each in parameters]))


@pytest.mark.parametrize("module", PUBLIC)
def test_names_and_signatures_stand(module):
    things = {name: getattr(import_module(module), name) for name in PUBLIC[module]}
    assert {name: PUBLIC[module][name] and shape(things[name]) for name in things} == PUBLIC[module]


def test_the_adequacy_library_exports_nothing_else():
    assert set(adequacy.__all__) == set(PUBLIC[adequacy.__name__])


def test_methods_severities_and_exit_statuses_stand():
    assert shape(adequacy.Risk.by_hour) == "(self, metric)"
    assert shape(Availability.firm_mw) == "(self, probability)"
    assert shape(Availability.loss_of_load) == shape(Availability.unserved_mw) == "(self, load_mw)"
    assert list(Severity) == ["error", "warning", "info"]
    statuses = [getattr(errors, name).exit_status for name in PUBLIC[errors.__name__]]
    assert statuses == [1, 2, 3, 3, 3]


def test_the_entry_point_loads_a_market_or_raises_a_public_error(tmp_path, monkeypatch):
    monkeypatch.setenv("LIQUIDA_MARKET", str(tmp_path))
    monkeypatch.delenv("DAGSTER_HOME", raising=False)
    with pytest.raises(errors.UsageError, match="is not a market"):
        definitions()
    (tmp_path / "market.toml").write_text('rules = "panama"\n', encoding="utf-8")
    loaded = definitions()
    assert isinstance(loaded, dg.Definitions)
    assert {"settle_preliminary", "check_preliminary"} <= {job.name for job in loaded.jobs}


def test_the_page_lists_the_same_names():
    rows = re.findall(r"^\| `(liquida[\w.]*)` \|(.*)$", PAGE.read_text(encoding="utf-8"), re.M)
    listed = {module: set(re.findall(r"`(\w+)`", names)) for module, names in rows}
    assert listed == {module: set(names) for module, names in PUBLIC.items()}


def test_the_examples_on_the_page_are_true():
    failed, attempted = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)
