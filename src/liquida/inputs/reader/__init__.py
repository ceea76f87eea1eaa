"""Reads any file of any table into typed rows and faults."""

from liquida.assets.ingest.reader.files import read_file
from liquida.assets.ingest.reader.output import arrow_schema

__all__ = ["arrow_schema", "read_file"]
