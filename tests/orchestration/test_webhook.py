import hmac
from datetime import UTC, datetime

import pytest

from liquida.inputs.market import open_market
from liquida.periods import month_period
from liquida.run.webhook import WebhookError, notify_failure, notify_publication
from tests.commands import liquida, rows
from tests.small_market import append, edit


def test_a_failure_is_posted_without_settlement_data(market, webhook):
    notify_failure(open_market(market), month_period("2025-01"), datetime.now(UTC))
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
        notify_failure(open_market(market), None, datetime.now(UTC))
    assert "s3cret" not in f"{raised.value} {open_market(market)}"


def test_a_broken_webhook_does_not_hide_a_blocked_run(market, webhook):
    webhook.status = 500
    edit(market / "units.csv", "DEAR,GEN,S", "DEAR,GEM,S")
    done = liquida("settle", market, "2025-01")
    assert (done.status, "GEM" in done.out) == (3, True)
    [post] = webhook.posts
    assert (post["outcome"], "GEM" in str(post)) == ("blocked", False)


def signature(body, secret):
    return "sha256=" + hmac.new(secret, body, "sha256").hexdigest()


def test_publishing_is_posted_only_on_request_and_signed_only_with_a_secret(
    market, webhook, monkeypatch
):
    def publish():
        opened = open_market(market)
        notify_publication(opened, opened.warehouse.revisions()[0])

    publish()
    assert webhook.posts == []
    append(market / "market.toml", 'events = ["published"]')
    notify_failure(open_market(market), None, datetime.now(UTC))
    publish()
    monkeypatch.setenv("LIQUIDA_WEBHOOK_SECRET", "key")
    publish()
    [(_, unsigned), (body, signed)] = webhook.signed
    assert (unsigned, signed) == (None, signature(body, b"key"))

    append(market / "market.toml", 'secret = "${LIQUIDA_TEST_UNSET}"')
    with pytest.raises(WebhookError, match="LIQUIDA_TEST_UNSET, is not set"):
        publish()
    assert len(webhook.posts) == 2


def test_undelivered_news_warns_and_undoes_nothing(market, webhook, monkeypatch, caplog):
    webhook.status = 500
    monkeypatch.setenv("HOOK_KEY", "clave")
    append(market / "market.toml", 'events = ["published", "issued"]\nsecret = "${HOOK_KEY}"')
    edit(market / "fuels.csv", "gas,1,1", "gas,1.01,1")
    settle = ("settle", market, "2025-01")
    issue = ("issue", market, "2025-01", "--by", "Ana", "--accept-warnings")
    done = [liquida(*words) for words in (settle, settle, (*issue, "--dry-run"), issue, issue)]
    assert [each.status for each in done] == [0] * 5
    assert caplog.text.count("The webhook was not told: it answered with status 500.") == 2
    told = [(post["outcome"], post["period"], post["revision"]) for post in webhook.posts]
    assert told == [("published", "2025-01", 2), ("issued", "2025-01", 2)]
    assert all(signed == signature(body, b"clave") for body, signed in webhook.signed)
    assert rows(market, "select revision from issues") == [(2,)]
