"""Fills `${NAME}` from the environment, and keeps what is secret out of every message."""

import os
import re
from urllib.parse import parse_qsl, quote, unquote

from liquida.errors import LiquidaError
from liquida.language import english

_VARIABLE = re.compile(r"\$\{(\w+)\}")
# Up to the last @, since a password may hold one, or a slash.
_LOGIN = re.compile(r"(?<=://)(.*)@", re.DOTALL)
_SECRET_NAME = re.compile("pass|pwd|secret|token|^key$|odbc_connect", re.IGNORECASE)
_OF_AWS = ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY", "AWS_SESSION_TOKEN")
_HIDDEN = "***"
_SHORT = 6
_MAX_CAUSE = 500


def without_login(url: str) -> str:
    """
    >>> without_login("sftp://me:p@ss@host/in/*.csv")
    'sftp://host/in/*.csv'
    """
    return _LOGIN.sub("", url)


class Credentials:
    """Remembers each secret that it hands out, as a driver's error may quote it."""

    def __init__(self) -> None:
        self._shown_as = {os.environ.get(name, ""): _HIDDEN for name in _OF_AWS}

    def url(self, template: str) -> str:
        """A variable that stands for the user or the password may hold any character."""
        start, end = login.span() if (login := _LOGIN.search(template)) else (0, 0)

        def filled(variable: re.Match[str]) -> str:
            value = self._value(variable)
            return quote(value, safe="") if start <= variable.start() < end else value

        url = _VARIABLE.sub(filled, template).strip()
        secrets = [v for k, v in parse_qsl(url.partition("?")[2]) if _SECRET_NAME.search(k)]
        for login_text in _LOGIN.findall(url):
            secrets += [login_text.partition(":")[2], *re.split("[:@/]", login_text)]
        self._shown_as |= dict.fromkeys([*secrets, *map(unquote, secrets)], _HIDDEN)
        return url

    def option(self, name: str, value: object) -> object:
        if isinstance(value, dict):
            return {key: self.option(key, each) for key, each in value.items()}
        if not isinstance(value, str):
            return value
        if _SECRET_NAME.search(name):
            self._shown_as[value] = _HIDDEN
        return _VARIABLE.sub(self._value, value)

    def cause(self, error: BaseException) -> str:
        """What an error says, as sentences on one line, and without a secret."""
        text = str(getattr(error, "orig", None) or error) or type(error).__name__
        text = re.sub(r"^\[Errno \S+\] ", "", text)
        if secrets := sorted(filter(None, self._shown_as), key=len, reverse=True):
            text = re.sub(
                "|".join(map(_pattern, secrets)), lambda found: self._shown_as[found[0]], text
            )
        text = ". ".join(line.strip().rstrip(".") for line in text.splitlines() if line.strip())
        return f"{text[:_MAX_CAUSE]}.".replace("?.", "?")

    def _value(self, variable: re.Match[str]) -> str:
        if not (value := os.environ.get(variable[1], "")):
            raise LiquidaError(
                english("The environment variable {name} is not set.", name=variable[1])
            )
        self._shown_as[value] = variable[0]
        return value


def _pattern(secret: str) -> str:
    """A short one, such as the user `a`, is hidden only where it is a word of its own."""
    return rf"(?<!\w){re.escape(secret)}(?!\w)" if len(secret) < _SHORT else re.escape(secret)
