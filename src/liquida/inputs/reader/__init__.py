"""Reads any file of any table into typed rows and faults.

Start at files.py. formats.py opens a file as sheets of cells, one of layouts/ says which cells
hold which column, and rows.py converts them with numbers.py, times.py and text_values.py.
"""

from liquida.inputs.reader.files import read_file
from liquida.inputs.reader.months import months_held
from liquida.inputs.reader.row_schema import arrow_schema

__all__ = ["arrow_schema", "months_held", "read_file"]
