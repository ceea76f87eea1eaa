"""Gives the results of Chile's Python steps their types, which an empty one keeps too."""

from collections.abc import Mapping

import pandas as pd

from liquida.rulebook.views import View

Frames = dict[str, pd.DataFrame]

_DTYPES = {
    "VARCHAR": "string",
    "DOUBLE": "Float64",
    "INTEGER": "Int64",
    "BIGINT": "Int64",
    "BOOLEAN": "boolean",
    "DATE": "datetime64[us]",
    "TIMESTAMP": "datetime64[us]",
}


def layout_of(view: View) -> dict[str, str]:
    return {field.name: _DTYPES[field.sql_type] for field in view.fields}


def joined(parts: list[pd.DataFrame], layout: Mapping[str, str]) -> pd.DataFrame:
    typed = (part.reindex(columns=list(layout)).astype(layout) for part in (pd.DataFrame(), *parts))
    return pd.concat(typed, ignore_index=True)
