"""The queries of docs/queries.md, run as a reader would."""

import json
import re

from docs.write_dictionary import PAGE
from tests.commands import liquida

TEXT = PAGE.with_name("queries.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^## (.+?)\n.*?```sql\n(.*?)```", TEXT, re.MULTILINE | re.DOTALL))


def answer(market, title):
    done = liquida("query", market, QUERIES[title], "--format", "json")
    assert done.status == 0, done
    return [tuple(row.values()) for row in json.loads(done.out)]
