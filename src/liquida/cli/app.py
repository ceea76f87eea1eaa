"""The command line: runs one command, and turns a failure into a message and an exit status."""

import gc
import logging
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

from liquida import __version__, progress
from liquida.cli.commands import comparing, explaining, reading, serving, settling, starting
from liquida.cli.language import chosen_language, in_readers_language
from liquida.cli.output import show_error, show_findings
from liquida.errors import BlockedError, LiquidaError, short_of_memory
from liquida.language import current, english
from liquida.orchestration.local.gc_tuning import collect_seldom

app = typer.Typer(
    help="Settles wholesale electricity markets: from meter readings to who owes whom.",
    epilog="Exit status: 0 done, 2 wrong usage, 3 blocked by the data, 1 anything else.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

for area in (starting, settling, explaining, comparing, reading, serving):
    app.add_typer(area.app)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"liquida {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


def run(arguments: Sequence[str] | None = None) -> None:
    """Run one command and exit with its status."""
    words = sys.argv[1:] if arguments is None else list(arguments)
    with chosen_language(words), _failures_shown(), short_of_memory():
        command = in_readers_language(app)
        if current() == "en":
            command(arguments, prog_name="liquida")
        # Typer would word a wrong usage in English.
        sys.exit(command(arguments, prog_name="liquida", standalone_mode=False) or 0)


@contextmanager
def _failures_shown() -> Iterator[None]:
    try:
        yield
    except typer.TyperException as error:
        if message := error.format_message():
            show_error(f"{message} {english('Add --help to see what the command takes.')}")
        sys.exit(error.exit_code)
    except BlockedError as blocked:
        show_findings(blocked.findings)
        sys.exit(blocked.exit_status)
    except LiquidaError as error:
        show_error(str(error))
        sys.exit(error.exit_status)
    except OSError as error:
        show_error(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.")
        sys.exit(1)


def main() -> None:
    handler = logging.StreamHandler(sys.stderr)
    if not sys.stderr.isatty():
        # This is a log, which is read later.
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))
    progress.LOGGER.addHandler(handler)
    progress.LOGGER.setLevel(logging.INFO)
    collect_seldom()
    # DuckDB often needs Python's global lock, and should not wait long for an importing thread.
    sys.setswitchinterval(0.0005)
    try:
        run()
    finally:
        gc.freeze()
