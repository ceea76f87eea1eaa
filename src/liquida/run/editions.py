"""Which rules computed a revision: their edition, and a digest that shows a local edit too."""

import hashlib
from functools import cache
from pathlib import Path

import liquida
from liquida.assets.rulebook import Rulebook, load_rulebook
from liquida.assets.warehouse.records import Revision, RunRecord

_PACKAGE = Path(liquida.__file__).parent


@cache
def rules_sha256(rules: str) -> str:
    """A digest of a market's dbt models, suites and rule modules, the same on every system."""
    calculations = load_rulebook(rules).calculations
    suites = {folder for each in calculations for gate in each.gates for folder in gate.suites}
    patterns = (
        "dbt_project/macros/**/*.sql",
        *(f"dbt_project/models/{part}/**/*.sql" for part in ("shared", rules)),
        *(f"expectations/suites/{folder}/*.[sy][qm]l" for folder in suites),
        *(f"assets/{part}/**/*.py" for part in ("power", rules)),
    )
    paths = {p.relative_to(_PACKAGE).as_posix() for each in patterns for p in _PACKAGE.glob(each)}
    digest = hashlib.sha256()
    for path in sorted(paths):
        # Git on Windows may have changed the line endings.
        digest.update(path.encode() + (_PACKAGE / path).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def has_older_rules(revision: Revision, rulebook: Rulebook, last_run: RunRecord | None) -> bool:
    """False too once a restatement has found that today's edition gives the same results."""
    confirmed = last_run.confirmed_edition if last_run else 0
    return max(revision.rules_edition, confirmed) < rulebook.edition


def has_edited_rules(revision: Revision) -> bool:
    """Whether the rules' files differ from those that computed it."""
    return revision.rules_sha256 != rules_sha256(revision.rules)
