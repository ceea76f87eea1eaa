"""Reads any file of any table into typed rows and faults."""

from liquida.inputs.reader.files import read_file
from liquida.inputs.reader.row_schema import arrow_schema

__all__ = ["arrow_schema", "read_file"]
