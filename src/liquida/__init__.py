"""Liquida: an open settlement engine for wholesale electricity markets."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from liquida.api.issuing import Billing, issue
    from liquida.api.querying import query
    from liquida.api.settling import Result, Standing, check, programme, settle, status, study

__version__ = "0.2.0"
__all__ = [
    "Billing",
    "Result",
    "Standing",
    "check",
    "issue",
    "programme",
    "query",
    "settle",
    "status",
    "study",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Each name is imported when it is first used, so that every command starts at once."""
        if name not in __all__:
            raise AttributeError(f"module 'liquida' has no attribute {name!r}")
        areas = {"Billing": "issuing", "issue": "issuing", "query": "querying"}
        return getattr(import_module(f"liquida.api.{areas.get(name, 'settling')}"), name)
