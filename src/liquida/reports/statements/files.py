"""Writes a revision's statements and documents, under names that any file system keeps apart."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path

from liquida.billing.history import history_of
from liquida.errors import LiquidaError, UsageError
from liquida.inputs.names import fold
from liquida.language import Language, english
from liquida.periods import Period
from liquida.reports.statements.columns import MARKET_ACCOUNT
from liquida.reports.statements.composing import compose
from liquida.reports.statements.documents import Documents
from liquida.reports.statements.layout import layout_of
from liquida.reports.statements.page import statement_page
from liquida.reports.statements.revision_data import Books
from liquida.reports.statements.wording import Wording
from liquida.reports.statements.workbook import statement_workbook
from liquida.rulebook.concepts import Words
from liquida.rulebook.definition import load_rulebook
from liquida.sql import connect
from liquida.warehouse.disk import replace_bytes
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision
from liquida.wording import either

MAX_AGENTS_LISTED = 20

_PLAIN = re.compile(r"[A-Za-z0-9_-]{1,40}")
_MARKET, _AGENT = Words("market", "mercado"), Words("agent", "agente")
_DOCUMENTS = Words("documents", "documentos")


def write_statements(
    market: str,
    revision: Revision,
    folder: Path,
    language: Language,
    agent: str | None = None,
    issues: Sequence[Issue] = (),
) -> list[Path]:
    """One agent's page and workbook, or else the market's and then every agent's."""
    written = []
    with connect() as con:
        books = Books(con, revision, issues)
        stems = file_stems(books.agents)
        readers: list[str | None] = [None, *(a for a in books.agents if a != MARKET_ACCOUNT)]
        if agent is not None:
            names = {each: row["name"] for each, row in books.agents.items()}
            readers = [find_agent(names, agent, revision.period)]
        for reader in readers:
            statement = compose(books, market, reader, is_alone=agent is not None)
            whose = _MARKET[language] if reader is None else f"{_AGENT[language]}-{stems[reader]}"
            stem = f"{revision.period.name}_r{revision.number}_{whose}"
            for suffix, render in (("html", statement_page), ("xlsx", statement_workbook)):
                written.append(folder / f"{stem}.{suffix}")
                write_file(written[-1], render(statement, language))
    return written


def write_documents(
    market: str,
    revision: Revision,
    folder: Path,
    language: Language,
    agent: str | None,
    issues: Sequence[Issue],
) -> list[Path]:
    """If the revision was issued, the workbook of its documents and then the page of each."""
    issue = history_of(revision, issues).issue
    agent = agent and unicodedata.normalize("NFC", agent.strip())
    if issue is None or not (documents := Documents(revision, issue, issues, agent)).rows:
        return []
    say = Wording(language, layout_of(load_rulebook(revision.rules)).spanish)
    whose = f"_{_AGENT[language]}-{file_stems([agent])[agent]}" if agent else ""
    folder = folder / _DOCUMENTS[language]
    written = [folder / f"{revision.period.name}_r{revision.number}_{folder.name}{whose}.xlsx"]
    write_file(written[0], documents.workbook(say))
    for name, page in documents.pages(market, say):
        written.append(folder / name)
        write_file(written[-1], page)
    return written


def file_stems(agents: Iterable[str]) -> dict[str, str]:
    """A plain name stands as it is. Any other is folded to ASCII, and told apart by its hash.

    >>> list(file_stems(["ENDE", "../Río"]).values())
    ['ENDE', 'rio.34db34f887']
    """
    names = list(agents)
    alike = Counter(name.lower() for name in names)
    stems = {}
    for name in names:
        digest = hashlib.sha256(name.encode()).hexdigest()[:10]
        folded = fold(name).encode("ascii", "ignore").decode()[:40]
        is_plain = _PLAIN.fullmatch(name) and alike[name.lower()] == 1
        stems[name] = name if is_plain else f"{folded}.{digest}"
    return stems


def find_agent(names: Mapping[str, str | None], typed: str, period: Period) -> str:
    """One of the agents, which `names` has with their full names.

    Only the exact name will do: a near one would send an agent someone else's statement.
    """
    for spelling in (typed, unicodedata.normalize("NFC", typed.strip())):
        if spelling in names:
            return spelling
    spellings = {agent: {fold(agent), fold(name or agent)} for agent, name in names.items()}
    close = get_close_matches(fold(typed), set().union(*spellings.values()))
    near = [agent for match in close for agent in spellings if match in spellings[agent]]
    listed = ", ".join(list(names)[:MAX_AGENTS_LISTED])
    if near:
        quoted = either([f'"{agent}"' for agent in dict.fromkeys(near)])
        hint = english("Did you mean {names:t}?", names=quoted)
    elif (more := len(names) - MAX_AGENTS_LISTED) > 0:
        hint = english("Its agents are {agents} and {more} more.", agents=listed, more=more)
    else:
        hint = english("Its agents are {agents}.", agents=listed)
    lack = english('{period} has no agent "{agent}".', period=period.name, agent=typed)
    raise UsageError(f"{lack} {hint}")


def write_file(path: Path, content: bytes) -> None:
    try:
        replace_bytes(path, content)
    except OSError as error:
        raise LiquidaError(
            english(
                "{path}: cannot write it: {cause}. Close it if it is open, or name another folder"
                " with --out.",
                path=path,
                cause=error.strerror,
            )
        ) from error
