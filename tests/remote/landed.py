"""Lands a market's extracts and loads them, without a run."""

import pytest

from liquida.errors import SourceError, causes
from liquida.inputs.inventory import take_inventory
from liquida.inputs.market import open_market
from liquida.inputs.period_inputs import Inputs
from liquida.periods import month_period
from liquida.run.extracting import land_extracts
from liquida.sql import connect

JANUARY, FEBRUARY = month_period("2025-01"), month_period("2025-02")


def inputs_of(folder, period=JANUARY):
    market = open_market(folder)
    return Inputs(market, take_inventory(market, period), period)


def landed(folder, period=JANUARY):
    land_extracts(open_market(folder), [period])
    return inputs_of(folder, period)


def raw(inputs, sql):
    with connect() as con:
        inputs.load(con)
        return con.execute(sql).fetchall()


def failure(folder):
    """All that a traceback would say."""
    with pytest.raises(SourceError) as failed:
        landed(folder)
    return " ".join(map(str, causes(failed.value)))


def everything_in(folder):
    return b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())
