"""Where the installed package keeps its files, and a digest of some of them."""

import hashlib
from collections.abc import Iterable
from pathlib import Path

PACKAGE = Path(__file__).parent
DBT_PROJECT = (PACKAGE / "dbt_project").resolve()
SPANISH_CATALOGUE = PACKAGE / "locale" / "es" / "LC_MESSAGES" / "liquida.po"


def digest_of(patterns: Iterable[str], without: Iterable[str] = ()) -> str:
    """Of the package's files that match, unless their path has a text of `without`."""
    paths = {p.relative_to(PACKAGE).as_posix() for each in patterns for p in PACKAGE.glob(each)}
    left_out = {path for text in without for path in paths if text in path}
    digest = hashlib.sha256()
    for path in sorted(paths - left_out):
        # Git on Windows may have changed the line endings.
        digest.update(path.encode() + (PACKAGE / path).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
