"""Posts to the market's webhook when a run is blocked or fails. Its address is a secret."""

import json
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
from liquida.inputs.market import Market
from liquida.periods import Period


class WebhookError(LiquidaError):
    """The message was not delivered."""


class _NoRedirects(HTTPRedirectHandler):
    """A redirected POST would arrive as an empty GET, and pass for delivered."""

    def redirect_request(self, *_: object, **__: object) -> None:
        return None


def notify(
    market: Market, period: Period | None, started: datetime, run_id: str | None = None
) -> None:
    """Post, if there is a webhook. The run was blocked if it recorded so, and else it failed."""
    webhook = market.automation.webhook
    if webhook.url is None:
        return
    body = json.dumps(_message(market, period, started) | {"run_id": run_id}).encode()
    headers = {"Content-Type": "application/json", "User-Agent": f"liquida/{__version__}"}
    try:
        request = Request(webhook.url.get_secret_value(), body, headers)
        build_opener(_NoRedirects).open(request, timeout=webhook.timeout_seconds).close()
    except HTTPError as error:
        error.close()
        cause = f"it answered with status {error.code}"
    except (OSError, HTTPException, ValueError) as error:
        # Only the kind of error, since its text may quote the address.
        cause = f"it could not be reached ({type(getattr(error, 'reason', error)).__name__})"
    else:
        return
    raise WebhookError(f"The webhook was not told: {cause}. Check [webhook] in market.toml.")


def _message(market: Market, period: Period | None, started: datetime) -> dict[str, Any]:
    errors = _blocking_errors(market, period, started) if period else []
    checks = dict(sorted(Counter(error.check_name for error in errors).items()))
    outcome = f"is blocked by {', '.join(checks)}" if errors else "failed"
    return {
        "text": f"{market.name}: {period or 'a run'} {outcome}.",
        "market": market.name,
        "kind": period and period.kind,
        "period": period and period.name,
        "outcome": "blocked" if errors else "failed",
        "errors": checks,
    }


def _blocking_errors(market: Market, period: Period, started: datetime) -> list[Finding]:
    # A damaged warehouse is one more reason to tell somebody.
    with suppress(LiquidaError, OSError):
        run = market.warehouse.last_run(period)
        if run and run.finished_at >= started:
            return errors_in(run.findings)
    return []
