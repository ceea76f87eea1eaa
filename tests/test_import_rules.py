"""The contracts that `lint-imports` enforces name modules, so a new one could escape them."""

import tomllib
from pathlib import Path

from liquida.assets.rulebook import Computation, load_rulebook, rulebook_names

PROJECT = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
CONTRACTS = {each.get("id"): each for each in PROJECT["tool"]["importlinter"]["contracts"]}


def test_every_market_is_kept_out_of_orchestration():
    markets = {f"liquida.assets.{name}" for name in rulebook_names()}
    assert markets - set(CONTRACTS["no-market"]["forbidden_modules"]) == set()


def test_every_computation_is_kept_plain():
    modules = {
        step.function.partition(":")[0]
        for name in rulebook_names()
        for calculation in load_rulebook(name).calculations
        for step in calculation.steps
        if isinstance(step, Computation)
    }
    assert modules | {"liquida.assets.power"} == set(CONTRACTS["plain-rules"]["source_modules"])
