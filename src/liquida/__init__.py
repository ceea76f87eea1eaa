"""Liquida: an open settlement engine for wholesale electricity markets."""

__version__ = "0.2.0"
