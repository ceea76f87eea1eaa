"""The queries of docs/guide/queries.md, run as a reader would."""

import json
import re
from pathlib import Path

from tests.commands import liquida

TEXT = (Path(__file__).parents[2] / "docs/guide/queries.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^## (.+?)\n.*?```sql\n(.*?)```", TEXT, re.MULTILINE | re.DOTALL))


def answer(market, title):
    done = liquida("query", market, QUERIES[title], "--format", "json")
    assert done.status == 0, done
    return [tuple(row.values()) for row in json.loads(done.out)]
