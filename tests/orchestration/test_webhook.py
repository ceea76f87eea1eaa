from datetime import UTC, datetime

import pytest

from liquida.inputs.market import open_market
from liquida.orchestration.webhook import WebhookError, notify
from liquida.periods import month_period
from tests.commands import liquida
from tests.small_market import append, edit


def test_a_failure_is_posted_without_settlement_data(market, webhook):
    notify(open_market(market), month_period("2025-01"), datetime.now(UTC))
    assert webhook.posts == [
        {
            "text": "Two nodes: 2025-01 preliminary failed.",
            "market": "Two nodes",
            "kind": "preliminary",
            "period": "2025-01",
            "outcome": "failed",
            "errors": {},
            "run_id": None,
        }
    ]


@pytest.mark.parametrize(("status", "cause"), [(500, "500"), (302, "302"), (None, "Timeout")])
def test_an_undelivered_message_is_an_error_that_keeps_the_secret(market, webhook, status, cause):
    webhook.status = status
    append(market / "market.toml", f"timeout_seconds = {10 if status else 0.2}")
    with pytest.raises(WebhookError, match=cause) as raised:
        notify(open_market(market), None, datetime.now(UTC))
    assert "s3cret" not in f"{raised.value} {open_market(market)}"


def test_a_broken_webhook_does_not_hide_a_blocked_run(market, webhook):
    webhook.status = 500
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    done = liquida("settle", market, "2025-01")
    assert (done.status, "GEM" in done.out) == (3, True)
    [post] = webhook.posts
    assert (post["outcome"], "GEM" in str(post)) == ("blocked", False)
