"""Where the installed package keeps its files."""

from pathlib import Path

PACKAGE = Path(__file__).parent
DBT_PROJECT = (PACKAGE / "dbt_project").resolve()
SPANISH_CATALOGUE = PACKAGE / "locale" / "es" / "LC_MESSAGES" / "liquida.po"
