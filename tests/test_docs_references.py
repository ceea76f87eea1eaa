"""Every link, file and test that the README and the manual cite exists."""

import re
from collections import Counter
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

import pytest

from docs.generate.__main__ import COMMAND, pages
from liquida.rulebook.definition import load_rulebook

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "README.es.md", *sorted(ROOT.glob("docs/**/*.md"))]
FOLDERS = (
    ".ci",
    "assets",
    "benchmarks",
    "dbt_project",
    "deploy",
    "docs",
    "expectations",
    "orchestration",
    "src",
    "tests",
    "translation",
)

FENCED = re.compile(r"^ *```.*?^ *```", re.MULTILINE | re.DOTALL)
CODE = re.compile(r"`([^`\n]+)`")
LINK = re.compile(r'(?:\]\(|src=")(?!\w+:)([^)"\s]+)')
CLAUSE_TABLE = re.compile(r"^## From clause to code\n.*?(?=^## |\Z)", re.MULTILINE | re.DOTALL)
# A market's own files, such as market.toml, have other endings and stand in other folders.
PATH = re.compile(rf"(?:{'|'.join(FOLDERS)})/[\w./*-]*|[\w./*-]*[\w*]\.(?:py|sql|ya?ml|md|lock)")
DEFINITION = re.compile(r"^ *(?:def|- name:|- id:) (\w+)", re.MULTILINE)


@cache
def paths():
    inside = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*"))
    found = (path.relative_to(ROOT) for path in (*ROOT.iterdir(), *inside))
    return [f"/{path.as_posix()}" for path in found if "__pycache__" not in path.parts]


@cache
def definitions():
    """Functions, dbt's unit tests and columns, and expectations."""
    files = (ROOT / path[1:] for path in paths() if path.endswith((".py", ".yml")))
    return {name for file in files for name in DEFINITION.findall(file.read_text("utf-8"))}


@cache
def words_of_the_product():
    """A table or a check may begin with test_ too."""
    product = ("/assets/", "/dbt_project/models/", "/expectations/")
    files = (ROOT / p[1:] for p in paths() if p.startswith(product) and p.endswith((".py", ".yml")))
    return {word for file in files for word in re.findall(r"\btest_\w+", file.read_text("utf-8"))}


def is_path(cited):
    """Whether some path ends so. NAME and MARKET, as in markets/NAME/, stand for any name."""
    pattern = "*/" + re.sub(r"NAME|MARKET", "*", cited.rstrip("/"))
    return any(fnmatchcase(path, pattern) for path in paths())


def is_name(cited):
    return cited in definitions() or is_path(cited) or is_path(f"{cited}.sql")


def anchors(text):
    """As GitHub makes them from the headings."""
    seen = Counter()
    for heading in re.findall(r"^#+ (.*)", FENCED.sub("", text), re.MULTILINE):
        slug = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        yield f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1


def broken_links(page, text):
    for link in LINK.findall(CODE.sub("", FENCED.sub("", text))):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target.read_text("utf-8"))):
            yield link


def missing_names(text):
    code = CODE.findall(FENCED.sub("", text))
    commands = [block for block in FENCED.findall(text) if block.lstrip().startswith("```sh")]
    for word in " ".join([*code, *commands]).replace("::", " ").split():
        if PATH.fullmatch(word):
            if not is_path(word):
                yield word
        elif re.fullmatch(r"test_\w+", word) and word not in definitions() | words_of_the_product():
            yield word
    for table in CLAUSE_TABLE.findall(text):
        for row in re.findall(r"^\|.*", table, re.MULTILINE):
            code_and_test = "|".join(row.split("|")[-3:])
            yield from (name for name in CODE.findall(code_and_test) if not is_name(name))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_what_a_page_cites_exists(page):
    text = page.read_text("utf-8")
    assert [*broken_links(page, text), *missing_names(text)] == []


def test_the_generated_pages_are_current():
    stale = [path.name for path, text in pages().items() if path.read_text("utf-8") != text]
    assert stale == [], f"Run: {COMMAND}"


def test_the_index_lists_every_page():
    index = (ROOT / "docs/README.md").read_text("utf-8")
    listed = {ROOT / "docs" / link for link in LINK.findall(index)}
    assert [page for page in PAGES if "README" not in page.name and page not in listed] == []


@pytest.mark.parametrize("rules", ["bolivia", "chile", "panama"])
def test_the_glossary_has_each_concept_as_the_statements_label_it(rules):
    glossary = (ROOT / "docs/reference/glossary.md").read_text("utf-8").replace("†", "")
    rows = [f"| `{each.name}` | {each.label.es} |" for each in load_rulebook(rules).concepts]
    assert [row for row in rows if row not in glossary] == []


def test_a_wrong_citation_is_found():
    text = (
        "[a](docs/gone.md) [b](docs/api.md#gone) [c](docs/api.md#python)\n"
        "`assets/gone/` `gone.sql` `assets/markets/NAME/rulebook.py` `test_gone` `test_regimes`\n"
        "## From clause to code\n| 1 | `prose` | `payments` | `gone_case` |\n"
    )
    assert list(broken_links(PAGES[0], text)) == ["docs/gone.md", "docs/api.md#gone"]
    assert list(missing_names(text)) == ["assets/gone/", "gone.sql", "test_gone", "gone_case"]
