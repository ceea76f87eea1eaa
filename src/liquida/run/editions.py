"""Which rules computed a revision: their edition, and a digest that shows a local edit too."""

from functools import cache

from liquida.folders import digest_of
from liquida.rulebook.definition import Rulebook, load_rulebook
from liquida.warehouse.records import Revision, RunRecord

# The parts of a market's folder that only invent data, or show and compare results.
_NOT_RULES = ("/demo/", "/explain", "/statement.py", "_page.py", "_statements/")


@cache
def rules_sha256(rules: str) -> str:
    """A digest of a market's dbt models, suites and rule modules, the same on every system."""
    calculations = [each for book in load_rulebook(rules).variants for each in book.calculations]
    suites = {folder for each in calculations for gate in each.gates for folder in gate.suites}
    patterns = (
        *(f"dbt_project/*/{part}/**/*.sql" for part in ("shared", rules)),
        *(f"expectations/suites/{folder}/*.[sy][qm]l" for folder in suites),
        *(f"assets/{part}/**/*.py" for part in ("power", f"markets/{rules}")),
    )
    return digest_of(patterns, without=_NOT_RULES)


def has_older_rules(revision: Revision, rulebook: Rulebook, last_run: RunRecord | None) -> bool:
    """Whether a revision was computed by an earlier edition of the rules.

    It is false once a restatement has found that today's edition gives the same results.
    """
    confirmed = last_run.confirmed_edition if last_run else 0
    return max(revision.rules_edition, confirmed) < rulebook.edition


def has_edited_rules(revision: Revision) -> bool:
    """Whether the rules' files differ from those that computed it."""
    return revision.rules_sha256 != rules_sha256(revision.rules)
