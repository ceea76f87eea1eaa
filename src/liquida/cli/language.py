"""Chooses a command's language, before its arguments are parsed, and words its help in it."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any

import typer

from liquida.cli.output import show_error
from liquida.errors import UsageError
from liquida.language import LANGUAGES, N_, VARIABLE, Language, _, current, preferred, speaking

_FLAG = "--lang"
_TEXTS = ("help", "epilog", "show_default")
# Typer's own headings, which it offers as attributes of `typer.rich_utils`.
_HEADINGS = {
    "ARGUMENTS_PANEL_TITLE": N_("Arguments"),
    "OPTIONS_PANEL_TITLE": N_("Options"),
    "COMMANDS_PANEL_TITLE": N_("Commands"),
    "DEFAULT_STRING": N_("[default: {}]"),
    "REQUIRED_LONG_STRING": N_("[required]"),
}
# What Typer says of a wrong usage. These are here for the catalogue, which `retold` searches.
_COMPLAINTS = (
    N_("Missing argument {name}."),
    N_("Missing option {name}."),
    N_("Missing command."),
    N_("No such command {name}."),
    N_("No such option: {name}"),
    N_("Did you mean {name}?"),
    N_("Option {name} requires an argument."),
    N_("Got unexpected extra argument(s) ({words})"),
    N_("Invalid value for {name}: {cause:t}"),
    N_("Value error, {value} is not one of {choices}."),
)


@contextmanager
def chosen_language(arguments: Sequence[str]) -> Iterator[None]:
    """By --lang, or else LIQUIDA_LANG, or else the `language` of the market that is named."""
    asked = _flag_in(arguments)
    with ExitStack() as stack:
        if asked:
            stack.enter_context(_inherited(asked))
        try:
            preferred("en")
        except ValueError as error:
            show_error(str(error))
            sys.exit(UsageError.exit_status)
        # Unlike pathlib's, this test takes any word, even a query that is too long for a path.
        is_file = os.path.isfile
        market = next((Path(w) for w in arguments[1:] if is_file(Path(w, "market.toml"))), None)
        if market:
            from liquida.inputs.market import reader_of

            stack.enter_context(speaking(*reader_of(market)))
        else:
            stack.enter_context(speaking(preferred("en")))
        yield


def in_readers_language(app: typer.Typer) -> Any:
    """The app as a command to call, of which every part takes --lang."""
    command = typer.main.get_command(app)
    for each in _commands(command):
        each.params.append(_language_option())
    is_translated = current() != "en"
    # The module is slow to import, but keeps the headings of an earlier command in this process.
    if is_translated or "typer.rich_utils" in sys.modules:
        for name, heading in _HEADINGS.items():
            setattr(import_module("typer.rich_utils"), name, _(heading))
    if is_translated:
        for owner, attribute, text in _help(command):
            setattr(owner, attribute, _(text))
        for each in _commands(command):
            each.get_help_option(typer.Context(each)).help = _("Show this message and exit.")
            each.get_usage = partial(_usage, each.get_usage)
    return command


def _usage(in_english: Callable[[typer.Context], str], context: typer.Context) -> str:
    return in_english(context).replace("Usage:", _("Usage:"), 1)


def help_texts(command: Any) -> list[str]:
    return [_language_option().help, *(text for _owner, _attribute, text in _help(command))]


def _help(command: Any) -> Iterator[tuple[object, str, str]]:
    for each in _commands(command):
        for owner in (each, *each.params):
            for attribute in _TEXTS:
                if isinstance(text := getattr(owner, attribute, None), str) and text:
                    yield owner, attribute, text


def _commands(group: Any) -> list[Any]:
    return [group, *group.commands.values()]


def _language_option() -> Any:
    """It only checks the value, and shows in the help: `chosen_language` has already read it."""

    def command(
        lang: Annotated[
            Language | None,
            typer.Option(
                _FLAG,
                help="English or Spanish. Otherwise LIQUIDA_LANG decides, or market.toml.",
                expose_value=False,
                show_default=False,
            ),
        ] = None,
    ) -> None: ...

    holder = typer.Typer(add_completion=False)
    holder.command()(command)
    return typer.main.get_command(holder).params[0]


def _flag_in(arguments: Sequence[str]) -> str | None:
    words = [part for word in arguments for part in word.split("=", word.startswith(f"{_FLAG}="))]
    asked = [value for flag, value in pairwise(words) if flag == _FLAG]
    return asked[-1] if asked and asked[-1] in LANGUAGES else None


@contextmanager
def _inherited(language: str) -> Iterator[None]:
    """The workers and the daemon that a command starts write their reports in its language."""
    before = os.environ.get(VARIABLE)
    os.environ[VARIABLE] = language
    try:
        yield
    finally:
        if before is None:
            del os.environ[VARIABLE]
        else:
            os.environ[VARIABLE] = before
