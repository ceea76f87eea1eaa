"""CNDC's monthly workbooks, c_ret for withdrawals and c_iny for injections, for `reconcile`."""

from liquida.assets.markets.bolivia.cndc_statements.columns import header_score, spelling
from liquida.assets.markets.bolivia.cndc_statements.reading import read_statement
from liquida.compare.official import OfficialLayout

LAYOUT = OfficialLayout(header_score, read_statement, spelling)
