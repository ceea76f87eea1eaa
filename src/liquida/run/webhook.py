"""Posts to the market's webhook. Its address is a secret, and no agent or amount is sent."""

import hmac
import json
import os
from collections import Counter
from contextlib import suppress
from datetime import datetime
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.request import HTTPRedirectHandler, Request, build_opener

from liquida import __version__
from liquida.errors import LiquidaError
from liquida.findings import Finding, errors_in
from liquida.inputs.automation import SECRET_VARIABLE, Event, Webhook
from liquida.inputs.market import Market
from liquida.language import _, english
from liquida.periods import Period
from liquida.progress import warn
from liquida.warehouse.ledger import Issue
from liquida.warehouse.records import Revision

SIGNATURE_HEADER = "X-Liquida-Signature"


class WebhookError(LiquidaError):
    """The message was not delivered."""


class _NoRedirects(HTTPRedirectHandler):
    """A redirected POST would arrive as an empty GET, and pass for delivered."""

    def redirect_request(self, *args: object, **options: object) -> None:
        return None


def notify_failure(
    market: Market, period: Period | None, started: datetime, run_id: str | None = None
) -> None:
    """The run was blocked if it recorded so, and else it failed."""
    errors = _blocking_errors(market, period, started) if period else []
    checks = dict(sorted(Counter(error.check_name for error in errors).items()))
    if errors:
        text = _("{period} is blocked by {checks}.", period=period, checks=", ".join(checks))
    else:
        text = _("{period} failed.", period=period) if period else _("a run failed.")
    _post(market, period, "blocked" if errors else "failed", text, errors=checks, run_id=run_id)


def notify_publication(market: Market, revision: Revision, run_id: str | None = None) -> None:
    period, number = revision.period, revision.number
    text = _("{period} is published as revision {number}.", period=period, number=number)
    at = revision.published_at.isoformat()
    _post(market, period, "published", text, revision=number, at=at, run_id=run_id)


def notify_issue(market: Market, issue: Issue) -> None:
    """A failed delivery is only a warning, as the issue stands."""
    period, number = issue.period, issue.revision
    text = _("{period} is issued, as revision {number}.", period=period, number=number)
    at = issue.signature.issued_at.isoformat()
    try:
        _post(market, period, "issued", text, revision=number, at=at, issue=issue.number)
    except WebhookError as error:
        warn(str(error))


def _post(market: Market, period: Period | None, event: Event, text: str, **more: Any) -> None:
    webhook = market.automation.webhook
    if webhook.url is None or event not in webhook.events:
        return
    message: dict[str, Any] = {
        "text": f"{market.name}: {text}",
        "market": market.name,
        "kind": period and period.kind,
        "period": period and period.name,
        "outcome": event,
        "errors": {},
        "run_id": None,
    }
    body = json.dumps(message | more).encode()
    headers = {"Content-Type": "application/json", "User-Agent": f"liquida/{__version__}"}
    if secret := _secret(webhook):
        headers[SIGNATURE_HEADER] = f"sha256={hmac.new(secret, body, 'sha256').hexdigest()}"
    try:
        request = Request(webhook.url.get_secret_value(), body, headers)
        build_opener(_NoRedirects).open(request, timeout=webhook.timeout_seconds).close()
    except HTTPError as error:
        error.close()
        raise _undelivered(english("it answered with status {code}", code=error.code)) from None
    except (OSError, HTTPException, ValueError) as error:
        # Only the kind of error, since its text may quote the address.
        kind = type(getattr(error, "reason", error)).__name__
        raise _undelivered(english("it could not be reached ({error})", error=kind)) from None


def _secret(webhook: Webhook) -> bytes:
    """A market that names a variable never sends an unsigned message."""
    variable = webhook.secret.strip("${}") if webhook.secret else SECRET_VARIABLE
    secret = os.environ.get(variable, "")
    if webhook.secret and not secret:
        raise _undelivered(english("its secret, {variable}, is not set", variable=variable))
    return os.fsencode(secret)


def _undelivered(cause: str) -> WebhookError:
    return WebhookError(
        english("The webhook was not told: {cause:t}. Check [webhook] in market.toml.", cause=cause)
    )


def _blocking_errors(market: Market, period: Period, started: datetime) -> list[Finding]:
    # A damaged warehouse is one more reason to tell somebody.
    with suppress(LiquidaError, OSError):
        run = market.warehouse.last_run(period)
        if run and run.finished_at >= started:
            return errors_in(run.findings)
    return []
